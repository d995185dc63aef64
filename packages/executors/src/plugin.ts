import type { Plugin } from '@equiripple/core';
import { threadExecutor } from './threads.js';

export const threadsPlugin: Plugin = {
  name: '@equiripple/executors',
  executors: [
    {
      name: 'threads',
      description: 'Worker threads on this machine',
      create: ({ thread, threads }) => threadExecutor({ ...thread, threads }),
    },
  ],
};
