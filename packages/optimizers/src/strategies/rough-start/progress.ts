import type { NestedRun, Outcome, Problem, Score } from '@equiripple/core';

export const TOO_SLOW: Outcome = {
  status: 'stalled',
  message: 'The limits are missed, and little is being gained.',
};

/** A run is far from its limits while it misses them by more than this share of its first miss. */
const FAR = 0.25;
/** The least share of the miss that a window of iterations must gain, far from the limits and near. */
const LEAST_GAIN = { far: 0.2, near: 0.1 };
const [LEAST_WINDOW, LONGER_WHEN_NEAR] = [8, 20];

/** A review that ends a run which misses its limits and gains little. One that has met them goes on. */
export function endIfSlow(
  { variables, differentiable }: Problem,
  missOf: (score: Score) => number,
): NestedRun['review'] {
  // A method needs about an iteration for each variable to learn its curvature, and more for its slopes.
  const window = Math.max(LEAST_WINDOW, variables.length) * (differentiable ? 1 : 2);
  const misses: number[] = [];
  let wasMet = false;
  return async (best, innermost) => {
    const miss = missOf(innermost);
    const isFar = miss > FAR * misses[0];
    const earlier = misses.at(isFar ? -window : -window - LONGER_WHEN_NEAR) ?? NaN;
    misses.push(miss);
    wasMet ||= missOf(best) <= 0;
    // The miss rises only when samples are added, which says nothing of the pace.
    const isSlow = miss <= earlier && miss > (1 - LEAST_GAIN[isFar ? 'far' : 'near']) * earlier;
    return isSlow && miss > 0 && !wasMet ? TOO_SLOW : undefined;
  };
}
