import {
  InputError,
  isBetter,
  outcomeOf,
  relaxationOf,
  trySolve,
  warnOfUnknownOptions,
  type Method,
  type NestedRun,
  type Problem,
  type RunResult,
  type Score,
  type StartWorkers,
  type Strategy,
  type StrategyDefinition,
} from '@equiripple/core';
import { spreadStarts } from './starts.js';

export interface MultiStartOptions {
  /** How many runs, counting the first, which is from the problem's own start. */
  readonly starts: number;
}

type Labelled = RunResult & { readonly label: string };

const MOST_STARTS = 100_000;
/** A start may take this many times the median start's analyses, and never fewer than the least. */
const [TIMES_MEDIAN, LEAST_ALLOWANCE] = [5, 200];
/** Starts that end within this share of the best objective are said to agree with it. */
const AGREEMENT = 1e-4;
/** Optima whose values all differ by less than this share get one discrete search between them. */
const SAME_POINT = 0.02;
const MOST_AT_ONE_LEVEL = 3;

export const multiStartStrategy: StrategyDefinition = {
  name: 'multi-start',
  description: 'Runs from many starts, and keeps the best result',
  layer: 900,
  global: true,
  applies: ({ settings }) => (settings.starts ?? 1) > 1,
  wrap: ({ method, local }, _, { settings: { starts = 1 }, startWorkers }) =>
    fromManyStarts(method, starts, local, startWorkers),
};

/** Runs a method from many starts, which the run's seed decides, and keeps the best result. */
export function multiStart(method: Method, options: MultiStartOptions): Strategy {
  warnOfUnknownOptions('multiStart', options, ['starts']);
  return fromManyStarts(method, options.starts);
}

/** @param discrete A local method, which finds the relaxed optima and finishes them on discrete values. Without it, `method` does all. */
export function fromManyStarts(
  method: Method,
  starts: number,
  discrete?: Method,
  workers?: StartWorkers,
): Strategy {
  if (!Number.isInteger(starts) || starts < 1 || starts > MOST_STARTS) {
    throw new InputError(
      `The number of starts must be a whole number from 1 to ${MOST_STARTS}, not ${starts}.`,
    );
  }
  return {
    name: `multi-start ${method.name}`,
    async solve(problem, context) {
      const points = [context.start, ...spreadStarts(problem, starts - 1, context.random)];
      const runs = points.map((start, k) => ({
        label: `start ${k + 1}`,
        start,
        seed: Math.floor(2 ** 31 * context.random()),
      }));
      const relaxed = discrete && relaxationOf(problem);
      const terms = { method, stopAt: context.stopAt, sameProblem: true };
      const answers: Labelled[] = [];
      let failure: Error | undefined;
      const solve = async (posed: Problem, run: NestedRun): Promise<Labelled | undefined> => {
        const result = await trySolve(context, posed, run);
        if (result instanceof Error) return void (failure ??= result);
        const labelled = { ...result, label: run.label };
        if (run.sameProblem) answers.push(labelled);
        return labelled;
      };

      // The first start goes all the way first, so that a run that is cut short has an answer.
      if (relaxed) await solve(problem, { ...terms, ...runs[0], label: 'start 1 (discrete)' });
      const optima: Labelled[] = [];
      const searched: RunResult[] = [];
      const ahead = workers?.(runs.filter(({ label }) => !context.recalls(label)));
      try {
        for (const run of runs) {
          const maxAnalyses = allowance(optima);
          // Once the target is reached, the next run ends the whole at once.
          const reached = answers.at(-1)?.status === 'target-reached';
          const done = reached ? undefined : await ahead?.take(run, maxAnalyses);
          const own = { ...(relaxed ? { method: discrete } : terms), ...run, maxAnalyses, done };
          const optimum = await solve(relaxed ?? problem, own);
          if (optimum) optima.push(optimum);
          if (!optimum || !relaxed || !isDistinct(optimum, searched)) continue;
          // A relaxed optimum is a bound on the discrete values near it.
          if (answers.length > 0 && !isBetter(optimum, bestOf(answers))) continue;
          searched.push(optimum);
          const label = `${run.label} (discrete)`;
          if (run !== runs[0])
            await solve(problem, {
              ...terms,
              ...run,
              label,
              method: discrete,
              start: optimum.point,
            });
        }
      } finally {
        await ahead?.finish();
      }
      if (failure && answers.length === 0) throw failure;

      const { label, ...leader } = bestOf(answers);
      const again = { label: `${label} again`, start: leader.point, seed: runs[0].seed };
      const best =
        leader.status === 'budget-spent'
          ? await context.solve(problem, { ...terms, ...again })
          : leader;
      const mark = relaxed && optima.length > 0 ? bestOf(optima) : { ...best, label };
      const agreeing = optima.filter(
        (one) => one.label !== mark.label && isAsLow(one, mark),
      ).length;
      const failed = failure ? `, and ${starts - optima.length} could not be evaluated` : '';
      const summary = `The best of ${starts} was ${label}; ${agreeing} more came as low${relaxed ? ' with free values' : ''}${failed}.`;
      return { ...outcomeOf(best), message: `${summary} ${best.message}` };
    },
  };
}

function bestOf(results: readonly Labelled[]): Labelled {
  return results.reduce((best, other) => (isBetter(other, best) ? other : best));
}

function isAsLow(one: Score, best: Score): boolean {
  const { objective, violation = 0 } = best;
  return (
    one.objective <= objective + AGREEMENT * Math.abs(objective) &&
    (one.violation ?? 0) <= violation * (1 + AGREEMENT)
  );
}

/** Mirror images are distinct, but of the endless optima along a level valley only a few count. */
function isDistinct(optimum: RunResult, known: readonly RunResult[]): boolean {
  const isNear = ({ point }: RunResult): boolean =>
    point.every((value, i) => Math.abs(value - optimum.point[i]) <= SAME_POINT * Math.abs(value));
  const level = known.filter((other) => isAsLow(other, optimum) && isAsLow(optimum, other));
  return !known.some(isNear) && level.length < MOST_AT_ONE_LEVEL;
}

/** One start that crawls must not spend the others' budget. It goes on later, if it is the best. */
function allowance(earlier: readonly RunResult[]): number | undefined {
  const counts = earlier.map(({ analyses }) => analyses).sort((a, b) => a - b);
  if (counts.length === 0) return undefined;
  return Math.max(LEAST_ALLOWANCE, TIMES_MEDIAN * counts[counts.length >> 1]);
}
