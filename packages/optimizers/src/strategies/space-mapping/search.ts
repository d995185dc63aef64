import {
  embed,
  isBetter,
  isDiscrete,
  restrict,
  RunError,
  satisfies,
  scoreOf,
  solve,
  unlessItFails,
  type CostlyResponses,
  type Evaluation,
  type InnerMethods,
  type Method,
  type Problem,
  type RunResult,
  type Score,
  type StrategyContext,
} from '@equiripple/core';
import { gridOf, isOnGrid, type Grids } from '../discrete/grid.js';
import { roundToGrids } from '../discrete/rounding.js';
import { coordinatesOf, type Coordinates } from './coordinates.js';
import type { Sample } from './extraction.js';
import { Surrogate } from './surrogate.js';

/** A costly run, with the other variables at their best for it. */
export interface Run extends Sample, Score {}

/** For each optimization of a model. */
const MOST_MODEL_ANALYSES = 1500;
/** A costly point has no more digits than these, since someone may have to type it. */
const DIGITS = 6;

/** The costly runs of one search, and the cheap work between them. */
export class CostlySearch {
  readonly coordinates: Coordinates;
  readonly surrogate: Surrogate;
  best: Run | undefined;
  /** Why the latest run that failed did so. */
  failure: string | undefined;
  private readonly grids: Grids;
  private modelAnalyses = 0;

  constructor(
    readonly problem: Problem,
    readonly costly: CostlyResponses,
    readonly context: StrategyContext,
    private readonly methods: InnerMethods,
  ) {
    const { variables } = problem;
    this.coordinates = coordinatesOf(variables, costly.variables);
    this.surrogate = new Surrogate(costly, this.coordinates, context.random);
    this.grids = new Map(
      variables.flatMap((one, i) => (isDiscrete(one) ? [[i, gridOf(one)] as const] : [])),
    );
  }

  get coarseAnalyses(): number {
    return this.modelAnalyses + (this.surrogate.mapped?.analyses ?? 0);
  }

  /** Where the coarse model is read to stand for a point: all its variables, and then its own parameters. */
  mappingAt(x: Float64Array): { coarsePoint?: number[] } {
    const { mapped } = this.surrogate;
    return {
      coarsePoint: mapped && [...this.coordinates.moved(x, mapped.mapping), ...mapped.parameters()],
    };
  }

  async begin(): Promise<Run> {
    const { problem, grids, context } = this;
    await this.run([roundToGrids(problem, grids, context.start) ?? context.start]);
    if (this.best) return this.best;
    throw new RunError(
      `The starting point cannot be evaluated. ${this.failure ?? 'It breaks a constraint.'}`,
    );
  }

  /** Optimizes a model. Only a search that has not met its target looks far from its start. */
  async optimize(model: Problem, start: Float64Array, far = false): Promise<RunResult | undefined> {
    const { signal, random } = this.context;
    const method: Method = far ? this.methods.method : this.methods.local;
    const seed = Math.floor(2 ** 31 * random());
    const result = await unlessItFails(
      solve(model, { method, start, signal, seed, maxAnalyses: MOST_MODEL_ANALYSES }),
    );
    // Those that reach the coarse model are counted there.
    if (!this.surrogate.usesCoarse) this.modelAnalyses += result?.analyses ?? 0;
    return result && result.objective < Infinity ? result : undefined;
  }

  /** The point with its costly values cut to a few digits, if the constraints allow. */
  shortened(x: Float64Array): Float64Array {
    const { variables, constraints } = this.problem;
    const short = x.map((value, i) => {
      if (!this.costly.variables.includes(i) || this.grids.has(i)) return value;
      return Math.min(
        variables[i].max,
        Math.max(variables[i].min, Number(value.toPrecision(DIGITS))),
      );
    });
    return satisfies(constraints, short) ? short : x;
  }

  /** Runs the costly model at some points, side by side. A run that fails gives nothing. */
  async run(points: readonly Float64Array[]): Promise<(Run | undefined)[]> {
    const { problem, context } = this;
    const affordable = points.slice(0, Math.max(1, context.budget().remaining));
    const evaluations = await context.evaluateAll(problem, affordable);
    const runs: (Run | undefined)[] = [];
    for (const [k, evaluation] of evaluations.entries())
      runs.push(await this.take(points[k], evaluation));
    return runs;
  }

  /** A step of about `length` in one costly coordinate, towards the side with more room. */
  beside(x: Float64Array, k: number, length: number): Float64Array | undefined {
    const { indices } = this.coordinates;
    const [i, grid] = [indices[k], this.grids.get(indices[k])];
    const { min, max } = this.problem.variables[i];
    for (const sign of [1, -1]) {
      let value = this.coordinates.moved(
        x,
        indices.map((_, n) => (n === k ? sign * length : 0)),
      )[i];
      if (grid) {
        const [[from], [to]] = [grid.around(x[i]), grid.around(value)];
        const position = to === from ? from + sign : to;
        value = isOnGrid(grid, position) ? grid.value(position) : NaN;
      }
      if (value >= min && value <= max) return this.shortened(x.with(i, value));
    }
    return min < max && !grid ? x.with(i, max - x[i] > x[i] - min ? max : min) : undefined;
  }

  private async take(x: Float64Array, evaluation: Evaluation): Promise<Run | undefined> {
    if (!evaluation.errors.every(Number.isFinite))
      return void (this.failure = evaluation.failure ?? 'An error is not finite.');
    const values = await this.costly.at(x, evaluation);
    this.surrogate.samples.push({ x, values });
    const asRun = await this.score(x, values, evaluation);
    const rest = await this.withRestOptimized(asRun);
    return rest && isBetter(rest, asRun) ? rest : asRun;
  }

  /** The variables that cost nothing are set anew for each run's responses. */
  private async withRestOptimized({ x, values }: Sample): Promise<Run | undefined> {
    const { problem, costly, context } = this;
    const subset = {
      variables: [...x.keys()].filter((i) => !costly.variables.includes(i)),
      point: x,
    };
    if (subset.variables.length === 0) return undefined;
    const far =
      !(this.best && this.best.objective <= (context.stopAt ?? 0)) ||
      this.surrogate.samples.length === 1;
    const held = restrict(
      costly.replacedBy(async () => ({ values })),
      subset,
    );
    const found = await this.optimize(
      held,
      Float64Array.from(subset.variables, (i) => x[i]),
      far,
    );
    if (!found) return undefined;
    const point = embed(subset, found.point);
    this.modelAnalyses++;
    return this.score(point, values, await problem.evaluate(point));
  }

  private async score(x: Float64Array, values: Float64Array, { errors }: Evaluation): Promise<Run> {
    const { problem, context } = this;
    const { objective, violation } = (await problem.refine?.(x)) ?? scoreOf(problem, errors);
    const run = { x, values, objective, violation };
    if (!satisfies(problem.constraints, x)) return run;
    context.offer(x, objective, violation);
    if (isBetter(run, this.best ?? { objective: Infinity })) this.best = run;
    return run;
  }
}
