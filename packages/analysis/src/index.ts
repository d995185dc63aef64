export { largeChangeEngine } from './large-change/engine.js';
export { nodalEngine } from './nodal/engine.js';
export { analysisPlugin } from './plugin.js';
