export type { Identifiability } from './findings.js';
export { fit } from './fit.js';
export type { FitResult, Outlier } from './result.js';
