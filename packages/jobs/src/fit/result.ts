import type { DesignResult } from '@equiripple/project';
import type { MisfitOfResponse } from '../measured/curves.js';
import type { Identifiability } from '../measured/identifiability.js';

export interface Outlier {
  readonly measurement: string;
  readonly response: string;
  /** In hertz, or for a table in the unit of its axis. */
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
  /** For each response of each measurement. */
  readonly responses: readonly MisfitOfResponse[];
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
