import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';

/** The workers of every design, each scored by when it last answered, on Redis's own clock. */
const KEY = 'equiripple:workers';
const SECONDS = { between: 2, absent: 10 };

async function now(client: Redis): Promise<number> {
  return Number((await client.time())[0]);
}

/** Keeps a worker on the roll until the returned function is called. */
export async function enrol(
  client: Redis,
  design: string,
  places: number,
): Promise<() => Promise<unknown>> {
  const entry = `${design} ${places} ${randomUUID()}`;
  async function answer(): Promise<void> {
    const time = await now(client);
    await client.zadd(KEY, time, entry);
    await client.zremrangebyscore(KEY, 0, time - SECONDS.absent);
  }
  await answer();
  const timer = setInterval(() => {
    if (client.status === 'ready') answer().catch(() => {});
  }, 1000 * SECONDS.between);
  return () => {
    clearInterval(timer);
    return client.zrem(KEY, entry);
  };
}

/** How many tasks of a design can run at once, and how many workers serve other designs. */
export async function callRoll(
  client: Redis,
  design: string,
): Promise<{ places: number; strangers: number }> {
  const entries = await client.zrangebyscore(KEY, (await now(client)) - SECONDS.absent, '+inf');
  const ours = entries.map((entry) => entry.split(' ')).filter(([hash]) => hash === design);
  const places = ours.reduce((sum, [, count]) => sum + Number(count), 0);
  return { places, strangers: entries.length - ours.length };
}
