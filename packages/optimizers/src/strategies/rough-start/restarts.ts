import type { Problem, StrategyContext, Variable } from '@equiripple/core';
import { nearestFeasible, sizeOf } from '../projection.js';
import { descend, isPositive } from './descent.js';
import { trialOf, type Trial } from './excess-problem.js';

/** A restart is drawn within this distance in the logarithm of each variable: a factor of two. */
const SPREAD = 0.7;
/** It begins at the best of this many draws, which cost far less than a descent from a poor one. */
const DRAWS = 4;
/**
 * The kinds of restart, in turn. A `fresh` one is drawn about the start. A `repair` draws again only
 * the variables that the best minimum has moved furthest, since at a false minimum those parts have
 * dropped out of the circuit. A `hop` is drawn about that minimum, for a start that is further off.
 */
const KINDS = ['fresh', 'repair', 'fresh', 'repair', 'fresh', 'hop'] as const;
/** The share of the variables that a repair draws again. */
const REPAIRED = 0.3;
/** Merits within this share of each other are taken for the same minimum. */
const SAME = 0.05;
/** The search ends when this many independent descents have reached its best minimum. */
const CONFIRMATIONS = 6;
/** It also ends when as many of any kind have, and this many in a row have not bettered it. */
const PATIENCE = 18;
/** After a good start, whose merit is under this share of any draw's about it, fewer will do. */
const [GOOD_START, PATIENCE_AFTER_GOOD_START] = [0.5, 3];

/** Descents on the excesses: the first from the start, and the others from seeded draws. */
export class Restarts {
  private readonly minima: Trial[] = [];
  /** Those that owe nothing to another. */
  private readonly independent = new Set<Trial>();
  private startMerit = Infinity;
  private bestDrawMerit = Infinity;

  constructor(private readonly context: StrategyContext) {}

  get count(): number {
    return this.minima.length;
  }

  get best(): Trial {
    return lowest(this.minima);
  }

  /** The descents that reached the same minimum as this one, itself included. */
  agreeingWith({ merit }: Trial): Trial[] {
    return this.minima.filter((other) => Math.abs(other.merit - merit) <= SAME * merit);
  }

  /** Whether the evidence is that more descents would find nothing better. */
  get isExhausted(): boolean {
    if (this.count === 0) return false;
    const agreeing = this.agreeingWith(this.best);
    const since = this.count - 1 - this.minima.indexOf(agreeing[0]);
    const wasGood = this.startMerit < GOOD_START * this.bestDrawMerit;
    return (
      agreeing.filter((one) => this.independent.has(one)).length >= CONFIRMATIONS ||
      (agreeing.length >= CONFIRMATIONS && since >= PATIENCE) ||
      (wasGood && since >= PATIENCE_AFTER_GOOD_START)
    );
  }

  /** Whether so many analyses are more than the draws of the next restart would take. */
  affords(analyses: number): boolean {
    return analyses > (this.count === 0 ? 0 : DRAWS + 2);
  }

  async next(problem: Problem, maxAnalyses: number): Promise<Trial> {
    const { context, count } = this;
    const last = context.budget().spent + maxAnalyses;
    const kind = count === 0 ? undefined : KINDS[(count - 1) % KINDS.length];
    const center = kind === 'hop' ? this.best.point : context.start;
    const start = kind ? await this.bestDraw(problem, kind, center) : center;
    const label = `restart ${count + 1}`;
    // One is kept back, since the last stage of a descent always makes an analysis.
    const left = last - context.budget().spent - 1;
    const run = { label, center, start, confined: kind === 'fresh', maxAnalyses: left };
    const minimum = await descend(problem, context, run);
    this.minima.push(minimum);
    if (kind !== 'repair' && kind !== 'hop') this.independent.add(minimum);
    return minimum;
  }

  private async bestDraw(
    problem: Problem,
    kind: (typeof KINDS)[number],
    center: Float64Array,
  ): Promise<Float64Array> {
    const { context } = this;
    const points = Array.from({ length: DRAWS }, () => {
      const drawn = draw(problem, center, context.random);
      const point = kind === 'repair' ? this.repaired(problem, drawn) : drawn;
      return nearestFeasible(problem, point) ?? center;
    });
    const withStart = this.count === 1 ? [...points, center] : points;
    const evaluations = await context.evaluateAll(problem, withStart);
    const trials = withStart.map((point, k) => trialOf(problem, point, evaluations[k].errors));
    this.startMerit = trials.at(DRAWS)?.merit ?? this.startMerit;
    const { point, merit } = lowest(trials.slice(0, DRAWS));
    if (kind === 'fresh') this.bestDrawMerit = Math.min(this.bestDrawMerit, merit);
    return point;
  }

  /** The best minimum, with values from a draw where it has moved far. Chance blurs which those are. */
  private repaired({ variables }: Problem, drawn: Float64Array): Float64Array {
    const [{ start, random }, { point }] = [this.context, this.best];
    const moves = point.map((value, i) => {
      const { toAxis } = axisOf(variables[i], start[i]);
      return Math.abs(toAxis(value) - toAxis(start[i])) * (REPAIRED + random());
    });
    const kept = moves.toSorted()[Math.floor((1 - REPAIRED) * moves.length)];
    return point.map((value, i) => (moves[i] >= kept ? drawn[i] : value));
  }
}

function lowest(trials: readonly Trial[]): Trial {
  return trials.reduce((a, b) => (b.merit < a.merit ? b : a));
}

type Scale = (value: number) => number;

/** The scale on which a change of 1 is large: the logarithm, for a positive variable. */
function axisOf(variable: Variable, value: number): { toAxis: Scale; fromAxis: Scale } {
  if (isPositive(variable, value)) return { toAxis: Math.log, fromAxis: Math.exp };
  const size = sizeOf(variable);
  return { toAxis: (x) => x / size, fromAxis: (u) => u * size };
}

function draw({ variables }: Problem, center: Float64Array, random: () => number): Float64Array {
  return center.map((value, i) => {
    const { min, max } = variables[i];
    const { toAxis, fromAxis } = axisOf(variables[i], value);
    const low = Math.max(toAxis(min), toAxis(value) - SPREAD);
    const high = Math.min(toAxis(max), toAxis(value) + SPREAD);
    return Math.min(max, Math.max(min, fromAxis(low + random() * (high - low))));
  });
}
