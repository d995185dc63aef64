import type { Observable } from 'rxjs';
import { systemClock, type Clock } from '../clock.js';
import type { Checkpoint, RunEvent, RunResult } from '../contracts/events.js';
import type { GradientProvider, Method } from '../contracts/method.js';
import type { Problem } from '../contracts/problem.js';
import { warnOfUnknownOptions } from '../options.js';
import { periodicYield } from '../periodic-yield.js';
import { seededRandom } from '../random.js';
import { eventsOf, frozenCopy } from './event-stream.js';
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
  readonly checkpoint?: Checkpoint;
  readonly clock?: Clock;
}

export const RUN_OPTION_NAMES = [
  'method',
  'gradient',
  'start',
  'stopAt',
  'maxAnalyses',
  'seed',
  'signal',
  'checkpoint',
  'clock',
] as const;

/** Runs a method on a problem, and resolves to the best point that it found. */
export function solve(problem: Problem, options: RunOptions): Promise<RunResult> {
  warnOfUnknownOptions('solve', options, RUN_OPTION_NAMES);
  return launch(problem, options, options.signal ?? new AbortController().signal, () => {});
}

/** The events of a run, the last of which holds its result. Subscribing starts it; unsubscribing stops it. */
export function run(problem: Problem, options: RunOptions): Observable<RunEvent> {
  warnOfUnknownOptions('run', options, RUN_OPTION_NAMES);
  return eventsOf<RunEvent>(options.signal, (send, signal) =>
    launch(problem, options, signal, (event) => send(frozenCopy(event))),
  );
}

async function launch(
  problem: Problem,
  options: RunOptions,
  signal: AbortSignal,
  emit: (event: RunEvent) => void,
): Promise<RunResult> {
  const { method, gradient = exactGradients, start, stopAt, checkpoint } = options;
  const { maxAnalyses = 20_000, seed = 1, clock = systemClock } = options;
  const tree = { signal, emit, clock, analyses: 0, runs: 0 };
  const environment = { tree, gradient, random: seededRandom(seed), yieldIfDue: periodicYield() };
  return execute(
    environment,
    problem,
    { label: method.name, method, start, stopAt, maxAnalyses },
    checkpoint,
  );
}
