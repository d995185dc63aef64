import type { Axis, Interval, Numbers } from './figure.js';
import { isPlottable, padded } from './scale.js';

/** A level this far from 0 dB is rounding error at a null, not a response. */
const NULL_DECIBELS = 200;
/** How far from the limits a plot in decibels still says something about them. */
const DECIBELS_AROUND_LIMITS = 50;
/** How far a plot in decibels follows a narrow peak or notch beyond the bulk of the curves. */
const DECIBELS_OF_SPIKE = 40;

/** The least and greatest of what can be plotted; inside out if there is nothing. */
export function extent(lists: readonly Numbers[], scale?: Axis['scale']): Interval {
  let low = Infinity;
  let high = -Infinity;
  for (const values of lists)
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!isPlottable(value, scale)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  return [low, high];
}

/** The range itself, unless it is empty or too narrow to tell its ends apart. */
export function opened([low, high]: Interval, scale?: Axis['scale']): Interval {
  if (!(low <= high)) return scale === 'log' ? [1, 10] : [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size < 1e-150) return [-1, 1];
  return high - low > 1e-10 * size ? [low, high] : [low - size / 20, high + size / 20];
}

/** The range that the caller fixed, or else the one that is found. */
export function rangeOf(axis: Axis, find: () => Interval): Interval {
  return axis.range ? opened(extent([axis.range], axis.scale), axis.scale) : find();
}

/**
 * A range for curves that shows all the `anchors` (limits and marked points) and the body of each
 * curve, but lets a null or a pole run off the edge rather than flatten everything else.
 */
export function responseRange(
  { unit, scale }: Axis,
  curves: readonly Numbers[],
  anchors: readonly Numbers[],
): Interval {
  let [low, high] = extent([...curves, ...anchors], scale);
  if (scale === 'log') return padded(opened([Math.max(low, high * 1e-15), high], scale), scale);

  const decibels = unit?.startsWith('dB') ?? false;
  const bodies = curves.map((values) => sortedSample(values, decibels ? NULL_DECIBELS : Infinity));
  const quantiles = (share: number): number[] =>
    bodies.map((sorted) => sorted[Math.round(share * (sorted.length - 1))]);
  const [bulkLow, bulkHigh] = extent([quantiles(0.03), quantiles(0.97), ...anchors]);
  const bulk = bulkHigh - bulkLow;
  if (bulk >= 0) {
    const tolerated = decibels ? DECIBELS_OF_SPIKE : 100 * Math.max(-bulkLow, bulkHigh) || Infinity;
    const followed = decibels ? 10 : bulk / 2;
    if (low < bulkLow - tolerated) low = bulkLow - followed;
    if (high > bulkHigh + tolerated) high = bulkHigh + followed;
  }
  const [anchorLow, anchorHigh] = extent(anchors);
  if (decibels && anchorLow <= anchorHigh) {
    // Skirts may fall for ever, but a curve that lies wholly far from its limits must still show.
    const tops = extent([bodies.map((sorted) => sorted[sorted.length - 1])]);
    const bottoms = extent([quantiles(0)]);
    low = Math.max(low, Math.min(anchorLow - DECIBELS_AROUND_LIMITS, tops[0] - 10));
    high = Math.min(high, Math.max(anchorHigh + DECIBELS_AROUND_LIMITS, bottoms[1] + 10));
  }
  return padded(opened([low, high]), scale);
}

/** A few hundred of the values, which is enough for quantiles and cheap enough for every frame. */
function sortedSample(values: Numbers, ceiling: number): Float64Array {
  const sample: number[] = [];
  const stride = Math.ceil(values.length / 400);
  for (let index = 0; index < values.length; index += stride)
    if (isPlottable(values[index]) && Math.abs(values[index]) < ceiling) sample.push(values[index]);
  return Float64Array.from(sample).sort();
}
