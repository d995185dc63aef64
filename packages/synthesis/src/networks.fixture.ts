// What the tests check against. It shares no code with the package.
import { seededRandom, solve } from '@equiripple/core';
import { sqp } from '@equiripple/optimizers';

export const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const mul = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const inv = ([re, im]) => [re / (re * re + im * im), -im / (re * re + im * im)];

/** The transducer gain of a ladder of inductors and capacitors, as a ratio. */
export function ladderGain(parts, frequency, source = [50, 0], load = [50, 0]) {
  const omega = 2 * Math.PI * frequency;
  const impedance = ({ kind, value }) => [0, kind === 'L' ? omega * value : -1 / (omega * value)];
  let [v, i] = [load, [1, 0]];
  for (let k = parts.length - 1; k >= 0; k--) {
    const { place, trap } = parts[k];
    let z = impedance(parts[k]);
    if (trap) {
      const other = impedance(parts[--k]);
      z = place === 'series' ? inv(add(inv(z), inv(other))) : add(z, other);
    }
    if (place === 'series') v = add(v, mul(z, i));
    else i = add(i, mul(inv(z), v));
  }
  return (4 * source[0] * load[0]) / Math.hypot(...add(v, mul(source, i))) ** 2;
}

/** |S21|² of an (n + 2) coupling matrix, by Gaussian elimination on Ω I + M - j R. */
export function matrixGain(matrix, omega) {
  const last = matrix.length - 1;
  const rows = matrix.map((row, i) => [
    ...row.map((m, k) => (i !== k ? [m, 0] : i === 0 || i === last ? [m, -1] : [m + omega, 0])),
    [i === 0 ? 1 : 0, 0],
  ]);
  for (let k = 0; k < last; k++) {
    const sizes = rows.map((row, i) => (i < k ? -1 : Math.hypot(...row[k])));
    const pivot = sizes.indexOf(Math.max(...sizes));
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (let i = k + 1; i <= last; i++) {
      const factor = mul([-1, 0], mul(rows[i][k], inv(rows[k][k])));
      rows[i] = rows[i].map((entry, j) => add(entry, mul(factor, rows[k][j])));
    }
  }
  return 4 * Math.hypot(...mul(rows[last][last + 1], inv(rows[last][last]))) ** 2;
}

/** |S11 / S21| of a lossless two-port with this return loss, or with this insertion loss. */
export const passLevel = (decibels) => 1 / Math.sqrt(10 ** (decibels / 10) - 1);
export const stopLevel = (decibels) => 1 / passLevel(decibels);

export function requestFor({ source = () => [50, 0], load = () => [50, 0], ...given }) {
  const named = ([re, im]) => ({ re, im });
  return {
    bands: [],
    mask: [],
    inductors: {},
    capacitors: {},
    options: {},
    terminations: async (frequencies) =>
      frequencies.map((frequency) => ({
        frequency,
        source: named(source(frequency)),
        load: named(load(frequency)),
      })),
    minimize: (problem) => solve(problem, { method: sqp(), maxAnalyses: 400 }),
    count() {},
    async pause() {},
    random: seededRandom(1),
    ...given,
  };
}

export const sweep = (from, to, points = 201) =>
  Array.from({ length: points }, (_, k) => from + ((to - from) * k) / (points - 1));
