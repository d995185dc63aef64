import type { CostlyResponses } from './costly.js';
import type { OptimizerSettings, Options } from './design.js';
import type { RunRecord } from './events.js';
import type { Method, Optimizer, Strategy } from './method.js';
import type { Problem } from './problem.js';

/** The run for which a method is being composed. */
export interface RunPlan {
  readonly problem: Problem;
  readonly settings: OptimizerSettings;
  /** The one inside all the strategies. */
  readonly optimizer?: Optimizer;
  /** Every error is that of a limit, so an objective of 0 is success and a lower one is margin. */
  readonly limitsOnly?: boolean;
  /** The run's history is shown to the user, and so should follow its progress closely. */
  readonly showsHistory?: boolean;
  /** Indices that the design file puts together with `group`. */
  readonly variableGroups?: readonly (readonly number[])[];
  readonly errorGroups?: readonly (readonly number[])[];
  /** The part of the problem that a solver gives, if a model can stand in for it between runs. */
  readonly costly?: CostlyResponses;
  /** @internal */
  readonly startWorkers?: StartWorkers;
}

/** What a strategy is put around. */
export interface InnerMethods {
  /** The optimizer inside all the strategies of lower layers. */
  readonly method: Method;
  /** The same without the `global` ones: for nested runs that begin near their answer. */
  readonly local: Method;
}

/** A strategy as a plugin contributes it. A run uses those that apply, and those that it names. */
export interface StrategyDefinition {
  readonly name: string;
  readonly description: string;
  /** What each option means. Any other is refused before `wrap` is called. */
  readonly options?: Readonly<Record<string, string>>;
  /** Where it nests: a strategy goes around those of lower layers. The built-ins are at 100 to 950. */
  readonly layer: number;
  /** It looks for optima far from the start. */
  readonly global?: boolean;
  /** Where it applies, the problem would be another one without it, so it cannot be turned off. */
  readonly essential?: boolean;
  /** Whether a run needs it without naming it. */
  applies?(plan: RunPlan): boolean;
  wrap(inner: InnerMethods, options: Options, plan: RunPlan): Strategy;
}

/**
 * All that tells one run of a multi-start from another.
 * @internal
 */
export interface SeededStart {
  readonly start: ArrayLike<number>;
  readonly seed: number;
}

/**
 * Runs starts on workers ahead of their turn. It is given the starts in their order.
 * @internal
 */
export type StartWorkers = (starts: readonly SeededStart[]) => {
  /** A start's turn has come. Gives its run, or nothing if the caller is to run it. */
  take(start: SeededStart, maxAnalyses: number | undefined): Promise<RunRecord | undefined>;
  finish(): Promise<void>;
};
