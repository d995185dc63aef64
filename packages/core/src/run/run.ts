import { Observable } from 'rxjs';
import { breathing } from '../breathing.js';
import type { RunEvent, RunResult } from '../contracts/events.js';
import type { GradientProvider, Method } from '../contracts/method.js';
import type { Problem } from '../contracts/problem.js';
import { seededRandom } from '../random.js';
import { exactGradients } from './exact-gradients.js';
import { execute } from './loop.js';

export interface RunOptions {
  readonly method: Method;
  /** The problem's own exact derivatives by default. */
  readonly gradient?: GradientProvider;
  /** Where to begin, if not at the variables' `start`. */
  readonly start?: ArrayLike<number>;
  /** Ends the run when the objective is at or below this. */
  readonly stopAt?: number;
  /** 20,000 by default. */
  readonly maxAnalyses?: number;
  readonly seed?: number;
  /** Aborting ends the run as `interrupted`, with its best point. */
  readonly signal?: AbortSignal;
}

/** Runs a method on a problem, and resolves to the best point that it found. */
export function solve(problem: Problem, options: RunOptions): Promise<RunResult> {
  return launch(problem, options, options.signal ?? new AbortController().signal, () => {});
}

/** The events of a run, the last of which holds its result. Subscribing starts it; unsubscribing stops it. */
export function run(problem: Problem, options: RunOptions): Observable<RunEvent> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    if (options.signal?.aborted) abort();
    options.signal?.addEventListener('abort', abort);
    launch(problem, options, controller.signal, (event) =>
      subscriber.next(Object.freeze(event)),
    ).then(
      () => subscriber.complete(),
      (error: unknown) => subscriber.error(error),
    );
    return () => {
      options.signal?.removeEventListener('abort', abort);
      abort();
    };
  });
}

async function launch(
  problem: Problem,
  { method, gradient = exactGradients, start, stopAt, maxAnalyses = 20_000, seed = 1 }: RunOptions,
  signal: AbortSignal,
  emit: (event: RunEvent) => void,
): Promise<RunResult> {
  // No event is sent before `subscribe` returns, so that a handler can always unsubscribe.
  await Promise.resolve();
  const shared = { signal, emit, analyses: 0, runs: 0 };
  const setting = { shared, gradient, random: seededRandom(seed), breathe: breathing() };
  return execute(setting, problem, { label: method.name, method, start, stopAt, maxAnalyses });
}
