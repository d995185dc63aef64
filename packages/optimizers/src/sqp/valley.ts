// Predictor and corrector steps for a narrow, curved valley. Redundant variables make one: the
// impedance level of a resonator hardly matters, so long as the resonator stays exactly in tune.
import type { Point } from '@equiripple/core';
import { dot, maximumNorm, multiply, type Matrix } from '@equiripple/linalg';
import type { SqpStep } from './merit.js';
import { SUFFICIENT } from './radius.js';

/** A run is in a valley after this many trials that each lost this many times the predicted gain. */
const [CLIMBS, LOSS] = [3, 3];
/** Only steps that promise less than this share of the objective count: others are not crawling. */
const SMALL_PROMISE = 0.02;
/** The next radius over the last step's length, by the number of corrector steps that it needed. */
const GROWTH = [2, 1.6, 1.2, 1, 0.7];
export const MOST_CORRECTORS = GROWTH.length;

export class ValleyDetector {
  private climbs = 0;

  get found(): boolean {
    return this.climbs >= CLIMBS;
  }

  /** `promise` is the predicted decrease as a share of the objective. */
  record(firstGainRatio: number, promise: number): void {
    if (firstGainRatio < -LOSS && promise < SMALL_PROMISE) this.climbs++;
  }
}

/**
 * Bends a step to follow the valley. What the linear model misses at the previous point shows the
 * errors' curvature along it, as in the tensor model of Schnabel and Frank (1984).
 */
export function predictorStep(
  { step, length, solveWith }: SqpStep,
  jacobian: Matrix,
  point: Point,
  previous: Point,
): Float64Array {
  const back = previous.x.map((value, i) => value - point.x[i]);
  const share = dot(back, step) / dot(back, back);
  const isAlong = share * dot(back, step) > dot(step, step) / 2;
  if (!isAlong || Math.abs(share) > 4) return step;
  const linear = multiply(jacobian, back);
  const bent = solveWith(
    point.errors.map((error, j) => error + share ** 2 * (previous.errors[j] - error - linear[j])),
  );
  return maximumNorm(bent.map((value, i) => value - step[i])) > length / 2 ? step : bent;
}

/**
 * The shortest step back to the valley's floor, from a trial that is `rise` above the point that was
 * left. A longer one would also move along the valley, and so climb its side again. Nothing if the
 * model sees no way down to the `gain` that the trial promised.
 */
export function correctorStep(
  solveWithin: (radius: number) => SqpStep,
  radius: number,
  rise: number,
  gain: number,
): SqpStep | undefined {
  let step = solveWithin(radius);
  if (step.predicted < 0.9 * rise + gain / 4) return undefined;
  const enough = Math.min(step.predicted, rise + gain) - Math.max(0.02 * rise, 0.3 * gain);
  for (let k = 0; k < 8; k++) {
    const shorter = solveWithin(step.length / 3);
    if (shorter.predicted < enough) break;
    step = shorter;
  }
  return step;
}

export function radiusAfterCorrectors(length: number, gainRatio: number, count: number): number {
  return gainRatio < SUFFICIENT ? length / 3 : length * GROWTH[count - 1];
}
