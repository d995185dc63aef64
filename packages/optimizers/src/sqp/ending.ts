import type { Outcome } from '@equiripple/core';
import { fellBelow, stalled } from '../shared/index.js';
import type { Plan } from './planner.js';

/** What is known of the accuracy at a point. */
export interface Accuracy {
  /** The typical slope of the errors that matter. */
  readonly slope: number;
  /** The noise in the objective, and in its slope. */
  readonly noise: number;
  readonly slopeNoise: number;
}

/** What has gone wrong of late. */
export interface Setbacks {
  /** Steps rejected since one was last accepted. */
  rejections: number;
  /** The last trial could not be evaluated. */
  failed: boolean;
}

/** Why a plan is not worth an analysis, if it is not. */
export function endingOf(
  { length, predicted }: Plan,
  { slope, noise, slopeNoise }: Accuracy,
  { rejections, failed }: Setbacks,
  tolerance: number,
): Outcome | undefined {
  const least = noise + slopeNoise * length;
  if (length > tolerance && predicted > least) return undefined;
  const ending =
    length <= tolerance
      ? fellBelow('step', length, 'tolerance', tolerance)
      : fellBelow('predicted decrease', predicted, 'resolution', least);
  if (failed) return stalled(ending, 'The last trial could not be evaluated.');
  const stillSteep = predicted > 0.01 * slope * length;
  return stillSteep && rejections >= 6
    ? stalled(ending, 'The errors do not change as their derivatives predict.')
    : ending;
}
