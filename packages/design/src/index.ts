export { withRefinement } from './deprecated.js';
export { responsesPlugin } from './responses/built-in.js';
export type { Response, ResponseInput } from './responses/language.js';
export type { SpecOutcome } from './specs/assess.js';
export type { ErrorSource, SpecProblem } from './specs/problem.js';
export type { Band, Limit, Requirement } from './specs/requirement.js';
export type { DesignVariable } from './variables.js';
/** @internal */
export * from './internal.js';
