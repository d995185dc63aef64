import {
  Tokens,
  type Executor,
  type RunRecord,
  type SeededStart,
  type StartWorkers,
  type Workers,
} from '@equiripple/core';
import {
  costlyResponses,
  settingsFor,
  type MainRun,
  type JobOptions,
  type Project,
} from '@equiripple/project';
import { trackUnusedStarts, type UnusedStarts } from './unused-starts.js';
import { TASK, taskOf, LEAST_THREADED_SECONDS } from './tasks.js';

/** One start of a job, as a worker reads it from a task. */
export interface StartOrder {
  readonly job: (typeof JOBS)[number];
  readonly settings: JobOptions;
  readonly start: Float64Array;
}

const JOBS = ['optimize', 'fit'] as const;
/** How often to ask whether threads would pay, in milliseconds. */
const POLL_INTERVAL = 200;
/** How many starts may be done ahead of their turn, for each worker. */
const STARTS_AHEAD = 16;

/**
 * The checkpoint and the workers of a job's main run. With an external simulator it has neither:
 * the simulations are shared out and kept one by one, and an unused start would be costly.
 */
export function mainRunOf(project: Project, job: StartOrder['job'], settings: JobOptions): MainRun {
  if (project.network.costly) return job === 'optimize' ? { costly: costlyResponses(project) } : {};
  const { checkpoint, executor, method, gradient, signal } = settings;
  // A worker has the options of methods and strategies only from the design file.
  const known = settingsFor<JobOptions>(project, { method, gradient });
  const sendable =
    known.methodOptions === settings.methodOptions &&
    known.gradientOptions === settings.gradientOptions &&
    known.strategies === settings.strategies;
  if (!executor || executor.threads === 1 || !sendable) return { checkpoint };
  const encode = ({ start, seed }: SeededStart, maxAnalyses = settings.maxAnalyses): Float64Array =>
    encodeStart(project, job, { ...settings, seed, maxAnalyses }, start);
  const unused = trackUnusedStarts(settings);
  return {
    checkpoint: unused.checkpoint,
    startWorkers: startWorkers(executor, encode, unused, signal),
  };
}

/** Methods go by their place in the registry, and NaN stands for a setting that is not given. */
function encodeStart(
  { framework }: Project,
  job: StartOrder['job'],
  { method, gradient, decompose, norm, stopAt, maxAnalyses, seed }: JobOptions,
  start: ArrayLike<number>,
): Float64Array {
  const optimizers = framework.get(Tokens.optimizers);
  const gradients = framework.get(Tokens.gradients);
  const head = [
    JOBS.indexOf(job),
    method === undefined ? NaN : optimizers.all().indexOf(optimizers.get(method)),
    gradient === undefined ? NaN : gradients.all().indexOf(gradients.get(gradient)),
    Number(decompose ?? false),
    ...[norm, stopAt, maxAnalyses, seed].map((value) => value ?? NaN),
  ];
  return taskOf([TASK.start, ...head], [start]);
}

export function decodeStart(project: Project, numbers: Float64Array): StartOrder {
  const head = Array.from(numbers.subarray(0, 8), (n) => (Number.isNaN(n) ? undefined : n));
  const [job = 0, method = NaN, gradient = NaN, decompose, norm, stopAt, maxAnalyses, seed] = head;
  const settings = settingsFor<JobOptions>(project, {
    method: project.framework.get(Tokens.optimizers).all()[method]?.name,
    gradient: project.framework.get(Tokens.gradients).all()[gradient]?.name,
    decompose: decompose === 1,
    norm,
    stopAt,
    maxAnalyses,
    seed,
    starts: 1,
  });
  return { job: JOBS[job], settings, start: numbers.subarray(head.length) };
}

/** Keeps the workers busy with the next starts, each on the allowance that holds when it is sent. */
function startWorkers(
  executor: Executor,
  encode: (start: SeededStart, maxAnalyses: number | undefined) => Float64Array,
  unused: UnusedStarts,
  signal: AbortSignal | undefined,
): StartWorkers {
  const { threads } = executor;
  return (starts) => {
    const ending = new AbortController();
    const stop = signal ? AbortSignal.any([signal, ending.signal]) : ending.signal;
    const sent = new Map<SeededStart, Promise<RunRecord | null>>();
    const began = performance.now();
    let [next, pending, busyHere] = [0, 0, false];
    let allowance: number | undefined;
    let starting: Promise<Workers> | undefined;
    let workers: Workers | undefined;
    const fail = (error: unknown): void => ending.abort(error);

    function sendMore(): void {
      if (!workers || stop.aborted) return;
      const places = Math.max(1, workers.places);
      const free = threads ? Math.min(places, threads - Number(busyHere)) : places;
      for (
        ;
        next < starts.length && pending < free && sent.size < STARTS_AHEAD * places;
        next++, pending++
      ) {
        const work = workers.run(encode(starts[next], allowance), stop);
        const answer = unused.track(starts[next], work as Promise<RunRecord | null>);
        sent.set(starts[next], answer);
        answer.then(() => (pending--, sendMore()), fail);
      }
    }

    function startUpTo(most: number): Promise<unknown> {
      starting = executor.hire(most, stop);
      return starting.then((started) => ((workers = started), sendMore()), fail);
    }

    const poll = setInterval(() => {
      const left = starts.length - next;
      const forecast = (((performance.now() - began) / 1000) * left) / Math.max(1, next);
      if (threads && !starting && forecast > LEAST_THREADED_SECONDS)
        void startUpTo(Math.min(threads, left));
      sendMore();
    }, POLL_INTERVAL);

    return {
      async take(start, maxAnalyses) {
        [allowance, busyHere] = [maxAnalyses, false];
        sendMore();
        const answer = sent.get(start);
        if (start === starts[next]) next++;
        // The first start is always run here, so that an interrupted job has a point to show.
        if (!threads && !starting && next < starts.length) await startUpTo(Infinity);
        const done = await answer?.catch(() => undefined);
        sent.delete(start);
        if (!signal?.aborted) stop.throwIfAborted();
        busyHere = !done;
        return done ?? undefined;
      },
      async finish() {
        clearInterval(poll);
        ending.abort();
        await starting?.then(
          (started) => started.dismiss(),
          () => {},
        );
        unused.close();
      },
    };
  };
}
