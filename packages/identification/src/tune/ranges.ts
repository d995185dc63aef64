import type { Variable } from '@equiripple/core';

/** How far a built part can be adjusted: t of Zhang 1987, (3.50). */
export interface TuningRange {
  /** 0 for a part that is not tunable. */
  readonly amount: number;
  /** For one-way tuning, section 3.8.1. An adjustment is then never taken back. */
  readonly direction?: 'up' | 'down';
}

/** The least and the greatest next adjustment. It keeps within the range, as does its sum with the `earlier` ones. */
export function adjustmentLimits(
  { amount, direction }: TuningRange,
  earlier = 0,
): [number, number] {
  return [
    direction === 'up' ? 0 : Math.min(0, Math.max(0, -earlier) - amount),
    direction === 'down' ? 0 : Math.max(0, amount - Math.max(0, earlier)),
  ];
}

/** A variable that starts at its `current` value, and is bounded to its next adjustment. */
export function adjustmentBounds(
  { min, max }: Variable,
  range: TuningRange,
  current: number,
  earlier: number,
): Pick<Variable, 'start' | 'min' | 'max' | 'scale'> {
  const [least, most] = adjustmentLimits(range, earlier);
  return {
    start: current,
    min: Math.min(current, Math.max(min, current + least)),
    max: Math.max(current, Math.min(max, current + most)),
    scale: range.amount || undefined,
  };
}
