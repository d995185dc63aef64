import type { Plugin } from '@equiripple/core';
import { nodalEngine } from './nodal/engine.js';

export const analysisPlugin: Plugin = { name: '@equiripple/analysis', engines: [nodalEngine] };
