// For sibling packages alone. Any of this may change in any release.
export { clearedAmong } from './diagnose/ambiguity.js';
export { rootMeanSquare } from './diagnose/candidates.js';
export { isExplained, searchFaults, type Diagnosis, type FaultSearch } from './diagnose/search.js';
export type { SourcedCircuit } from './diagnose/experiments.js';
export { CATASTROPHIC } from './diagnose/suspects.js';
export {
  misfitOf,
  POOR_FIT,
  responseMisfits,
  totalDistance,
  type ResidualCurve,
} from './fit/misfit.js';
export { findOutliers, scatterOf } from './fit/outliers.js';
export { isSwapped, mayBeSwapped } from './fit/port-swap.js';
export { correctedNetwork, isCovered, learnSlopes, type Correction } from './tune/correction.js';
export { tuneOnBench, type BenchState } from './tune/bench.js';
export { adjustmentBounds, adjustmentLimits, type TuningRange } from './tune/ranges.js';
export { riccatiTuning } from './tune/riccati.js';
