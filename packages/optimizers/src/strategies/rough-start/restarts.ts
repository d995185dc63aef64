import type { Problem, StrategyContext } from '@equiripple/core';
import { nearestFeasible, sizeOf } from '../projection.js';
import { descend, isPositive } from './descent.js';
import { trialOf, type Trial } from './excess-problem.js';

/** A restart is drawn within this distance in the logarithm of each variable: a factor of two. */
const SPREAD = 0.7;
/** It begins at the best of this many draws, which cost far less than a descent from a poor one. */
const DRAWS = 4;
/** One restart in this many is drawn about the best minimum, for a start that is further off. */
const ABOUT_BEST = 4;
/** Merits within this share of each other are taken for the same minimum. */
const SAME = 0.03;
/** The search ends when this many descents have reached its best minimum, */
const ENOUGH_AGREEING = 8;
/** or when this many in a row have not bettered it and the start was no rough one: */
const ENOUGH_FROM_GOOD_START = 3;
/** its merit is under this share of that of any draw about it. */
const GOOD_START = 0.5;

/** Descents on the excesses: the first from the start, and the others from seeded draws. */
export class Restarts {
  private readonly minima: Trial[] = [];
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
    return agreeing.length >= ENOUGH_AGREEING || (wasGood && since >= ENOUGH_FROM_GOOD_START);
  }

  async next(problem: Problem, maxAnalyses: number): Promise<Trial> {
    const { context, count } = this;
    const aboutBest = count > 0 && count % ABOUT_BEST === 0;
    const center = aboutBest ? this.best.point : context.start;
    let start = center;
    if (count > 0) {
      const points = Array.from({ length: DRAWS }, () => draw(problem, center, context.random));
      if (count === 1) points.push(center);
      const evaluations = await context.evaluateAll(problem, points);
      const draws = points.map((point, k) => trialOf(problem, point, evaluations[k].errors));
      if (count === 1) this.startMerit = draws.splice(DRAWS)[0].merit;
      const { point, merit } = lowest(draws);
      if (!aboutBest) this.bestDrawMerit = Math.min(this.bestDrawMerit, merit);
      start = point;
    }
    const label = `restart ${count + 1}`;
    const minimum = await descend(problem, context, { label, center, start, maxAnalyses });
    this.minima.push(minimum);
    return minimum;
  }
}

function lowest(trials: readonly Trial[]): Trial {
  return trials.reduce((a, b) => (b.merit < a.merit ? b : a));
}

function draw(problem: Problem, center: Float64Array, random: () => number): Float64Array {
  const point = center.map((value, i) => {
    const variable = problem.variables[i];
    const { min, max } = variable;
    const [toAxis, fromAxis, unit] = isPositive(variable, value)
      ? [Math.log, Math.exp, 1]
      : [Number, Number, sizeOf(variable)];
    const low = Math.max(toAxis(min), toAxis(value) - SPREAD * unit);
    const high = Math.min(toAxis(max), toAxis(value) + SPREAD * unit);
    return Math.min(max, Math.max(min, fromAxis(low + random() * (high - low))));
  });
  return nearestFeasible(problem, point) ?? center;
}
