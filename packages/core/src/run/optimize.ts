// Drives an optimizer: gives it a counted, scaled problem, and turns its steps into events.
import type { Outcome, RunRecord } from '../contracts/events.js';
import type {
  GradientProvider,
  MethodContext,
  Optimizer,
  ScaledProblem,
} from '../contracts/method.js';
import type { Evaluation, Matrix, Problem } from '../contracts/problem.js';
import { InputError, RunError } from '../errors.js';
import { satisfies } from '../problem/objective.js';
import { isBetter, scoreOf } from '../problem/score.js';
import { countingProblem, throwIfStopped } from './counting.js';
import { scaleProblem } from './scaling.js';
import type { RunState, RunTree } from './state.js';

export interface Run extends MethodContext {
  /** The same for a run and all the runs inside it. */
  readonly environment: {
    readonly tree: RunTree;
    readonly gradient: GradientProvider;
    readonly random: () => number;
    readonly yieldIfDue: () => Promise<void>;
  };
  readonly problem: Problem;
  readonly start: Float64Array;
  readonly stopAt: number | undefined;
  readonly state: RunState;
  /** The nested runs that a checkpoint holds and that have not resumed yet, by label. */
  readonly savedParts: Map<string, RunRecord>;
}

/** An equality with no tolerance of its own holds within this distance, in scaled variables. */
const EQUALITY_DISTANCE = 1e-8;

/** Whether an optimizer takes a problem's norm, with its nonlinear constraints if it has any. */
export function canSolve(
  optimizer: Optimizer,
  { norm, constraintOf }: Pick<Problem, 'norm' | 'constraintOf'>,
): boolean {
  return constraintOf ? optimizer.supportsConstraints?.(norm) === true : optimizer.supports(norm);
}

export async function runOptimizer(optimizer: Optimizer, run: Run): Promise<Outcome> {
  const { environment, problem, state, random, memory } = run;
  if (!canSolve(optimizer, problem)) {
    const fault = problem.constraintOf
      ? 'keep to nonlinear constraints or hard limits. Use "sqp"'
      : `minimize the norm "${problem.norm}"`;
    throw new InputError(`The method "${optimizer.name}" cannot ${fault}.`);
  }
  const steps = optimizer.iterate(observedProblem(run), {
    random,
    memory,
    note: state.note.bind(state),
  });
  for (;;) {
    const { done, value } = await steps.next();
    if (done) return value;
    environment.tree.emit({
      type: 'iteration',
      ...state.origin(),
      iteration: ++state.iterations,
      ...state.progress(),
      ...finiteOnly(value),
    });
    await environment.yieldIfDue();
    await state.review();
    throwIfStopped(state);
  }
}

/** The problem for the optimizer. Every point that is analysed through it is offered to the run. */
function observedProblem(run: Run): ScaledProblem {
  const { environment, problem, state, random, memory } = run;
  let toleranceOf: ((row: number) => number) | undefined;
  let bestErrors: Float64Array | undefined;
  const consider = (x: Float64Array, errors: Float64Array): void => {
    const score = scoreOf(problem, errors, toleranceOf);
    // Where the worst miss cannot be lowered, the other constraints should still be met.
    const isTie = score.violation > 0 && score.violation === state.best.violation;
    const gain =
      isTie && bestErrors ? totalMiss(problem, bestErrors) - totalMiss(problem, errors) : 0;
    const isBest = gain === 0 ? isBetter(score, state.best) : gain > 0;
    if (!isBest || !satisfies(problem.constraints, x)) return;
    bestErrors = score.violation > 0 ? errors.slice() : undefined;
    state.offer(x, score, gain > 0 || undefined);
  };
  let first = true;
  const counted = countingProblem(problem, state, (x, evaluation) => {
    if (first) checkStart(problem, evaluation);
    first = false;
    consider(x, evaluation.errors);
  });
  const { problem: scaled, rates, natural } = scaleProblem(counted, run.start);
  const wrapped = environment.gradient.wrap(scaled, { random, memory, rates });
  if (!problem.constraintOf) return wrapped;

  // A gradient provider need know nothing of constraints: to it they are errors like any other.
  return {
    variables: wrapped.variables,
    constraints: wrapped.constraints,
    constraintOf: scaled.constraintOf,
    norm: wrapped.norm,
    get precision() {
      return wrapped.precision;
    },
    evaluate: (x) => wrapped.evaluate(x),
    async linearize(point, request) {
      const linearization = await wrapped.linearize(point, request);
      const distance = Math.max(EQUALITY_DISTANCE, 4 * (wrapped.precision ?? 0));
      toleranceOf = (row) => distance * steepestSlope(linearization.jacobian, row);
      consider(natural(point.x), point.errors);
      return linearization;
    },
  };
}

/** Later, a point that fails is only a rejected step. At the start there is nowhere to go back to. */
function checkStart(problem: Problem, { errors, failure }: Evaluation): void {
  if (Number.isFinite(scoreOf(problem, errors).objective)) return;
  const cause = errors.every(Number.isFinite) ? 'There are no errors.' : 'An error is not finite.';
  throw new RunError(`The starting point cannot be evaluated. ${failure ?? cause}`);
}

function totalMiss({ constraintOf }: Problem, errors: Float64Array): number {
  return errors.reduce((sum, value, row) => {
    const constraint = constraintOf?.(row);
    return constraint ? sum + Math.max(value, constraint.equality ? -value : 0) : sum;
  }, 0);
}

function steepestSlope({ columns, data }: Matrix, row: number): number {
  const slopes = data.subarray(row * columns, (row + 1) * columns);
  return slopes.reduce((steepest, slope) => Math.max(steepest, Math.abs(slope)), 0);
}

/** JSON has no infinity, so an event leaves such a figure out. */
function finiteOnly<T extends object>(record: T): T {
  const kept = Object.entries(record).filter(
    ([, value]) => typeof value !== 'number' || Number.isFinite(value),
  );
  return Object.fromEntries(kept) as T;
}
