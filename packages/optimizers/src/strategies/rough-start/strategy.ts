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
  type RunPlan,
  type RunResult,
  type Score,
  type Strategy,
  type StrategyContext,
  type StrategyDefinition,
} from '@equiripple/core';
import { endIfSlow, TOO_SLOW } from './progress.js';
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

const hasLimits = ({ problem, limitsOnly }: RunPlan): boolean =>
  problem.excess !== undefined && (limitsOnly === true || problem.constraintOf !== undefined);

export const roughStartStrategy: StrategyDefinition = {
  name: 'rough-start',
  description: 'While limits are missed and little is gained, restarts with least squares',
  options: {
    maxAnalyses:
      'The most analyses for the restarts (up to 2200, or 300 with no exact derivatives)',
  },
  layer: 500,
  global: true,
  applies: (plan) => hasLimits(plan) && !plan.optimizer?.global,
  wrap({ method }, options, plan) {
    const { limitsOnly, settings } = plan;
    if (!hasLimits(plan)) {
      throw new InputError(
        'The strategy "rough-start" needs limits that can hold with a margin: no "equals", no modulus of at most 0, and no "goal" in a spec.',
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
    const { problem, context, method } = this;
    const { start, memory } = context;
    const first = await context.solve(problem, { ...this.runFrom(start, method.name), memory });
    if (this.isFinal(first)) return outcomeOf(first);

    const restarts = new Restarts(context);
    let best = await this.restart(restarts, first);
    if (!this.isFinal(best) && restarts.count > 0 && restarts.best.worst >= PROMISING)
      best = await this.better(best, this.runFrom(restarts.best.point, 'from the best restart'));
    if (best.message.startsWith(TOO_SLOW.message)) {
      const run = this.runFrom(best.point, 'from the best point');
      best = await this.better(best, { ...run, review: undefined, maxAnalyses: LAST_RUN });
    }
    return this.conclude(restarts, best);
  }

  /** Hands each promising minimum to the method, until the limits hold or the search should end. */
  private async restart(restarts: Restarts, first: RunResult): Promise<RunResult> {
    const { problem, context } = this;
    const { maxAnalyses = allowanceFor(problem), severalStarts } = this.settings;
    const { spent, remaining } = context.budget();
    const allowance = Math.min(maxAnalyses, Math.floor(BUDGET_SHARE * remaining));
    const left = (): number => spent + allowance - context.budget().spent;
    const isOwnStart = problem.variables.every(({ start }, i) => start === context.start[i]);
    const most = severalStarts && !isOwnStart ? 1 : Infinity;
    context.note('rough start', { miss: this.missOf(first), allowance });

    let [best, sampled] = [first, problem];
    while (
      !this.isFinal(best) &&
      restarts.affords(left()) &&
      restarts.count < most &&
      !restarts.isExhausted
    ) {
      const minimum = await restarts.next(sampled, left());
      const isNew = restarts.agreeingWith(minimum).length === 1;
      if (minimum.worst > 0 && !(isNew && minimum.worst < PROMISING)) continue;
      best = await this.better(best, this.runFrom(minimum.point, `from restart ${restarts.count}`));
      if (this.isFinal(best) || minimum.worst > 0) continue;
      // The minimum holds only at the samples. With its peaks among them, it is not found again.
      const found = await sampled.refine?.(minimum.point);
      context.spend(found?.analyses ?? 0);
      sampled = found?.problem ?? sampled;
    }
    return best;
  }

  private conclude(restarts: Restarts, best: RunResult): Outcome {
    const { count, isExhausted: exhausted } = restarts;
    const agreeing = count > 0 ? restarts.agreeingWith(restarts.best).length : 0;
    const met = this.missOf(best) <= 0;
    this.context.note('restarts', { count, agreeing, met, exhausted });
    const summary = `The limits ${met ? 'were met' : 'are still missed'} after ${count} ${count === 1 ? 'restart' : 'restarts'}.`;
    const ending =
      best.status === 'budget-spent' ? 'The best run had not converged.' : best.message;
    return { ...outcomeOf(best), message: `${summary} ${ending}` };
  }

  private runFrom(start: ArrayLike<number>, label: string): NestedRun {
    const { method, problem, context, settings } = this;
    const review = settings.unwatched ? undefined : endIfSlow(problem, this.missOf);
    return { label, method, start, stopAt: context.stopAt, sameProblem: true, review };
  }

  /** The result of another run, unless it is worse than the best so far. */
  private async better(best: RunResult, run: NestedRun): Promise<RunResult> {
    const result = await trySolve(this.context, this.problem, run);
    return result instanceof Error || isBetter(best, result) ? best : result;
  }

  /** By how much the limits are missed. */
  private readonly missOf = ({ objective, violation }: Score): number => {
    const isGoal = this.problem.constraintOf && !this.settings.limitsOnly;
    return violation || (isGoal && objective < Infinity ? 0 : objective);
  };

  /** Whether the limits hold, or the whole run must stop. */
  private isFinal(result: RunResult): boolean {
    const ended = result.status === 'converged' || result.status === 'stalled';
    return this.missOf(result) <= 0 || !ended;
  }
}
