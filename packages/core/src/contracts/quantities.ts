import type { Reading } from './engine.js';
import type { EvaluationRequest } from './request.js';

/**
 * The complex quantity behind each error of a problem, such as S21 behind db(S21) at one frequency.
 * It is rational in a lumped part's value, so a few analyses tell it exactly along that value.
 * @internal
 */
export interface Quantities {
  /** One for each error. */
  readonly forms: readonly ErrorForm[];
  /** Reads them all in one analysis. A gradient is by the variables in `by`. */
  reader(
    by: readonly number[],
  ): (point: Float64Array, request?: EvaluationRequest) => Promise<Reading & { analyses: number }>;
}

/** @internal */
export interface ErrorForm {
  /** The errors of one specification have the same number. */
  readonly specification: number;
  /** Its response, for messages. */
  readonly response: string;
  /** No value of it breaks a limit. */
  readonly goal: boolean;
  /** It samples a continuum, and not at an end. */
  readonly insideBand: boolean;
  /** Or else why the error is no function of one part of its quantity, as a clause. */
  readonly exact: ExactForm | string;
}

/**
 * An error that is sign · weight · (outer(a part of the quantity) - level).
 * @internal
 */
export interface ExactForm {
  readonly part: 'squaredModulus' | 're' | 'im';
  /** Decibels, VSWR and the like. Errors that have the same function have the same object. */
  readonly outer: { value(this: void, x: number): number; slope(this: void, x: number): number };
  readonly sign: 1 | -1;
  readonly level: number;
  readonly weight: number;
}
