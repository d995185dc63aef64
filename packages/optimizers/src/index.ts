export { optimizersPlugin } from './plugin.js';
