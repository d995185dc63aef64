import { InputError, type ComplexArray, type Probe, type Reading } from '@equiripple/core';

/** One result of a simulation: a value at each of some frequencies, or a single value. */
export interface Trace extends ComplexArray {
  /** In hertz, ascending. */
  readonly frequencies?: Float64Array;
  /** The relative resolution of its values. */
  readonly precision: number;
}

export function scalarTrace(value: number, precision: number): Trace {
  return { re: Float64Array.of(value), im: Float64Array.of(0), precision };
}

/** A simulator prints its frequencies to a few digits, so its ends may just miss those asked for. */
const END_SLACK = 1e-6;

/** A probe's values, interpolated linearly. Throws an `InputError` where the trace has none. */
export function readTrace(trace: Trace, { frequencies: wanted, slope }: Probe): Reading {
  const { frequencies } = trace;
  if (slope && !(frequencies && frequencies.length > 1)) {
    throw new InputError('A slope or a group delay needs results at two frequencies or more.');
  }
  if (!frequencies || (frequencies.length === 1 && wanted.every(Number.isNaN))) {
    return { re: wanted.map(() => trace.re[0]), im: wanted.map(() => trace.im[0]) };
  }
  const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]];
  for (const frequency of wanted) {
    if (frequency >= low * (1 - END_SLACK) && frequency <= high * (1 + END_SLACK)) continue;
    const fault = Number.isNaN(frequency)
      ? 'so a specification must say at which frequencies it holds'
      : `which leaves out ${frequency} Hz`;
    throw new InputError(`The results run from ${low} to ${high} Hz, ${fault}.`);
  }
  const read = (values: Float64Array): Float64Array => {
    const samples = slope ? slopes(frequencies, values) : values;
    return wanted.map((frequency) => interpolate(frequencies, samples, frequency));
  };
  return { re: read(trace.re), im: read(trace.im) };
}

function interpolate(x: Float64Array, y: Float64Array, at: number): number {
  let [low, high] = [0, x.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle;
    else high = middle;
  }
  if (at <= x[low]) return y[low];
  if (at >= x[high]) return y[high];
  return y[low] + ((at - x[low]) / (x[high] - x[low])) * (y[high] - y[low]);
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
