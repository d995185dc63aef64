// Tells a stall from convergence, by the points that were analysed near the last one.
import type { Point, ScaledProblem } from '@equiripple/core';
import { dot, maximumNorm, multiplyTransposed, rowOf } from '@equiripple/linalg';
import { cosine } from './bfgs.js';
import { resolution, typicalSlope, type FinalModel } from './convergence.js';
import { advance, stepAlong } from './limits.js';

/** A trial within this many times the final step is what has made that step so short. */
const NEAR = 100;
const SHORTEST_STEP = 1e-8;
/** Any analysis may carry rounding of this relative size. */
const ROUNDING = 1e-10;
/** A slope below this share of the objective shows a smooth minimum, whatever lies around it. */
const STATIONARY = 1e-7;
const KINK_PROBE = 1e-5;

/** A trial as the final model sees it, weighted by the multipliers. */
interface Trial {
  readonly step: Float64Array;
  readonly distance: number;
  /** How far its errors are from their linearization. `Infinity` if it could not be evaluated. */
  readonly misfit: number;
}

/** What collapsed the trust region, if the steps vanished for that reason and not at an optimum. */
export async function stallCause(
  problem: ScaledProblem,
  model: FinalModel,
  recent: readonly Point[],
): Promise<string | undefined> {
  const { point, jacobian, multipliers, step } = model;
  const trials = recent
    .map((other) => trialOf(model, other))
    .filter(({ distance }) => distance > 0)
    .sort((a, b) => a.distance - b.distance);
  const finite = trials.filter(({ misfit }) => misfit < Infinity);
  const slope = typicalSlope(jacobian, multipliers);
  // At an optimum of zero only the curvature is left to show the size of the errors.
  const misfits = finite.map(({ distance, misfit }) => misfit / Math.max(1, distance ** 2));
  const size = Math.max(slope, Math.abs(point.objective), ...misfits);
  if (slope < STATIONARY * Math.min(Math.abs(point.objective), Math.max(0, ...misfits)))
    return undefined;

  // A final step may also be long and gain nothing, along a direction in which the errors are level.
  const reach = Math.min(0.01, NEAR * Math.max(maximumNorm(step), SHORTEST_STEP));
  const near = trials.filter(({ distance }) => distance < reach);
  if (near.some(({ misfit }) => misfit === Infinity))
    return 'Points just beyond this one cannot be evaluated.';

  const noise = Math.max(10 * resolution(problem, point, slope), ROUNDING * size);
  const unexplained = near.filter((trial) => {
    const { distance, misfit } = trial;
    if (misfit < noise || misfit < 0.1 * slope * distance) return false;
    // The misfit of a smooth function falls with the square of the distance.
    const farther = finite.filter((other) => other.distance > 30 * distance);
    return farther.every((other) => curvatureOf(trial) > 10 * curvatureOf(other));
  });
  if (unexplained.length === 0 || (await isMinimumAtKink(problem, model, unexplained[0])))
    return undefined;
  return unexplained.some(({ distance, misfit }) => misfit > 1000 * slope * distance)
    ? 'The errors jump just beyond this point. If that is noise, state their `precision`.'
    : 'The errors do not change as their derivatives predict: they have a kink or noise here, or the derivatives are wrong.';
}

function trialOf({ point, jacobian, multipliers }: FinalModel, other: Point): Trial {
  const step = other.x.map((value, i) => value - point.x[i]);
  const distance = maximumNorm(step);
  if (other.objective === Infinity) return { step, distance, misfit: Infinity };
  const misfit = multipliers.reduce((sum, weight, j) => {
    if (weight === 0) return sum;
    return (
      sum + Math.abs(weight * (other.errors[j] - point.errors[j] - dot(rowOf(jacobian, j), step)))
    );
  }, 0);
  return { step, distance, misfit };
}

function curvatureOf({ distance, misfit }: Trial): number {
  return misfit / distance ** 2;
}

/**
 * A kink can be a true minimum, as at the zero of a modulus: a perfect match. Then the objective
 * rises on both sides of it, as steeply as the gradients there say, and those are opposite.
 */
async function isMinimumAtKink(
  problem: ScaledProblem,
  { point, multipliers }: FinalModel,
  across: Trial,
): Promise<boolean> {
  const length = Math.max(KINK_PROBE, NEAR * across.distance);
  const gradients: Float64Array[] = [];
  for (const side of [1, -1]) {
    const step = stepAlong(problem, point.x, across.step, side * length);
    const probe = step && (await problem.evaluate(advance(problem, point.x, step)));
    if (!probe || probe.objective === Infinity || probe.objective <= point.objective) return false;
    const { jacobian } = await problem.linearize(probe, { fresh: true });
    const gradient = multiplyTransposed(jacobian, multipliers);
    if (probe.objective - point.objective < Math.abs(dot(gradient, step)) / 2) return false;
    gradients.push(gradient);
  }
  return cosine(gradients[0], gradients[1]) < -1 + 1e-6;
}

/** An objective above zero that no trial has changed says nothing of where the optimum is. */
export function plateauCause(
  problem: ScaledProblem,
  { point, jacobian, multipliers }: FinalModel,
  recent: readonly Point[],
): string | undefined {
  if (problem.constraintOf || point.objective <= 0 || recent.length === 1) return undefined;
  const noise = resolution(problem, point, 0);
  if (typicalSlope(jacobian, multipliers) > 100 * noise) return undefined;
  if (recent.some(({ objective }) => Math.abs(objective - point.objective) > noise))
    return undefined;
  return 'No variable changes the objective here, so this may be a plateau. Start from other values.';
}
