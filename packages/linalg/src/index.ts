export type { ComplexVector } from './dense/complex-lu.js';
export type { Matrix } from './dense/matrix.js';
export { l1Step, type L1Problem, type L1Solution } from './l1/step.js';
export type { ActiveLimit } from './steps/dual-active-set.js';
export type { Curved, LimitMultipliers, Limits } from './steps/limits.js';
export {
  linearMinimaxStep,
  quadraticMinimaxStep,
  type MinimaxModel,
  type MinimaxStep,
} from './steps/minimax.js';
export {
  solveQuadratic,
  type QuadraticProgram,
  type QuadraticSolution,
  type Unsolved,
} from './steps/quadratic.js';
export { GROUND, type Branch } from './updates/blocks.js';
export {
  sensitivityToEntry,
  sensitivityToMatrix,
  type EntrySensitivityRequest,
} from './updates/first-order.js';
export {
  largeChange,
  type HouseholderFormula,
  type LargeChange,
  type LargeChangeSetup,
  type ResponseChange,
} from './updates/householder.js';
export { factorDense, type FactoredMatrix, type MixedMatrix } from './updates/mixed.js';
export {
  createReducedSystem,
  type NominalTransfers,
  type ReducedSystem,
} from './updates/reduced-system.js';
export {
  incidenceMatrix,
  minimumReduction,
  reducedChanges,
  type RankOneStamp,
  type ReducedEntry,
  type Reduction,
} from './updates/reduction.js';
/** @internal */
export * from './internal.js';
