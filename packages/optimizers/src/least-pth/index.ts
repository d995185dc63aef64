import {
  checkOptions,
  InputError,
  numberRule,
  Rules,
  warnOfUnknownOptions,
  type Factory,
  type ScaledProblem,
  type Optimizer,
  type Point,
  type Step,
} from '@equiripple/core';
import { haldMadsen } from '../hald-madsen/index.js';
import { isMinimax, verified, type Termination } from '../shared/index.js';
import { PowerDescent } from './descent.js';

export interface LeastPthOptions {
  /** For a minimax problem: the last p of the rising sequence. 1e7. */
  readonly p?: number;
  /** The run ends when a step in scaled variables would be no longer than this. 1e-8. */
  readonly tolerance?: number;
}

const name = 'least-pth';
const description = 'Least pth and generalized least pth; Levenberg-Marquardt for p = 2';

/** The optimum for p is within a share of about ln(errors) / p of the minimax optimum. */
const RISING_POWERS = [2, 10, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];
/** An intermediate p is left once the predicted decrease is this share of its own bias, 1 / p. */
const STAGE_TOLERANCE = 1e-3;

/** Minimizes a p-norm, or approaches a minimax optimum through ever larger p. */
export function leastPth(options: LeastPthOptions = {}): Optimizer {
  warnOfUnknownOptions(name, options, ['p', 'tolerance']);
  checkOptions(name, options, {
    p: numberRule('a number above 1', (p) => p > 1 && p < Infinity),
    tolerance: Rules.positive,
  });
  const { p, tolerance = 1e-8 } = options;
  return {
    name,
    description,
    supports: (norm) => norm === 'minimax' || norm >= 1,
    iterate(given, context) {
      const { norm } = given;
      if (p !== undefined && !isMinimax(norm) && p !== norm) {
        throw new InputError(
          `The option "p" of ${name} is ${p}, but the norm to minimize is ${norm}.`,
        );
      }
      // At p = 1 the function is not smooth, and is a matter for linear programs.
      if (norm === 1) return haldMadsen({ tolerance }).iterate(given, context);
      return verified(given, context.memory, (problem, start) =>
        iterate(problem, start, tolerance, p),
      );
    },
  };
}

export const leastPthFactory: Factory<Optimizer> = {
  name,
  description,
  options: {
    p: 'For a minimax problem, the last p of the rising sequence (1e7)',
    tolerance: 'The step, in scaled variables, at which the run ends (1e-8)',
  },
  create: leastPth,
};

async function* iterate(
  problem: ScaledProblem,
  start: Point,
  tolerance: number,
  lastP: number | undefined,
): AsyncGenerator<Step, Termination, void> {
  const { norm } = problem;
  const signed = norm === 'minimax';
  const descent = new PowerDescent(problem, tolerance, start);
  const last = lastP ?? Math.min(signed ? Infinity : norm, RISING_POWERS.at(-1)!);
  // A large p is best reached through smaller ones, which see more of the errors at once.
  const earlier = RISING_POWERS.filter((p) => 5 * p <= last);
  for (const [k, p] of earlier.entries())
    yield* descent.minimize({ p, signed }, STAGE_TOLERANCE / p, k + 1);
  return yield* descent.minimize({ p: last, signed }, 0, earlier.length && earlier.length + 1);
}
