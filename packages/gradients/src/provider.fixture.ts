import {
  defineProblem,
  seededRandom,
  type FunctionProblem,
  type GradientProvider,
  type Matrix,
  type Problem,
} from '@equiripple/core';

interface Extras extends Partial<Problem> {
  memory?: Map<string, unknown>;
}

/** A provider around an unscaled problem, with a record of every point that was analysed. */
export function wrapped(
  provider: GradientProvider,
  definition: FunctionProblem,
  { memory = new Map(), ...extra }: Extras = {},
) {
  const visited: number[][] = [];
  const problem = { ...defineProblem(definition), ...extra };
  const scaled = provider.wrap(
    {
      ...problem,
      evaluate(x, request) {
        visited.push([...x]);
        return problem.evaluate(x, request);
      },
    },
    { random: seededRandom(1), memory, rates: (u) => u.map(() => 1) },
  );
  const at = (...x: number[]) => scaled.evaluate(Float64Array.from(x));
  /** Evaluates and linearizes, as an optimizer does at an accepted step. */
  const moveTo = async (...x: number[]) => scaled.linearize(await at(...x));
  return { scaled, visited, at, moveTo };
}

export const gap = ({ data }: Matrix, expected: number[]) =>
  data.length === expected.length
    ? Math.max(...expected.map((entry, k) => Math.abs(data[k] - entry)))
    : Infinity;
