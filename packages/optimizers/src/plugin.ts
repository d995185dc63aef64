import type { Plugin } from '@equiripple/core';

/** The built-in optimizers. The default method for a norm is the first here that supports it. */
export const optimizersPlugin: Plugin = {
  name: '@equiripple/optimizers',
  optimizers: [],
};
