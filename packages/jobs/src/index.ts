export {
  analyze,
  analyzeTouchstone,
  assignTolerances,
  diagnose,
  estimateYield,
  fit,
  optimize,
  range,
  synthesize,
  tradeoff,
  tune,
} from './functions.js';
export { jobsPlugin } from './plugin.js';
export {
  type AnalysisOptions,
  type AnalysisResult,
  type ResponseValues,
} from './analyze/analyze.js';
export type * from './diagnose/index.js';
export type * from './fit/index.js';
export type { YieldDesignResult } from './optimize/for-yield.js';
export { designProblem } from './optimize/optimize.js';
export type { WorstCaseDesignResult } from './statistical/worst-case-result.js';
export { mapTasks } from './parallel/job-tasks.js';
export { serveTasks } from './parallel/serve.js';
export type * from './range/index.js';
export type {
  SynthesisAlternative,
  SynthesisResult,
  SynthesizedNetwork,
  SynthesizedPart,
} from './synthesize/result.js';
export { type ToleranceOptions, type ToleranceResult } from './tolerance/tolerance.js';
export type { TradeoffOptions, TradeoffPoint, TradeoffResult } from './tradeoff/tradeoff.js';
export type * from './tune/index.js';
export { type YieldResult } from './yield/yield.js';
export { designTemplate } from './init/design-template.js';
export { validIntervals } from './range/valid-intervals.js';
export { createPreview, type Preview, type Assessment } from './report/preview.js';
