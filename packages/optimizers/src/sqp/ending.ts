import type { Outcome } from '@equiripple/core';
import { fellBelow, stalled } from '../shared/index.js';
import type { Plan } from './planner.js';

interface Yardsticks {
  /** The typical slope of the errors that matter. */
  readonly slope: number;
  /** The least change of the objective that can be told from noise. */
  readonly noise: number;
  /** The shortest step that is worth taking. */
  readonly tolerance: number;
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
  { slope, noise, tolerance }: Yardsticks,
  { rejections, failed }: Setbacks,
): Outcome | undefined {
  if (length > tolerance && predicted > noise) return undefined;
  const ending =
    length <= tolerance
      ? fellBelow('step', length, 'tolerance', tolerance)
      : fellBelow('predicted decrease', predicted, 'resolution', noise);
  if (failed) return stalled(ending, 'The last trial could not be evaluated.');
  const stillSteep = predicted > 0.01 * slope * length;
  return stillSteep && rejections >= 6
    ? stalled(ending, 'The errors do not change as their derivatives predict.')
    : ending;
}
