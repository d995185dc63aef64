import { scaleProblem, type Problem, type StrategyContext } from '@equiripple/core';
import { dot, maximumNorm } from '@equiripple/linalg';
import { isOnGrid, nearestValue } from '../discrete/grid.js';
import { roundToGrids } from '../discrete/rounding.js';
import type { DiscreteSearch } from '../discrete/search.js';
import { fitSurrogate, type Surrogate } from './kriging.js';
import { minimizeShortfall, predictedShortfall, shortfallOf, type Model } from './step.js';

/** A point that has been analysed. */
interface Sample {
  readonly x: Float64Array;
  /** In scaled variables. */
  readonly u: Float64Array;
  /** The excess over each limit; absent where the analysis failed. */
  readonly excesses?: readonly number[];
  /** The largest error that is no limit's, if there is one. */
  readonly goal?: number;
}

/** How far inside each limit the search aims, on the scale of `Problem.excess`, so that it gets there. */
const AIM = { limits: 0.05, firstOfGoal: 0.1, lastOfGoal: 0.002 };
/** In scaled variables, where 0.7 doubles a value that may range over decades. */
const FIRST_STEP = 0.7;
const RADIUS = { first: 0.6, least: 0.1, most: 1 };
/** A step to the edge of the trust region must gain this share of the squared shortfall. */
const DAMPING = 0.02;
/** How many of the nearest samples a surrogate goes through, for each variable. */
const SAMPLES = 6;
/** Only the errors nearest to their limits are modelled. */
const MOST_ERRORS = 40;
/** A step is taken if it is predicted to gain this share of the shortfall. */
const LEAST_PROMISE = 0.02;
/** A descent ends when so many analyses for each variable have not gained this share. */
const PROGRESS = { analyses: 2, share: 0.15 };
/** A restart is drawn from within this distance of the best point. */
const RESTART_REACH = 2 * FIRST_STEP;

/** A trust-region search on surrogates through all that it has analysed. */
export class SurrogateSearch {
  private readonly samples = new Map<string, Sample>();
  private readonly scaling: ReturnType<typeof scaleProblem>;
  private readonly problem: Problem;
  private readonly context: StrategyContext;
  private met: Sample | undefined;
  private aim = AIM.limits;
  private radius = RADIUS.first;
  /** Once the limits hold, the goal is one more: it must come below its best value so far. */
  private goal?: { readonly level: number; readonly size: number };

  /** `discrete` keeps the best point, and offers it to the run. */
  constructor(
    private readonly discrete: DiscreteSearch,
    private readonly allowance: number,
  ) {
    ({ problem: this.problem, context: this.context } = discrete);
    this.scaling = scaleProblem(this.problem, this.context.start);
  }

  private get isFinished(): boolean {
    return this.met !== undefined || this.samples.size >= this.allowance;
  }

  /** `nearest` meets the limits, or comes nearest to them. */
  async meetLimits(): Promise<{ nearest: Float64Array; restarts: number }> {
    const start = await this.analyze(this.context.start);
    if (!start?.excesses) return { nearest: this.context.start, restarts: 0 };
    await this.descend(await this.probeAxes(start));
    let restarts = 0;
    // A small grid may run out of new points before the allowance does.
    for (let known = 0; !this.isFinished && this.samples.size > known; restarts++) {
      known = this.samples.size;
      const fresh = await this.analyze(this.restartPoint());
      this.radius = RADIUS.first;
      if (fresh?.excesses) await this.descend(fresh);
    }
    return { nearest: (this.met ?? this.best()).x, restarts };
  }

  /**
   * Goes on from a point that meets the limits by the method of centres (Huard 1967), aiming less far
   * inside as room runs out. False if there is no goal, or no such point.
   */
  async lowerGoal(): Promise<boolean> {
    let best = this.met;
    if (best?.goal === undefined) return false;
    for (this.aim = AIM.firstOfGoal; this.aim > AIM.lastOfGoal;) {
      const level = best.goal as number;
      const goals = [...this.samples.values()].flatMap(({ goal }) => goal ?? []);
      this.goal = {
        level,
        size: Math.max(Math.abs(level), (Math.max(...goals) - level) / 10) || 1,
      };
      this.met = undefined;
      // A start that met the limits has not been probed.
      if (this.samples.size <= best.x.length) await this.probeAxes(best);
      await this.descend(this.best(), best.x.length);
      best = (this.met as Sample | undefined) ?? best;
      if (level - (best.goal as number) < (this.aim * this.goal.size) / 10) this.aim /= 2;
    }
    return true;
  }

  private errorsOf({ excesses, goal = NaN }: Sample): readonly number[] | undefined {
    return excesses && this.goal
      ? [...excesses, (goal - this.goal.level) / this.goal.size]
      : excesses;
  }

  private shortfallOf(sample: Sample | undefined): number {
    const errors = sample && this.errorsOf(sample);
    return errors ? shortfallOf(errors, this.aim) : Infinity;
  }

  /** One long step along each axis. Those that gain are kept. */
  private async probeAxes(start: Sample): Promise<Sample> {
    let best = start;
    for (const [i, { max }] of this.scaling.problem.variables.entries()) {
      const step = best.u[i] + FIRST_STEP <= max ? FIRST_STEP : -FIRST_STEP;
      const sample = await this.analyze(this.alongAxis(best, i, step));
      if (sample && this.shortfallOf(sample) < this.shortfallOf(best)) best = sample;
    }
    return best;
  }

  private async descend(from: Sample, patience = PROGRESS.analyses * from.x.length): Promise<void> {
    let [centre, mark, idle] = [from, this.shortfallOf(from), 0];
    while (!this.isFinished && idle++ < patience) {
      const shortfall = this.shortfallOf(centre);
      const model = { surrogates: this.surrogatesAbout(centre), aim: this.aim };
      const x = this.proposal(centre, model);
      const offset = this.offsetOf(x, centre);
      const predicted = shortfall - predictedShortfall(model, offset);
      const isPromising = !this.samples.has(x.join()) && predicted > LEAST_PROMISE * shortfall;
      // With the limits met, a step that promises nothing only shows that the aim is too far.
      if (!isPromising && this.goal) return;
      const sample = await this.analyze(isPromising ? x : this.exploration(centre));
      const gain = shortfall - this.shortfallOf(sample);
      if (!isPromising || gain > predicted / 2)
        this.radius = Math.min(RADIUS.most, 1.5 * this.radius);
      else if (gain <= 0)
        this.radius = Math.max(RADIUS.least, 0.7 * Math.min(this.radius, maximumNorm(offset)));
      if (sample && gain > 0) centre = sample;
      if (shortfall - gain < (1 - PROGRESS.share) * mark) [mark, idle] = [shortfall - gain, 0];
    }
  }

  private nearest(centre: Sample): { offset: Float64Array; errors: readonly number[] }[] {
    return [...this.samples.values()]
      .flatMap((sample) => {
        const errors = this.errorsOf(sample);
        return errors ? { offset: sample.u.map((u, i) => u - centre.u[i]), errors } : [];
      })
      .sort((a, b) => dot(a.offset, a.offset) - dot(b.offset, b.offset))
      .slice(0, SAMPLES * centre.u.length);
  }

  private surrogatesAbout(centre: Sample): Surrogate[] {
    const near = this.nearest(centre);
    const [{ errors }] = near;
    const offsets = near.map(({ offset }) => offset);
    return [...errors.keys()]
      .sort((a, b) => errors[b] - errors[a])
      .slice(0, MOST_ERRORS)
      .map((row) =>
        fitSurrogate(
          offsets,
          near.map((one) => one.errors[row]),
        ),
      );
  }

  /** The surrogates' best point. Values are rounded one by one, the coarsest first, and the rest make up for each. */
  private proposal(centre: Sample, model: Model): Float64Array {
    const { radius } = this;
    const { variables, constraints } = this.scaling.problem;
    const limits = {
      lower: centre.u.map((u, i) => Math.max(-radius, variables[i].min - u)),
      upper: centre.u.map((u, i) => Math.min(radius, variables[i].max - u)),
      constraints: constraints.map(({ coefficients, min, max }) => {
        const here = dot(coefficients, centre.u);
        return { coefficients, min: min - here, max: max - here };
      }),
    };
    const damping = (DAMPING * this.shortfallOf(centre) ** 2) / radius ** 2;
    const pointAt = (offset: Float64Array): Float64Array =>
      this.scaling.natural(offset.map((step, i) => centre.u[i] + step));
    let offset = minimizeShortfall(model, limits, damping, new Float64Array(centre.u.length));
    const open = new Map(this.discrete.grids);
    while (open.size > 0) {
      const x = pointAt(offset);
      const rounded = this.offsetOf(
        x.map((value, i) => (open.has(i) ? nearestValue(open.get(i)!, value) : value)),
        centre,
      );
      const move = (i: number): number => Math.abs(rounded[i] - offset[i]);
      const coarsest = [...open.keys()].reduce((a, b) => (move(b) > move(a) ? b : a));
      open.delete(coarsest);
      limits.lower[coarsest] = limits.upper[coarsest] = rounded[coarsest];
      offset = minimizeShortfall(model, limits, damping, offset);
    }
    return this.onGrids(pointAt(offset)) ?? centre.x;
  }

  /** A step along the axis that lies farthest from every sample. */
  private exploration(centre: Sample): Float64Array {
    const { radius } = this;
    const near = [...this.samples.values()];
    const clearance = (x: Float64Array): number => {
      const offsets = near.map((sample) => this.offsetOf(x, sample));
      return Math.min(...offsets.map((offset) => dot(offset, offset)));
    };
    const points = [...centre.u.keys()].flatMap((i) =>
      [radius, -radius].map((step) => this.alongAxis(centre, i, step)),
    );
    return points.reduce((a, b) => (clearance(b) > clearance(a) ? b : a));
  }

  private best(): Sample {
    return [...this.samples.values()].reduce((a, b) =>
      this.shortfallOf(b) < this.shortfallOf(a) ? b : a,
    );
  }

  private restartPoint(): Float64Array {
    const draw = (u: number): number => u + RESTART_REACH * (2 * this.context.random() - 1);
    return this.scaling.natural(this.best().u.map(draw));
  }

  /** At least to the next value of a grid. */
  private alongAxis({ x, u }: Sample, i: number, step: number): Float64Array {
    const moved = x.with(i, this.scaling.natural(u.with(i, u[i] + step))[i]);
    const grid = this.discrete.grids.get(i);
    if (grid && nearestValue(grid, moved[i]) === x[i]) {
      const [position] = grid.around(x[i]);
      const next = [position + Math.sign(step), position - Math.sign(step)].find((k) =>
        isOnGrid(grid, k),
      );
      moved[i] = grid.value(next ?? position);
    }
    return this.onGrids(moved) ?? x;
  }

  private onGrids(x: Float64Array): Float64Array | undefined {
    return roundToGrids(this.problem, this.discrete.grids, x);
  }

  private offsetOf(x: Float64Array, from: Sample): Float64Array {
    return this.scaling.scaled(x).map((u, i) => u - from.u[i]);
  }

  /** The nearest point that can be built. Nothing, if the search is over or the constraints allow none. */
  private async analyze(near: Float64Array): Promise<Sample | undefined> {
    const { problem, context } = this;
    const x = this.onGrids(near);
    if (!x || this.isFinished) return undefined;
    const known = this.samples.get(x.join());
    if (known) return known;
    const evaluation = await context.evaluate(problem, x);
    await this.discrete.record(problem, x, evaluation);
    const errors = [...evaluation.errors];
    const excesses = errors.map((error, row) => problem.excess?.(row, error)?.value);
    const goals = errors.filter((_, row) => excesses[row] === undefined);
    const sample: Sample = {
      x,
      u: this.scaling.scaled(x),
      ...(errors.every(Number.isFinite) && {
        excesses: excesses.filter((excess) => excess !== undefined),
        goal: goals.length > 0 ? goals.reduce((a, b) => Math.max(a, b)) : undefined,
      }),
    };
    this.samples.set(x.join(), sample);
    if (this.errorsOf(sample)?.every((error) => error <= 0)) this.met = sample;
    return sample;
  }
}
