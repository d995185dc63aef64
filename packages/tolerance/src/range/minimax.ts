// Equation numbers in this file are those of Abdel-Malek and Bandler, 1978.
import {
  largestError,
  subintervalsBelow,
  type ErrorCurve,
  type Extremum,
  type Subinterval,
} from './curves.js';
import { middleOf, type Interval } from './intervals.js';

export interface Optimum extends Extremum {
  readonly iterations: number;
}

/** ε of (58). */
const TOLERANCE = 1e-10;
const MAX_ITERATIONS = 200;

/**
 * The global minimum of the largest error within finite bounds: section VI. Each iteration finds
 * every value that is no worse than the present one, and moves into the most promising subinterval.
 */
export function globalMinimax(
  curves: readonly ErrorCurve[],
  start: number,
  bounds: Interval,
): Optimum {
  const evaluate = (value: number): Extremum => ({ value, objective: largestError(curves, value) });
  let best = evaluate(start);
  for (let iterations = 1; ; iterations++) {
    const ceiling = Math.min(best.objective, Number.MAX_VALUE ** 0.25); // δ
    const subintervals = subintervalsBelow(curves, ceiling, bounds) // (51)
      .filter(({ interval }) => isWide(interval, best.value))
      .map((subinterval) => ({ ...subinterval, ...tangents(subinterval) }))
      .sort((a, b) => b.predictedFall - a.predictedFall || 0); // (54)

    // Rounding may leave a subinterval with nothing better in it, so the next is then tried.
    const before = best;
    for (const subinterval of subintervals) {
      for (const trial of trialsIn(subinterval, subinterval.crossing).map(evaluate))
        if (trial.objective < best.objective) best = trial;
      if (best !== before) break;
    }
    if (best === before || iterations === MAX_ITERATIONS) return { ...best, iterations };
  }
}

/** (58). Against a best value far out on a plateau, every subinterval nearby would count as a point. */
function isWide([low, high]: Interval, best: number): boolean {
  return high - low > TOLERANCE * Math.min(Math.abs(best), Math.max(-low, high));
}

/** Where the tangents at a subinterval's ends cross, (56), and how far they have fallen there, (55). */
function tangents({ interval: [low, high], setBy }: Subinterval): {
  crossing: number;
  predictedFall: number;
} {
  const [left = NaN, right = NaN] = [setBy[0]?.slope(low), setBy[1]?.slope(high)]; // (52), (53)
  return {
    crossing: (left * low - right * high) / (left - right),
    predictedFall: (left * right * (high - low)) / (left - right) || 0,
  };
}

/**
 * Steps 8 to 10. The paper takes one of these points; the models cost no analysis, so all are tried.
 * It knows no bounds either, at which the optimum may lie.
 */
function trialsIn({ interval, setBy }: Subinterval, crossing: number): number[] {
  const [low, high] = interval;
  const extremes = [...new Set(setBy)].flatMap((curve) => curve?.extremes() ?? []);
  const inside = [crossing, ...extremes, middleOf(interval)].filter((x) => x > low && x < high);
  return [...inside, ...interval.filter((_, end) => !setBy[end])];
}
