// For sibling packages alone. Any of this may change in any release.
export { CATASTROPHIC } from './diagnose/suspects.js';
export { scatterOf } from './fit/outliers.js';
export { isCovered } from './tune/correction.js';
