export * from './dense/index.js';
export * from './l1/index.js';
export * from './sparse/index.js';
export * from './steps/index.js';
export * from './updates/index.js';
