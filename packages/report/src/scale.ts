import { formatNumber } from '@equiripple/expressions';
import { nice, ticks } from 'd3-array';
import type { Axis, Interval } from './figure.js';
import { clamp, widest } from './svg.js';

/** An axis whose range is settled. */
export interface Ruler extends Axis {
  readonly range: Interval;
  /** The axis counts things, so its ticks are whole. */
  readonly whole?: boolean;
  /** Makes the axis logarithmic on both sides of zero, and linear within this power of ten. */
  readonly linearWithin?: number;
}

/** From a value to pixels; NaN for a value that has no place on the axis. */
export type Scale = (value: number) => number;

export interface Ticks {
  /** The axis's label and unit. */
  readonly title: string;
  readonly values: readonly number[];
  readonly labels: readonly string[];
  /** Grid lines without labels. */
  readonly minor: readonly number[];
}

/** Far enough off the plot to keep a line's slope, near enough for any renderer. */
const FAR = 1e5;

export function scaleOf({ scale, range, linearWithin }: Ruler, from: number, to: number): Scale {
  const warp = linearWithin
    ? (value: number) => Math.asinh((2 * value) / linearWithin)
    : scale === 'log'
      ? Math.log
      : Number;
  const origin = warp(range[0]);
  const slope = (to - from) / (warp(range[1]) - origin);
  return (value) =>
    isPlottable(value, scale) ? clamp(from + slope * (warp(value) - origin), -FAR, FAR) : NaN;
}

/** The inverse of `scaleOf`, for a linear or a logarithmic axis. */
export function valueOf(
  { scale, range: [low, high] }: Ruler,
  from: number,
  to: number,
  pixel: number,
): number {
  const share = (pixel - from) / (to - from);
  return scale === 'log' ? low * (high / low) ** share : low + (high - low) * share;
}

/** Beyond 1e150 is a stand-in for infinity, and would overflow the arithmetic of an axis. */
export function isPlottable(value: number, scale?: Axis['scale']): boolean {
  return Number.isFinite(value) && value < 1e150 && value > (scale === 'log' ? 1e-150 : -1e150);
}

/** Widens a range by a share of itself at each end, then to round numbers if that costs little. */
export function padded([low, high]: Interval, scale: Axis['scale'], share = 0.04): Interval {
  if (scale === 'log') {
    const factor = (high / low) ** share;
    return [low / factor, high * factor];
  }
  const margin = share * (high - low);
  const room: Interval = [low === 0 ? 0 : low - margin, high + margin];
  const [roundLow, roundHigh] = nice(room[0], room[1], 8);
  return [
    room[0] - roundLow < 2 * margin ? roundLow : room[0],
    roundHigh - room[1] < 2 * margin ? roundHigh : room[1],
  ];
}

/** Ticks for an axis of this many pixels, as many as leave room between their labels. */
export function ticksOf(ruler: Ruler, length: number, direction: 'across' | 'up'): Ticks {
  const scale = scaleOf(ruler, 0, length);
  for (let count = Math.max(2, Math.round(length / (direction === 'up' ? 45 : 80))); ; count--) {
    const found = ticksByCount(ruler, count);
    const needed = direction === 'up' ? 18 : widest(found.labels) + 14;
    const fits = found.values.every(
      (value, index) => index === 0 || scale(value) - scale(found.values[index - 1]) >= needed,
    );
    if (fits || count <= 1) return found;
  }
}

function ticksByCount(ruler: Ruler, count: number): Ticks {
  const [low, high] = ruler.range;
  const { linearWithin } = ruler;
  if (linearWithin) {
    const reach = Math.max(-low, high);
    const powers = decades(linearWithin, reach, low < -10 * linearWithin ? count / 2 : count);
    return engineeringTicks(ruler, [...powers.map((power) => -power).reverse(), 0, ...powers], []);
  }
  if (ruler.scale !== 'log' || high < 8 * low) return linearTicks(ruler, count);
  const span = Math.log10(high / low);
  const multiples = (factors: readonly number[]): number[] =>
    decades(low / 10, high, Infinity).flatMap((power) => factors.map((factor) => factor * power));
  return engineeringTicks(
    ruler,
    3 * span <= count + 1 || span < 2 ? multiples([1, 2, 5]) : decades(low, high, count),
    span <= count ? multiples([2, 3, 4, 5, 6, 7, 8, 9]) : [],
  );
}

/** Powers of ten within a range, skipping evenly so that there are about `count` at most. */
function decades(low: number, high: number, count: number): number[] {
  const first = Math.ceil(Math.log10(low) - 1e-9);
  const last = Math.floor(Math.log10(high) + 1e-9);
  const stride = Math.max(1, Math.ceil((last - first) / (count + 1)));
  const powers: number[] = [];
  for (let power = Math.ceil(first / stride) * stride; power <= last; power += stride)
    powers.push(Number(`1e${power}`));
  return powers;
}

/** Each label has its own prefix: 100 Hz, 1 kHz. */
function engineeringTicks(ruler: Ruler, major: number[], minor: number[]): Ticks {
  const [low, high] = ruler.range;
  const within = (value: number): boolean =>
    value >= low - 1e-9 * Math.abs(low) && value <= high + 1e-9 * Math.abs(high);
  const prefixed = commonPrefix(1e3, ruler.unit).factor !== 1;
  const values = major.filter(within);
  return {
    title: prefixed ? ruler.label : withUnit(ruler.label, ruler.unit),
    values,
    labels: values.map((value) => quantity(value, prefixed ? ruler.unit : '')),
    minor: minor.filter(within),
  };
}

/** The labels share the title's prefix and their number of decimals: 11.95, 12.00 (GHz). */
function linearTicks(ruler: Ruler, count: number): Ticks {
  const [low, high] = ruler.range;
  const reach = Math.max(Math.abs(low), Math.abs(high));
  const { factor, unit } = commonPrefix(reach, ruler.unit);
  const values = ticks(low, high, count).filter((value) => !ruler.whole || Number.isInteger(value));
  const step = (values.length > 1 ? values[1] - values[0] : (high - low) / 10) / factor;
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 0.01));
  const plain = reach / factor >= 1e-4 && reach / factor < 1e7;
  const labels = values.map((value) =>
    plain ? minus((value / factor).toFixed(decimals)) : quantity(value / factor, '', 12),
  );
  return { title: withUnit(ruler.label, unit), values, labels, minor: [] };
}

/** The prefixed unit in which `formatNumber` would write a value of this size. */
function commonPrefix(size: number, unit = ''): { factor: number; unit: string } {
  const [mantissa, prefixed = ''] = formatNumber(size, unit).split(' ');
  return unit !== '' && prefixed !== unit && prefixed.endsWith(unit)
    ? { factor: 10 ** Math.round(Math.log10(size / Number(mantissa))), unit: prefixed }
    : { factor: 1, unit };
}

export function withUnit(label: string, unit = ''): string {
  return unit === '' ? label : `${label} (${unit})`;
}

/** A number for print, with a true minus sign. */
export function quantity(value: number, unit = '', digits = 4): string {
  return isPlottable(value) ? minus(formatNumber(value, unit, digits)) : '–';
}

function minus(number: string): string {
  return number
    .replace(/^-/, '−')
    .replace(/(\d)e-/, '$1e−')
    .replace(/(\d)e\+/, '$1e');
}
