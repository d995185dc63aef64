export { ambiguityOf, type Ambiguity } from './diagnose/ambiguity.js';
export { diagnoseByConnection, type Linearize } from './diagnose/connection.js';
export type { EstimateSettings, Estimator } from './diagnose/estimators.js';
export { nonlinearForm, type NonlinearForm } from './diagnose/nonlinear.js';
export { diagnoseBySubstitution, type Branch, type Experiment } from './diagnose/substitution.js';
export type { Explanation, Suspect } from './diagnose/suspects.js';
export {
  determinacy,
  type Determinacy,
  type Sensitivity,
  type TradeOff,
} from './fit/determinacy.js';
export { findOutliers, type Misfit } from './fit/outliers.js';
export { isSwapped, mayBeSwapped, type SwapEvidence } from './fit/port-swap.js';
export {
  correctedNetwork,
  learnSlopes,
  type Correction,
  type Monitored,
} from './tune/correction.js';
export { largeChangeTuning, type LargeChangeTuning } from './tune/large-change.js';
export { sequentialTuning, type LinearTuning } from './tune/riccati.js';
/** @internal */
export * from './internal.js';
