export type { CircuitModel, DiagnosisMethod } from './explain.js';
export {
  diagnose,
  type DiagnosedElement,
  type DiagnosisOptions,
  type DiagnosisResult,
} from './job.js';
