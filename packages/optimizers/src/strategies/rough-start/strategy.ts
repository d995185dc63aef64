import {
  checkOptions,
  InputError,
  isBetter,
  numberRule,
  outcomeOf,
  trySolve,
  warnOfUnknownOptions,
  type Method,
  type NestedRun,
  type Outcome,
  type Problem,
  type RunResult,
  type Score,
  type Strategy,
  type StrategyContext,
  type StrategyDefinition,
} from '@equiripple/core';
import { Restarts } from './restarts.js';

export interface RoughStartOptions {
  /** The most analyses that the restarts may take. By default it follows from the problem. */
  readonly maxAnalyses?: number;
}

interface Settings extends RoughStartOptions {
  /** Under nonlinear constraints the objective is a goal, unless this says that it is a limit too. */
  readonly limitsOnly?: boolean;
  /** The inner method's progress cannot be followed, so it runs to its end. */
  readonly unwatched?: boolean;
  /** Of several starts, only the problem's own gets more than one descent. */
  readonly severalStarts?: boolean;
}

/** Few variables have few minima. With very many, an analysis is slow and a random draw of little use. */
const allowanceFor = ({ differentiable, variables: { length } }: Problem): number =>
  differentiable
    ? Math.min(2200, 220 * length, Math.ceil(1e5 / length))
    : Math.min(300, 20 * (length + 1));
/** The share of the run's remaining budget that the restarts may take, */
const BUDGET_SHARE = 0.8;
/** and the analyses in which a run that was cut short for them may then converge. */
const LAST_RUN = 450;
/** A minimum whose largest excess is under this is handed to the inner method: about 5 dB in a reflection. */
const PROMISING = 0.5;
const TOO_SLOW: Outcome = {
  status: 'stalled',
  message: 'The limits are missed, and little is being gained.',
};

export const roughStartStrategy: StrategyDefinition = {
  name: 'rough-start',
  description: 'While limits are missed and little is gained, restarts with least squares',
  options: {
    maxAnalyses:
      'The most analyses for the restarts (up to 2200, or 300 with no exact derivatives)',
  },
  layer: 500,
  global: true,
  applies: ({ problem, limitsOnly }) =>
    problem.excess !== undefined && (limitsOnly === true || problem.constraintOf !== undefined),
  wrap({ method }, options, plan) {
    const { limitsOnly, settings } = plan;
    if (!roughStartStrategy.applies?.(plan)) {
      throw new InputError(
        'The strategy "rough-start" needs limits that can hold with a margin: no "equals", and no "goal" in a spec.',
      );
    }
    const severalStarts = (settings.starts ?? 1) > 1;
    return restarting(method, {
      ...options,
      limitsOnly,
      severalStarts,
      unwatched: settings.decompose,
    });
  },
};

/**
 * Runs a method and, only if that misses the limits and gains little, looks for a better start by least
 * squares from seeded draws. The limits are the nonlinear constraints or, with none, errors of 0.
 */
export function roughStart(method: Method, options: RoughStartOptions = {}): Strategy {
  warnOfUnknownOptions('roughStart', options, ['maxAnalyses']);
  return restarting(method, { maxAnalyses: options.maxAnalyses });
}

function restarting(method: Method, settings: Settings): Strategy {
  const { maxAnalyses } = settings;
  const rule = numberRule(
    'a whole number above 0',
    (count) => Number.isInteger(count) && count > 0,
  );
  checkOptions('rough-start', { maxAnalyses }, { maxAnalyses: rule });
  return {
    name: method.name,
    solve: (problem, context) => new RoughStart(method, settings, problem, context).solve(),
  };
}

class RoughStart {
  constructor(
    private readonly method: Method,
    private readonly settings: Settings,
    private readonly problem: Problem,
    private readonly context: StrategyContext,
  ) {
    if (problem.norm !== 'minimax' && !problem.constraintOf)
      throw new InputError(`A rough start needs limits, and the norm "${problem.norm}" has none.`);
  }

  async solve(): Promise<Outcome> {
    const { problem, context } = this;
    const run = { ...this.innerRun('', context.start), memory: context.memory };
    const first = await context.solve(problem, run);
    if (this.isFinal(first)) return outcomeOf(first);

    const { spent, remaining } = context.budget();
    const { maxAnalyses = allowanceFor(problem), severalStarts } = this.settings;
    const allowance = Math.min(maxAnalyses, Math.floor(BUDGET_SHARE * remaining));
    const left = (): number => spent + allowance - context.budget().spent;
    const isOwnStart = problem.variables.every(({ start }, i) => start === context.start[i]);
    const most = severalStarts && !isOwnStart ? 1 : Infinity;
    context.note('rough start', { miss: this.missOf(first), allowance });

    const restarts = new Restarts(context);
    let [best, sampled] = [first, problem];
    const refine = async (label: string, start: ArrayLike<number>, more = {}): Promise<void> => {
      const result = await trySolve(context, problem, { ...this.innerRun(label, start), ...more });
      if (!(result instanceof Error) && !isBetter(best, result)) best = result;
    };
    while (!this.isFinal(best) && left() > 0 && restarts.count < most && !restarts.isExhausted) {
      const minimum = await restarts.next(sampled, left());
      const isNew = restarts.agreeingWith(minimum).length === 1;
      if (minimum.worst > 0 && !(isNew && minimum.worst < PROMISING)) continue;
      await refine(`from restart ${restarts.count}`, minimum.point);
      if (this.isFinal(best) || minimum.worst > 0) continue;
      // The minimum holds only at the samples. With its peaks among them, it is not found again.
      const found = await sampled.refine?.(minimum.point);
      context.spend(found?.analyses ?? 0);
      sampled = found?.problem ?? sampled;
    }

    const lowest = restarts.count > 0 ? restarts.best : undefined;
    if (!this.isFinal(best) && lowest && lowest.worst >= PROMISING)
      await refine('from the best restart', lowest.point);
    if (best.message.startsWith(TOO_SLOW.message))
      await refine('from the best point', best.point, { review: undefined, maxAnalyses: LAST_RUN });
    const [count, agreeing] = [restarts.count, lowest ? restarts.agreeingWith(lowest).length : 0];
    const met = this.missOf(best) <= 0;
    context.note('restarts', { count, agreeing, met, exhausted: restarts.isExhausted });
    const verb = met ? 'were met after' : 'are still missed after';
    const summary = `The limits ${verb} ${count} ${count === 1 ? 'restart' : 'restarts'}.`;
    const ending =
      best.status === 'budget-spent' ? 'The best run had not converged.' : best.message;
    return { ...outcomeOf(best), message: `${summary} ${ending}` };
  }

  /** By how much the limits are missed. */
  private missOf({ objective, violation }: Score): number {
    const isGoal = this.problem.constraintOf && !this.settings.limitsOnly;
    return violation || (isGoal && objective < Infinity ? 0 : objective);
  }

  /** Whether the limits hold, or the whole run must stop. */
  private isFinal(result: RunResult): boolean {
    const ended = result.status === 'converged' || result.status === 'stalled';
    return this.missOf(result) <= 0 || !ended;
  }

  private innerRun(label: string, start: ArrayLike<number>): NestedRun {
    const { method, context, settings } = this;
    const review = settings.unwatched ? undefined : this.watch();
    return {
      label: label || method.name,
      method,
      start,
      stopAt: context.stopAt,
      sameProblem: true,
      review,
    };
  }

  /** Ends a run that misses its limits and gains little: soon if it is far from them, and late if near. */
  private watch(): NestedRun['review'] {
    const { variables, differentiable } = this.problem;
    // A method needs about an iteration for each variable to learn its curvature or its slopes.
    const soon = Math.max(8, variables.length) * (differentiable ? 1 : 2);
    const misses: number[] = [];
    let wasMet = false;
    return async (best, innermost) => {
      const miss = this.missOf(innermost);
      const gainedLess = (share: number, iterations: number): boolean =>
        miss > (1 - share) * (misses.at(-iterations) ?? NaN) &&
        miss <= (misses.at(-iterations) ?? NaN);
      const slow = miss > misses[0] / 4 ? gainedLess(0.2, soon) : gainedLess(0.1, soon + 20);
      misses.push(miss);
      wasMet ||= this.missOf(best) <= 0;
      return slow && miss > 0 && !wasMet ? TOO_SLOW : undefined;
    };
  }
}
