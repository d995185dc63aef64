import {
  evaluateAll,
  exactGradients,
  run,
  type Evaluation,
  type EvaluationRequest,
  type GradientProvider,
  type HistoryEntry,
  type Method,
  type Problem,
  type Refinement,
  type RunEvent,
  type RunOptions,
  type RunResult,
  type StrategyContext,
} from '@equiripple/core';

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
  /** What the study minimizes, where that is not the largest error. */
  readonly merit: number;
}

export interface StudyResult extends RunResult {
  readonly milestones: readonly Milestone[];
}

export interface Task {
  readonly problem: Problem;
  readonly point: Float64Array;
}

/** How many analyses are begun at once, where a problem can run them side by side. */
const AT_ONCE = 64;

/**
 * A run whose every step takes many analyses. They all pass through here, so the budget holds to
 * the last one, and a stop is noticed between any two.
 */
export class Study {
  spent = 0;
  point: Float64Array;
  readonly milestones: Milestone[] = [];

  constructor(
    readonly context: StrategyContext,
    readonly options: StudyOptions,
    private readonly budget: number,
  ) {
    this.point = context.start;
  }

  get remaining(): number {
    return this.budget - this.spent;
  }

  get hasExactGradients(): boolean {
    return (this.options.gradient ?? exactGradients).name === exactGradients.name;
  }

  methodFor(problem: Problem, first: boolean): Method {
    return this.options.methodFor?.(problem, first) ?? this.options.method;
  }

  /** Makes a point the answer. A later one replaces it even if it looks worse, as more is known by then. */
  adopt(point: Float64Array, objective: number, merit = objective): void {
    this.point = point;
    this.milestones.push({ analyses: this.spent, objective, merit });
    this.context.offer(point, merit);
  }

  async evaluate(tasks: readonly Task[], request?: EvaluationRequest): Promise<Evaluation[]> {
    const evaluations: Evaluation[] = [];
    while (evaluations.length < tasks.length) {
      const next = evaluations.length;
      const size = tasks[next].problem.evaluateBatch ? Math.min(AT_ONCE, this.remaining) : 1;
      const chunk = tasks.slice(next, next + Math.max(1, size));
      await this.admit(chunk[0], async (signal) => {
        const done = await together(chunk, { ...request, signal });
        evaluations.push(...done);
        return {
          analyses: done.reduce((sum, { analyses = 1 }) => sum + analyses, 0),
          failure: done.find(({ failure }) => failure)?.failure,
        };
      });
    }
    return evaluations;
  }

  async refine(problem: Problem, point: Float64Array): Promise<Refinement | undefined> {
    let found: Refinement | undefined;
    await this.admit({ problem, point }, async (signal) => {
      found = await problem.refine?.(point, { signal });
      signal?.throwIfAborted();
      return { analyses: found?.analyses ?? 0 };
    });
    return found;
  }

  /** A problem for a nested run: its samples as they stand, with its analyses counted here. */
  counted(problem: Problem): Problem {
    const { variables, constraints, norm, precision } = problem;
    const differentiable = problem.differentiable && this.hasExactGradients;
    const evaluate: Problem['evaluate'] = async (point, request) => {
      const [evaluation] = await this.evaluate([{ problem, point }], request);
      return { ...evaluation, analyses: 0 };
    };
    return { variables, constraints, norm, differentiable, precision, evaluate };
  }

  /** Does some work behind the run's own gate, which throws when the run must stop. */
  private async admit(
    { problem, point }: Task,
    work: (signal?: AbortSignal) => Promise<{ analyses: number; failure?: string }>,
  ): Promise<void> {
    const evaluate: Problem['evaluate'] = async (_, request) => {
      const account = await work(request?.signal);
      this.spent += account.analyses;
      return { ...account, errors: new Float64Array() };
    };
    await this.context.evaluate({ ...problem, evaluate }, point);
  }
}

function together(tasks: readonly Task[], request: EvaluationRequest): Promise<Evaluation[]> {
  const [{ problem: first }] = tasks;
  if (tasks.length === 1 || tasks.some(({ problem }) => problem !== first))
    return Promise.all(tasks.map(async ({ problem, point }) => problem.evaluate(point, request)));
  const points = tasks.map(({ point }) => point);
  return evaluateAll(first, points, request);
}

/** Runs a study to its end. The result is the point that it last adopted. */
export async function conduct(
  name: string,
  problem: Problem,
  options: StudyOptions,
  body: (study: Study) => Promise<Ending>,
): Promise<StudyResult> {
  const { maxAnalyses = problem.differentiable ? 500_000 : 20_000 } = options;
  let study: Study;
  let ending: Ending | undefined;
  let result: StudyResult | undefined;
  const method: Method = {
    name: `${name} ${options.method.name}`,
    async solve(_, context) {
      study = new Study(context, options, maxAnalyses);
      ending = await body(study);
      return { ...ending, status: 'converged' };
    },
  };

  // The problems of a study claim derivatives only when those are the ones to use.
  const { gradient: chosen = exactGradients } = options;
  const gradient: GradientProvider = {
    ...chosen,
    wrap: (nested, context) =>
      (nested.differentiable ? exactGradients : chosen).wrap(nested, context),
  };

  // A target is the body's to judge: a first figure for a point may be too low.
  await run(problem, { ...options, method, gradient, maxAnalyses, stopAt: undefined }).forEach(
    (event) => {
      if (event.type !== 'end' || event.parent !== null) return options.onEvent?.(event);
      const { point, milestones } = study;
      const answer: RunResult = {
        ...event.result,
        ...(event.result.status === 'converged' && ending),
        objective: milestones.at(-1)?.objective ?? Infinity,
        point: [...point],
        variables: Object.fromEntries(problem.variables.map(({ name }, i) => [name, point[i]])),
        history: milestones.map(({ analyses, objective }) => ({ analyses, objective })),
      };
      result = { ...answer, milestones };
      options.onEvent?.({ ...event, result: answer });
    },
  );
  return result as StudyResult;
}

/** For a nested run whose failure to evaluate its start is no reason to end the study. */
export async function unlessItFails<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Error && error.name === 'RunError') return undefined;
    throw error;
  }
}
