import { adjustmentLimits } from '@equiripple/identification';
import type { DesignResult, Project } from '@equiripple/project';
import { listed } from '../report/wording.js';
import type { FunctionalStep } from './functional.js';
import type { TuningPlan } from './context.js';

export type TuningMethod = 'deterministic' | 'functional' | 'riccati' | 'large-change';

/**
 * Its objective, specs and variables are those of the tuned circuit: predicted, or with a `measure`
 * callback as measured.
 */
export interface TuningResult extends DesignResult {
  readonly method: TuningMethod;
  /** To add to each tunable variable of the circuit as last measured; with `measure`, as built. */
  readonly adjustments: Readonly<Record<string, number>>;
  /** The same, with those that were made between the design's measurements. */
  readonly totalAdjustments: Readonly<Record<string, number>>;
  /** Null if the run ended before it was known. */
  readonly objectiveBefore: number | null;
  /** The variables before the adjustments. Null for the functional method, which identifies nothing. */
  readonly identified: Readonly<Record<string, number>> | null;
  /** From that circuit to the measurements, as for a fit. */
  readonly misfit: number | null;
  /** The tunable variables that can go no further. */
  readonly atRangeEnd: readonly string[];
  /** False if the best adjustments still break a limit; null if this run cannot tell. */
  readonly rangesSuffice: boolean | null;
  /** How many times the circuit was measured. */
  readonly measurements: number;
}

interface Tuning {
  readonly project: Project;
  readonly ranges: Float64Array;
  readonly method: TuningMethod;
  readonly step: FunctionalStep;
  readonly plan: TuningPlan | undefined;
  readonly sets: number;
}

export function tuningResult(base: DesignResult, tuning: Tuning): TuningResult {
  const { project, ranges, method, step, plan, sets } = tuning;
  const { variables } = project;
  const tunable = plan ? [...ranges.keys()].filter((i) => ranges[i] > 0) : [];
  const named = (indices: number[], value: (i: number) => number): Record<string, number> =>
    Object.fromEntries(indices.map((i) => [variables[i].name, value(i)]));
  const limits = (i: number): [number, number] =>
    adjustmentLimits({ amount: ranges[i], direction: variables[i].direction }, plan?.earlier[i]);
  // Subtraction may have left a last digit outside the range.
  const change = (i: number): number =>
    Math.min(limits(i)[1], Math.max(limits(i)[0], plan?.adjustments[i] ?? 0));
  const total = (i: number): number => change(i) + (plan?.earlier[i] ?? 0);
  const atRangeEnd = tunable
    .filter((i) => {
      const [{ min, max }, value, [least, most]] = [variables[i], plan?.after[i] ?? NaN, limits(i)];
      const room = Math.min(change(i) - least, most - change(i), value - min, max - value);
      return room <= 1e-6 * ranges[i];
    })
    .map((i) => variables[i].name);

  // Only a method that minimized the worst error to the end can say that nothing would do.
  const minimax = method === 'deterministic' || (method === 'functional' && step === 'minimax');
  // One functional step sees too little of the circuit, unless it has run into the end of a range.
  const informed = method !== 'functional' || plan?.measured !== undefined || atRangeEnd.length > 0;
  const exhausted = minimax && informed && base.status === 'converged';
  const rangesSuffice = base.specsMet ? true : exhausted ? false : null;
  return {
    ...base,
    message: rangesSuffice === false ? shortfall(atRangeEnd) : base.message,
    method,
    adjustments: named(tunable, change),
    totalAdjustments: named(tunable, total),
    objectiveBefore: plan?.objectiveBefore ?? null,
    identified: plan?.identification ? named([...variables.keys()], (i) => plan.before[i]) : null,
    misfit: plan?.identification?.misfit ?? null,
    atRangeEnd,
    rangesSuffice,
    measurements: plan?.measured?.length ?? sets,
  };
}

function shortfall(atRangeEnd: readonly string[]): string {
  const why =
    atRangeEnd.length > 0
      ? `${listed(atRangeEnd)} can go no further.`
      : 'None is used up, so wider ones would not help. Make more variables tunable, or look further with `starts`.';
  return `The tuning ranges are not enough to meet the specifications. ${why}`;
}
