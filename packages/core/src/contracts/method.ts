import type {
  Derivatives,
  Evaluation,
  LinearConstraint,
  Norm,
  Problem,
  Score,
  Variable,
} from './problem.js';
import type { Outcome, RunRecord, RunResult, Step } from './events.js';
import type { EvaluationRequest } from './request.js';

/** A point that has been analysed. Its objective is `Infinity` where the analysis failed. */
export interface Point {
  readonly x: Float64Array;
  readonly errors: Float64Array;
  readonly objective: number;
}

export interface Linearization extends Derivatives {
  /** `updated` is carried over from other points: too rough to declare convergence on. */
  readonly quality: 'exact' | 'differenced' | 'updated';
}

export interface LinearizationRequest {
  /** The answer must not be of `updated` quality. */
  readonly fresh?: boolean;
  /** The optimizer is in a final stage, where accurate derivatives are worth more analyses. */
  readonly precise?: boolean;
}

/** A problem as an optimizer sees it: scaled to order one, with derivatives from somewhere. */
export interface ScaledProblem {
  readonly variables: readonly Variable[];
  readonly constraints: readonly LinearConstraint[];
  readonly constraintOf?: Problem['constraintOf'];
  readonly norm: Norm;
  /** The relative resolution of the errors, when it is worse than a double's. */
  readonly precision?: number;
  evaluate(x: Float64Array): Promise<Point>;
  /**
   * Derivatives at a point that `evaluate` returned. Ask at every iteration, also after a rejected
   * step: exact ones are kept, and approximate ones will have learnt from the rejection.
   */
  linearize(point: Point, request?: LinearizationRequest): Promise<Linearization>;
}

/** @deprecated Use `ScaledProblem`. */
export type Landscape = ScaledProblem;

/** What survives from one run to the next on the same variables, under the name of the method that stored it. */
export type Memory = Map<string, unknown>;

export interface MethodContext {
  /** Uniform in [0, 1), from the run's seed. */
  readonly random: () => number;
  readonly memory: Memory;
}

export interface OptimizerContext extends MethodContext {
  /** Puts a JSON-safe record into the event stream, such as a choice that the method has made. */
  readonly note?: (topic: string, data: Readonly<Record<string, unknown>>) => void;
}

export interface GradientContext extends MethodContext {
  /** dx/du at a scaled point u, where x is in the variables' own units. */
  readonly rates: (scaled: Float64Array) => Float64Array;
}

/** Supplies derivatives, unseen by both the optimizer and the simulator. */
export interface GradientProvider {
  readonly name: string;
  readonly description: string;
  /** `problem` is already scaled and counted. */
  wrap(problem: Problem, context: GradientContext): ScaledProblem;
}

/**
 * Supplies steps. It does not count, time or log, and it need not keep the best point. When the run
 * must stop, `evaluate` or `linearize` throws: let that pass.
 */
export interface Optimizer {
  readonly name: string;
  readonly description: string;
  /** It searches the whole range of the variables, so that a restart would add nothing. */
  readonly global?: boolean;
  supports(norm: Norm): boolean;
  /** Asked in place of `supports` for a problem with nonlinear constraints. Absent means no. */
  supportsConstraints?(norm: Norm): boolean;
  /** Starts from the variables' `start`, which is within the bounds but may break a constraint. */
  iterate(problem: ScaledProblem, context: OptimizerContext): AsyncGenerator<Step, Outcome, void>;
}

export interface NestedRun {
  /** Shown in events: `start 3`, `subproblem 2`. */
  readonly label: string;
  readonly method: Method;
  /** Where to begin. Scaling still follows the variables' own `start`. */
  readonly start?: ArrayLike<number>;
  readonly stopAt?: number;
  readonly maxAnalyses?: number;
  /** Pass one map to successive runs for each to go on warm from the last. */
  readonly memory?: Memory;
  /** The nested problem is the parent's own, so that its improvements are the parent's at once. */
  readonly sameProblem?: boolean;
  /**
   * Gives it random numbers of its own, so that it depends on no other run. A checkpoint keeps such
   * a run apart, under its label.
   */
  readonly seed?: number;
  /**
   * This very run, done elsewhere. It stands in, unless the budgets would have ended it otherwise.
   * @internal
   */
  readonly done?: RunRecord;
  /**
   * Sees its best point after each iteration, also of the runs inside it, and the best score of the
   * run that made the iteration. An outcome ends it.
   * @internal
   */
  readonly review?: (
    best: Pick<RunResult, 'point' | 'objective' | 'violation'>,
    innermost: Score,
  ) => Promise<Outcome | undefined>;
}

export interface StrategyContext extends MethodContext {
  readonly start: Float64Array;
  readonly stopAt: number | undefined;
  readonly signal: AbortSignal;
  /** The analyses that this run has made, and those that it and the runs around it still allow. */
  budget(): { readonly spent: number; readonly remaining: number };
  /**
   * Runs a method inside this run, on its budget and with its gradient provider. When the whole run
   * must stop, this returns what it has, so that it can be offered, and the next call throws.
   */
  solve(problem: Problem, run: NestedRun): Promise<RunResult>;
  /**
   * Whether a checkpoint holds the nested run with this label, so that `solve` will take it up.
   * @internal
   */
  recalls(label: string): boolean;
  /** One counted evaluation of any problem, in its own units. */
  evaluate(problem: Problem, x: Float64Array, request?: EvaluationRequest): Promise<Evaluation>;
  /** The same at many points, together if the problem can. */
  evaluateAll(
    problem: Problem,
    points: readonly Float64Array[],
    request?: EvaluationRequest,
  ): Promise<Evaluation[]>;
  /** An evaluation with derivatives from the run's gradient provider, in the problem's own units. */
  differentiate(problem: Problem, x: Float64Array): Promise<Point & Derivatives>;
  /** Call before work by other means. Throws if the run must stop or cannot afford this many. */
  reserve(analyses: number): Promise<void>;
  /** Counts analyses that were made by other means. */
  spend(analyses: number): void;
  /** Proposes a point as the run's answer; the best offer, by `isBetter`, is kept. */
  offer(x: ArrayLike<number>, objective: number, violation?: number): void;
  /** Puts a JSON-safe record into the event stream. */
  note(topic: string, data: Readonly<Record<string, unknown>>): void;
}

/** Solves a problem through nested runs: restarts, subproblems, rounds of refinement. */
export interface Strategy {
  readonly name: string;
  solve(problem: Problem, context: StrategyContext): Promise<Outcome>;
}

export type Method = Optimizer | Strategy;
