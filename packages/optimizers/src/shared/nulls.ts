import type { Linearization, Point } from '@equiripple/core';
import { maximumNorm, rowOf } from '@equiripple/linalg';

/** A slope this many times that of the worst error is made of rounding. */
const TOO_STEEP = 1e9;

/**
 * Drops the slopes of a response in decibels that sits on a null, as a textbook start often does. It
 * is far inside its limit, but its tangent is so steep that it would forbid almost every step.
 */
export function withoutNulls({ errors }: Point, linearization: Linearization): Linearization {
  const { jacobian, curvature } = linearization;
  if (!curvature) return linearization;
  const slopeOf = (j: number): number => maximumNorm(rowOf(jacobian, j));
  const worst = errors.reduce((top, error, j) => (error > errors[top] ? j : top), 0);
  const limit = TOO_STEEP * Math.max(slopeOf(worst), errors[worst]);
  const nulls = curvature.errors.filter(
    (j) => errors[j] < 0 && slopeOf(j) > Math.max(limit, -TOO_STEEP * errors[j]),
  );
  if (nulls.length === 0) return linearization;
  const level = { ...jacobian, data: jacobian.data.slice() };
  for (const j of nulls) rowOf(level, j).fill(0);
  return { ...linearization, jacobian: level };
}
