export { GROUND, type Branch } from './blocks.js';
export {
  sensitivityToEntry,
  sensitivityToMatrix,
  type EntrySensitivityRequest,
} from './first-order.js';
export {
  largeChange,
  type HouseholderFormula,
  type LargeChange,
  type LargeChangeSetup,
  type ResponseChange,
} from './householder.js';
export { factorDense, type FactoredMatrix, type MixedMatrix } from './mixed.js';
export {
  incidenceMatrix,
  minimumReduction,
  reducedChanges,
  type RankOneStamp,
  type ReducedEntry,
  type Reduction,
} from './reduction.js';
export {
  createReducedSystem,
  type NominalTransfers,
  type ReducedSystem,
} from './reduced-system.js';
