// For sibling packages alone. Any of this may change in any release.
export { bilinearAt } from './range/bilinear.js';
export { composedCurve, largestError } from './range/curves.js';
export { invertible, type OuterFunction } from './range/outer-function.js';
export { centerOf, intersect, middleOf } from './range/intervals.js';
export { boundsOf } from './range/optimizer.js';
export { bestOf, search, seedsWithin, validRuns, type Sample } from './range/search.js';
export { checkSamples } from './yield/monte-carlo.js';
export { worstOfEach } from './worst-case/outcomes.js';
