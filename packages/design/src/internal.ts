// For sibling packages alone. Any of this may change in any release.
export { resolveConstraints } from './constraints.js';
export { sizeOf } from './measurements/circuits.js';
export {
  difference,
  measuredResponse,
  quantityResponse,
  typedMeasurement,
} from './measurements/measurement.js';
export { emptyEntries, renormalize, selectData } from './measurements/scattering.js';
export { parseResponse } from './responses/language.js';
export { createSampler } from './responses/sampler.js';
export { assess, assessOverBand, meetsLimits, type SpecOutcome } from './specs/assess.js';
export { traceBand } from './specs/band-search.js';
export { specProblem, type ErrorSource, type SpecProblem } from './specs/problem.js';
export {
  errorOf,
  resolveSpec,
  spread,
  type Band,
  type Limit,
  type Requirement,
} from './specs/requirement.js';
export { findParameter, matchParameters, resolveVariables } from './variables.js';
export { leavingZero, startsEmpty } from './zero-starts.js';
