// Optimization of a plain function in one call. Only this file knows of the gradient providers.
import {
  canSolve,
  defineProblem,
  InputError,
  isDiscrete,
  pickOptions,
  PROBLEM_OPTIONS,
  RUN_OPTION_NAMES,
  solve,
  warnOfUnknownOptions,
  type FunctionProblem,
  type GradientProvider,
  type Norm,
  type Problem,
  type RunOptions,
  type RunResult,
} from '@equiripple/core';
import { perturbation } from '@equiripple/gradients';
import { haldMadsen } from './hald-madsen/index.js';
import { leastPth } from './least-pth/index.js';
import { MINBOX_OPTIONS, smallestChange, type SmallestChange } from './minbox.js';
import { sqp } from './sqp/index.js';
import { fromManyStarts } from './strategies/multi-start.js';
import { standardValues } from './strategies/discrete/strategy.js';

/** The errors at a point. It may be asynchronous, and may give `NaN` where it has no answer. */
export type ErrorFunction = FunctionProblem['errors'];

/** For each variable a number, or `{ start }` with any of `name`, `min`, `max`, `scale`, `series`, `step`, `values`. */
export type Start = FunctionProblem['variables'];

export interface FunctionOptions
  extends
    Omit<FunctionProblem, 'variables' | 'errors' | 'norm'>,
    Partial<Omit<RunOptions, 'start'>> {
  /** Runs from this many starts, the given one first. */
  readonly starts?: number;
}

/** Minimizes the largest error, with its sign. For the largest modulus, see `leastNorm`. */
export function minimax(
  errors: ErrorFunction,
  start: Start,
  options?: FunctionOptions,
): Promise<RunResult> {
  return minimize('minimax', 'minimax', errors, start, options);
}

/** Minimizes the sum of the errors' moduli: the l1 fit, which ignores outliers. */
export function leastAbsolute(
  errors: ErrorFunction,
  start: Start,
  options?: FunctionOptions,
): Promise<RunResult> {
  return minimize('leastAbsolute', 1, errors, start, options);
}

/** Minimizes the root of the sum of the errors' squares. */
export function leastSquares(
  errors: ErrorFunction,
  start: Start,
  options?: FunctionOptions,
): Promise<RunResult> {
  return minimize('leastSquares', 2, errors, start, options);
}

/** Minimizes the p-norm of the errors, for any p from 1 to `Infinity`, the largest modulus. */
export function leastNorm(
  p: number,
  errors: ErrorFunction,
  start: Start,
  options?: FunctionOptions,
): Promise<RunResult> {
  return minimize('leastNorm', p, errors, start, options);
}

/** The smallest change that lowers each error by its improvement, or word that none does. */
export async function minbox(
  errors: ErrorFunction,
  start: Start,
  improvements: ArrayLike<number>,
  options: Omit<FunctionOptions, 'starts' | 'stopAt'> = {},
): Promise<SmallestChange> {
  warnOfUnknownOptions('minbox', options, [...PROBLEM_OPTIONS, ...MINBOX_OPTIONS]);
  const problem = defineProblem({
    ...pickOptions(options, PROBLEM_OPTIONS),
    errors,
    variables: start,
  });
  return smallestChange(problem, improvements, {
    ...pickOptions(options, MINBOX_OPTIONS),
    gradient: options.gradient ?? gradientFor(problem),
  });
}

async function minimize(
  caller: string,
  norm: Norm,
  errors: ErrorFunction,
  variables: Start,
  options: FunctionOptions = {},
): Promise<RunResult> {
  warnOfUnknownOptions(caller, options, [...PROBLEM_OPTIONS, ...RUN_OPTION_NAMES, 'starts']);
  const problem = defineProblem({
    ...pickOptions(options, PROBLEM_OPTIONS),
    errors,
    variables,
    norm,
  });
  const fitting = [sqp(), haldMadsen(), leastPth()].find((method) => canSolve(method, problem));
  if (!fitting) throw new InputError(`A norm needs a p of 1 or more, not ${norm}.`);
  const { starts, gradient = gradientFor(problem) } = options;
  let { method = fitting } = options;
  if (problem.variables.some(isDiscrete)) method = standardValues(method);
  if (starts !== undefined) method = fromManyStarts(method, starts, method);
  return solve(problem, { ...pickOptions(options, RUN_OPTION_NAMES), method, gradient });
}

/** A plain function is taken to be cheap, so it gets the most accurate derivatives, not the cheapest. */
function gradientFor({ differentiable }: Problem): GradientProvider | undefined {
  return differentiable ? undefined : perturbation();
}
