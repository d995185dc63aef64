import {
  trySolve,
  embed,
  objectiveOf,
  restrict,
  type Method,
  type Problem,
  type StrategyContext,
} from '@equiripple/core';
import { nearestFeasible } from './projection.js';
import { roundToSeries, type Ladders } from './rounding.js';

export interface Candidate {
  readonly x: Float64Array;
  readonly objective: number;
}

/** The moves of a search for standard values. It offers the run only points that can be bought. */
export class Purchases {
  best: Candidate | undefined;
  /** How many sets of standard values have been analysed. */
  readonly tried = new Set<string>();
  private readonly priced = new Map<string, number>();

  constructor(
    readonly problem: Problem,
    readonly context: StrategyContext,
    readonly ladders: Ladders,
    private readonly method: Method,
  ) {}

  get bestObjective(): number {
    return this.best?.objective ?? Infinity;
  }

  /** Analyses the purchasable point that is nearest to `x`. False if none is found. */
  async round(x: Float64Array): Promise<boolean> {
    const rounded = roundToSeries(this.problem, this.ladders, x);
    if (rounded) await this.price(rounded);
    return rounded !== undefined;
  }

  /** Optimizes all but the `held` variables. `undefined` if their values cannot be made to work. */
  async reoptimize(from: Float64Array, held: readonly number[]): Promise<Candidate | undefined> {
    const { problem, context, method } = this;
    const point = nearestFeasible(problem, from, held);
    if (!point) return undefined;
    const variables = [...point.keys()].filter((i) => !held.includes(i));
    if (variables.length === 0) return { x: point, objective: await this.price(point) };

    const purchasable = held.length === this.ladders.size;
    const subset = { variables, point };
    const result = await trySolve(context, restrict(problem, subset), {
      label: `${held.length} of ${this.ladders.size} values fixed`,
      method,
      // A run that leaves values to be rounded must go past the target.
      stopAt: purchasable ? context.stopAt : undefined,
    });
    if (result instanceof Error) return undefined;
    const found = { x: embed(subset, result.point), objective: result.objective };
    if (purchasable) this.offer(found);
    return found;
  }

  private async price(x: Float64Array): Promise<number> {
    const { problem, context } = this;
    const known = this.priced.get(x.join());
    if (known !== undefined) return known;
    let objective = objectiveOf((await context.evaluate(problem, x)).errors, problem.norm);
    // A search between the samples can only raise the objective, so a loser needs none.
    if (problem.refine && objective < this.bestObjective) {
      const refined = await problem.refine(x);
      context.spend(refined.analyses ?? 0);
      objective = refined.objective;
    }
    this.priced.set(x.join(), objective);
    this.offer({ x, objective });
    return objective;
  }

  private offer(candidate: Candidate): void {
    this.tried.add([...this.ladders.keys()].map((i) => candidate.x[i]).join());
    if (!(candidate.objective < this.bestObjective)) return;
    this.best = candidate;
    this.context.offer(candidate.x, candidate.objective);
  }
}
