import type { DesignVariable } from '@equiripple/design';
import type { Section } from '@equiripple/report';
import type { Milestone } from '@equiripple/tolerance';
import { cell, NOTHING } from '../../report/wording.js';

/** With so many digits, or as many more as it takes to tell a share that is nearly all from all. */
export function percent(fraction: number, digits = 3): string {
  if (Number.isNaN(fraction)) return NOTHING;
  const shown = Number((100 * fraction).toPrecision(digits));
  return shown === 100 && fraction < 1 && digits < 12 ? percent(fraction, digits + 1) : `${shown}%`;
}

/** A variable's tolerance as its design gives it. */
export function spreadOf({ tolerance, distribution, unit }: DesignVariable): string {
  if (!tolerance) return NOTHING;
  const { amount, relative } = tolerance;
  return `±${relative ? percent(amount, 4) : cell(amount, unit)}${distribution === 'normal' ? ' (3σ)' : ''}`;
}

/** What a study minimized, against analyses. */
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
