import type { Matrix } from '@equiripple/core';
import { addScaled, dot, rowOf, transpose } from '@equiripple/linalg';

/** A linear model of tuning: the deviation from the wanted response is `deviation` + J ρ. */
export interface LinearTuning {
  readonly deviation: Float64Array;
  /** J of (3.59): a column for each tunable variable, in the order in which they are adjusted. */
  readonly jacobian: Matrix;
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
  /** β of (3.64), which must be positive. */
  readonly penalty: number;
}

/**
 * Lopresti's sequential tuning, (3.63) to (3.65) of Zhang, 1987, with B absorbed into the weights of
 * the rows. Each adjustment is a feedback on the deviation that the earlier ones have left, so a
 * later variable makes up for one that has run into the end of its range.
 */
export function sequentialTuning(model: LinearTuning): Float64Array {
  const { lower, upper } = model;
  const turned = transpose(model.jacobian);
  const columns = Array.from({ length: turned.rows }, (_, k) => rowOf(turned, k));
  const gains = riccatiGains(columns, model.penalty);
  const deviation = model.deviation.slice();
  return Float64Array.from(columns, (column, k) => {
    const adjustment = Math.min(upper[k], Math.max(lower[k], dot(gains[k], deviation))); // (3.65)
    addScaled(deviation, adjustment, column); // (3.63)
    return adjustment;
  });
}

/**
 * The γ of (3.65), from the last stage backwards. Each stage takes a rank-one term from the Riccati
 * matrix P, which starts as I, so P is kept as those terms and never formed.
 */
function riccatiGains(columns: readonly Float64Array[], penalty: number): Float64Array[] {
  const terms: { reached: Float64Array; gain: Float64Array }[] = [];
  for (const column of columns.toReversed()) {
    const reached = column.slice(); // P J_k
    for (const term of terms) addScaled(reached, dot(term.gain, column), term.reached);
    const cost = penalty + dot(column, reached);
    terms.push({ reached, gain: reached.map((entry) => -entry / cost) });
  }
  return terms.map(({ gain }) => gain).reverse();
}
