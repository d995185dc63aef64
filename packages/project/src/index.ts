export {
  type JobOptions,
  type JobOutput,
  type OutputFile,
  type Presentation,
  type PresentationOptions,
} from './job.js';
export { memoryFiles } from './memory-files.js';
export { loadDesign, openProject, type Project, type ProjectOptions } from './project.js';
export { type DesignResult } from './result.js';
/** @internal */
export * from './internal.js';
