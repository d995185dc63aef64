export { readDesign } from './read.js';
export { designSchema } from './schema.js';
