import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import type { Connection } from './connection.js';

/** The workers of every design, each scored by its last heartbeat, on Redis's own clock. */
const KEY = 'equiripple:workers';
const SECONDS = { between: 2, absent: 10 };

async function now(client: Redis): Promise<number> {
  return Number((await client.time())[0]);
}

/** Lists a worker as present until the returned function is called. */
export async function startHeartbeat(
  { client, renewKeys, onError }: Connection,
  design: string,
  places: number,
): Promise<() => Promise<unknown>> {
  const entry = `${design} ${places} ${randomUUID()}`;
  async function beat(): Promise<void> {
    const time = await now(client);
    await Promise.all([
      client.zadd(KEY, time, entry),
      client.expire(KEY, 2 * SECONDS.absent),
      client.zremrangebyscore(KEY, 0, time - SECONDS.absent),
      renewKeys(),
    ]);
  }
  await beat();
  const timer = setInterval(() => {
    if (client.status === 'ready') beat().catch(onError);
  }, 1000 * SECONDS.between);
  return () => {
    clearInterval(timer);
    return client.zrem(KEY, entry);
  };
}

/** How many tasks of a design can run at once, and how many workers serve other designs. */
export async function countWorkers(
  client: Redis,
  design: string,
): Promise<{ places: number; others: number }> {
  const entries = await client.zrangebyscore(KEY, (await now(client)) - SECONDS.absent, '+inf');
  const ours = entries.map((entry) => entry.split(' ')).filter(([hash]) => hash === design);
  const places = ours.reduce((sum, [, count]) => sum + Number(count), 0);
  return { places, others: entries.length - ours.length };
}
