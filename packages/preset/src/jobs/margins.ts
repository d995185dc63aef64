import type { Spread } from '@equiripple/core';
import type { Requirement } from '@equiripple/design';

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
