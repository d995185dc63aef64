export { diagnoseByConnection, type Linearize, type Linearized } from './diagnose/connection.js';
export type { EstimateSettings, Estimator } from './diagnose/estimators.js';
export { nonlinearForm, type NonlinearForm } from './diagnose/nonlinear.js';
export type { Explanation, Suspect } from './diagnose/suspects.js';
export {
  determinacy,
  type Determinacy,
  type Sensitivity,
  type TradeOff,
} from './fit/determinacy.js';
export { largeChangeTuning, type LargeChangeTuning } from './tune/large-change.js';
export { sequentialTuning, type LinearTuning } from './tune/riccati.js';
export { type CircuitModel } from './diagnose/candidates.js';
export { type DiagnosisMethod } from './diagnose/search.js';
/** @internal */
export * from './internal.js';
