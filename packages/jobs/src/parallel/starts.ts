import { Tokens, type Executor, type RunRecord, type Workers } from '@equiripple/core';
import type { Scout, SeededStart } from '@equiripple/optimizers';
import { settingsFor, type Aids, type JobOptions, type Project } from '@equiripple/project';
import { accountFor, type Account } from './discarded.js';
import { TASK, taskOf, WORTH_THREADS } from './tasks.js';

/** One start of a job, as a worker reads it from a task. */
export interface StartOrder {
  readonly job: (typeof JOBS)[number];
  readonly settings: JobOptions;
  readonly start: Float64Array;
}

const JOBS = ['optimize', 'fit'] as const;
/** How often to ask whether threads would pay, in milliseconds. */
const REVIEW = 200;
/** How many starts may be done ahead of their turn, for each worker. */
const LEAD = 16;

/**
 * The checkpoint and the workers of a job's main run. With an external simulator it has neither:
 * the simulations are shared out and kept one by one, and a start done in vain would be dear.
 */
export function aidsFor(project: Project, job: StartOrder['job'], settings: JobOptions): Aids {
  if (project.design.simulator) return {};
  const { checkpoint, executor, method, gradient, signal } = settings;
  // A worker has the options of methods only from the design file.
  const known = settingsFor<JobOptions>(project, { method, gradient });
  const sendable =
    known.methodOptions === settings.methodOptions &&
    known.gradientOptions === settings.gradientOptions;
  if (!executor || executor.threads === 1 || !sendable) return { checkpoint };
  const encode = ({ start, seed }: SeededStart, maxAnalyses = settings.maxAnalyses): Float64Array =>
    encodeStart(project, job, { ...settings, seed, maxAnalyses }, start);
  const account = accountFor(settings);
  return { checkpoint: account.checkpoint, scout: scoutWith(executor, encode, account, signal) };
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
function scoutWith(
  executor: Executor,
  encode: (start: SeededStart, maxAnalyses: number | undefined) => Float64Array,
  account: Account,
  signal: AbortSignal | undefined,
): Scout {
  const { threads } = executor;
  return (starts) => {
    const ending = new AbortController();
    const stop = signal ? AbortSignal.any([signal, ending.signal]) : ending.signal;
    const sent = new Map<SeededStart, Promise<RunRecord | null>>();
    const began = performance.now();
    let [next, away, busyHere] = [0, 0, false];
    let allowance: number | undefined;
    let hiring: Promise<Workers> | undefined;
    let workers: Workers | undefined;
    const fail = (error: unknown): void => ending.abort(error);

    function feed(): void {
      if (!workers || stop.aborted) return;
      const places = Math.max(1, workers.places);
      const free = threads ? Math.min(places, threads - Number(busyHere)) : places;
      for (; next < starts.length && away < free && sent.size < LEAD * places; next++, away++) {
        const work = workers.run(encode(starts[next], allowance), stop);
        const answer = account.enter(starts[next], work as Promise<RunRecord | null>);
        sent.set(starts[next], answer);
        answer.then(() => (away--, feed()), fail);
      }
    }

    function hire(most: number): Promise<unknown> {
      hiring = executor.hire(most, stop);
      return hiring.then((hired) => ((workers = hired), feed()), fail);
    }

    const review = setInterval(() => {
      const left = starts.length - next;
      const forecast = (((performance.now() - began) / 1000) * left) / Math.max(1, next);
      if (threads && !hiring && forecast > WORTH_THREADS) void hire(Math.min(threads, left));
      feed();
    }, REVIEW);

    return {
      async take(start, maxAnalyses) {
        [allowance, busyHere] = [maxAnalyses, false];
        feed();
        const answer = sent.get(start);
        if (start === starts[next]) next++;
        // The first start is always run here, so that an interrupted job has a point to show.
        if (!threads && !hiring && next < starts.length) await hire(Infinity);
        const done = await answer?.catch(() => undefined);
        sent.delete(start);
        if (!signal?.aborted) stop.throwIfAborted();
        busyHere = !done;
        return done ?? undefined;
      },
      async finish() {
        clearInterval(review);
        ending.abort();
        await hiring?.then(
          (hired) => hired.dismiss(),
          () => {},
        );
        account.close();
      },
    };
  };
}
