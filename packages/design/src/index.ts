export { resolveConstraints } from './constraints.js';
export * from './measurements/index.js';
export { withRefinement } from './refinement.js';
export { responsesPlugin } from './responses/built-in.js';
export { parseResponse, type Response, type ResponseInput } from './responses/language.js';
export {
  createSampler,
  smoothValues,
  withGradients,
  type ResponseRequest,
  type Sampler,
} from './responses/sampler.js';
export { assess, assessOverBand, meetsLimits, type SpecOutcome } from './specs/assess.js';
export { traceBand, type Sample, type Trace } from './specs/band-search.js';
export {
  specProblem,
  type ErrorSource,
  type SpecProblem,
  type SpecSetting,
} from './specs/problem.js';
export {
  errorOf,
  resolveSpec,
  spread,
  type Band,
  type Limit,
  type Requirement,
} from './specs/requirement.js';
export {
  findParameter,
  matchParameters,
  resolveVariables,
  type DesignVariable,
} from './variables.js';
export { leavingZero, startsEmpty } from './zero-starts.js';
