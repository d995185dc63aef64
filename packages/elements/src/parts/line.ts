import type { ElementEquations, Term } from '@equiripple/core';
import { divide, formula, multiply, negate, unary } from '@equiripple/expressions';

export const SPEED_OF_LIGHT = 299_792_458;

/** A line that is `angle` radians long. Unlike Y and Z, its chain matrix exists at every length. */
export function losslessLine(impedance: Term, angle: Term): ElementEquations {
  const cosine = unary('cos', angle);
  const sine = formula`j * sin(${angle})`;
  return {
    form: 'chain',
    matrix: [
      [cosine, multiply(sine, impedance)],
      [divide(sine, impedance), cosine],
    ],
  };
}

/**
 * A line whose waves change by exp(-`exponent`) from end to end: v1 - Z i1 = exp(-γl) (v2 + Z i2),
 * and back. A chain matrix would grow with the loss, and cancel away the reverse transmission.
 */
export function lossyLine(impedance: Term, exponent: Term): ElementEquations {
  const across = negate(unary('exp', negate(exponent)));
  const [near, far] = [negate(impedance), multiply(across, impedance)];
  return {
    form: 'implicit',
    voltage: [
      [1, across],
      [across, 1],
    ],
    current: [
      [near, far],
      [far, near],
    ],
  };
}
