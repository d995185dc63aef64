import {
  exactGradients,
  InputError,
  type Evaluation,
  type EvaluationRequest,
  type HistoryEntry,
  type Method,
  type Problem,
  type Refinement,
  type RunEvent,
  type RunOptions,
  type RunResult,
  type StrategyContext,
} from '@equiripple/core';
import type { Part } from './parts.js';
import { RecentResults } from './recent-results.js';

export interface StudyOptions extends RunOptions {
  /** Any minimax method. */
  readonly method: Method;
  /**
   * A method to use instead for the problems in the centers, such as one that finishes on standard
   * values. `first` marks the one solve in which a global search is worth its cost.
   */
  readonly methodFor?: (problem: Problem, first: boolean) => Method;
  readonly onEvent?: (event: RunEvent) => void;
}

export type Ending = Pick<RunResult, 'status' | 'message'>;

/** A point that was the answer for a while. */
export interface Milestone extends HistoryEntry {
  /** What the run minimizes, where that is not the largest error. */
  readonly merit: number;
}

export interface StudyResult extends RunResult {
  readonly milestones: readonly Milestone[];
  /** Searches between the problem's samples, which are not analyses. */
  readonly bandChecks: number;
}

export interface Task {
  readonly problem: Problem;
  readonly point: Float64Array;
}

/** How many analyses are begun at once, where a problem can run them side by side. */
const AT_ONCE = 64;

/**
 * What worst-case design, tolerance assignment and yield optimization share: the answer so far, and
 * the evaluation of many outcomes on the budget of core's run loop.
 */
export class ToleranceRun {
  bandChecks = 0;
  /** Its own, beside those of the runs inside it. */
  iterations = 0;
  /** The answer so far. In a resumed run it begins as that of the earlier one. */
  point: Float64Array;
  /** Where a nominal design that is under way has got to. */
  position: Float64Array | undefined;
  readonly milestones: Milestone[] = [];
  recent = new RecentResults();

  constructor(
    readonly context: StrategyContext,
    readonly parts: readonly Part[],
    readonly options: StudyOptions,
  ) {
    this.point = context.start;
  }

  get hasExactGradients(): boolean {
    return (this.options.gradient ?? exactGradients).name === exactGradients.name;
  }

  /** For a resumed run, which must analyse its point again before it has anything to report. */
  requireBudget(): void {
    const { spent, remaining } = this.context.budget();
    if (spent === 0 || remaining > 0) return;
    throw new InputError(
      `The run has made ${spent} analyses, and its budget is ${this.options.maxAnalyses}. It needs a larger one to go on.`,
    );
  }

  methodFor(problem: Problem, first: boolean): Method {
    return this.options.methodFor?.(problem, first) ?? this.options.method;
  }

  /** Makes a point the answer. A later one replaces it even if it looks worse, as more is known by then. */
  adopt(point: Float64Array, objective: number, merit = objective): void {
    [this.point, this.position] = [point, undefined];
    this.milestones.push({ analyses: this.context.budget().spent, objective, merit });
    this.context.offer(point, merit);
  }

  async evaluate(tasks: readonly Task[], request?: EvaluationRequest): Promise<Evaluation[]> {
    const { context } = this;
    const evaluations: Evaluation[] = [];
    while (evaluations.length < tasks.length) {
      const { problem } = tasks[evaluations.length];
      const size = problem.evaluateBatch ? Math.min(AT_ONCE, context.budget().remaining) : 1;
      const chunk = tasks.slice(evaluations.length, evaluations.length + Math.max(1, size));
      const points = chunk.map(({ point }) => point);
      const done = chunk.every((task) => task.problem === problem)
        ? context.evaluateAll(problem, points, request)
        : Promise.all(chunk.map((task) => context.evaluate(task.problem, task.point, request)));
      evaluations.push(...(await done));
    }
    return evaluations;
  }

  refine(problem: Problem, point: Float64Array): Promise<Refinement | undefined> {
    return this.count(async (request) => {
      this.bandChecks++;
      return problem.refine?.(point, request);
    });
  }

  /** Counts work that is no evaluation of a problem, and lets it be stopped like one. */
  async count<Done extends { readonly analyses?: number } | undefined>(
    work: (request: EvaluationRequest) => Promise<Done>,
  ): Promise<Done> {
    const { context } = this;
    await context.reserve(1);
    try {
      const done = await work({ signal: context.signal });
      context.spend(done?.analyses ?? 0);
      return done;
    } finally {
      if (context.signal.aborted) await context.reserve(0);
    }
  }

  /** A problem for a nested run: its samples as they stand, with the derivatives that were chosen. */
  sampled(problem: Problem): Problem {
    const { variables, constraints, norm, precision } = problem;
    const differentiable = problem.differentiable && this.hasExactGradients;
    const evaluate = problem.evaluate.bind(problem);
    return { variables, constraints, norm, differentiable, precision, evaluate };
  }
}
