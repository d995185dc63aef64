export { analyzeInteractions, type AnalysisOptions, type Interactions } from './analyze.js';
export { decompose, type DecompositionOptions } from './decompose.js';
export {
  buildDictionary,
  interactionMatrix,
  type Dictionary,
  type DictionaryOptions,
  type Table,
} from './dictionary.js';
export { groupErrors, type Groups } from './groups.js';
export type { SamplingOptions } from './sensitivity.js';
export { chooseSubproblem, rankCandidates, type Subproblem } from './subproblems.js';
