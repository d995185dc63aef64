// Figures of a whole curve. Each is a plain function of samples, with its derivatives by them.
// curve.ts adds samples around those that a figure rests on, until it is exact.
import type { Table } from '@equiripple/core';

/** A value, and its derivatives by the real and imaginary parts of some samples. */
export interface Figure {
  readonly value: number;
  readonly terms: readonly { readonly index: number; readonly re: number; readonly im: number }[];
  /** What the curve lacks, as in "does not cross 0 dB". The value then only leads a search. */
  readonly missing?: string;
  /** With `missing`: what the true value is known to reach. */
  readonly atLeast?: number;
}

/** Gives one figure or more. The one that is worst for the specification counts. */
export type Measure = (curve: Table) => Figure[];

const DECIBELS = 20 / Math.LN10;
const DEGREES = 180 / Math.PI;

/** A value with the derivative Σ factor · d figure. */
function chain(value: number, ...parts: (readonly [factor: number, figure: Figure])[]): Figure {
  const terms = parts.flatMap(([factor, figure]) =>
    figure.terms.map(({ index, re, im }) => ({ index, re: factor * re, im: factor * im })),
  );
  return { value, terms };
}

const constant = (value: number): Figure => chain(value);
const scaled = (factor: number, a: Figure, offset = 0): Figure =>
  chain(offset + factor * a.value, [factor, a]);
const difference = (a: Figure, b: Figure): Figure => chain(a.value - b.value, [1, a], [-1, b]);
const least = (figures: readonly Figure[]): Figure =>
  figures.reduce((low, figure) => (figure.value < low.value ? figure : low));

/** In radians, with no jump between neighbours. */
export function unwrappedPhase({ re, im }: Table): Float64Array {
  const phase = re.map((part, k) => Math.atan2(im[k], part));
  for (let k = 1; k < phase.length; k++)
    phase[k] += 2 * Math.PI * Math.round((phase[k - 1] - phase[k]) / (2 * Math.PI));
  return phase;
}

/** Some quantity along a curve. */
interface Series {
  readonly values: Float64Array;
  at(index: number): Figure;
}

/** ln|x| */
function gainOf({ re, im }: Table): Series {
  const values = re.map((part, k) => Math.log(Math.max(1e-150, Math.hypot(part, im[k]))));
  return {
    values,
    at(index) {
      const size = Math.exp(2 * values[index]);
      return {
        value: values[index],
        terms: [{ index, re: re[index] / size, im: im[index] / size }],
      };
    },
  };
}

/**
 * The phase of a loop gain, which may be probed with either sign. By Bode's relation it starts near
 * 90° times the slope of ln|x| over ln f, so that an integrator is told from an inversion.
 */
function loopPhaseOf(curve: Table, gain: Series): Series {
  const { x, re, im } = curve;
  const slope = (gain.values[1] - gain.values[0]) / Math.log(x[1] / x[0]);
  const phase = unwrappedPhase(curve);
  const shift = Math.PI * Math.round(slope / 2 - phase[0] / Math.PI);
  const values = phase.map((angle) => angle + shift);
  return {
    values,
    at(index) {
      const size = Math.exp(2 * gain.values[index]);
      return {
        value: values[index],
        terms: [{ index, re: -im[index] / size, im: re[index] / size }],
      };
    },
  };
}

interface Crossing {
  readonly falling: boolean;
  readonly frequency: Figure;
  /** Another quantity there. */
  read(series: Series): Figure;
}

/** Where a quantity passes a level, by straight lines over ln f, as on a Bode plot. */
function crossings({ x }: Table, series: Series, level: Figure): Crossing[] {
  const found: Crossing[] = [];
  for (let k = 0; k + 1 < x.length; k++) {
    const [before, after] = [series.values[k], series.values[k + 1]];
    if (before > level.value === after > level.value) continue;
    const t = (level.value - before) / (after - before);
    const along = (of: Series): Figure =>
      chain((1 - t) * of.values[k] + t * of.values[k + 1], [1 - t, of.at(k)], [t, of.at(k + 1)]);
    const share = chain(t, [1 / (after - before), difference(level, along(series))]);
    const frequency = x[k] > 0 ? x[k] * (x[k + 1] / x[k]) ** t : t * x[k + 1];
    const rate = x[k] > 0 ? frequency * Math.log(x[k + 1] / x[k]) : x[k + 1];
    found.push({
      falling: after < before,
      frequency: chain(frequency, [rate, share]),
      read: (of) =>
        chain(along(of).value, [1, along(of)], [of.values[k + 1] - of.values[k], share]),
    });
  }
  return found;
}

function indexOfLargest(values: Float64Array, sign = 1, first = 0, end = values.length): number {
  let best = first;
  for (let k = first; k < end; k++) if (sign * values[k] > sign * values[best]) best = k;
  return best;
}

/** Where a gain that is still above a level at the last sample would reach it, at 20 dB a decade. */
function extrapolated({ x }: Table, gain: Series, level: Figure): Figure {
  const excess = difference(gain.at(x.length - 1), level);
  const frequency = x[x.length - 1] * Math.exp(excess.value);
  return chain(frequency, [frequency, excess]);
}

export const unityGainFrequency: Measure = (curve) => {
  const { x } = curve;
  const gain = gainOf(curve);
  const found = crossings(curve, gain, constant(0)).filter(({ falling }) => falling);
  const figures = found.map(({ frequency }) => frequency);
  const top = x[x.length - 1];
  if (gain.values[x.length - 1] > 0) {
    const beyond = extrapolated(curve, gain, constant(0));
    return [...figures, { ...beyond, missing: 'does not fall to 0 dB', atLeast: top }];
  }
  if (figures.length > 0) return figures;
  const peak = gain.at(indexOfLargest(gain.values));
  return [{ ...scaled(Math.sqrt((x[0] || x[1]) * top), peak), missing: 'does not reach 0 dB' }];
};

export const phaseMargin: Measure = (curve) => {
  const gain = gainOf(curve);
  const phase = loopPhaseOf(curve, gain);
  const marginAt = (angle: Figure): Figure => scaled(-Math.sign(angle.value) * DEGREES, angle, 180);
  const last = curve.x.length - 1;
  if (gain.values[last] > 0) {
    const lag = least([constant(0), marginAt(phase.at(last))]);
    return [
      { ...difference(lag, scaled(DECIBELS, gain.at(last))), missing: 'does not fall to 0 dB' },
    ];
  }
  const margins = crossings(curve, gain, constant(0)).map((at) => marginAt(at.read(phase)));
  if (margins.length > 0) return [least(margins)];
  const peak = gain.at(indexOfLargest(gain.values));
  return [{ ...scaled(DECIBELS, peak), missing: 'does not reach 0 dB' }];
};

export const gainMargin: Measure = (curve) => {
  const gain = gainOf(curve);
  const phase = loopPhaseOf(curve, gain);
  const [low, high] = [-1, 1].map((sign) => phase.values[indexOfLargest(phase.values, sign)]);
  const margins: Figure[] = [];
  for (let turn = Math.ceil((low / Math.PI - 1) / 2); (2 * turn + 1) * Math.PI < high; turn++) {
    for (const at of crossings(curve, phase, constant((2 * turn + 1) * Math.PI)))
      margins.push(scaled(-DECIBELS, at.read(gain)));
  }
  if (margins.length > 0) return [least(margins)];
  // A gain that goes on falling leaves at least this much at any crossing further up.
  const atTop = scaled(-DECIBELS, gain.at(curve.x.length - 1));
  return [{ ...atTop, missing: 'does not reach a phase of 180°', atLeast: atTop.value }];
};

/** Between the crossings nearest to the peak, and between the outermost ones. */
export const bandwidth =
  (decibels: number): Measure =>
  (curve) => {
    const { x } = curve;
    const gain = gainOf(curve);
    const peak = indexOfLargest(gain.values);
    const level = scaled(1, gain.at(peak), -decibels / DECIBELS);
    const edges = crossings(curve, gain, level).map(({ frequency }) => frequency);
    const [isLowPass, isOpen] = [0, x.length - 1].map((k) => gain.values[k] > level.value);
    if (isLowPass) edges.unshift(constant(x[0]));
    if (isOpen) edges.push(extrapolated(curve, gain, level));
    const above = edges.findIndex(({ value }, k) => k % 2 === 1 && value >= x[peak]);
    return [
      [above - 1, above],
      [0, edges.length - 1],
    ].map(([lower, upper]) => ({
      ...difference(edges[upper], edges[lower]),
      ...(isOpen &&
        upper === edges.length - 1 && {
          missing: `does not fall by ${decibels} dB`,
          atLeast: x[x.length - 1] - edges[lower].value,
        }),
    }));
  };

/** The largest value of a real curve, or with a sign of -1 its smallest, between two abscissae. */
export const extreme =
  (sign: 1 | -1, from = -Infinity, to = Infinity): Measure =>
  ({ x, re }) => {
    const first = x.findIndex((at) => at >= from);
    const index = indexOfLargest(re, sign, first, x.findLastIndex((at) => at <= to) + 1);
    return [{ value: re[index], terms: [{ index, re: 1, im: 0 }] }];
  };

export const ripple: Measure = (curve) => [difference(extreme(1)(curve)[0], extreme(-1)(curve)[0])];
