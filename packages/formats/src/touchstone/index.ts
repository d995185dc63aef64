export { immittanceOf } from './immittance.js';
export { readTouchstone } from './read.js';
export { touchstoneExtension, writeTouchstone, type TouchstoneOptions } from './write.js';
