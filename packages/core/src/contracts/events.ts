import type { Score } from './problem.js';

/** One iteration, as an optimizer reports it. Lengths are in scaled variables. */
export interface Step {
  readonly accepted: boolean;
  readonly stepLength?: number;
  readonly trustRadius?: number;
  /** The actual decrease over the predicted one. */
  readonly gainRatio?: number;
  /** For methods that have stages. */
  readonly stage?: number;
}

/** Why a method ended of its own accord. The message gives the measured value and the threshold. */
export interface Outcome {
  readonly status: 'converged' | 'stalled';
  readonly message: string;
  /**
   * At an optimum under nonlinear constraints, by their names: how fast the objective would rise if
   * a constant were added to that constraint. 0 for one that is not active.
   */
  readonly multipliers?: Readonly<Record<string, number>>;
  /** When no feasible point was found: the nonlinear constraints that cannot hold together. */
  readonly conflicts?: readonly string[];
}

export type RunStatus = 'converged' | 'target-reached' | 'budget-spent' | 'stalled' | 'interrupted';

export interface HistoryEntry extends Score {
  readonly analyses: number;
}

export interface RunResult extends Pick<Outcome, 'multipliers' | 'conflicts'> {
  readonly status: RunStatus;
  readonly message: string;
  /** At the best point. `Infinity` only if the run ended before any point was analysed. */
  readonly objective: number;
  /** With nonlinear constraints: their largest miss at the best point, and 0 if they all hold. */
  readonly violation?: number;
  /** The best point, by name. */
  readonly variables: Readonly<Record<string, number>>;
  /** The best point, in the order of the problem's variables. */
  readonly point: readonly number[];
  readonly analyses: number;
  readonly iterations: number;
  readonly seconds: number;
  /** Every improvement of the best point. */
  readonly history: readonly HistoryEntry[];
}

/** An error that ends a run has this as its `bestSoFar`, if any point had been analysed. */
export type BestSoFar = Pick<
  RunResult,
  'objective' | 'violation' | 'variables' | 'point' | 'analyses'
>;

/** What a run has done so far: enough to take it up in another process. It is JSON-safe. */
export interface RunRecord extends Pick<
  RunResult,
  'point' | 'analyses' | 'iterations' | 'seconds' | 'history'
> {
  /** Absent while it is under way. */
  readonly ending?: Pick<RunResult, 'status' | 'message' | 'multipliers' | 'conflicts'>;
  /** Where it was at work, if that is ahead of its best confirmed point. */
  readonly position?: readonly number[];
  /** Its own, and those of the runs inside it. */
  readonly notes: readonly Pick<NoteEvent, 'topic' | 'data'>[];
  /** The runs inside it that have a seed of their own, by label. */
  readonly parts?: Readonly<Record<string, RunRecord>>;
}

/** Carries a run from one process to the next. */
export interface Checkpoint {
  /** The run goes on from this, and counts what it spent. */
  readonly earlier?: RunRecord;
  /** Called as the run begins, with a function that gives its record at any later time. */
  follow(record: () => RunRecord): void;
}

export interface EventBase {
  /** 0 for the outermost run; nested runs are numbered as they start. */
  readonly run: number;
  readonly parent: number | null;
  /** Analyses so far, over the outermost run and all that it contains. */
  readonly analyses: number;
}

export interface StartEvent extends EventBase {
  readonly type: 'start';
  readonly label: string;
  readonly method: string;
  readonly variables: Readonly<Record<string, number>>;
}

export interface IterationEvent extends EventBase, Step, Score {
  readonly type: 'iteration';
  readonly iteration: number;
  /** The best objective of this run so far. */
  readonly objective: number;
  /** With `minimize` or `maximize`: the goal's value there. To maximize, `objective` is its negative. */
  readonly goal?: number;
}

/** A new best point of the run that it names. */
export interface ImprovementEvent extends EventBase, Score {
  readonly type: 'improvement';
  /** As in an iteration. */
  readonly goal?: number;
  readonly variables: Readonly<Record<string, number>>;
}

/** What a strategy has to tell, such as its decomposition dictionary. */
export interface NoteEvent extends EventBase {
  readonly type: 'note';
  readonly topic: string;
  readonly data: Readonly<Record<string, unknown>>;
}

export interface EndEvent extends EventBase {
  readonly type: 'end';
  readonly result: RunResult;
}

export type RunEvent = StartEvent | IterationEvent | ImprovementEvent | NoteEvent | EndEvent;
