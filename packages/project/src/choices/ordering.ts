// Puts the parts of a catalogue in order by what they do at one frequency.
import { complexProduct as times } from '@equiripple/core';

export type Complex = readonly [re: number, im: number];

/** S11 alone, or S11, S12, S21 and S22, with the reference impedance of each port. */
export interface Scattering {
  readonly s: readonly Complex[];
  readonly references: readonly number[];
}

/** A part's place in its catalogue. */
export interface Rank {
  /** Above zero, and different for each part. */
  readonly value: number;
  /** The part's impedance goes as this power of its value. */
  readonly exponent: number;
  /** The share of its impedance that is not of its kind: 1/Q for an inductor or a capacitor. */
  readonly loss: number;
}

export interface Ordering {
  /** That of the values, where they are effective inductances, capacitances or resistances. */
  readonly unit?: 'H' | 'F' | 'Ω';
  readonly ranks: readonly Rank[];
}

const add = (a: Complex, b: Complex, sign = 1): Complex => [a[0] + sign * b[0], a[1] + sign * b[1]];
const size = (a: Complex): number => Math.hypot(...a);
const over = (a: Complex, b: Complex): Complex =>
  times(a, [b[0] / size(b) ** 2, -b[1] / size(b) ** 2]);
const ONE: Complex = [1, 0];

function median(values: readonly number[]): number {
  return values.map((value) => (Number.isNaN(value) ? Infinity : value)).sort((a, b) => a - b)[
    values.length >> 1
  ];
}

/**
 * Parts with two terminals are ordered by their effective inductance, capacitance or resistance.
 * Others, and those of which nothing is known, are numbered in the order of their transmission.
 */
export function orderParts(
  parts: readonly (Scattering | undefined)[],
  frequency: number,
): Ordering {
  const known = parts.filter((part) => part !== undefined);
  const impedances = known.length === parts.length && frequency > 0 && impedancesOf(known);
  if (impedances) return byImpedance(impedances, 2 * Math.PI * frequency);
  const gains = parts.map((part) => size(part?.s[2] ?? part?.s[0] ?? ONE));
  const ranks: Rank[] = [];
  ascending(gains).forEach((index, k) => (ranks[index] = { value: k + 1, exponent: 0, loss: 0 }));
  return { ranks };
}

function ascending(values: readonly number[]): number[] {
  return [...values.keys()].sort((a, b) => values[a] - values[b]);
}

/** Nothing, unless most of the parts are one impedance, all in series or all in shunt. */
function impedancesOf(parts: readonly Scattering[]): Complex[] | undefined {
  if (parts[0].s.length === 1)
    return parts.map(({ s: [s], references: [z0] }) =>
      times([z0, 0], over(add(ONE, s), add(ONE, s, -1))),
    );
  if (parts[0].s.length !== 4) return undefined;
  // B and C of the chain matrix, normalized: Pozar, Microwave Engineering, table 4.2.
  const chains = parts.map(({ s: [s11, s12, s21, s22], references }) => {
    const [through, twice] = [times(s12, s21), times([2, 0], s21)];
    const entry = (sign: number): Complex =>
      over(add(times(add(ONE, s11, sign), add(ONE, s22, sign)), through, -1), twice);
    const z0: Complex = [Math.sqrt(references[0] * references[1]), 0];
    return { b: entry(1), c: entry(-1), z0, oneWay: size(add(s12, s21, -1)) / size(s21) };
  });
  const ratio = median(chains.map(({ b, c }) => size(b) / size(c)));
  const lumped = median(chains.map(({ b, c }) => size(b) * size(c))) < 0.5;
  if (!lumped || median(chains.map(({ oneWay }) => oneWay)) > 0.2) return undefined;
  if (ratio > 2) return chains.map(({ b, z0 }) => times(z0, b));
  return ratio < 0.5 ? chains.map(({ c, z0 }) => over(z0, c)) : undefined;
}

function byImpedance(impedances: readonly Complex[], omega: number): Ordering {
  const resistive = median(impedances.map(([r, x]) => Math.abs(r) - Math.abs(x))) > 0;
  const unit = resistive ? 'Ω' : median(impedances.map(([, x]) => x)) >= 0 ? 'H' : 'F';
  const power = unit === 'F' ? -1 : 1;
  const levels = impedances.map(([r, x]) => (resistive ? r : (power * x) ** power / omega));
  const usable = levels.filter((level) => level > 0 && level < Infinity);
  const [least, most] = [Math.min(...usable), Math.max(...usable)];
  // Past its self-resonance a part's level returns from minus infinity, so it follows all the others.
  const farthest = Math.max(...levels.map((level) => (level > -Infinity ? -level : 0)));
  const values = levels.map((level) => {
    if (level < 0 && level > -Infinity) return (2 * most * farthest) / -level;
    return level > 0 && level < Infinity ? level : level === 0 ? least / 1e3 : 1.5 * most;
  });
  const ranks: Rank[] = [];
  let last = 0;
  for (const index of ascending(values)) {
    const [r, x] = impedances[index];
    last = Math.max(values[index], last * (1 + 1e-9));
    const loss = Math.abs(resistive ? x : r) / Math.hypot(r, x);
    ranks[index] = { value: last, exponent: levels[index] < 0 ? -power : power, loss };
  }
  return usable.length > 0
    ? { unit, ranks }
    : orderParts(
        impedances.map(() => undefined),
        0,
      );
}
