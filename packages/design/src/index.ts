export type { Tie } from './measurements/circuits.js';
export type { Comparison, Measurement } from './measurements/measurement.js';
export {
  measurementProblem,
  type MeasurementProblem,
  type MeasurementSetting,
  type Residual,
} from './measurements/problem.js';
export { withRefinement } from './refinement.js';
export { responsesPlugin } from './responses/built-in.js';
export type { Response, ResponseInput } from './responses/language.js';
export type { DesignVariable } from './variables.js';
/** @internal */
export * from './internal.js';
