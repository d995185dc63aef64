export { range, type OpenInterval, type RangeOptions, type RangeResult } from './job.js';
export { validIntervals } from './quick.js';
