// Tells a stall from convergence, by the points that were analysed near the last one.
import type { Point, ScaledProblem } from '@equiripple/core';
import { dot, maximumNorm, rowOf } from '@equiripple/linalg';
import { resolution, typicalSlope, type FinalModel } from './convergence.js';

/** A trial within this many times the final step is what has made that step so short. */
const NEAR = 100;
const SHORTEST_STEP = 1e-8;
/** Any analysis may carry rounding of this relative size. */
const ROUNDING = 1e-10;

/** A trial as the final model sees it, weighted by the multipliers. */
interface Trial {
  readonly distance: number;
  /** How far its errors are from their linearization. `Infinity` if it could not be evaluated. */
  readonly misfit: number;
}

/** What collapsed the trust region, if the steps vanished for that reason and not at an optimum. */
export function stallCause(
  problem: ScaledProblem,
  model: FinalModel,
  recent: readonly Point[],
): string | undefined {
  const { point, jacobian, multipliers, step } = model;
  const trials = recent
    .map((other) => trialOf(model, other))
    .filter(({ distance }) => distance > 0)
    .sort((a, b) => a.distance - b.distance);
  const reach = NEAR * Math.max(maximumNorm(step), SHORTEST_STEP);
  // The step may be long and gain nothing, along a direction in which the errors are level.
  const near = trials.filter(({ distance }) => distance < Math.min(reach, 0.01));
  if (near.some(({ misfit }) => misfit === Infinity))
    return 'Points just beyond this one cannot be evaluated.';

  const slope = typicalSlope(jacobian, multipliers);
  const finite = trials.filter(({ misfit }) => misfit < Infinity);
  // At an optimum of zero only the curvature is left to show the size of the errors.
  const size = Math.max(slope, Math.abs(point.objective), Math.min(...finite.map(curvatureOf)));
  const noise = Math.max(10 * resolution(problem, point, slope), ROUNDING * size);
  const unexplained = near.filter((trial) => {
    const { distance, misfit } = trial;
    if (misfit < noise || misfit < 0.1 * slope * distance) return false;
    // The misfit of a smooth function falls with the square of the distance.
    const farther = finite.filter((other) => other.distance > 30 * distance);
    return farther.every((other) => curvatureOf(trial) > 10 * curvatureOf(other));
  });
  if (unexplained.length === 0 || isAtZeroOfModulus(model, reach)) return undefined;
  return unexplained.some(({ distance, misfit }) => misfit > 1000 * slope * distance)
    ? 'The errors jump just beyond this point. If that is noise, state their `precision`.'
    : 'The errors do not change as their derivatives predict: they have a kink or noise here, or the derivatives are wrong.';
}

function trialOf({ point, jacobian, multipliers }: FinalModel, other: Point): Trial {
  const step = other.x.map((value, i) => value - point.x[i]);
  const distance = maximumNorm(step);
  if (other.objective === Infinity) return { distance, misfit: Infinity };
  const misfit = multipliers.reduce((sum, weight, j) => {
    if (weight === 0) return sum;
    return (
      sum + Math.abs(weight * (other.errors[j] - point.errors[j] - dot(rowOf(jacobian, j), step)))
    );
  }, 0);
  return { distance, misfit };
}

function curvatureOf({ distance, misfit }: Trial): number {
  return misfit / distance ** 2;
}

/** A modulus has a kink at its zero, which is a true minimum. Its curvature rows grow as 1 / |r|. */
function isAtZeroOfModulus(
  { jacobian, curvature, multipliers }: FinalModel,
  reach: number,
): boolean {
  return (curvature?.errors ?? []).some((j, k) => {
    const bend = maximumNorm(rowOf(curvature!.rows, k)) ** 2;
    return multipliers[j] > 0.5 && bend * reach > maximumNorm(rowOf(jacobian, j));
  });
}

/**
 * Errors above zero that have no slope at all say nothing of where the optimum is. The exception is
 * a constant floor, which the other errors have been brought down to.
 */
export function plateauCause(
  problem: ScaledProblem,
  { point, jacobian, multipliers }: FinalModel,
  start: Point,
): string | undefined {
  const free = problem.variables.some(({ min, max }) => min < max);
  if (!free || problem.constraintOf || point.objective <= 0) return undefined;
  if (typicalSlope(jacobian, multipliers) > 0) return undefined;
  const constant = multipliers.every((weight, j) => !weight || point.errors[j] === start.errors[j]);
  if (constant && point.objective < start.objective) return undefined;
  return 'No variable changes the objective here, so this may be a plateau. Start from other values.';
}
