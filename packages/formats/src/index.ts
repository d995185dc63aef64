export * from './design/index.js';
export * from './spice/index.js';
export * from './text/index.js';
export * from './touchstone/index.js';
