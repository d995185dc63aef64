import { objectiveOf, submatrix, zeroMatrix, type Evaluation, type Matrix } from '@equiripple/core';
import { smoothFormOf } from './corner-problem.js';
import type { Study, Task } from './study.js';

export interface Analysed extends Task {
  readonly offsets: Float64Array;
  readonly evaluation: Evaluation;
}

/** A perturbation, in tolerances: long enough to show in a simulator's few digits. */
const STEP = 0.02;

/**
 * The Jacobians of many outcomes by the `free` variables, for no more analyses than the outcomes
 * took. Only those nearest to a limit are perturbed, since they decide the yield. Each of the others
 * borrows the slopes of the smooth form from the nearest of them, and applies its own chain rule.
 */
export async function borrowedJacobians(
  study: Study,
  outcomes: readonly Analysed[],
  free: readonly number[],
  tolerances: Float64Array,
): Promise<(Matrix | undefined)[]> {
  const closeness = outcomes.map(({ evaluation }) =>
    Math.abs(objectiveOf(evaluation.errors, 'minimax')),
  );
  const lenders = [...outcomes.keys()]
    .filter((k) => closeness[k] < Infinity)
    .sort((a, b) => closeness[a] - closeness[b])
    .slice(0, Math.ceil(outcomes.length / Math.max(4, free.length)))
    .map((k) => outcomes[k]);
  const moved = await study.evaluate(
    lenders.flatMap(({ problem, point }) =>
      free.map((i, c) => ({ problem, point: point.with(i, point[i] + STEP * tolerances[c]) })),
    ),
  );
  const slopes = lenders.map(({ evaluation }, k) => {
    const { values } = smoothFormOf(evaluation);
    const matrix = zeroMatrix(values.length, free.length);
    tolerances.forEach((tolerance, c) =>
      smoothFormOf(moved[k * free.length + c]).values.forEach((value, j) => {
        matrix.data[j * free.length + c] = (value - values[j]) / (STEP * tolerance) || 0;
      }),
    );
    return matrix;
  });

  return outcomes.map(({ offsets, evaluation }, k) => {
    if (closeness[k] === Infinity) return undefined;
    const distances = lenders.map((lender) =>
      offsets.reduce((sum, offset, i) => sum + (offset - lender.offsets[i]) ** 2, 0),
    );
    const nearest = slopes[distances.indexOf(Math.min(...distances))];
    return submatrix(smoothFormOf(evaluation).chain(nearest).jacobian);
  });
}
