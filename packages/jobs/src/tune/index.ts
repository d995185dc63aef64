export type { FunctionalStep, Measure, Measured, MeasuredValues } from './functional.js';
export type { TuningResult, TuningMethod } from './result.js';
export { tune, type TuningOptions } from './tune.js';
