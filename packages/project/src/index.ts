export {
  defineJob,
  type DesignSource,
  type Job,
  type JobContext,
  type JobEvent,
  type JobInput,
  type JobOptions,
  type JobOutput,
  type OutputFile,
  type Presentation,
  type PresentationOptions,
  type ResultEvent,
} from './job.js';
export { finalCheck, type CheckOptions, type FinalCheck } from './final-check.js';
export { parseOption, RUN_OPTIONS } from './job-options.js';
export { isDesignFile, loadDesign, openProject, type ProjectOptions } from './open-project.js';
export { designSourceOf, jobsOf, outputOf, runJob } from './run-job.js';
export { memoryFiles } from './memory-files.js';
export { fileStem, type Project, type State } from './project.js';
export { type DesignResult } from './result.js';
export {
  reportWriterToken,
  writeResults,
  type ReportWriter,
  type ResultFolder,
  type WrittenResults,
} from './write-results.js';
export { pointIn, statesOf } from './states/state.js';
export { openCircuit } from './open-circuit.js';
/** @internal */
export * from './internal.js';
