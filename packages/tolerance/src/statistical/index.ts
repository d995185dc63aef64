export {
  optimizeTolerances,
  type Assignment,
  type AssignmentOptions,
  type AssignmentResult,
} from './assignment.js';
export { designForYield } from './centering.js';
export type { Finding } from './exchange.js';
export {
  checkSamples,
  monteCarlo,
  type Evaluator,
  type MonteCarloOptions,
  type MonteCarloResult,
} from './monte-carlo.js';
export type { Box, Part } from './parts.js';
export type { Milestone, StudyOptions, StudyResult } from './study.js';
export { worstOfEach, type Visit } from './survey.js';
export type { Blame, GroupTally, YieldEstimate } from './tally.js';
export type { Cost } from './unknowns.js';
export { designForWorstCase, type WorstCaseResult } from './worst-case.js';
