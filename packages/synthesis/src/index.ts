export type { Complex } from './complex.js';
export { generalizedChebyshev, polesOf, type FilterFunction } from './filters/chebyshev.js';
export { foldedCouplingMatrix, type CouplingMatrix } from './filters/coupling-matrix.js';
export { synthesisPlugin } from './plugin.js';
/** @internal */
export { pairFor, stripFor, type Board, type LineMode, type Strip } from './microstrip.js';
