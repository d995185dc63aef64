export interface Band {
  readonly from: number;
  readonly to: number;
  readonly log: boolean;
}

/** The frequencies of a specification: samples, a whole band, or samples that stand for a band. */
export interface Coverage {
  /** Absent when every frequency of `band` is meant; `[NaN]` for a result that has no frequency. */
  readonly samples?: Float64Array;
  readonly band?: Band;
}

/** From the lowest frequency to the highest; NaN for a result that has none. */
export function spanOf({ band, samples = Float64Array.of(NaN) }: Coverage): [number, number] {
  if (band) return [band.from, band.to];
  const sorted = samples.toSorted();
  return [sorted[0], sorted[sorted.length - 1]];
}

export function ascending(frequencies: Iterable<number>): Float64Array {
  return Float64Array.from(new Set(frequencies)).sort();
}

/** Points spread evenly from one frequency to another, or evenly in their logarithm. */
export function spread({ from, to, log }: Band, points: number): Float64Array {
  const frequencies = new Float64Array(points);
  for (let k = 0; k < points; k++) {
    const fraction = k / Math.max(1, points - 1);
    frequencies[k] = log ? from * (to / from) ** fraction : from + (to - from) * fraction;
  }
  if (points > 1) frequencies[points - 1] = to;
  return frequencies;
}

/** A first grid over a band. In a wide one, the action may be at either end, so both spacings are used. */
export function cover(band: Band, points: number): Float64Array {
  const wide = band.from > 0 && band.to > 10 * band.from;
  if (band.log || !wide) return spread(band, points);
  return Float64Array.from(
    new Set([...spread(band, points), ...spread({ ...band, log: true }, points)]),
  ).sort();
}
