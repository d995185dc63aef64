import { submatrix, type Matrix, type Variable } from '@equiripple/core';
import { addScaled, dot, gram, maximumNorm, multiply, rowOf, transpose } from '@equiripple/linalg';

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

/** β of (3.64), against the strongest effect of a whole range. */
const PENALTY = 1e-6;

/**
 * The tuned values by `sequentialTuning`, whose ρ counts from the nominal values in units of the
 * ranges. The variables start as built, and `jacobian` is by all of them at the nominal values.
 */
export function riccatiTuning(
  variables: readonly Variable[],
  nominal: Float64Array,
  ranges: Float64Array,
  jacobian: Matrix,
): Float64Array {
  const tunable = [...ranges.keys()].filter((i) => ranges[i] > 0);
  const drift = nominal.map((value, i) => (ranges[i] > 0 ? 0 : variables[i].start - value));
  const data = jacobian.data.map((slope, at) => slope * ranges[at % ranges.length]); // (3.59)
  const scaled = submatrix({ ...jacobian, data }, undefined, tunable);
  const settings = sequentialTuning({
    deviation: multiply(jacobian, drift), // (3.62)
    jacobian: scaled,
    lower: tunable.map((i) => (variables[i].min - nominal[i]) / ranges[i]),
    upper: tunable.map((i) => (variables[i].max - nominal[i]) / ranges[i]),
    penalty: PENALTY * maximumNorm(gram(scaled).data) || 1,
  });
  const tuned = Float64Array.from(variables, ({ start, min, max }, i) =>
    ranges[i] > 0
      ? Math.min(max, Math.max(min, nominal[i] + settings[tunable.indexOf(i)] * ranges[i]))
      : start,
  );
  // A one-way variable that would go the wrong way stays as built, and the others must plan for that.
  const blocked = tunable.find((i) => {
    const { start, min, max } = variables[i];
    return (start === min || start === max) && Math.abs(tuned[i] - start) <= 1e-9 * ranges[i];
  });
  return blocked === undefined
    ? tuned
    : riccatiTuning(variables, nominal, ranges.with(blocked, 0), jacobian);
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
