export * from './range/index.js';
export * from './statistical/index.js';
