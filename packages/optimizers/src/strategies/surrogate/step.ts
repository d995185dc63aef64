import { dot, solveQuadratic, type Limits } from '@equiripple/linalg';
import type { Surrogate } from './kriging.js';

const ITERATIONS = 12;

/** The root of the sum of squares of what the errors lack of being `aim` inside their limits. */
export function shortfallOf(errors: readonly number[], aim: number): number {
  return Math.sqrt(errors.reduce((sum, error) => sum + Math.max(0, error + aim) ** 2, 0));
}

/** The surrogates of some errors, and how far below 0 those should come. */
export interface Model {
  readonly surrogates: readonly Surrogate[];
  readonly aim: number;
}

export function predictedShortfall({ surrogates, aim }: Model, offset: Float64Array): number {
  return shortfallOf(
    surrogates.map((surrogate) => surrogate.at(offset).value),
    aim,
  );
}

/**
 * Minimizes shortfall² + damping · |offset|² on the surrogates, within limits on the offset, by the
 * method of Levenberg and Marquardt. `from` need not be within them.
 */
export function minimizeShortfall(
  model: Model,
  { lower, upper, constraints }: Required<Limits>,
  damping: number,
  from: Float64Array,
): Float64Array {
  const { surrogates, aim } = model;
  const [n, m] = [from.length, surrogates.length];
  const cost = (offset: Float64Array): number =>
    predictedShortfall(model, offset) ** 2 + damping * dot(offset, offset);
  const padded = (head: ArrayLike<number>, tail: (j: number) => number): Float64Array =>
    new Float64Array(n + m).map((_, i) => (i < n ? head[i] : tail(i - n)));

  let offset: Float64Array = from.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
  let [least, caution] = [cost(offset), damping];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    // The unknowns are the new offset, and a slack above each linearized error.
    const errors = surrogates.map((surrogate, row) => {
      const { value, gradient } = surrogate.at(offset);
      const coefficients = padded(gradient, (j) => (j === row ? -1 : 0));
      return { coefficients, min: -Infinity, max: dot(gradient, offset) - value - aim };
    });
    const solution = solveQuadratic({
      gradient: padded(
        offset.map((value) => -caution * value),
        () => 0,
      ),
      hessian: padded(
        offset.map(() => damping + caution),
        () => 1,
      ),
      lower: padded(lower, () => -Infinity),
      upper: padded(upper, () => Infinity),
      constraints: [
        ...errors,
        ...constraints.map((one) => ({ ...one, coefficients: padded(one.coefficients, () => 0) })),
      ],
    });
    if (solution.status !== 'optimal') break;
    const next = solution.x.slice(0, n);
    const reached = cost(next);
    caution *= reached < least ? 1 / 3 : 8;
    if (reached < least) [offset, least] = [next, reached];
  }
  return offset;
}
