export type { FunctionalStep, Measure, MeasuredValues } from './functional.js';
export type { TuneResult, TuningMethod } from './result.js';
export { tune, type TuneOptions } from './tune.js';
