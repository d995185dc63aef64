export * from './spice/index.js';
export * from './parts/index.js';
