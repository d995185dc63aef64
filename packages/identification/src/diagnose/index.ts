export { ambiguityOf, type Ambiguity } from './ambiguity.js';
export { diagnoseByConnection, type Linearize } from './connection.js';
export type { EstimateSettings, Estimator } from './estimators.js';
export { nonlinearForm, type NonlinearForm } from './nonlinear.js';
export { diagnoseBySubstitution, type Branch, type Experiment } from './substitution.js';
export { CATASTROPHIC, type Explanation, type Suspect } from './suspects.js';
