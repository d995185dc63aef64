import { middleOf, unite, type Interval, type IntervalSet } from './intervals.js';

/** The way from a biquadratic quantity to the response that is limited: decibels, VSWR and so on. */
export interface OuterFunction {
  value(quantity: number): number;
  slope(quantity: number): number;
  /** The quantities at which the response turns back, as VSWR does at a modulus of 1. */
  readonly turns: readonly number[];
  /** The quantities at which sign · (response - level) is at or below zero. */
  levelSet(sign: 1 | -1, level: number): IntervalSet;
}

export const IDENTITY: OuterFunction = {
  value: (quantity) => quantity,
  slope: () => 1,
  turns: [],
  levelSet: (sign, level) => (sign > 0 ? [[-Infinity, level]] : [[level, Infinity]]),
};

const [DECADES, PER_DECADE] = [60, 4];

/**
 * Inverts any function that is monotone in pieces. `signed` says whether its argument may be
 * negative. Where the function has no value, it meets no limit.
 */
export function invertible(
  value: (quantity: number) => number,
  slope: (quantity: number) => number,
  signed: boolean,
): OuterFunction {
  const positive = Array.from(
    { length: 2 * DECADES * PER_DECADE + 1 },
    (_, k) => 10 ** (k / PER_DECADE - DECADES),
  );
  const grid = [...(signed ? positive.map((x) => -x).reverse() : []), 0, ...positive];
  const turns = grid.slice(1).flatMap((high, k) => {
    const rising = (x: number): boolean => slope(x) > 0;
    const [before, after] = [slope(grid[k]), slope(high)];
    if (before * after < 0) return [boundary(rising, grid[k], high)];
    // A pole or a cusp may fall on the grid itself, and have no slope.
    return !(Math.abs(after) > 0) && before * slope(grid[k + 2]) < 0 ? [high] : [];
  });
  const knots = [...new Set([...grid, ...turns])].sort((a, b) => a - b);
  const values = knots.map(value);
  // The many frequencies of one specification ask for the same level in a row.
  let last: { sign: number; level: number; set: IntervalSet } | undefined;

  function levelSet(sign: 1 | -1, level: number): IntervalSet {
    const meets = (response: number): boolean => sign * (response - level) <= 0;
    const holds = (x: number): boolean => meets(value(x));
    const pieces: Interval[] = [];
    let low = -Infinity;
    for (let k = 1; k < knots.length; k++) {
      if (meets(values[k]) === meets(values[k - 1])) continue;
      const edge = boundary(holds, knots[k - 1], knots[k]);
      if (meets(values[k])) low = edge;
      else pieces.push([low, edge]);
    }
    if (meets(values[knots.length - 1])) pieces.push([low, Infinity]);
    return unite(pieces);
  }

  return {
    value,
    slope,
    turns,
    levelSet(sign, level) {
      if (last?.sign !== sign || last.level !== level)
        last = { sign, level, set: levelSet(sign, level) };
      return last.set;
    },
  };
}

/** Bisects to where a test changes its answer, and gives the last point that passes. */
function boundary(test: (x: number) => boolean, low: number, high: number): number {
  const atLow = test(low);
  for (let halving = 0; halving < 60; halving++) {
    const middle = middleOf([low, high]);
    if (test(middle) === atLow) low = middle;
    else high = middle;
  }
  return atLow ? low : high;
}
