import type { NestedRun, Outcome, Problem, RunResult, StrategyContext } from '@equiripple/core';

/** A nested run, or the error of one whose start cannot be evaluated: other starts may do. */
export async function attempt(
  context: StrategyContext,
  problem: Problem,
  run: NestedRun,
): Promise<RunResult | Error> {
  try {
    return await context.solve(problem, run);
  } catch (error) {
    if (error instanceof Error && error.name === 'RunError') return error;
    throw error;
  }
}

/** A nested run's ending as a strategy's own. If the whole run had to stop, the loop says so. */
export function outcomeOf({ status, message }: RunResult): Outcome {
  return { status: status === 'converged' ? 'converged' : 'stalled', message };
}
