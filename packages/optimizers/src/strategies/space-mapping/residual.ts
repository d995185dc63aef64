// What the mapped model still gets wrong, as a Gaussian process that is exact at the best run:
// Rasmussen and Williams 2006, (2.25) for its mean and (5.8) for the choice of its two parameters.
import { cholesky } from '@equiripple/linalg';
import { squaredDistance } from './coordinates.js';

export interface Residual {
  readonly u: Float64Array;
  readonly values: Float64Array;
}

export interface ResidualModel {
  /** The lower, the better it explains its data. Comparable between models of the same runs. */
  readonly cost: number;
  /** Adds its estimate at `u` to `values`, and its slopes to `columns`, one for each coordinate. */
  addTo(u: Float64Array, values: Float64Array, columns?: Float64Array[]): void;
}

/** The distances over which a residual may change wholly. Ties go to the first. */
const LENGTHS = [1, 2, 0.5, 0.25, 0.12, 0.06, 0.03];
/** The variances of a solver's noise, as shares of that of the residual. */
const NOISES = [1e-9, 1e-6, 1e-4, 1e-3, 1e-2];

export function fitResiduals(centre: Residual, others: readonly Residual[]): ResidualModel {
  const count = others.length;
  const changes = others.map(({ values }) => values.map((value, j) => value - centre.values[j]));
  const products = changes.map((a) =>
    changes.map((b) => a.reduce((sum, value, j) => sum + value * b[j], 0)),
  );
  // Until there are more runs than slopes, they tell nothing of curvature.
  const lengths = count > centre.u.length ? LENGTHS : LENGTHS.slice(0, 1);
  const fits = lengths.flatMap((length) =>
    NOISES.flatMap((noise) => {
      const near = (a: Float64Array, b: Float64Array): number =>
        Math.exp(-squaredDistance(a, b) / (2 * length ** 2));
      // The covariance of two changes from the centre.
      const covariance = (a: Float64Array, b: Float64Array): number =>
        near(a, b) - near(a, centre.u) - near(b, centre.u) + 1;
      const data = Float64Array.from(
        others.flatMap((a) => others.map((b) => covariance(a.u, b.u) + noise)),
      );
      const factor = count > 0 ? cholesky({ rows: count, columns: count, data }, noise) : undefined;
      if (!factor) return [];
      const misfit = products.reduce((sum, row, k) => sum + factor.solve(row)[k], 0);
      const volume = others.reduce(
        (sum, _, k) => sum + 2 * Math.log(factor.lower.data[k * (count + 1)]),
        0,
      );
      return [
        { length, near, covariance, factor, cost: count * Math.log(misfit + 1e-300) + volume },
      ];
    }),
  );
  const best = fits.reduce<(typeof fits)[number] | undefined>(
    (a, b) => (a && a.cost <= b.cost + 1e-6 ? a : b),
    undefined,
  );

  return {
    cost: best?.cost ?? 0,
    addTo(u, values, columns) {
      centre.values.forEach((value, j) => (values[j] += value));
      if (!best) return;
      const { length, near, covariance, factor } = best;
      const add = (target: Float64Array, weights: Float64Array): void =>
        changes.forEach((change, n) =>
          change.forEach((value, j) => (target[j] += weights[n] * value)),
        );
      add(values, factor.solve(others.map((other) => covariance(u, other.u))));
      const pull = (to: Float64Array, k: number): number =>
        (near(u, to) * (to[k] - u[k])) / length ** 2;
      columns?.forEach((column, k) =>
        add(column, factor.solve(others.map((other) => pull(other.u, k) - pull(centre.u, k)))),
      );
    },
  };
}
