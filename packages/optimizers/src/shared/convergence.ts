import type { Linearization, Outcome, Point, ScaledProblem } from '@equiripple/core';
import { maximumNorm, rowOf, type Matrix } from '@equiripple/linalg';

/** A step that a model proposes, the objective that it predicts, and each error's weight in that. */
export interface ModelStep {
  readonly step: Float64Array;
  readonly value: number;
  readonly multipliers: Float64Array;
}

/** The point at which a method's model promised no more, with that model. */
export interface FinalModel extends Linearization, ModelStep {
  readonly point: Point;
}

/** A method's own outcome. `converged` is only a claim, which `verified` tests on the `model`. */
export interface Termination extends Outcome {
  readonly model?: FinalModel;
}

/** Scaled variables start at order one. One that has gone this far will not come back. */
const DIVERGED = 1e15;

/** Why a step is not worth an analysis, if it is not. */
export function terminationOf(
  problem: ScaledProblem,
  model: FinalModel,
  tolerance: number,
): Termination | undefined {
  const { point, jacobian, step, value, multipliers } = model;
  const divergence = divergenceOf(problem, point);
  if (divergence) return divergence;
  const [length, predicted] = [maximumNorm(step), Math.max(0, point.objective - value)];
  const noise = resolution(problem, point, typicalSlope(jacobian, multipliers));
  if (length <= tolerance) return { ...fellBelow('step', length, 'tolerance', tolerance), model };
  if (predicted > noise) return undefined;
  return { ...fellBelow('predicted decrease', predicted, 'resolution', noise), model };
}

/** Ends a run whose objective has no lower bound. */
export function divergenceOf({ variables }: ScaledProblem, { x }: Point): Outcome | undefined {
  const variable = variables.find(({ start }, i) => Math.abs(x[i] - start) > DIVERGED);
  if (!variable) return undefined;
  const message = `${variable.name} has moved by more than ${brief(DIVERGED)} times its scale, and the objective still falls. Give it bounds.`;
  return { status: 'stalled', message };
}

/** Whether derivatives are accurate enough to end on, or the best that are to be had. */
export function canEndOn({ quality }: Linearization, fresh: boolean): boolean {
  return fresh || quality !== 'updated';
}

/** A figure for a message, to two digits. */
export function brief(value: number): string {
  return value === 0 ? '0' : value.toExponential(1).replace('.0e', 'e').replace('e+', 'e');
}

/** "The step, 3e-9, fell below the tolerance, 1e-8." */
export function fellBelow(
  measure: string,
  value: number,
  threshold: string,
  limit: number,
): Outcome {
  const message = `The ${measure}, ${brief(value)}, fell below the ${threshold}, ${brief(limit)}.`;
  return { status: 'converged', message };
}

/** The largest slope of each error, summed with the moduli of some weights. */
export function typicalSlope(jacobian: Matrix, weights: Float64Array): number {
  return weights.reduce(
    (sum, weight, j) => (weight ? sum + Math.abs(weight) * maximumNorm(rowOf(jacobian, j)) : sum),
    0,
  );
}

/**
 * The least change of the objective that is more than noise. An error is a response less its limit,
 * which hides the response's size; its slope by variables of order one shows it.
 */
export function resolution({ precision = 0 }: ScaledProblem, point: Point, slope: number): number {
  return Math.max(precision, 16 * Number.EPSILON) * Math.max(Math.abs(point.objective), slope);
}
