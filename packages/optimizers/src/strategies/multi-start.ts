import {
  trySolve,
  InputError,
  outcomeOf,
  type Method,
  type RunResult,
  type StartWorkers,
  type Strategy,
  type StrategyDefinition,
} from '@equiripple/core';
import { spreadStarts } from './starts.js';

export interface MultiStartOptions {
  /** How many runs, counting the first, which is from the problem's own start. */
  readonly starts: number;
  /**
   * Has starts run ahead of their turn, elsewhere. The result is the same with it and without.
   * @internal
   */
  readonly workers?: StartWorkers;
}

const MOST_STARTS = 100_000;
/** A start may take this many times the median start's analyses, and never fewer than the least. */
const [PATIENCE, LEAST_ALLOWANCE] = [5, 200];
/** Starts that end within this share of the best objective are said to agree with it. */
const AGREEMENT = 1e-4;

export const multiStartStrategy: StrategyDefinition = {
  name: 'multi-start',
  description: 'Runs from many starts, and keeps the best result',
  layer: 900,
  global: true,
  applies: ({ settings }) => (settings.starts ?? 1) > 1,
  wrap: ({ method }, _, { settings: { starts = 1 }, startWorkers }) =>
    multiStart(method, { starts, workers: startWorkers }),
};

/** Runs a method from many starts, which the run's seed decides, and keeps the best result. */
export function multiStart(method: Method, { starts, workers }: MultiStartOptions): Strategy {
  if (!Number.isInteger(starts) || starts < 1 || starts > MOST_STARTS) {
    throw new InputError(
      `The number of starts must be a whole number from 1 to ${MOST_STARTS}, not ${starts}.`,
    );
  }
  return {
    name: `multi-start ${method.name}`,
    async solve(problem, context) {
      const points = [context.start, ...spreadStarts(problem, starts - 1, context.random)];
      const terms = { method, stopAt: context.stopAt, sameProblem: true };
      const results: (RunResult & { readonly label: string })[] = [];
      let failure: Error | undefined;
      const runs = points.map((start, k) => ({
        label: `start ${k + 1}`,
        start,
        seed: Math.floor(2 ** 31 * context.random()),
      }));
      const ahead = workers?.(runs.filter(({ label }) => !context.recalls(label)));
      try {
        for (const run of runs) {
          const maxAnalyses = allowance(results);
          // Once the target is reached, the next run ends the whole at once.
          const reached = results.at(-1)?.status === 'target-reached';
          const done = reached ? undefined : await ahead?.take(run, maxAnalyses);
          const result = await trySolve(context, problem, { ...terms, ...run, maxAnalyses, done });
          if (result instanceof Error) failure ??= result;
          else results.push({ ...result, label: run.label });
        }
      } finally {
        await ahead?.finish();
      }
      if (failure && results.length === 0) throw failure;

      const { label, ...leader } = results.reduce((a, b) => (b.objective < a.objective ? b : a));
      const best =
        leader.status === 'budget-spent'
          ? await context.solve(problem, {
              ...terms,
              label: `${label} again`,
              start: leader.point,
              seed: runs[0].seed,
            })
          : leader;
      const margin = AGREEMENT * Math.abs(best.objective);
      const agreeing = results.filter(
        (other) => other.label !== label && other.objective <= best.objective + margin,
      ).length;
      const failed = failure ? `, and ${starts - results.length} could not be evaluated` : '';
      const summary = `The best of ${starts} was ${label}; ${agreeing} more came as low${failed}.`;
      return { ...outcomeOf(best), message: `${summary} ${best.message}` };
    },
  };
}

/** One start that crawls must not spend the others' budget. It goes on later, if it is the best. */
function allowance(earlier: readonly RunResult[]): number | undefined {
  const counts = earlier.map(({ analyses }) => analyses).sort((a, b) => a - b);
  if (counts.length === 0) return undefined;
  return Math.max(LEAST_ALLOWANCE, PATIENCE * counts[counts.length >> 1]);
}
