export { range, type RangeOptions } from './job.js';
export type { OpenInterval, RangeResult } from './result.js';
