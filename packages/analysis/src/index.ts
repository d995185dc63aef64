export { nodalEngine } from './nodal/engine.js';
export { analysisPlugin } from './plugin.js';
