export type { Measure, Measured, MeasuredValues } from './bench.js';
export type { FunctionalStep } from './functional.js';
export type { TuningResult, TuningMethod } from './result.js';
export type { TuningOptions } from './tune.js';
