/** How far each point of one measured curve is from the model, in order of frequency. */
export interface Distances {
  readonly distances: readonly number[];
  /** The mean modulus of the data, in the same unit. */
  readonly level: number;
}

/** How many times the usual distance makes an outlier. Normal scatter does so once in 20,000. */
const FACTOR = 6;
/** Points on each side that say what is usual, and so the longest run of outliers that is found. */
const NEIGHBOURS = 5;
/** A distance below this share of the level is rounding, or an unfinished fit. */
const FLOOR = 1e-3;

/**
 * For each curve, the points that stand far from both their neighbours and the data as a whole. A
 * stretch where the model is poor has poor neighbours, and so is no outlier.
 */
export function findOutliers(curves: readonly Distances[], freedoms: number): number[][] {
  const usual = median(
    curves.flatMap(({ distances }) => distances),
    freedoms,
  );
  return curves.map(({ distances, level }) =>
    [...distances.keys()].filter((k) => {
      const local = distances.length > NEIGHBOURS ? localSize(distances, k) : 0;
      return distances[k] > Math.max(FACTOR * Math.max(usual, local), FLOOR * level);
    }),
  );
}

/** The standard deviation of residuals, by a measure that outliers do not sway. */
export function scatterOf(residuals: ArrayLike<number>, freedoms: number): number {
  // The median modulus of a normal variable is 0.6745 of its standard deviation.
  return median(Array.from(residuals, Math.abs), freedoms) / 0.6745;
}

/** The median, without as many of the smallest as a fit can make zero whatever the data. */
export function median(sizes: readonly number[], freedoms = 0): number {
  const sorted = Float64Array.from(sizes).sort();
  const rest = sorted.subarray(Math.min(freedoms, sorted.length - 1));
  return rest[rest.length >> 1] ?? 0;
}

/** The window is kept whole at the ends of a curve. */
function localSize(distances: readonly number[], k: number): number {
  const first = Math.max(0, Math.min(k - NEIGHBOURS, distances.length - 2 * NEIGHBOURS - 1));
  return median(distances.slice(first, first + 2 * NEIGHBOURS + 1));
}
