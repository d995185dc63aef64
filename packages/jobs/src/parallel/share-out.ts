import { periodicYield, type Executor, type Workers } from '@equiripple/core';
import { LEAST_THREADED_SECONDS } from './tasks.js';

/** A run of independent items, to be done in either of two ways. */
export interface Piece<Result> {
  here(): Promise<Result>;
  /** As a task, whose answer is the same result, `timed`. */
  task(): Float64Array;
}

export interface Work<Result> {
  readonly total: number;
  /** A piece has a multiple of `least` items, and no more than `most`. */
  readonly least: number;
  readonly most: number;
  /** How long a piece should take, for its overhead to be slight. */
  readonly seconds: number;
  /** The least that the whole can take, if that is known: threads can then start at once. */
  readonly forecast?: number;
  /** Cuts off the next items. */
  take(count: number): Piece<Result>;
}

export interface Timed<Result> {
  readonly result: Result;
  readonly seconds: number;
}

export async function timed<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
  const began = performance.now();
  return { result: await work(), seconds: (performance.now() - began) / 1000 };
}

/** A worker has this much work queued, since a busy caller hears from it only now and then. */
const SECONDS_QUEUED = 0.1;
/** A piece that crosses a network takes at least this long. */
const REMOTE_SECONDS = 0.2;
/** Each `LEAST_THREADED_SECONDS` of work can keep this many threads busy. */
const THREADS_PER_SHARE = 3;
/** Results wait for a slow piece before them, but no more than this many for each thread. */
const MOST_WAITING = 64;

/**
 * The results of the pieces, in order. Each goes to whoever is free, the calling thread included,
 * so that none waits for another until the very end.
 */
export async function* shareOut<Result>(
  work: Work<Result>,
  executor: Executor,
  signal?: AbortSignal,
): AsyncGenerator<Result, void, void> {
  const { total, least, most } = work;
  const { threads } = executor;
  const seconds = threads ? work.seconds : Math.max(work.seconds, REMOTE_SECONDS);
  const depth = 1 + Math.ceil(SECONDS_QUEUED / seconds);
  const ending = new AbortController();
  const stop = signal ? AbortSignal.any([signal, ending.signal]) : ending.signal;
  const yieldIfDue = periodicYield();
  const queue: { result: Promise<Result>; settled: boolean }[] = [];
  const pending = { pieces: 0, items: 0 };
  let [left, size, spent] = [total, least, 0];
  let starting = threads ? undefined : executor.hire(Infinity, stop);
  let workers: Workers | undefined = await starting;
  let setUp: number | undefined;

  function resize(count: number, took: number): void {
    const fitting = Math.min(most, 4 * count, (count * seconds) / took);
    size = least * Math.max(1, Math.floor(fitting / least));
  }

  function send(to: Workers, count: number): void {
    const answer = to.run(work.take(count).task(), stop) as Promise<Timed<Result>>;
    pending.pieces++;
    pending.items += count;
    const result = answer.then((done) => {
      entry.settled = true;
      pending.pieces--;
      pending.items -= count;
      resize(count, done.seconds);
      return done.result;
    });
    const entry = { result, settled: false };
    result.catch((error: unknown) => ending.abort(error));
    queue.push(entry);
  }

  async function doHere(count: number): Promise<void> {
    const piece = work.take(count);
    const done = await timed(() => piece.here());
    queue.push({ result: Promise.resolve(done.result), settled: true });
    resize(count, done.seconds);
    // The first piece also prepares the circuit, as each thread would have to.
    if (setUp === undefined) return void (setUp = done.seconds);
    spent += done.seconds;
    // Code runs slowly at first, so a forecast from the first moments is too long.
    startThreadsFor((done.seconds / count) * left * Math.min(1, spent / SECONDS_QUEUED) ** 2);
  }

  /** Starts as many threads as so many seconds of work can keep busy. */
  function startThreadsFor(forecast: number): void {
    const wanted =
      THREADS_PER_SHARE * Math.floor(forecast / (LEAST_THREADED_SECONDS + (setUp ?? 0)));
    const spare = (threads ?? 1) - 1;
    // They are started once, and an early forecast errs low: settle for fewer only on a sound one.
    const fewest = spent < SECONDS_QUEUED ? spare : 1;
    if (starting || spare === 0 || !(wanted >= fewest)) return;
    starting = executor.hire(Math.min(spare, wanted), stop);
    starting.then(
      (started) => (workers = started),
      (error: unknown) => ending.abort(error),
    );
  }

  const cut = (): number => {
    const count = Math.min(size, left);
    left -= count;
    return count;
  };
  const hasRoom = (): boolean =>
    left > 0 && queue.length < MOST_WAITING * (1 + (workers?.places ?? 0));
  // Near the end, a thread holds no more than the caller still has to do.
  const wantsMore = ({ places }: Workers): boolean =>
    pending.pieces < depth * Math.max(1, places) &&
    (!threads || pending.items < places * (left - size));

  try {
    startThreadsFor(work.forecast ?? 0);
    while (left > 0 || queue.length > 0) {
      await yieldIfDue();
      stop.throwIfAborted();
      while (workers && hasRoom() && wantsMore(workers)) send(workers, cut());
      if (threads && hasRoom() && !queue[0]?.settled) await doHere(cut());
      else if (queue.length > 0) yield await queue.splice(0, 1)[0].result;
    }
  } finally {
    ending.abort();
    await starting?.then(
      (started) => started.dismiss(),
      () => {},
    );
  }
}
