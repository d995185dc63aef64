export * from './diagnose/index.js';
export * from './fit/index.js';
export * from './tune/index.js';
