import { SIGMAS_IN_A_TOLERANCE, tolerancedOf, type Part } from '../parts.js';

/** The offsets of an outcome, from one number in [0, 1) for each toleranced part. */
export function offsetsFrom(parts: readonly Part[]): (ranks: ArrayLike<number>) => Float64Array {
  const toleranced = tolerancedOf(parts);
  const normal = toleranced.map((i) => parts[i].distribution === 'normal');
  return (ranks) => {
    const offsets = new Float64Array(parts.length);
    for (let k = 0; k < toleranced.length; k++) {
      offsets[toleranced[k]] = normal[k]
        ? normalQuantile(ranks[k]) / SIGMAS_IN_A_TOLERANCE
        : 2 * ranks[k] - 1;
    }
    return offsets;
  };
}

/**
 * The inverse of the normal distribution: Abramowitz and Stegun's 26.2.23, which is good to 5e-4,
 * and one step of Halley's method on their series 26.2.11.
 */
export function normalQuantile(rank: number): number {
  const tail = Math.max(1e-12, Math.min(rank, 1 - rank));
  const t = Math.sqrt(-2 * Math.log(tail));
  const above = 2.515517 + t * (0.802853 + t * 0.010328);
  const x = t - above / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  let series = x;
  for (let n = 3, term = x; Math.abs(term) > 1e-16 * Math.abs(series); n += 2)
    series += term *= (x * x) / n;
  const excess = series - (0.5 - tail) * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2);
  return (rank < 0.5 ? -1 : 1) * (x - excess / (1 + (x * excess) / 2));
}

/**
 * Ranks that fill the unit cube more evenly than independent ones do: a Latin hypercube, with each
 * point followed by its mirror image. `count` is even.
 */
export function evenRanks(count: number, dimensions: number, random: () => number): number[][] {
  const half = count / 2;
  const columns = Array.from({ length: dimensions }, () =>
    Array.from({ length: half }, (_, stratum) => {
      const rank = (stratum + random()) / count;
      return { rank: random() < 0.5 ? rank : 1 - rank, order: random() };
    }).sort((a, b) => a.order - b.order),
  );
  return Array.from({ length: count }, (_, k) =>
    columns.map((column) => (k % 2 ? 1 - column[k >> 1].rank : column[k >> 1].rank)),
  );
}
