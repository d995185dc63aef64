// Equation numbers in this file are those of Abdel-Malek and Bandler, 1978.
import type { ExactForm } from '@equiripple/core';
import { biquadraticOf, type Bilinear } from './bilinear.js';
import {
  biquadraticAt,
  biquadraticSlope,
  extremesOf,
  levelSet,
  type Biquadratic,
} from './biquadratic.js';
import { IDENTITY, invertible, type OuterFunction } from './outer-function.js';
import { intersect, unite, type Interval, type IntervalSet } from './intervals.js';

/** One error, e of (22), as an exact function of one parameter. */
export interface ErrorCurve {
  at(x: number): number;
  slope(x: number): number;
  /** Where the error is at or below a ceiling. */
  below(ceiling: number): IntervalSet;
  /** Every point at which it may have a maximum, a minimum or a pole. */
  extremes(): number[];
}

/** The error is sign · weight · (response - level). */
export interface CurveLimit {
  readonly sign: 1 | -1;
  readonly level: number;
  readonly weight: number;
}

/** A limit on a biquadratic response. With none, the error is the response itself. */
export function errorCurve(
  model: Biquadratic,
  limit: CurveLimit = { sign: 1, level: 0, weight: 1 },
): ErrorCurve {
  return composedCurve(model, limit, IDENTITY);
}

const inverted = new WeakMap<ExactForm['outer'], OuterFunction>();

/** The curve of an error whose quantity has this model. */
export function curveOf(form: ExactForm, model: Bilinear): ErrorCurve {
  const { outer, part } = form;
  if (!inverted.has(outer))
    inverted.set(outer, invertible(outer.value, outer.slope, part !== 'squaredModulus'));
  return composedCurve(biquadraticOf(model, part), form, inverted.get(outer) as OuterFunction);
}

/** A limit on a function of a biquadratic quantity. */
function composedCurve(
  model: Biquadratic,
  { sign, level, weight }: CurveLimit,
  outer: OuterFunction,
): ErrorCurve {
  const between = ([low, high]: Interval): Interval[] =>
    intersect(levelSet(model, -1, low), levelSet(model, 1, high));
  return {
    at: (x) => sign * weight * (outer.value(biquadraticAt(model, x)) - level),
    slope: (x) => sign * weight * outer.slope(biquadraticAt(model, x)) * biquadraticSlope(model, x),
    below: (ceiling) =>
      unite(outer.levelSet(sign, level + (sign * ceiling) / weight).flatMap(between)),
    extremes: () => [
      ...extremesOf(model),
      ...outer.turns.flatMap((turn) => levelSet(model, 1, turn).flat()).filter(Number.isFinite),
    ],
  };
}

/** (50). An error that has no value is the worst there can be. */
export function largestError(curves: readonly ErrorCurve[], x: number): number {
  const largest = curves.reduce((most, curve) => Math.max(most, curve.at(x)), -Infinity);
  return Number.isNaN(largest) ? Infinity : largest;
}

/** An interval, with the errors that set its ends. A bound has none. */
export interface Subinterval {
  readonly interval: Interval;
  readonly setBy: readonly [low: ErrorCurve | undefined, high: ErrorCurve | undefined];
}

/** R of (26), within the bounds, for the specifications e ≤ ceiling. */
export function subintervalsBelow(
  curves: readonly ErrorCurve[],
  ceiling: number,
  bounds: Interval,
): Subinterval[] {
  let subintervals: Subinterval[] = [{ interval: bounds, setBy: [undefined, undefined] }];
  for (const curve of curves) {
    const allowed = subintervals.length > 0 ? curve.below(ceiling) : [];
    subintervals = subintervals.flatMap(({ interval: old, setBy }) =>
      intersect([old], allowed).map((interval): Subinterval => ({
        interval,
        setBy: [interval[0] > old[0] ? curve : setBy[0], interval[1] < old[1] ? curve : setBy[1]],
      })),
    );
  }
  return subintervals;
}

/** The values at which every error is at or below zero. */
export function feasibleSet(curves: readonly ErrorCurve[], bounds: Interval): Interval[] {
  return subintervalsBelow(curves, 0, bounds).map(({ interval }) => interval);
}

/** A value of the parameter, and the largest error there. */
export interface Extremum {
  readonly value: number;
  readonly objective: number;
}

/** The worst case in an interval. Between its extremes an error is monotone (section IV). */
export function worstWithin(curves: readonly ErrorCurve[], [low, high]: Interval): Extremum {
  let worst: Extremum = { value: low, objective: -Infinity };
  for (const curve of curves) {
    for (const value of [low, high, ...curve.extremes().filter((x) => x > low && x < high)]) {
      const objective = largestError([curve], value);
      if (objective > worst.objective) worst = { value, objective };
    }
  }
  return worst;
}
