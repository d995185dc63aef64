import type { WorkerServer } from '@equiripple/core';
import { UnrecoverableError, WaitingError, Worker, type Job } from 'bullmq';
import { connect, type QueueOptions } from './connection.js';
import { startHeartbeat } from './presence.js';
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
export async function serveQueue(options: ServeOptions): Promise<WorkerServer> {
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

  const { client, denied, onError, renewKeys } = connection;
  const leave = await startHeartbeat(connection, design, places).catch((error: unknown) => {
    client.disconnect();
    throw connection.explained(error);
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
  worker.on('error', onError);
  // Redis drops an empty list, and a job that moves makes it anew with no expiry.
  for (const move of ['active', 'completed'] as const) worker.on(move, () => void renewKeys());
  worker.on('failed', (_, { message }) => notify?.(`A job failed: ${message}`));
  return {
    address: connection.address,
    failed: denied,
    async stop() {
      // BullMQ's orderly close would wait for ever for a Redis that is gone.
      await worker.pause(true);
      stopping.abort();
      await connection.end(async () => {
        await Promise.allSettled([leave(), ...inHand]);
        await renewKeys();
      });
      await worker.close(true);
    },
  };
}
