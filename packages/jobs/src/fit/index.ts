export type { MisfitOfResponse } from '../measured/curves.js';
export type { Identifiability } from '../measured/identifiability.js';
export type { FitResult, Outlier } from './result.js';
