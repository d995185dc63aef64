export type { YieldDesignResult } from './for-yield.js';
export { assignTolerances, type ToleranceOptions, type ToleranceResult } from './tolerance.js';
export type { WorstCaseDesignResult } from './worst-case.js';
export { estimateYield, type YieldResult } from './yield.js';
