import type { Point } from '../contracts/method.js';
import type { Evaluation, NonlinearConstraint, Problem, Score } from '../contracts/problem.js';
import { objectiveOf } from './objective.js';

/**
 * The objective of some errors, and the most by which they miss a nonlinear constraint.
 * `toleranceOf` serves the equalities that state no tolerance of their own.
 */
export function scoreOf(
  problem: Pick<Problem, 'norm' | 'constraintOf'>,
  errors: ArrayLike<number>,
  toleranceOf?: (row: number) => number,
): Required<Score> {
  if (!problem.constraintOf) return { objective: objectiveOf(errors, problem.norm), violation: 0 };
  const minimized: number[] = [];
  let violation = 0;
  for (let row = 0; row < errors.length; row++) {
    if (!Number.isFinite(errors[row])) return { objective: Infinity, violation: Infinity };
    const constraint = problem.constraintOf(row);
    if (!constraint) minimized.push(errors[row]);
    else violation = Math.max(violation, missOf(constraint, errors[row], toleranceOf?.(row)));
  }
  return { objective: objectiveOf(minimized, problem.norm), violation };
}

function missOf(constraint: NonlinearConstraint, value: number, usualTolerance = 0): number {
  const { equality, tolerance = usualTolerance } = constraint;
  if (!equality) return value;
  return Math.abs(value) > tolerance ? Math.abs(value) : 0;
}

export function pointOf(x: Float64Array, { errors }: Evaluation, problem: Problem): Point {
  return { x, errors, objective: scoreOf(problem, errors).objective };
}

/** Ranks points by their violation, so that any feasible one comes first, and then by objective. */
export function isBetter(candidate: Score, incumbent: Score): boolean {
  if (!(candidate.objective < Infinity)) return false;
  if (incumbent.objective === Infinity) return true;
  const [own, other] = [candidate.violation ?? 0, incumbent.violation ?? 0];
  return own === other ? candidate.objective < incumbent.objective : own < other;
}
