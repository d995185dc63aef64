import {
  embed,
  isBetter,
  outcomeOf,
  restrict,
  satisfies,
  scoreOf,
  trySolve,
  type Evaluation,
  type Method,
  type Outcome,
  type Problem,
  type Score,
  type StrategyContext,
} from '@equiripple/core';
import { nearestFeasible } from '../projection.js';
import type { Grids } from './grid.js';
import { evaluatedOnGrids } from './on-grid.js';
import { roundToGrids } from './rounding.js';

export interface Candidate extends Score {
  readonly x: Float64Array;
  /** How the run that found it ended. */
  readonly outcome?: Outcome;
}

/** The moves of a discrete search. It offers the run only points whose values are all on their grids. */
export class DiscreteSearch {
  best: Candidate | undefined;
  /** The sets of discrete values that have been analysed. */
  readonly tried = new Set<string>();
  /** What to optimize while some discrete variables are free to leave their grids. */
  readonly relaxed: Problem;
  /** The variables that no run may move: they have no slope, and nothing between their values. */
  readonly categorical: readonly number[];
  /** Kept only where the problem is analysed on the grids alone. */
  private readonly evaluations = new Map<string, Evaluation>();
  private readonly known = new Map<string, Candidate>();

  /** @param onGridOnly The problem is never evaluated between the values. */
  constructor(
    readonly problem: Problem,
    readonly context: StrategyContext,
    readonly grids: Grids,
    private readonly method: Method,
    onGridOnly: boolean,
  ) {
    this.categorical = [...grids.keys()].filter((i) => problem.variables[i].categorical);
    this.relaxed = onGridOnly ? evaluatedOnGrids(problem, this, this.evaluations) : problem;
  }

  /** Whether a score, or a bound on one, beats the best so far. */
  promises(score: Score): boolean {
    return isBetter(score, this.best ?? { objective: Infinity });
  }

  /** Analyses the point of the grids that is nearest to `x`. False if the constraints allow none. */
  async round(x: Float64Array): Promise<boolean> {
    const rounded = roundToGrids(this.problem, this.grids, x);
    if (rounded) await this.analyze(rounded);
    return rounded !== undefined;
  }

  /** Optimizes all but the `held` variables. `undefined` if their values cannot be made to work. */
  async reoptimize(from: Float64Array, held: readonly number[]): Promise<Candidate | undefined> {
    const { problem, context, method, grids } = this;
    const point = nearestFeasible(problem, from, held);
    if (!point) return undefined;
    const variables = [...point.keys()].filter((i) => !held.includes(i));
    if (variables.length === 0) return this.analyze(point);

    const allFixed = held.length === grids.size;
    const subset = { variables, point };
    const result = await trySolve(context, restrict(allFixed ? problem : this.relaxed, subset), {
      label: `${held.length} of ${grids.size} values fixed`,
      method,
      // A run that leaves values to be rounded must go past the target.
      stopAt: allFixed ? context.stopAt : undefined,
    });
    if (result instanceof Error) return undefined;
    const { objective, violation } = result;
    const x = embed(subset, result.point);
    const found = { x, objective, violation, outcome: outcomeOf(result) };
    if (allFixed) this.offer(found);
    return found;
  }

  /** Takes account of an evaluation at a point of the grids. */
  async record(problem: Problem, x: Float64Array, { errors }: Evaluation): Promise<Candidate> {
    let found: Candidate = { x, ...scoreOf(problem, errors) };
    if (!satisfies(problem.constraints, x)) return found;
    // A search between the samples can only worsen a score, so a loser needs none.
    if (problem.refine && this.promises(found)) {
      const { objective, violation, analyses = 0 } = await problem.refine(x);
      this.context.spend(analyses);
      found = { x, objective, violation };
    }
    this.known.set(x.join(), found);
    this.offer(found);
    return found;
  }

  private async analyze(x: Float64Array): Promise<Candidate> {
    const { problem, context } = this;
    const known = this.known.get(x.join());
    if (known) return known;
    const evaluation = await context.evaluate(problem, x);
    if (this.relaxed !== problem) this.evaluations.set(x.join(), evaluation);
    return this.record(problem, x, evaluation);
  }

  private offer(candidate: Candidate): void {
    this.tried.add([...this.grids.keys()].map((i) => candidate.x[i]).join());
    if (!this.promises(candidate)) return;
    this.best = candidate;
    this.context.offer(candidate.x, candidate.objective, candidate.violation);
  }
}
