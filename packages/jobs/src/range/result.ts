import type { RunResult, Warning } from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';
import type { RESULT_VERSION } from '@equiripple/project';
import type { Interval, LineSolution, Range } from '@equiripple/tolerance';
import { cell, warningsOf } from '../report/wording.js';

/** `null` stands for an unbounded end. */
export type OpenInterval = readonly [low: number | null, high: number | null];

/** Its status is `converged`, unless it was cut short. */
export interface RangeResult extends Pick<
  RunResult,
  'status' | 'message' | 'analyses' | 'seconds'
> {
  readonly version: typeof RESULT_VERSION;
  /** Those of the final check, which `analyses` leaves out. */
  readonly checkAnalyses?: number;
  /** Whether there is a valid value, and the final check found the limits to hold in every interval. */
  readonly specsMet?: boolean;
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

export function searchedBy(solution: LineSolution): Interval | null {
  if (!('samples' in solution)) return null;
  const { samples } = solution;
  return [samples[0].value, samples[samples.length - 1].value];
}

export function endingOf(
  found: Range,
  unit: string,
  signal?: AbortSignal,
): Pick<RangeResult, 'status' | 'message'> {
  if (signal?.aborted) return { status: 'interrupted', message: UNFINISHED };
  if (!found.valid.settled || !found.best.settled)
    return { status: found.stopped ? 'budget-spent' : 'stalled', message: UNFINISHED };
  return { status: 'converged', message: inexactness(found, unit) ?? 'The answer is exact.' };
}

function inexactness({ valid, best }: Range, unit: string): string | undefined {
  const searched = [valid, best].find((solution) => 'obstacle' in solution);
  if (!searched) return undefined;
  const [from, to] = searchedBy(searched)?.map((end) => cell(end, unit)) ?? [];
  return `The answer is not exact, since ${searched.obstacle}. It comes from a search between ${from} and ${to}, which "min" and "max" can change, and a narrow interval may have been missed.`;
}

export function caveats(found: Range, variable: DesignVariable, result: RangeResult): Warning[] {
  const { status, intervals, optimum, specsMet } = result;
  return warningsOf([
    !found.centered && 'The centering ended while the variables were still moving.',
    inexactness(found, variable.unit) ?? false,
    intervals.length > 0 &&
      !specsMet &&
      status !== 'interrupted' &&
      'The final check found a limit broken inside an interval, so the intervals are too wide.',
    status !== 'converged' && UNFINISHED,
    !!found.line.positive &&
      (intervals[0]?.[0] === 0 || optimum.value === 0) &&
      `${variable.name} was not tried below zero. If it may be negative, give it a "min".`,
  ]).map((warning) => ({ ...warning, location: variable.location }));
}
