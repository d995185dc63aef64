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
