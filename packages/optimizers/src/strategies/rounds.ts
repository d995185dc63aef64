import {
  isBetter,
  satisfies,
  type Memory,
  type Method,
  type NestedRun,
  type Problem,
  type Refinement,
  type RunResult,
  type Score,
  type StrategyContext,
} from '@equiripple/core';

/** A traced run searches between its samples each time its iterations have grown by this factor. */
const TRACE_SPACING = 1.5;
/** A round with no target is checked this often, and ends if a peak takes this share of its margin. */
const [CHECK_SPACING, LARGE_GAP] = [8, 0.3];
const ROUND_IS_OVER = { status: 'stalled', message: 'The round is over.' } as const;

export interface Round extends RunResult {
  /** The search that followed it added samples. */
  readonly refined: boolean;
  /** It was ended for its length alone. */
  readonly truncated: boolean;
}

/** Runs of one method, each warm from the last, with a search between the samples after each. */
export class Rounds {
  /** Over the whole continuum: at the latest point, and at the best. */
  latest: Score = { objective: Infinity };
  best: Score = this.latest;
  private point: Float64Array;
  private readonly memory: Memory = new Map();
  private count = 0;
  private iterations = 0;
  private nextTrace = 1;
  /** Once a round has been cut short by a peak, every iteration is checked. */
  private wasMisled = false;
  private last: { readonly key: string; readonly found: Refinement } | undefined;

  constructor(
    private readonly method: Method,
    private problem: Problem,
    private readonly context: StrategyContext,
    private readonly traced: boolean,
  ) {
    this.point = context.start;
  }

  /** Searches at the start. A problem with no continuum has no objective before its first round. */
  async begin(): Promise<void> {
    const { problem, point, context } = this;
    if (!problem.refine) return;
    const { objective, violation, analyses = 0 } = await problem.refine(point);
    // The first round counts the start's analysis, unless the start is good enough for there to be none.
    const final =
      satisfies(problem.constraints, point) && !violation && objective <= (context.stopAt ?? NaN);
    this.record(point, {
      objective,
      violation,
      analyses: Math.max(analyses, Number(final && problem.differentiable)),
    });
    this.latest = { objective, violation };
  }

  async next(stopAt: number | undefined, mostIterations = Infinity): Promise<Round> {
    const { method, problem, memory, point: start } = this;
    const limit = this.iterations + mostIterations;
    const isOpenEnded = stopAt === undefined && limit === Infinity && !problem.constraintOf;
    let misled = false;
    const review: NestedRun['review'] = async ({ point, ...score }) => {
      if (++this.iterations >= limit) return ROUND_IS_OVER;
      const traces = this.traced && this.iterations >= this.nextTrace;
      const checks = isOpenEnded && (this.wasMisled || this.iterations % CHECK_SPACING === 0);
      if (!(traces || checks) || !isBetter(score, this.best)) return undefined;
      if (traces) this.nextTrace = TRACE_SPACING * this.iterations;
      const found = await this.search(Float64Array.from(point), score);
      // To polish a point whose samples miss a large peak is to spend analyses on nothing.
      const gap = found.objective - score.objective;
      misled =
        checks && !!found.problem && score.objective < 0 && gap > -LARGE_GAP * score.objective;
      return misled ? ROUND_IS_OVER : undefined;
    };
    const label = `round ${++this.count}`;
    const sameProblem = !problem.refine;
    const run = { label, method, start, stopAt, memory, sameProblem, review };
    const result = await this.context.solve(problem, run);
    this.wasMisled ||= misled;
    this.point = Float64Array.from(result.point);
    const found = await this.search(this.point, result);
    this.latest = found;
    this.problem = found.problem ?? problem;
    this.last = undefined;
    return { ...result, refined: found.problem !== undefined, truncated: this.iterations >= limit };
  }

  private async search(point: Float64Array, { objective, violation }: Score): Promise<Refinement> {
    const key = point.join();
    if (this.last?.key === key) return this.last.found;
    // No signal: the best point of an interrupted run must still get its true objective.
    const found = (await this.problem.refine?.(point)) ?? { objective, violation };
    this.record(point, found);
    this.last = { key, found };
    return found;
  }

  private record(point: Float64Array, { objective, violation, analyses = 0 }: Refinement): void {
    this.context.spend(analyses);
    if (!satisfies(this.problem.constraints, point)) return;
    if (isBetter({ objective, violation }, this.best)) this.best = { objective, violation };
    this.context.offer(point, objective, violation);
  }
}
