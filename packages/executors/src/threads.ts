import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Executor, TaskHandler, Workers } from '@equiripple/core';

export interface ThreadOptions {
  /** The module that each thread loads. Its default export comes from `threadHandler`. */
  readonly module: URL;
  /** Copied to each thread, for it to open its own design from. */
  readonly data?: unknown;
  /** The most that are busy at once, the caller's included. By default, one for each processor. */
  readonly threads?: number;
}

/** Tasks wait in the thread's own inbox, so that it need not wait for a busy caller between them. */
const MOST_QUEUED = 64;

/** Worker threads on this machine. Nothing is loaded or started until some are hired. */
export function threadExecutor(options: ThreadOptions): Executor {
  const { module, data, threads = availableParallelism() } = options;
  return {
    threads,
    async hire(most, signal): Promise<Workers> {
      const { Piscina } = await import('piscina');
      signal?.throwIfAborted();
      const places = Math.min(most, threads);
      const pool = new Piscina<Envelope, unknown>({
        filename: module.href,
        minThreads: places,
        maxThreads: places,
        concurrentTasksPerWorker: MOST_QUEUED,
        atomics: 'disabled',
        recordTiming: false,
      });
      // A thread that dies fails its tasks; one that dies idle is replaced.
      pool.on('error', () => {});
      const workers: Workers = {
        places,
        // Piscina's own signal would keep a thread to one task, and end the thread with it.
        run: (task, stop) => unlessAborted(pool.run({ data, task }), stop),
        dismiss: () => pool.destroy(),
      };
      try {
        const greetings = Array.from({ length: places }, () => pool.run({ data }));
        await unlessAborted(Promise.all(greetings), signal);
      } catch (error) {
        await workers.dismiss();
        throw error;
      }
      return workers;
    },
  };
}

/** With no task, it only asks the thread to get ready. */
interface Envelope {
  readonly data: unknown;
  readonly task?: Float64Array;
}

/** The default export of a thread's module. `open` runs once, on the executor's `data`. */
export function threadHandler<Data>(
  open: (data: Data) => Promise<TaskHandler>,
): (message: unknown) => Promise<unknown> {
  let opened: Promise<TaskHandler> | undefined;
  return async (message) => {
    const { data, task } = message as Envelope;
    const handle = await (opened ??= open(data as Data));
    return task && handle(task);
  };
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason as Error);
    if (signal?.aborted) abort();
    if (signal) setMaxListeners(0, signal);
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
