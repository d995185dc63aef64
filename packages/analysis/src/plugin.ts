import type { Plugin } from '@equiripple/core';
import { cascadeEngine } from './cascade/engine.js';
import { largeChangeEngine } from './large-change/engine.js';
import { nodalEngine } from './nodal/engine.js';

export const analysisPlugin: Plugin = {
  name: '@equiripple/analysis',
  engines: [nodalEngine, cascadeEngine, largeChangeEngine],
};
