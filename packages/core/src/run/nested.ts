import type { Outcome, RunResult } from '../contracts/events.js';
import type { NestedRun, StrategyContext } from '../contracts/method.js';
import type { Problem } from '../contracts/problem.js';
import { isRunError } from '../errors.js';

/**
 * A nested run's ending, as a strategy's own. If the whole run had to stop, for its target, its
 * budget or an interruption, that is reported in its place.
 */
export function outcomeOf({ status, message, multipliers, conflicts }: RunResult): Outcome {
  return {
    status: status === 'converged' ? status : 'stalled',
    message,
    ...(multipliers && { multipliers }),
    ...(conflicts && { conflicts }),
  };
}

/** A nested run, or the error of one whose start cannot be evaluated: other starts may do. */
export async function trySolve(
  context: StrategyContext,
  problem: Problem,
  run: NestedRun,
): Promise<RunResult | Error> {
  try {
    return await context.solve(problem, run);
  } catch (error) {
    if (isRunError(error)) return error;
    throw error;
  }
}

/** Nothing, if the work meets a point that cannot be evaluated or has no finite slope. */
export async function unlessItFails<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (isRunError(error)) return undefined;
    throw error;
  }
}
