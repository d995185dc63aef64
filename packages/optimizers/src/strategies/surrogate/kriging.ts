// Kriging with a linear trend (Sacks, Welch, Mitchell and Wynn 1989) and Matérn's 5/2 kernel. Distance
// is stretched along the directions in which the function changes most (Constantine, Dow and Wang
// 2014), since a circuit's response is often a ridge in one ratio of its values.
import { addScaled, cholesky, dot, multiply, type Matrix } from '@equiripple/linalg';

export interface Surrogate {
  /** At an offset from the centre. */
  at(offset: Float64Array): { value: number; gradient: Float64Array };
}

/** The prior variance of a constant, beside 1 for each slope and 1 for the rest. */
const CONSTANT = 10;
/** In scaled variables, the distance over which a function forgets its curvature. */
const LENGTH = 2.5;
/** The variance that is put down to noise. */
const NUGGET = 1e-5;
/** The share of the metric that stays the same in all directions. */
const ISOTROPIC = 0.1;
const REFITS = 2;

/** Through values at some offsets from a centre, the first of which is the centre itself. */
export function fitSurrogate(
  offsets: readonly Float64Array[],
  values: readonly number[],
): Surrogate {
  const n = offsets[0].length;
  let surrogate = fitUnder(metricOf(n, []), offsets, values);
  for (let refit = 0; refit < REFITS; refit++) {
    const gradients = offsets.map((offset) => surrogate.at(offset).gradient);
    surrogate = fitUnder(metricOf(n, gradients), offsets, values);
  }
  return surrogate;
}

/** The mean of g gᵀ, scaled to the trace of the identity, and mixed with it. */
function metricOf(n: number, gradients: readonly Float64Array[]): Matrix {
  const trace = gradients.reduce((sum, gradient) => sum + dot(gradient, gradient), 0);
  const data = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    const row = data.subarray(i * n, (i + 1) * n);
    row[i] = trace > 0 ? ISOTROPIC : 1;
    for (const gradient of trace > 0 ? gradients : [])
      addScaled(row, ((1 - ISOTROPIC) * n * gradient[i]) / trace, gradient);
  }
  return { rows: n, columns: n, data };
}

function fitUnder(
  metric: Matrix,
  offsets: readonly Float64Array[],
  values: readonly number[],
): Surrogate {
  const count = offsets.length;
  const images = offsets.map((offset) => multiply(metric, offset));
  const squares = offsets.map((offset, k) => dot(offset, images[k]));
  const rate = Math.sqrt(5) / LENGTH;
  const distance = (offset: Float64Array, square: number, k: number): number =>
    rate * Math.sqrt(Math.max(0, square + squares[k] - 2 * dot(offset, images[k])));
  const kernel = (offset: Float64Array, r: number, k: number): number =>
    CONSTANT + dot(offset, offsets[k]) + (1 + r + (r * r) / 3) * Math.exp(-r);

  const data = new Float64Array(count * count).map((_, entry) => {
    const [i, k] = [Math.floor(entry / count), entry % count];
    return k <= i ? kernel(offsets[i], distance(offsets[i], squares[i], k), k) : 0;
  });
  const weights =
    cholesky({ rows: count, columns: count, data }, NUGGET)?.solve(
      values.map((y) => y - values[0]),
    ) ?? new Float64Array(count);

  return {
    at(offset) {
      const image = multiply(metric, offset);
      const square = dot(offset, image);
      const gradient = new Float64Array(offset.length);
      let value = values[0];
      for (let k = 0; k < count; k++) {
        const r = distance(offset, square, k);
        const pull = (-weights[k] * rate * rate * (1 + r) * Math.exp(-r)) / 3;
        value += weights[k] * kernel(offset, r, k);
        for (let i = 0; i < gradient.length; i++)
          gradient[i] += weights[k] * offsets[k][i] + pull * (image[i] - images[k][i]);
      }
      return { value, gradient };
    },
  };
}
