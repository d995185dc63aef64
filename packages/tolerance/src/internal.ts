// For sibling packages alone. Any of this may change in any release.
export { outcomeAt } from './parts.js';
export { largestError } from './range/curves.js';
export { findRange, type Range } from './range/find-range.js';
export { centerOf, intersect } from './range/intervals.js';
export { isUnbounded, type LineHints } from './range/line.js';
export { seedsWithin } from './range/search.js';
export type { LineSolution } from './range/solve-line.js';
export { worstOfEach } from './worst-case/outcomes.js';
export { checkSamples } from './yield/monte-carlo.js';
