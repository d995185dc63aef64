import { zeroMatrix, type Problem } from '@equiripple/core';
import { byChanges } from './connection.js';
import { scaleOf, type Suspect } from './suspects.js';

export interface NonlinearForm {
  /** Its variables are the suspects' relative changes. */
  readonly problem: Problem;
  readonly valuesOf: (point: ArrayLike<number>) => Float64Array;
  readonly pointOf: (values: ArrayLike<number>) => Float64Array;
}

/** β: a miss of 0.1% of the largest reading costs as much as a change of 100% in a usual part. */
const MEASUREMENT_WEIGHT = 1000;

/**
 * Zhang 1987, (3.9), with p = 1, for any method that minimizes that norm. `measured` has the
 * suspects for its variables, and errors of order one. A part with a tighter tolerance weighs more.
 */
export function nonlinearForm(
  measured: Problem,
  suspects: readonly Suspect[],
  measurementWeight = MEASUREMENT_WEIGHT,
): NonlinearForm {
  const scales = suspects.map(scaleOf);
  const n = scales.length;
  const usual = scales.reduce((sum, { large }) => sum + large, 0) / n;
  const valuesOf = (point: ArrayLike<number>): Float64Array =>
    Float64Array.from(scales, (scale, i) => scale.value(point[i] * scale.large));
  const weights = scales.map(({ large }) => large / usual);

  const problem: Problem = {
    variables: scales.map(({ least, most, large }, i) => {
      const { name } = measured.variables[i];
      return { name, start: 0, min: least / large, max: most / large, scale: 1 };
    }),
    constraints: [],
    norm: 1,
    differentiable: measured.differentiable,
    precision: measured.precision,
    async evaluate(point, request) {
      const values = valuesOf(point);
      const { errors, derivatives, failure, analyses } = await measured.evaluate(values, request);
      const all = Float64Array.from([
        ...errors.map((error) => measurementWeight * error),
        ...point.map((change, i) => weights[i] * change),
      ]);
      if (!derivatives) return { errors: all, failure, analyses };
      const jacobian = zeroMatrix(all.length, n);
      const { data } = byChanges(derivatives.jacobian, scales, values);
      jacobian.data.set(data.map((slope, k) => measurementWeight * slope * scales[k % n].large));
      weights.forEach((weight, i) => (jacobian.data[data.length + i * n + i] = weight));
      return { errors: all, derivatives: { jacobian }, failure, analyses };
    },
  };
  return {
    problem,
    valuesOf,
    pointOf: (values) => Float64Array.from(scales, (one, i) => one.change(values[i]) / one.large),
  };
}
