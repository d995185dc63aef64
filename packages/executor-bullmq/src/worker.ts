import { UnrecoverableError, WaitingError, Worker, type Job } from 'bullmq';
import { connect, type QueueOptions } from './connection.js';
import { enrol } from './roll.js';
import { packAnswer, unpackNumbers, type JobData } from './wire.js';

export interface ServeOptions extends QueueOptions {
  /** How many tasks to work on at once. */
  readonly places: number;
  /** It must leave this thread free, or the worker is taken for dead. */
  readonly handle: (task: Float64Array, signal: AbortSignal) => Promise<unknown>;
}

/** A job whose worker has been silent for 15 s goes to another, up to five times. */
const RECOVERY = { lockDuration: 15_000, stalledInterval: 2000, maxStalledCount: 5 };

/** Works on a design's queue. Stopping hands the unfinished jobs back to it. */
export async function serveQueue(
  options: ServeOptions,
): Promise<{ readonly address: string; stop(): Promise<void> }> {
  const { design, places, handle, notify } = options;
  const connection = await connect(options);
  const stopping = new AbortController();
  const { signal } = stopping;

  async function work(job: Job<Partial<JobData> | null>, token?: string): Promise<string> {
    const { data } = job;
    if (data?.design !== design || typeof data.numbers !== 'string')
      throw new UnrecoverableError('The job is not for the design that this worker serves.');
    try {
      signal.throwIfAborted();
      return packAnswer(await handle(unpackNumbers(data.numbers), AbortSignal.any([signal])));
    } catch (error) {
      if (!signal.aborted) throw error;
      await job.moveToWait(token);
      throw new WaitingError();
    }
  }

  const leave = await enrol(connection.client, design, places).catch((error: unknown) => {
    connection.client.disconnect();
    throw error;
  });
  const [name, shared] = connection.queue;
  const inHand = new Set<Promise<string>>();
  const take: typeof work = (job, token) => {
    const answer = work(job, token).finally(() => inHand.delete(answer));
    inHand.add(answer);
    return answer;
  };
  const worker = new Worker(name, take, {
    ...shared,
    ...RECOVERY,
    concurrency: places,
    runRetryDelay: 1000,
  });
  // The connection tells of its own troubles, and a lost lock only means that another takes over.
  worker.on('error', () => {});
  worker.on('failed', (_, { message }) => notify?.(`A job failed: ${message}`));
  return {
    address: connection.address,
    async stop() {
      // BullMQ's orderly close would wait for ever for a Redis that is gone.
      await worker.pause(true);
      stopping.abort();
      await connection.end(async () => {
        await Promise.allSettled([leave(), ...inHand]);
        // Its answer follows those to whatever the last jobs sent.
        await connection.client.ping();
      });
      await worker.close(true);
    },
  };
}
