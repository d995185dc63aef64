import type { Probe, Reading } from '../contracts/engine.js';
import type { Trace } from '../contracts/simulator.js';
import { InputError } from '../errors.js';
import { segmentOf } from '../segment.js';

/** A simulator prints its frequencies to a few digits, so its ends may just miss those asked for. */
const END_SLACK = 1e-6;

/** A probe's values, interpolated. Throws an `InputError` where the trace has none. */
export function readTrace(trace: Trace, { frequencies: wanted, slope }: Probe): Reading {
  const { unit = 'Hz', smooth, precision } = trace;
  const knownAt = trace.at && doubles(trace.at);
  const [re, im] = [doubles(trace.re), doubles(trace.im ?? new Float64Array(trace.re.length))];
  if (slope && !(knownAt && knownAt.length > 1))
    throw new InputError('A slope or a group delay needs results at two frequencies or more.');
  if (!knownAt || (knownAt.length === 1 && wanted.every(Number.isNaN)))
    return { re: wanted.map(() => re[0]), im: wanted.map(() => im[0]), precision };

  const [low, high] = [knownAt[0], knownAt[knownAt.length - 1]];
  const outside = wanted.find(
    (x) => !(x >= low - END_SLACK * Math.abs(low) && x <= high + END_SLACK * Math.abs(high)),
  );
  if (outside !== undefined) {
    const fault = Number.isNaN(outside)
      ? `so a specification must say at which ${unit === 'Hz' ? 'frequencies' : 'of these'} it holds`
      : `which leaves out ${outside} ${unit}`.trim();
    const [from, to] = [low, high].map((end) => Number(end.toPrecision(12)));
    throw new InputError(`The results run from ${from} to ${`${to} ${unit}`.trim()}, ${fault}.`);
  }
  const read = (values: Float64Array): Float64Array => {
    const samples = slope ? slopes(knownAt, values) : values;
    return wanted.map((x) => interpolate(knownAt, samples, x, smooth ? 2 : 1));
  };
  return { re: read(re), im: read(im), knownAt, precision };
}

function doubles(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : Float64Array.from(values);
}

/** By Lagrange's polynomial through so many samples on each side. */
function interpolate(x: Float64Array, y: Float64Array, at: number, side: number): number {
  const low = segmentOf(x, at);
  const high = Math.min(low + 1, x.length - 1);
  if (at <= x[low]) return y[low];
  if (at >= x[high]) return y[high];
  const first = Math.max(0, Math.min(high - side, x.length - 2 * side));
  const end = Math.min(x.length, first + 2 * side);
  // As differences from one sample, so that a constant comes back exactly.
  let value = y[low];
  for (let i = first; i < end; i++) {
    let term = y[i] - y[low];
    for (let k = first; k < end; k++) if (k !== i) term *= (at - x[k]) / (x[i] - x[k]);
    value += term;
  }
  return value;
}

/** The slope at each sample of the parabola through it and its neighbours; of a chord at the ends. */
function slopes(x: Float64Array, y: Float64Array): Float64Array {
  const chord = (k: number): number => (y[k + 1] - y[k]) / (x[k + 1] - x[k]);
  return y.map((_, k) => {
    if (k === 0 || k === x.length - 1) return chord(Math.max(0, k - 1));
    const [before, after] = [x[k] - x[k - 1], x[k + 1] - x[k]];
    return (after * chord(k - 1) + before * chord(k)) / (before + after);
  });
}
