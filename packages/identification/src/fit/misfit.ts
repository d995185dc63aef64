import { median, type Distances } from './outliers.js';

/** One measured response against a model. */
export interface ResidualCurve extends Distances {
  /** What each distance is a share of: the modulus of the data, or a neper or a radian. */
  readonly sizes: readonly number[];
  /** Points that do not count. */
  readonly outliers: readonly number[];
}

/** Sums over the points of some curves. */
export interface TotalDistance {
  /** From the data to the model, without the outliers. */
  readonly misfit: number;
  /** From the data to zero. */
  readonly level: number;
}

export interface ResponseMisfit {
  /** The sum of the distances, as a share of the response's own size. */
  readonly share: number;
  /** The point where the distance, less noise, is the largest share of the size there. */
  readonly worst: number;
  /** Whether the model misses this response, as a whole or in part, by more than noise explains. */
  readonly farOff: boolean;
}

/** A model that misses data by more than this share of them is not the circuit. */
export const POOR_FIT = 0.05;
/** Nor is one that misses a tenth of a curve by 3 dB, however small the data are there. */
const [POOR_PART, POOR_LOCALLY] = [0.1, 0.3];
/** Noise is taken to lie between these shares of the strongest response. */
const [LEAST_NOISE, MOST_NOISE] = [1e-6, 0.01];

const sum = (terms: readonly number[]): number => terms.reduce((a, b) => a + b, 0);

function withoutOutliers({ distances, outliers }: ResidualCurve): number[] {
  const skipped = new Set(outliers);
  return distances.map((distance, k) => (skipped.has(k) ? 0 : distance));
}

export function totalDistance(curves: readonly ResidualCurve[]): TotalDistance {
  return {
    misfit: sum(curves.flatMap(withoutOutliers)),
    level: sum(curves.map(({ level, distances }) => level * distances.length)),
  };
}

/** The misfit as a share of the data. Data of zero, as of a balanced bridge, count as one unit. */
export function misfitOf(curves: readonly ResidualCurve[]): number {
  const { misfit, level } = totalDistance(curves);
  return misfit / (level || 1);
}

/**
 * Judges each response against its own size. Taken together the large ones hide the small, though
 * a small one may matter most: the impedance of a shunt part shows in S21, beside an S11 near -1.
 * `accuracy` is the least error of the data, as a share of the strongest response.
 */
export function responseMisfits(curves: readonly ResidualCurve[], accuracy = 0): ResponseMisfit[] {
  const strongest = curves.reduce(
    (most, { sizes }) => Math.max(most, sum(sizes) / sizes.length),
    0,
  );
  const [least, most] = [Math.max(LEAST_NOISE, accuracy) * strongest, MOST_NOISE * strongest];
  return curves.map((curve) => {
    const distances = withoutOutliers(curve);
    const noise = Math.max(least, Math.min(most, noiseCeiling(distances)));
    const excess = distances.map((distance) => Math.max(0, distance - noise));
    const local = curve.sizes.map((size, k) => (size > 0 ? excess[k] / size : 0));
    const size = sum(curve.sizes) || 1;
    const missed = local.filter((share) => share > POOR_LOCALLY).length;
    return {
      share: sum(distances) / size,
      worst: local.reduce((worst, share, k) => (share > local[worst] ? k : worst), 0),
      farOff: sum(excess) > POOR_FIT * size || missed >= POOR_PART * local.length,
    };
  });
}

/**
 * About four standard deviations of the noise. The error of a model varies smoothly from point to
 * point and noise does not, so second differences show the noise alone.
 */
function noiseCeiling(distances: readonly number[]): number {
  const bends = distances.slice(2).map((next, k) => next - 2 * distances[k + 1] + distances[k]);
  return 4 * median(bends.map(Math.abs));
}
