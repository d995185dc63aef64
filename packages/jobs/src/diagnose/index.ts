export type { CircuitModel, DiagnosisMethod } from '@equiripple/identification';
export type { DiagnosisOptions } from './job.js';
export type { DiagnosedElement, DiagnosisResult } from './result.js';
