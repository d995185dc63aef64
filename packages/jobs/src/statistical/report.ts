import type { Spread } from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';
import type { Section } from '@equiripple/report';
import type { Milestone } from '@equiripple/tolerance';
import { cell, NOTHING, percent } from '../report/wording.js';

/** A variable's tolerance as its design gives it. */
export function spreadOf({ tolerance, distribution, unit }: DesignVariable): string {
  if (!tolerance) return NOTHING;
  return `${describeSpread(tolerance, unit)}${distribution === 'normal' ? ' (3σ)' : ''}`;
}

export function describeSpread({ amount, relative, skew = 0 }: Spread, unit = ''): string {
  const show = (share: number): string =>
    relative ? percent(share * amount, 4) : cell(share * amount, unit);
  return skew === 0 ? `±${show(1)}` : `-${show(1 - skew)} to +${show(1 + skew)}`;
}

/** What a run minimized, against analyses. */
export function meritSection(
  milestones: readonly Pick<Milestone, 'analyses' | 'merit'>[],
  analyses: number,
  yLabel: string,
  text: string,
): Section {
  const steps = [...milestones, ...milestones.slice(-1).map(({ merit }) => ({ analyses, merit }))];
  const [x, y] = [steps.map((step) => step.analyses), steps.map((step) => step.merit)];
  const title = `${yLabel} against analyses`;
  const series = [{ label: yLabel, x, y }];
  return {
    heading: 'Convergence',
    text,
    figures: [{ kind: 'convergence', name: 'convergence', title, yLabel, series }],
  };
}
