export { cascadeEngine, type CascadeEngine } from './cascade/engine.js';
export type { Equivalent, EquivalentProbe } from './cascade/equivalents.js';
export type { CascadeNetwork } from './cascade/network.js';
export { largeChangeEngine } from './large-change/engine.js';
export { nodalEngine } from './nodal/engine.js';
export { analysisPlugin } from './plugin.js';
