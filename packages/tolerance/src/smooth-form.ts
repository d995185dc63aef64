import { zeroMatrix, type Evaluation, type Matrix, type SmoothForm } from '@equiripple/core';
import type { Task, ToleranceRun } from './tolerance-run.js';

/** Where a problem offers nothing smoother, its errors serve. */
export function smoothFormOf({ smooth, errors }: Evaluation): SmoothForm {
  return smooth ?? { values: errors, chain: (jacobian) => ({ jacobian }) };
}

export function joined(arrays: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const array of arrays) {
    whole.set(array, offset);
    offset += array.length;
  }
  return whole;
}

/** The slopes of the smooth form by the `free` variables, at each of some points. */
export async function perturbedSlopes(
  run: ToleranceRun,
  points: readonly (Task & { readonly evaluation: Evaluation })[],
  free: readonly number[],
  steps: Float64Array,
): Promise<Matrix[]> {
  const moved = await run.evaluate(
    points.flatMap(({ problem, point }) =>
      free.map((i, c) => ({ problem, point: point.with(i, point[i] + steps[c]) })),
    ),
  );
  return points.map(({ evaluation }, k) => {
    const { values } = smoothFormOf(evaluation);
    const matrix = zeroMatrix(values.length, free.length);
    steps.forEach((step, c) =>
      smoothFormOf(moved[k * free.length + c]).values.forEach((value, j) => {
        matrix.data[j * free.length + c] = (value - values[j]) / step || 0;
      }),
    );
    return matrix;
  });
}
