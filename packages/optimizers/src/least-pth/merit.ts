import { objectiveOf } from '@equiripple/core';

/** Which least pth function: (3.2) of Zhang, 1987, on moduli, or (3.3), generalized, on values. */
export interface Power {
  readonly p: number;
  readonly signed: boolean;
}

/** A least pth function U of some errors. With r = error / U, no power of any r is above 1. */
export interface Merit {
  readonly value: number;
  /** ∂U/∂error */
  readonly slopes: Float64Array;
  /** The q of Zhang's (3.3): -p once every error is negative. */
  readonly exponent: number;
}

export function meritOf(errors: Float64Array, { p, signed }: Power): Merit {
  // M_f of Zhang's (3.4). Powers are taken of ratios to it, and so cannot overflow.
  const worst = objectiveOf(errors, signed ? 'minimax' : Infinity);
  const exponent = worst < 0 ? -p : p;
  if (worst === 0 || worst === Infinity) {
    const slopes = errors.map((error) => (signed && error === 0 ? 1 : 0));
    return { value: worst, slopes, exponent };
  }
  const terms = errors.map((error) => {
    const ratio = (signed ? error : Math.abs(error)) / worst;
    return ratio > 0 ? ratio ** exponent : 0;
  });
  const sum = terms.reduce((total, term) => total + term);
  const value = worst * sum ** (1 / exponent);
  const slopes = terms.map((term, j) => (term ? (term / sum) * (value / errors[j]) : 0));
  return { value, slopes, exponent };
}
