// For sibling packages alone. Any of this may change in any release.
export { nearestFeasible } from './strategies/projection.js';
