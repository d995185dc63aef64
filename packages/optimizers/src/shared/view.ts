import type { ScaledProblem } from '@equiripple/core';

/** A problem with its own ways to evaluate and linearize. The precision may change during a run. */
export function viewOf(
  problem: ScaledProblem,
  changes: Partial<ScaledProblem> & Pick<ScaledProblem, 'evaluate' | 'linearize'>,
): ScaledProblem {
  const { variables, constraints, constraintOf, norm } = problem;
  return {
    variables,
    constraints,
    constraintOf,
    norm,
    get precision() {
      return problem.precision;
    },
    ...changes,
  };
}
