export type { Identifiability } from '../measured/findings.js';
export { fit } from './fit.js';
export type { FitResult, Outlier } from './result.js';
