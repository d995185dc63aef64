import { InputError, type Spread } from '@equiripple/core';
import type { DesignVariable, Requirement } from '@equiripple/design';
import { cell } from '../report/wording.js';

/** No positive part is off, or is trimmed, by this many times its value. */
const MOST_DEVIATION_RATIO = 1000;

/** The limits alone. No value or outcome can fail a goal. */
export function withoutGoals(requirements: readonly Requirement[]): Requirement[] {
  return requirements
    .map((one) => ({ ...one, limits: one.limits.filter(({ goal }) => !goal) }))
    .filter(({ limits }) => limits.length > 0);
}

/** A tolerance or a tuning range in the variable's unit. A relative one is a share of its start. */
export function amountOf(
  spread: Spread | undefined,
  { start }: { readonly start: number },
): number {
  return spread ? spread.amount * (spread.relative ? Math.abs(start) : 1) : 0;
}

/** The lowest and the highest value that a variable's tolerance allows. */
export function toleranceSpan(
  variable: Pick<DesignVariable, 'start' | 'tolerance'>,
): [low: number, high: number] {
  const { start, tolerance } = variable;
  const amount = amountOf(tolerance, variable);
  const skew = (tolerance?.skew ?? 0) * (tolerance?.relative && start < 0 ? -1 : 1);
  return [start + (skew - 1) * amount, start + (skew + 1) * amount];
}

/** A value that a fit has held on the edge of its tolerance is not. */
export function isOutOfTolerance(variable: DesignVariable, value: number): boolean {
  const [low, high] = toleranceSpan(variable);
  return !!variable.tolerance && Math.abs(2 * value - low - high) > 1.001 * (high - low);
}

/**
 * Refuses `tolerance: 5` on a capacitor, which is five farads, and would excuse any value. A job that
 * measures a change in tolerances needs them `symmetric`.
 */
export function checkAmounts(variables: readonly DesignVariable[], symmetric = true): void {
  for (const { name, start, min, unit, location, tolerance, tune } of variables) {
    if (symmetric && tolerance?.skew) {
      throw new InputError(
        `The tolerance of ${name} must be the same either way, since this job weighs a change by it. Give one amount, about the middle of its range.`,
        location,
      );
    }
    for (const [what, spread] of Object.entries({ tolerance, 'tuning range': tune })) {
      if (!(start > 0 && min >= 0 && amountOf(spread, { start }) > MOST_DEVIATION_RATIO * start))
        continue;
      throw new InputError(
        `The ${what} of ${name} is ${cell(amountOf(spread, { start }), unit)}, but its value is only ${cell(start, unit)}. For a percentage, write "%" after the number.`,
        location,
      );
    }
  }
}
