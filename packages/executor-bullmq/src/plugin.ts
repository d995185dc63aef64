import type { ExecutorSetup, Plugin } from '@equiripple/core';
import type { QueueOptions } from './connection.js';
import { redisExecutor } from './executor.js';
import { serveQueue } from './worker.js';

function queueOf({ address = '', design, notify }: ExecutorSetup): QueueOptions {
  return { url: address, password: process.env.EQUIRIPPLE_REDIS_PASSWORD, design, notify };
}

export const redisPlugin: Plugin = {
  name: '@equiripple/executor-bullmq',
  executors: [
    {
      name: 'redis',
      description: 'Workers on any machine, which share a Redis server',
      create: (setup) => redisExecutor(queueOf(setup)),
      serve: (setup, handle) => serveQueue({ ...queueOf(setup), places: setup.threads, handle }),
    },
  ],
};
