/**
 * Does tasks somewhere else: on other threads, or on other machines. Its workers have their own
 * copy of the design, so a task is nothing but numbers, and it may safely be done twice.
 */
export interface Executor {
  /**
   * Present when its workers share this machine: how many threads may be busy, the caller's among
   * them. Such workers are hired only for work that outlasts their start.
   */
  readonly threads?: number;
  /** Resolves when workers are ready: at most `most` of them, where the executor starts them. */
  hire(most: number, signal?: AbortSignal): Promise<Workers>;
}

export interface Workers {
  /** How many tasks they can work on at once, as things stand. Any more wait their turn. */
  readonly places: number;
  /** The answer is what JSON can hold, and arrays of doubles. */
  run(task: Float64Array, signal?: AbortSignal): Promise<unknown>;
  /** Rejects the tasks that are not finished. */
  dismiss(): Promise<void>;
}

/** A worker's side of `Workers.run`. */
export type TaskHandler = (task: Float64Array) => Promise<unknown>;

/** A kind of executor, which the command chooses by name. */
export interface ExecutorDefinition {
  readonly name: string;
  readonly description: string;
  create(setup: ExecutorSetup): Executor;
  /** For one whose workers the user starts: a worker's side, `setup.threads` tasks at a time. */
  serve?(
    setup: ExecutorSetup,
    handle: (task: Float64Array, signal: AbortSignal) => Promise<unknown>,
  ): Promise<WorkerServer>;
}

export interface ExecutorSetup {
  /** Where job and workers meet, as the user gave it. It may hold a password. */
  readonly address?: string;
  /** A hash of all that could make a worker's answer differ. Job and workers must have the same. */
  readonly design: string;
  /** The most threads, or simulations, that may be busy on this machine. */
  readonly threads: number;
  /** The module that serves the design on a thread, and the data from which it opens the design. */
  readonly thread: { readonly module: URL; readonly data: unknown };
  /** Hears of troubles that may pass, such as a lost connection. */
  readonly notify: (message: string) => void;
}

export interface WorkerServer {
  /** Where it serves, without any password. */
  readonly address: string;
  /** Rejects if it cannot go on. It must then still be stopped. */
  readonly failed?: Promise<never>;
  /** Hands its unfinished tasks back. */
  stop(): Promise<void>;
}
