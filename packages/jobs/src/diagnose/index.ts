export type { DiagnosisMethod } from './explain.js';
export type { CircuitModel } from './inquiry.js';
export { diagnose, type DiagnosisOptions } from './job.js';
export type { DiagnosedElement, DiagnosisResult } from './result.js';
