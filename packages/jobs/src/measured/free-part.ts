import { embed, restrict, type Problem } from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';

export interface FreePart {
  /** The problem in just the variables that are not fixed. */
  readonly part: Problem;
  /** The whole point at which those have some values. */
  readonly whole: (x: ArrayLike<number>) => Float64Array;
}

export function freePart(
  problem: Problem,
  variables: readonly DesignVariable[],
  point: ArrayLike<number> = variables.map(({ start }) => start),
): FreePart {
  const subset = { variables: variables.flatMap(({ fixed }, i) => (fixed ? [] : i)), point };
  return { part: restrict(problem, subset), whole: (x) => embed(subset, x) };
}
