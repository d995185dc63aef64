// Equation numbers in this file are those of Abdel-Malek and Bandler, 1978.
import { zeroMatrix } from '@equiripple/core';
import { qr } from '@equiripple/linalg';
import { EVERYWHERE, rootsOf, whereNotPositive, type IntervalSet } from './intervals.js';

/** F = (A + 2Bφ + Cφ²) / (1 + 2Dφ + Eφ²) of (11), where φ is the parameter less `origin`. */
export interface Biquadratic {
  readonly origin: number;
  readonly A: number;
  readonly B: number;
  readonly C: number;
  readonly D: number;
  readonly E: number;
}

export function biquadraticAt({ origin, A, B, C, D, E }: Biquadratic, x: number): number {
  const phi = x - origin;
  return (A + phi * (2 * B + phi * C)) / Math.max(0, 1 + phi * (2 * D + phi * E));
}

/** (30) */
export function biquadraticSlope({ origin, A, B, C, D, E }: Biquadratic, x: number): number {
  const phi = x - origin;
  const numerator = B - A * D + phi * (C - A * E + phi * (C * D - B * E));
  return (2 * numerator) / (1 + phi * (2 * D + phi * E)) ** 2;
}

/** The maximum and the minimum, by (31). A pole is among them, by (47). */
export function extremesOf({ origin, A, B, C, D, E }: Biquadratic): number[] {
  return rootsOf(C * D - B * E, (C - A * E) / 2, B - A * D).map((phi) => origin + phi);
}

/** Where sign · (F - level) is at or below zero: (13). The denominator is never negative. */
export function levelSet(model: Biquadratic, sign: 1 | -1, level: number): IntervalSet {
  if (!Number.isFinite(level)) return sign * level > 0 ? EVERYWHERE : [];
  const { origin, A, B, C, D, E } = model;
  const [a, b, c] = [C - level * E, B - level * D, A - level].map((term) => sign * term);
  return whereNotPositive(a, b, c).map(([low, high]) => [origin + low, origin + high]);
}

/** Through five points of a real function, the first of which becomes the origin. */
export function biquadraticThrough(xs: readonly number[], values: readonly number[]): Biquadratic {
  const [origin, A] = [xs[0], values[0]];
  // (F - A) / φ · (1 + 2Dφ + Eφ²) = 2(B - AD) + (C - AE) φ is linear in its four unknowns.
  const equations = xs.slice(1).map((x, k) => {
    const phi = x - origin;
    const chord = (values[k + 1] - A) / phi;
    return [1, phi, -chord * phi, -chord * phi * phi, chord].map((term) => term / Math.abs(phi));
  });
  const sizes = [0, 1, 2, 3].map((j) => Math.hypot(...equations.map((row) => row[j])) || 1);
  const matrix = zeroMatrix(equations.length, sizes.length);
  matrix.data.set(equations.flatMap((row) => sizes.map((size, j) => row[j] / size)));
  const [slope, bend, twiceD, E] = qr(matrix)
    .solve(equations.map((row) => row[4]))
    .map((unknown, j) => unknown / sizes[j]);
  return { origin, A, B: (slope + A * twiceD) / 2, C: bend + A * E, D: twiceD / 2, E };
}
