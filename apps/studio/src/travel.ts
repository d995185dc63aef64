import { formatNumber, parseNumber } from '@equiripple/expressions';
import type { Variable } from './worker/viewer.js';

/** The values that a slider passes through. */
export interface Travel {
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
}

/** Bounds further apart than this ratio get a logarithmic slider. */
const LOG_RATIO = 15;

/** Between the bounds if there are two. Otherwise half the value's size each way, or more to reach `value`. */
export function travelOf(
  {
    start,
    min,
    max,
    scale,
    typical,
    unit,
  }: Pick<Variable, 'start' | 'min' | 'max' | 'scale' | 'typical' | 'unit'>,
  value: number,
): Travel {
  if (Number.isFinite(max - min))
    return { low: min, high: max, log: unit !== 'deg' && min > 0 && max > LOG_RATIO * min };
  let reach = (Math.abs(start) || scale || typical || 1) / 2;
  while (reach < 1.1 * Math.abs(value - start)) reach *= 2;
  return { low: Math.max(min, start - reach), high: Math.min(max, start + reach), log: false };
}

/** From 0 to 1. A value beyond an end is at that end. */
export function shareOf({ low, high, log }: Travel, value: number): number {
  if (!(value > low)) return 0;
  if (value >= high) return 1;
  return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** With no more digits than a step of the slider tells apart, so that a netlist stays readable. */
export function valueAt({ low, high, log }: Travel, share: number): number {
  const exact = log ? low * (high / low) ** share : low + (high - low) * share;
  const span = log ? exact : high - low;
  const digits = 4 + Math.max(0, Math.ceil(Math.log10(Math.abs(exact) / span)) || 0);
  return Math.min(high, Math.max(low, Number(exact.toPrecision(Math.min(digits, 17)))));
}

/** The nearest value that a variable with a `step` or a list of `values` can have. */
export function allowed(
  {
    values,
    step,
    stepFrom = 0,
    min,
    max,
  }: Pick<Variable, 'values' | 'step' | 'stepFrom' | 'min' | 'max'>,
  value: number,
): number {
  if (values?.length)
    return values.reduce((best, one) =>
      Math.abs(one - value) < Math.abs(best - value) ? one : best,
    );
  if (!step) return value;
  const [low, nearest, high] = [
    Math.ceil((min - stepFrom) / step - 1e-9),
    Math.round((value - stepFrom) / step),
    Math.floor((max - stepFrom) / step + 1e-9),
  ];
  return Number((stepFrom + step * Math.min(high, Math.max(low, nearest))).toPrecision(14));
}

/** As `parseNumber` reads it back: to that, `2 m` would be milli, and `2 F` is ambiguous. */
export function editable(value: number, unit: string): string {
  const text = formatNumber(value, unit);
  try {
    if (Math.abs(parseNumber(text) - value) <= 1e-3 * Math.abs(value)) return text;
  } catch {
    // The bare number is never misread.
  }
  return formatNumber(value);
}
