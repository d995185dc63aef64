import type { RunResult, Warning } from '@equiripple/core';
import type { RESULT_VERSION } from '@equiripple/project';
import type { Interval } from '@equiripple/tolerance';
import { cell, warningsOf } from '../report/wording.js';
import { isKeptPositive, type Effort, type Line } from './line.js';
import type { Study } from './study.js';

/** `null` stands for an unbounded end. */
export type OpenInterval = readonly [low: number | null, high: number | null];

/** Its status is `converged`, unless it was cut short. */
export interface RangeResult extends Pick<
  RunResult,
  'status' | 'message' | 'analyses' | 'seconds'
> {
  readonly version: typeof RESULT_VERSION;
  readonly bandChecks: number;
  readonly variable: string;
  /** The values at which every limit holds. */
  readonly intervals: readonly OpenInterval[];
  /** The middle of the widest interval, and half its width in the variable's unit. */
  readonly center: number | null;
  readonly tolerance: number | null;
  /** The global minimum of the objective. Its value is `null` if it lies at infinity. */
  readonly optimum: {
    readonly value: number | null;
    readonly objective: number;
    readonly iterations: number;
  };
  readonly exact: boolean;
  /** What was searched, where there is no exact model. */
  readonly searched: Interval | null;
  /** The values at which a response is infinite. */
  readonly poles: readonly number[];
  /** For a variable with `tune`: whether a valid value lies in that range. */
  readonly tunable: boolean | null;
  /** For a variable with a `tolerance`: where in it the limits fare worst. */
  readonly worstCase: { readonly value: number; readonly objective: number } | null;
  /** All of them, with this one at its optimum; or with `center`, each at its center. */
  readonly variables: Readonly<Record<string, number>>;
}

const UNFINISHED = 'The answer is not exact: the work ended before all of it was checked.';

export function searchedBy(study: Study): Interval | null {
  if (!('samples' in study)) return null;
  const { samples } = study;
  return [samples[0].value, samples[samples.length - 1].value];
}

export function endingOf(
  line: Line,
  studies: readonly Study[],
  effort: Effort,
): Pick<RangeResult, 'status' | 'message'> {
  if (effort.signal?.aborted) return { status: 'interrupted', message: UNFINISHED };
  if (studies.some(({ settled }) => !settled))
    return { status: effort.isSpent() ? 'budget-spent' : 'stalled', message: UNFINISHED };
  return { status: 'converged', message: inexactness(line, studies) ?? 'The answer is exact.' };
}

function inexactness({ variable: { unit } }: Line, studies: readonly Study[]): string | undefined {
  const study = studies.find((one) => 'obstacle' in one);
  if (!study) return undefined;
  const [from, to] = searchedBy(study)?.map((end) => cell(end, unit)) ?? [];
  return `The answer is not exact, since ${study.obstacle}. It comes from a search between ${from} and ${to}, which "min" and "max" can change, and a narrow interval may have been missed.`;
}

export function caveats(line: Line, studies: readonly Study[], result: RangeResult): Warning[] {
  const { project, variable } = line;
  const { status, intervals, optimum } = result;
  return warningsOf([
    inexactness(line, studies) ?? false,
    status !== 'converged' && UNFINISHED,
    isKeptPositive(project, variable) &&
      (intervals[0]?.[0] === 0 || optimum.value === 0) &&
      `${variable.name} was not tried below zero. If it may be negative, give it a "min".`,
  ]).map((warning) => ({ ...warning, location: variable.location }));
}
