import type { RunResult } from '@equiripple/core';
import type { SpecOutcome } from '@equiripple/design';
import type { FinalCheck } from './final-check.js';
import type { JobOutput } from './job.js';

export const RESULT_VERSION = 1;

/** What `result.json` holds. */
export interface DesignResult extends Omit<
  RunResult,
  'point' | 'violation' | 'multipliers' | 'conflicts'
> {
  readonly version: typeof RESULT_VERSION;
  /** Whether every limit holds. A goal is no limit. */
  readonly specsMet: boolean;
  /** With `minimize` or `maximize`: the worst value of its responses. `history` then follows this. */
  readonly goal?: { readonly value: number };
  /** Hard limits that the search could not meet together, by their names or else their responses. */
  readonly conflicts?: readonly string[];
  /** Those of the final check, which `analyses` leaves out. The first release did not give it. */
  readonly checkAnalyses?: number;
  /** The runs of an external simulator. An analysis takes one for each state that it needs. */
  readonly simulations?: number;
  /** Under space mapping: those of the cheap models, while `analyses` counts the costly ones alone. */
  readonly coarseAnalyses?: number;
  /** Searches of a band, which are not analyses. */
  readonly bandChecks: number;
  /** The part that each `choose` ended on. These are not among `variables`. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly specs: readonly SpecOutcome[];
}

/** `bandChecks` are those of the search. */
export function designResult(run: RunResult, check: FinalCheck, bandChecks = 0): DesignResult {
  const { status, message, objective, analyses, iterations, seconds, variables, history } = run;
  const specsMet = objective < Infinity && check.specsMet;
  const hasLimits = check.specs.some(({ margin }) => margin !== null);
  return {
    version: RESULT_VERSION,
    status,
    // A stall far from the optimum still gives a design that can be built.
    message:
      status === 'stalled' && specsMet && hasLimits ? `The limits hold. ${message}` : message,
    objective: check.goal === undefined ? objective : finite(check.objective),
    ...(check.goal !== undefined && { goal: { value: finite(check.goal) } }),
    specsMet,
    analyses,
    checkAnalyses: check.analyses,
    ...(check.simulations !== undefined && { simulations: check.simulations }),
    bandChecks: bandChecks + check.bandChecks,
    iterations,
    seconds,
    variables: Object.fromEntries(
      Object.entries(variables).filter(([name]) => !check.choices?.[name]),
    ),
    ...(check.choices && { choices: check.choices }),
    specs: check.specs.map((spec) => ({
      ...spec,
      worst: finite(spec.worst),
      margin: spec.margin === null ? null : finite(spec.margin),
    })),
    history,
  };
}

/** JSON has no infinity, which is what an exact null is in decibels. */
function finite(value: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
}

export function outcomeOf({ status, specsMet }: DesignResult): JobOutput<unknown>['outcome'] {
  return status === 'interrupted' ? 'interrupted' : specsMet ? 'done' : 'unmet';
}
