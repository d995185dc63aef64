import { objectiveOf, submatrix, type Evaluation, type Matrix } from '@equiripple/core';
import { perturbedSlopes, smoothFormOf } from '../smooth-form.js';
import type { ToleranceRun, Task } from '../tolerance-run.js';

export interface Analysed extends Task {
  readonly offsets: Float64Array;
  readonly evaluation: Evaluation;
}

/** A perturbation, in tolerances: long enough to show in a simulator's few digits. */
const STEP = 0.02;

/**
 * The Jacobians of many outcomes by the `free` variables, for no more analyses than the outcomes
 * took. Only those nearest to a limit are perturbed, since they decide the yield. Each of the others
 * takes the slopes of the smooth form from the nearest of them, and applies its own chain rule.
 */
export async function approximateJacobians(
  run: ToleranceRun,
  outcomes: readonly Analysed[],
  free: readonly number[],
  tolerances: Float64Array,
): Promise<(Matrix | undefined)[]> {
  const closeness = outcomes.map(({ evaluation }) =>
    Math.abs(objectiveOf(evaluation.errors, 'minimax')),
  );
  const perturbed = [...outcomes.keys()]
    .filter((k) => closeness[k] < Infinity)
    .sort((a, b) => closeness[a] - closeness[b])
    .slice(0, Math.ceil(outcomes.length / Math.max(4, free.length)))
    .map((k) => outcomes[k]);
  const steps = tolerances.map((tolerance) => STEP * tolerance);
  const slopes = await perturbedSlopes(run, perturbed, free, steps);

  return outcomes.map(({ offsets, evaluation }, k) => {
    if (closeness[k] === Infinity) return undefined;
    const distances = perturbed.map((other) =>
      offsets.reduce((sum, offset, i) => sum + (offset - other.offsets[i]) ** 2, 0),
    );
    const nearest = slopes[distances.indexOf(Math.min(...distances))];
    return submatrix(smoothFormOf(evaluation).chain(nearest).jacobian);
  });
}
