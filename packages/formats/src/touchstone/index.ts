export { readTouchstone } from './read.js';
export { touchstoneExtension, writeTouchstone, type TouchstoneOptions } from './write.js';
