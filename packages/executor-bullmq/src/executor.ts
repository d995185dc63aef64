import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Executor, Workers } from '@equiripple/core';
import { Queue, QueueEvents } from 'bullmq';
import { connect, LIFETIME, type Connection, type QueueOptions } from './connection.js';
import { countWorkers } from './presence.js';
import { packNumbers, unpackAnswer, type JobData } from './wire.js';

export interface RedisOptions extends QueueOptions {
  /** How many seconds a job under way waits for Redis or a worker to come back. 60 by default. */
  readonly patience?: number;
}

/** A task that has no answer yet. Only the first answer to it is ever used. */
interface OpenTask {
  readonly data: JobData;
  readonly waiters: Set<{ resolve(answer: unknown): void; reject(error: unknown): void }>;
}

/** Workers that were started with the job have this many quarter seconds to appear. */
const GRACE = 12;
const RETENTION = { removeOnComplete: { age: LIFETIME }, removeOnFail: true };

/** The workers that serve a design through one Redis server. */
export function redisExecutor(options: RedisOptions): Executor {
  return {
    async hire(_, signal) {
      const connection = await connect(options);
      try {
        for (let tries = 0; ; tries++) {
          const { places, others } = await countWorkers(connection.client, options.design);
          if (places > 0) return workersOn(connection, places, options);
          if (tries === GRACE) throw new Error(noWorker(connection.address, others));
          await sleep(250, undefined, { signal });
        }
      } catch (error) {
        connection.client.disconnect();
        throw connection.explained(error);
      }
    },
  };
}

function noWorker(address: string, others: number): string {
  const advice =
    others > 0
      ? 'The workers there serve another design. A worker needs the same files, the same `engine` and `plugin`, and the same release.'
      : 'Start one with "equiripple worker DESIGN --redis URL".';
  return `No worker serves this design on Redis at ${address}. ${advice}`;
}

/** Events bring the answers promptly. A review each second finds whatever they missed. */
function workersOn(connection: Connection, places: number, options: RedisOptions): Workers {
  const { design, patience = 60, notify } = options;
  const { client, address, denied, onError, renewKeys } = connection;
  const [name, shared] = connection.queue;
  // An event holds a copy of its answer, so few are kept.
  const queue = new Queue<JobData, string>(name, {
    ...shared,
    streams: { events: { maxLen: 200 } },
  });
  const events = new QueueEvents(name, shared);
  const open = new Map<string, OpenTask>();
  let [reviewing, unserved] = [false, 0];
  let fatal: Error | undefined;

  function post(jobId: string, { data }: OpenTask): void {
    queue.add('task', data, { jobId, ...RETENTION }).then(
      () => renewKeys(jobId),
      (error: Error) => {
        // Such as a lack of memory or of rights. A connection that broke is left to the review.
        if (error.name === 'ReplyError')
          giveUp(`Redis at ${address} refused a job: ${error.message}`);
      },
    );
  }

  function settle(id: string, outcome: { answer: string } | { error: unknown }): void {
    const waiters = open.get(id)?.waiters;
    if (!waiters) return;
    open.delete(id);
    for (const waiter of waiters) {
      if ('error' in outcome) waiter.reject(outcome.error);
      else waiter.resolve(unpackAnswer(outcome.answer));
    }
    queue.remove(id).catch(onError);
  }

  function giveUp(reason: string): void {
    fatal ??= new Error(reason);
    for (const id of open.keys()) settle(id, { error: fatal });
  }

  async function review(): Promise<void> {
    const before = places;
    ({ places } = await countWorkers(client, design));
    if (places > 0) unserved = 0;
    else if (before > 0) notify?.(`No worker is left. Waiting ${patience} s for one.`);
    const checks = [...open].map(async ([id, task]) => {
      const state = await queue.getJobState(id);
      if (state === 'unknown' && open.has(id)) post(id, task);
      const job = state === 'completed' && open.has(id) ? await queue.getJob(id) : undefined;
      if (job) settle(id, { answer: job.returnvalue });
    });
    await Promise.all([...checks, renewKeys(...open.keys())]);
  }

  const timer = setInterval(() => {
    if (open.size > 0 && ++unserved > patience) {
      const missing = places > 0 ? 'has not answered' : 'has had no worker for this design';
      giveUp(`Redis at ${address} ${missing} for ${patience} s.`);
    }
    if (reviewing || client.status !== 'ready') return;
    reviewing = true;
    void review()
      .catch(onError)
      .then(() => (reviewing = false));
  }, 1000);
  denied.catch((error: Error) => giveUp(error.message));
  queue.on('error', onError);
  events.on('error', onError);
  events.on('completed', ({ jobId, returnvalue }) => settle(jobId, { answer: returnvalue }));
  events.on('failed', ({ jobId, failedReason }) =>
    settle(jobId, { error: new Error(`A worker failed: ${failedReason}`) }),
  );

  return {
    get places() {
      return places;
    },
    async run(task, signal) {
      signal?.throwIfAborted();
      if (fatal) throw fatal;
      const data = { design, numbers: packNumbers(task) };
      // Named by its content, a job that is posted again is still one job.
      const id = `task-${createHash('sha256').update(data.numbers).digest('hex')}`;
      const entry = open.get(id) ?? { data, waiters: new Set() };
      if (!open.has(id)) post(id, entry);
      open.set(id, entry);
      let abort = (): void => {};
      return new Promise((resolve, reject) => {
        const waiter = { resolve, reject };
        entry.waiters.add(waiter);
        abort = (): void => {
          if (entry.waiters.size === 1) return settle(id, { error: signal?.reason });
          entry.waiters.delete(waiter);
          reject(signal?.reason as Error);
        };
        if (signal) setMaxListeners(0, signal);
        signal?.addEventListener('abort', abort);
      }).finally(() => signal?.removeEventListener('abort', abort));
    },
    async dismiss() {
      clearInterval(timer);
      giveUp('The workers were dismissed.');
      await connection.end(async () => {
        await events.close();
        await renewKeys();
        await queue.close();
      });
    },
  };
}
