export {
  bilinearFromSlope,
  bilinearFromThree,
  biquadraticOf,
  poleOf,
  type Bilinear,
  type Observation,
  type ResponsePart,
} from './range/bilinear.js';
export type { Complex } from './rational/complex.js';
export { extremesOf, type Biquadratic } from './range/biquadratic.js';
export {
  errorCurve,
  feasibleSet,
  worstWithin,
  type CurveLimit,
  type ErrorCurve,
  type Extremum,
} from './range/curves.js';
export type { Interval, IntervalSet } from './range/intervals.js';
export { globalMinimax, type Optimum } from './range/minimax.js';
export { biquadratic, rangePlugin } from './range/optimizer.js';
export {
  optimizeTolerances,
  type Assignment,
  type AssignmentOptions,
  type AssignmentResult,
} from './assignment/assignment.js';
export { designForYield } from './yield/centering.js';
export type { Finding } from './worst-case/corner-set.js';
export {
  monteCarlo,
  type Evaluator,
  type MonteCarloOptions,
  type MonteCarloResult,
} from './yield/monte-carlo.js';
export type { Box, Part } from './parts.js';
export type { Milestone, StudyOptions, StudyResult } from './tolerance-run.js';
export type { AnalysedOutcome, Visit } from './worst-case/outcomes.js';
export type { Blame, GroupTally, YieldEstimate } from './yield/tally.js';
export type { Cost } from './assignment/unknowns.js';
export {
  designForWorstCase,
  type WorstCaseOptions,
  type WorstCaseResult,
} from './worst-case/design.js';
/** @internal */
export * from './internal.js';
