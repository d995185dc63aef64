import type { ScaledProblem, Outcome, Point } from '@equiripple/core';
import { maximumNorm, rowOf, type Matrix } from '@equiripple/linalg';

/** A figure for a message, to two digits. */
export function brief(value: number): string {
  return value === 0 ? '0' : value.toExponential(1).replace('.0e', 'e').replace('e+', 'e');
}

/** "The step, 3e-9, fell below the tolerance, 1e-8." */
export function fellBelow(
  measure: string,
  value: number,
  threshold: string,
  limit: number,
): Outcome {
  const message = `The ${measure}, ${brief(value)}, fell below the ${threshold}, ${brief(limit)}.`;
  return { status: 'converged', message };
}

/** The same ending, where it does not show an optimum. */
export function stalled({ message }: Outcome, cause: string): Outcome {
  return { status: 'stalled', message: `${message} ${cause}` };
}

/** A failed step within this factor of the last step's length is what has made that so short. */
export const HEMMED_IN = 100;

/** Scaled variables start at order one. One that has gone this far will not come back. */
const FARTHEST = 1e15;

/** Ends a run whose objective has no lower bound. */
export function runawayOf({ variables }: ScaledProblem, { x }: Point): Outcome | undefined {
  const index = x.findIndex((value, i) => Math.abs(value - variables[i].start) > FARTHEST);
  if (index < 0) return undefined;
  const message = `${variables[index].name} has moved by more than ${brief(FARTHEST)} times its scale, and the objective still falls. Give it bounds.`;
  return { status: 'stalled', message };
}

/** The largest slope of the errors that have a weight, averaged by those weights. */
export function typicalSlope(jacobian: Matrix, weights: Float64Array): number {
  return weights.reduce(
    (sum, weight, j) => (weight > 0 ? sum + weight * maximumNorm(rowOf(jacobian, j)) : sum),
    0,
  );
}

/**
 * The least change of the objective that is more than noise. An error is a response less its limit,
 * which hides the response's size; its slope by variables of order one shows it.
 */
export function resolution({ precision = 0 }: ScaledProblem, point: Point, slope: number): number {
  return Math.max(precision, 16 * Number.EPSILON) * Math.max(Math.abs(point.objective), slope);
}
