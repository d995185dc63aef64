export { analyzeInteractions, type AnalysisOptions, type Interactions } from './analyze.js';
export { decompose, type DecompositionOptions } from './decompose.js';
export type { Dictionary, Table } from './dictionary.js';
export type { Groups } from './groups.js';
export type { SamplingOptions } from './sensitivity.js';
export { decompositionPlugin } from './plugin.js';
