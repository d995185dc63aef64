import { complexProduct as times } from '@equiripple/core';

export type Complex = readonly [re: number, im: number];

export const ZERO: Complex = [0, 0];
export const ONE: Complex = [1, 0];

/** p + factor · q */
export const plus = (p: Complex, factor: number, q: Complex): Complex => [
  p[0] + factor * q[0],
  p[1] + factor * q[1],
];
/** Re(p* q) */
export const inner = (p: Complex, q: Complex): number => p[0] * q[0] + p[1] * q[1];
export const over = (p: Complex, q: Complex): Complex =>
  times(p, [q[0] / inner(q, q), -q[1] / inner(q, q)]);
export const distance = (p: Complex, q: Complex): number =>
  Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2);
