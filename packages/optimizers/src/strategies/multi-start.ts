import { InputError, type Method, type RunResult, type Strategy } from '@equiripple/core';
import { attempt, outcomeOf } from './nested.js';
import { spreadStarts } from './starts.js';

export interface MultiStartOptions {
  /** How many runs, counting the first, which is from the problem's own start. */
  readonly starts: number;
}

const MOST_STARTS = 100_000;
/** Starts that end within this share of the best objective are said to agree with it. */
const AGREEMENT = 1e-4;

/** Runs a method from many starts, which the run's seed decides, and keeps the best result. */
export function multiStart(method: Method, { starts }: MultiStartOptions): Strategy {
  if (!Number.isInteger(starts) || starts < 1 || starts > MOST_STARTS) {
    throw new InputError(
      `The number of starts must be a whole number from 1 to ${MOST_STARTS}, not ${starts}.`,
    );
  }
  return {
    name: `multi-start ${method.name}`,
    async solve(problem, context) {
      const points = [context.start, ...spreadStarts(problem, starts - 1, context.random)];
      const results: (RunResult & { readonly start: number })[] = [];
      let failure: Error | undefined;
      for (const [k, start] of points.entries()) {
        const { stopAt } = context;
        const run = { label: `start ${k + 1}`, method, start, stopAt, sameProblem: true };
        const result = await attempt(context, problem, run);
        if (result instanceof Error) failure ??= result;
        else results.push({ ...result, start: k + 1 });
      }
      if (failure && results.length === 0) throw failure;

      const best = results.reduce((a, b) => (b.objective < a.objective ? b : a));
      const margin = AGREEMENT * Math.abs(best.objective);
      const agreeing = results.filter(({ objective }) => objective <= best.objective + margin);
      const failed = failure ? `, and ${starts - results.length} could not be evaluated` : '';
      const summary = `Start ${best.start} of ${starts} was the best; ${agreeing.length} reached its objective${failed}.`;
      return { ...outcomeOf(best), message: `${summary} ${best.message}` };
    },
  };
}
