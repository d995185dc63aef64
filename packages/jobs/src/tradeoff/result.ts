import type { RunStatus } from '@equiripple/core';
import type { DesignResult, RESULT_VERSION } from '@equiripple/project';

export interface TradeoffPoint extends Pick<
  DesignResult,
  'specsMet' | 'analyses' | 'variables' | 'choices'
> {
  readonly limit: number;
  /** Where `specsMet` is false, that of the nearest design. */
  readonly goal: number;
  /** The slope of the goal against the limit, from the multipliers. */
  readonly price: number | null;
  readonly status: RunStatus;
}

export interface TradeoffResult {
  readonly version: typeof RESULT_VERSION;
  readonly spec: string;
  readonly points: readonly TradeoffPoint[];
  readonly analyses: number;
  readonly checkAnalyses: number;
  readonly seconds: number;
}
