import type { Derivatives, ScaledProblem, Linearization, Outcome, Point } from '@equiripple/core';
import { dot, maximumNorm, multiplyTransposed, type Matrix } from '@equiripple/linalg';
import { updateBfgs } from './bfgs.js';
import { fellBelow, HEMMED_IN, resolution, runawayOf, stalled, typicalSlope } from './endings.js';

/** A step, the objective that is predicted after it, and the weight of each error in that. */
export interface Proposal {
  readonly step: Float64Array;
  readonly value: number;
  readonly multipliers: Float64Array;
}

/**
 * Why a step is not worth an analysis, if it is not. `failedLength` is that of the latest step
 * whose trial could not be evaluated.
 */
export function endingOf(
  problem: ScaledProblem,
  point: Point,
  { jacobian }: Derivatives,
  { step, value, multipliers }: Proposal,
  tolerance: number,
  failedLength = Infinity,
): Outcome | undefined {
  const runaway = runawayOf(problem, point);
  if (runaway) return runaway;
  const [length, predicted] = [maximumNorm(step), point.objective - value];
  const noise = resolution(problem, point, typicalSlope(jacobian, multipliers.map(Math.abs)));
  let ending: Outcome;
  if (predicted <= noise) ending = fellBelow('predicted decrease', predicted, 'resolution', noise);
  else if (length <= tolerance) ending = fellBelow('step', length, 'tolerance', tolerance);
  else return undefined;
  const blocked = failedLength < HEMMED_IN * Math.max(length, tolerance);
  return blocked ? stalled(ending, 'A longer step could not be evaluated.') : ending;
}

/** Whether these derivatives are good enough to end on, or the best that are to be had. */
export function settles({ quality }: Linearization, fresh: boolean): boolean {
  return fresh || quality !== 'updated';
}

/** The change, from one point to another, of the gradient of weights · errors. */
export function secantOf(from: Derivatives, to: Derivatives, weights: Float64Array): Float64Array {
  const before = multiplyTransposed(from.jacobian, weights);
  return multiplyTransposed(to.jacobian, weights).map((slope, i) => slope - before[i]);
}

/** The BFGS update. It never adds rank, so a zero estimate first takes this step's curvature everywhere. */
export function learnCurvature(hessian: Matrix, step: Float64Array, change: Float64Array): void {
  if (hessian.data[0] === 0) {
    const curvature = Math.abs(dot(step, change)) / dot(step, step);
    step.forEach((_, i) => (hessian.data[i * (step.length + 1)] = curvature));
  }
  updateBfgs(hessian, step, change);
}
