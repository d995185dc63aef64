// Minimax problems from L. Lukšan and J. Vlček, "Test problems for nonsmooth unconstrained and
// linearly constrained optimization", report 798, Institute of Computer Science, Prague, 2000.
import type { Norm } from '@equiripple/core';
import { reflections } from './models.fixture.js';

const { abs, atan, cos, exp, hypot, min, PI, sin, sqrt } = Math;

export interface Known {
  readonly name: string;
  readonly norm: Norm;
  readonly start: number[];
  readonly optimum: number;
  readonly errors: (x: Float64Array) => number[];
}

const signed = (
  name: string,
  start: number[],
  optimum: number,
  errors: Known['errors'],
): Known => ({
  name,
  norm: 'minimax',
  start,
  optimum,
  errors,
});
const moduli = (...given: Parameters<typeof signed>): Known => ({
  ...signed(...given),
  norm: Infinity,
});
const grid = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
/** An objective under constraints g <= 0, as the report makes a minimax problem of it. */
const penalized = (f: number, constraints: number[]) => [f, ...constraints.map((g) => f + 10 * g)];

const rosenSuzuki = (a: number, b: number, c: number, d: number) =>
  penalized(a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d, [
    a * a + b * b + c * c + d * d + a - b + c - d - 8,
    a * a + 2 * b * b + c * c + 2 * d * d - a - d - 10,
    a * a + b * b + c * c + 2 * a - b - d - 5,
  ]);

const BARD = [14, 18, 22, 25, 29, 32, 35, 39, 37, 58, 73, 96, 134, 210, 439];
const KOWALIK_U = [4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625];
const KOWALIK_Y = [1957, 1947, 1735, 1600, 844, 627, 456, 342, 323, 235, 246];
const TRANSFORMER = [0.5, 0.6, 0.7, 0.77, 0.9, 1, 1.1, 1.23, 1.3, 1.4, 1.5];
const FILTER = [
  ...grid(0, 0.05, 6),
  ...grid(0.07, 0.46, 14),
  0.5,
  ...grid(0.54, 0.93, 14),
  ...grid(0.95, 1, 6),
];

// prettier-ignore
export const luksanVlcek: Known[] = [
  signed('CB2', [2, 2], 1.9522245, ([a, b]) => [
    a ** 2 + b ** 4, (2 - a) ** 2 + (2 - b) ** 2, 2 * exp(b - a),
  ]),
  signed('WF', [3, 1], 0, ([a, b]) => {
    const q = (10 * a) / (a + 0.1);
    return [a + q, q - a, a - q].map((term) => term / 2 + b * b);
  }),
  signed('SPIRAL', [1.41831, -4.79462], 0, ([a, b]) => {
    const r = hypot(a, b);
    return [a - r * cos(r), b - r * sin(r)].map((gap) => gap ** 2 + 0.005 * r * r);
  }),
  signed('EVD52', [1, 1, 1], 3.5997193, ([a, b, c]) => [
    a * a + b * b + c * c - 1, a * a + b * b + (c - 2) ** 2, a + b + c - 1, a + b - c + 1,
    2 * a ** 3 + 6 * b * b + 2 * (5 * c - a + 1) ** 2, a * a - 9 * c,
  ]),
  signed('Rosen-Suzuki', [0, 0, 0, 0], -44, ([a, b, c, d]) => rosenSuzuki(a, b, c, d)),
  signed('Polak 6', [0, 0, 0, 0], -44, ([a, b, c, d]) => {
    const bent = a - (d + 1) ** 4;
    return rosenSuzuki(bent, b - bent ** 4, c, d);
  }),
  moduli('PBC3', [1, 1, 1], 4.2021427e-3, ([a, b, c]) => grid(0, 10, 21).map((t) =>
    (c / b) * exp(-a * t) * sin(b * t) - (3 / 20) * exp(-t) - exp(-5 * t) / 52 +
    (exp(-2 * t) * (3 * sin(2 * t) + 11 * cos(2 * t))) / 65)),
  moduli('Bard', [1, 1, 1], 5.0816327e-2, ([a, b, c]) => BARD.map((y, k) =>
    y / 100 - a - (k + 1) / ((15 - k) * b + min(k + 1, 15 - k) * c))),
  moduli('Kowalik-Osborne', [0.25, 0.39, 0.415, 0.39], 8.0843684e-3, ([a, b, c, d]) =>
    KOWALIK_U.map((u, k) => KOWALIK_Y[k] / 1e4 - (a * u * (u + b)) / (u * u + c * u + d))),
  moduli('Davidon 2', [25, 5, -5, -1], 115.70644, ([a, b, c, d]) => grid(0.2, 4, 20).map((t) =>
    (a + b * t - exp(t)) ** 2 + (c + d * sin(t) - cos(t)) ** 2)),
  moduli('OET5', [1, 1, 1, 1], 2.6359735e-3, ([a, b, c, d]) => grid(0.25, 1, 21).map((t) =>
    d - (a * t * t + b * t + c) ** 2 - sqrt(t))),
  moduli('OET6', [1, 1, -3, -1], 2.0160753e-3, ([a, b, c, d]) => grid(-0.5, 0.5, 21).map((t) =>
    a * exp(c * t) + b * exp(d * t) - 1 / (1 + t))),
  moduli('EXP', [0.5, 0, 0, 0, 0], 1.2237125e-4, ([a, b, c, d, e]) => grid(-1, 1, 21).map((t) =>
    (a + b * t) / (1 + c * t + d * t * t + e * t ** 3) - exp(t))),
  moduli('PBC1', [0, -1, 10, 1, 10], 2.2340496e-2, ([a, b, c, d, e]) => grid(-1, 1, 30).map((t) =>
    (a + b * t + c * t * t) / (1 + d * t + e * t * t) - (hypot(8 * t - 1, 1) * atan(8 * t)) / (8 * t))),
  moduli('EVD61', [2, 2, 7, 0, -2, 1], 3.4904926e-2, ([a, b, c, d, e, f]) => grid(0, 5, 51).map((t) =>
    a * exp(-b * t) * cos(c * t + d) + e * exp(-f * t) - exp(-t) / 2 + exp(-2 * t) - exp(-3 * t) / 2 -
    1.5 * exp(-1.5 * t) * sin(7 * t) - exp(-2.5 * t) * sin(5 * t))),
  signed('Transformer', [0.8, 1.5, 1.2, 3, 0.8, 6], 0.19729063, ([l1, z1, l2, z2, l3, z3]) =>
    reflections([z1, z2, z3], [l1, l2, l3], TRANSFORMER)),
  moduli('Filter', [0, 1, 0, -0.15, 0, -0.68, 0, -0.72, 0.37], 6.1852848e-3, (x) => FILTER.map((f) => {
    const section = (k: number) =>
      hypot(x[k] + (1 + x[k + 1]) * cos(PI * f), (1 - x[k + 1]) * sin(PI * f));
    return (x[8] * section(0) * section(4)) / (section(2) * section(6)) - abs(1 - 2 * f);
  })),
  signed('Wong 1', [1, 2, 0, 4, 0, 1, 1], 680.63006, ([a, b, c, d, e, f, g]) => penalized(
    (a - 10) ** 2 + 5 * (b - 12) ** 2 + c ** 4 + 3 * (d - 11) ** 2 + 10 * e ** 6 + 7 * f * f +
    g ** 4 - 4 * f * g - 10 * f - 8 * g, [
      2 * a * a + 3 * b ** 4 + c + 4 * d * d + 5 * e - 127,
      7 * a + 3 * b + 10 * c * c + d - e - 282,
      23 * a + b * b + 6 * f * f - 8 * g - 196,
      4 * a * a + b * b - 3 * a * b + 2 * c * c + 5 * f - 11 * g,
    ])),
  signed('Wong 2', [2, 3, 5, 5, 1, 2, 7, 3, 6, 10], 24.306209, ([a, b, c, d, e, f, g, h, i, j]) => penalized(
    a * a + b * b + a * b - 14 * a - 16 * b + (c - 10) ** 2 + 4 * (d - 5) ** 2 + (e - 3) ** 2 +
    2 * (f - 1) ** 2 + 5 * g * g + 7 * (h - 11) ** 2 + 2 * (i - 10) ** 2 + (j - 7) ** 2 + 45, [
      3 * (a - 2) ** 2 + 4 * (b - 3) ** 2 + 2 * c * c - 7 * d - 120,
      5 * a * a + 8 * b + (c - 6) ** 2 - 2 * d - 40,
      (a - 8) ** 2 / 2 + 2 * (b - 4) ** 2 + 3 * e * e - f - 30,
      a * a + 2 * (b - 2) ** 2 - 2 * a * b + 14 * e - 6 * f,
      4 * a + 5 * b - 3 * g + 9 * h - 105,
      10 * a - 8 * b - 17 * g + 2 * h,
      6 * b - 3 * a + 12 * (i - 8) ** 2 - 7 * j,
      2 * b - 8 * a + 5 * i - 2 * j - 12,
    ])),
  signed('Polak 2', [100, ...Array(9).fill(0.1)], 54.59815, ([a, b, c, d, ...rest]) =>
    [2, -2].map((shift) => exp(1e-8 * a * a + (b + shift) ** 2 + c * c + 4 * d * d + hypot(...rest) ** 2))),
  signed('Polak 3', Array(11).fill(1), 261.08258, (x) => grid(0, 9, 10).map((k) =>
    x.reduce((sum, value, i) => sum + (i + k + 1) * exp((value - sin(2 * i + k)) ** 2), 0))),
];
