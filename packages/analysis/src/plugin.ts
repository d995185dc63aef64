import type { Plugin } from '@equiripple/core';
import { largeChangeEngine } from './large-change/engine.js';
import { nodalEngine } from './nodal/engine.js';

export const analysisPlugin: Plugin = {
  name: '@equiripple/analysis',
  engines: [nodalEngine, largeChangeEngine],
};
