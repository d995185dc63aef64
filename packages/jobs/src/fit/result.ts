import type { Measurement } from '@equiripple/design';
import type { DesignResult } from '@equiripple/project';
import { POOR_FIT } from '../measured/curves.js';
import type { Identifiability } from '../measured/findings.js';
import type { Fitted } from './solve.js';

export interface Outlier {
  readonly measurement: string;
  readonly response: string;
  /** In hertz. */
  readonly at: number;
  /** From the fitted response, in its unit. */
  readonly distance: number;
}

/** Its objective is the norm of the residuals, with those of the consistency penalty. */
export interface FitResult extends DesignResult {
  /** `l1`, `l2`, `minimax`, or such as `l1.5`. */
  readonly norm: string;
  /** From the model to the data, as a share of their size, outliers apart. Null if nothing was fitted. */
  readonly misfit: number | null;
  /** The same for each measurement. */
  readonly misfits: Readonly<Record<string, number>>;
  /** Null if the run was stopped before the derivatives at its result were known. */
  readonly identifiability: Identifiability | null;
  readonly atBounds: readonly string[];
  readonly outliers: readonly Outlier[];
  /** The measurements that fit decisively better with their two ports exchanged. */
  readonly portSwapped: readonly string[];
}

export function normName(norm: number): string {
  return norm === Infinity ? 'minimax' : `l${norm}`;
}

/** Whether the search ran to its end. */
export function hasEnded({ status }: Pick<DesignResult, 'status'>): boolean {
  return status === 'converged' || status === 'stalled';
}

/** Whether the best fit that was found still misses a measurement widely. */
export function isPoor(result: FitResult): boolean {
  return hasEnded(result) && Object.values(result.misfits).some((share) => share > POOR_FIT);
}

/** The project's variables in each fitted circuit. There is one, unnamed, unless they differ. */
export function circuitPoints(
  { problem, run }: Fitted,
  measurements: readonly Measurement[],
): { name?: string; point: Float64Array }[] {
  const points = problem.places.map((place) => Float64Array.from(place, (i) => run.point[i]));
  const several = points.length > 1 && problem.variables.some(({ per }) => per);
  return several
    ? points.map((point, m) => ({ name: measurements[m].name, point }))
    : [{ point: points[0] }];
}
