import type { Matrix } from '@equiripple/core';
import { dot, multiply } from '@equiripple/linalg';

/** A step h, and the change in the functions over it. */
export interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
}

/** f(x + h) - f(x) - G h: what the linear model failed to predict. */
export function predictionError(jacobian: Matrix, { step, change }: Secant): Float64Array {
  return multiply(jacobian, step).map((predicted, j) => change[j] - predicted);
}

/**
 * The least change to a Jacobian that makes it agree with a secant. This is Broyden's update, (2)
 * of Bandler et al., 1988, or with a weight for each entry their weighted update, (10).
 */
export function updated(jacobian: Matrix, secant: Secant, weights?: Matrix): Matrix {
  const { rows, columns } = jacobian;
  const { step } = secant;
  const data = jacobian.data.slice();
  const direction = step.slice(); // q
  predictionError(jacobian, secant).forEach((missed, j) => {
    if (weights) {
      for (let i = 0; i < columns; i++) direction[i] = weights.data[j * columns + i] * step[i];
    }
    const reach = dot(direction, step);
    // The step has moved nothing that this function is curved in.
    if (reach === 0) return;
    for (let i = 0; i < columns; i++) data[j * columns + i] += (missed / reach) * direction[i];
  });
  return { rows, columns, data };
}
