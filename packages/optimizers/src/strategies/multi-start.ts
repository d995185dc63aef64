import {
  trySolve,
  InputError,
  outcomeOf,
  type Method,
  type RunRecord,
  type RunResult,
  type Strategy,
} from '@equiripple/core';
import { spreadStarts } from './starts.js';

export interface MultiStartOptions {
  /** How many runs, counting the first, which is from the problem's own start. */
  readonly starts: number;
  /**
   * Has starts run ahead of their turn, elsewhere. The result is the same with it and without.
   * @internal
   */
  readonly scout?: Scout;
}

/** All that tells one start's run from another's. */
export interface SeededStart {
  readonly start: ArrayLike<number>;
  readonly seed: number;
}

/** Is told of the starts that are to be run, in their order. */
export type Scout = (starts: readonly SeededStart[]) => {
  /** A start's turn has come. Gives its run, or nothing if it is to be run here. */
  take(start: SeededStart, maxAnalyses: number | undefined): Promise<RunRecord | undefined>;
  finish(): Promise<void>;
};

const MOST_STARTS = 100_000;
/** A start may take this many times the median start's analyses, and never fewer than the least. */
const [PATIENCE, LEAST_ALLOWANCE] = [5, 200];
/** Starts that end within this share of the best objective are said to agree with it. */
const AGREEMENT = 1e-4;

/** Runs a method from many starts, which the run's seed decides, and keeps the best result. */
export function multiStart(method: Method, { starts, scout }: MultiStartOptions): Strategy {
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
      const ahead = scout?.(runs.filter(({ label }) => !context.recalls(label)));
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
