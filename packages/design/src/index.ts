export { withRefinement } from './deprecated.js';
export { responsesPlugin } from './responses/built-in.js';
export type { Response, ResponseInput } from './responses/response.js';
export type { SpecOutcome } from './specs/assess.js';
export type { ErrorSource } from './specs/blocks.js';
export type { SpecProblem } from './specs/problem.js';
export type { Band, Coverage } from './specs/band.js';
export type { Limit } from './specs/limit.js';
export type { Requirement } from './specs/requirement.js';
export type { DesignVariable } from './variables.js';
/** @internal */
export * from './internal.js';
