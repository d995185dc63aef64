export {
  analyze,
  analyzeTouchstone,
  type AnalysisOptions,
  type AnalysisResult,
  type ResponseValues,
} from './analyze/analyze.js';
export * from './diagnose/index.js';
export * from './fit/index.js';
export type { YieldDesignResult } from './optimize/for-yield.js';
export { designProblem, optimize } from './optimize/optimize.js';
export type { WorstCaseDesignResult } from './optimize/worst-case.js';
export { serveTasks } from './parallel/serve.js';
export * from './range/index.js';
export {
  assignTolerances,
  type ToleranceOptions,
  type ToleranceResult,
} from './tolerance/tolerance.js';
export * from './tune/index.js';
export { estimateYield, type YieldResult } from './yield/yield.js';
/** @internal */
export * from './internal.js';
