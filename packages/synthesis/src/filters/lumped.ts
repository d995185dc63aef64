// From a low-pass prototype to inductors and capacitors, by the reactance transformations.
import type { LumpedPart, Place } from '@equiripple/core';
import { centerOf, fractionalBandwidth, type Mask } from './mask.js';
import type { Branch, Prototype } from './prototype.js';

const opposite = (place: Place): Place => (place === 'series' ? 'shunt' : 'series');

/** The ladder for a source of 1 Ω that begins in shunt, or its dual, which begins in series. */
export function ladderOf({ branches }: Prototype, mask: Mask, first: Place): LumpedPart[] {
  const parts = branches.flatMap((branch, k) => {
    if (branch.zero !== undefined) return trapsOf(branch, mask);
    const shunt = shuntBranch(branch.value, mask);
    return k % 2 === 0 ? shunt : shunt.map(dual);
  });
  return first === 'shunt' ? parts : parts.map(dual);
}

function dual(part: LumpedPart): LumpedPart {
  return { ...part, place: opposite(part.place), kind: part.kind === 'L' ? 'C' : 'L' };
}

/** The same part at `factor` times the impedance. */
export function scaled(part: LumpedPart, factor: number): LumpedPart {
  return { ...part, value: part.kind === 'L' ? part.value * factor : part.value / factor };
}

function resonator(place: Place, omega: number, capacitance: number): LumpedPart[] {
  return [
    { place, kind: 'L', value: 1 / (omega ** 2 * capacitance) },
    { place, kind: 'C', value: capacitance },
  ];
}

const asTrap = (parts: LumpedPart[]): LumpedPart[] =>
  parts.map((part) => ({ ...part, trap: true }));

/** What has the admittance j g Ω. */
function shuntBranch(g: number, mask: Mask): LumpedPart[] {
  const [omega, width] = [2 * Math.PI * centerOf(mask), fractionalBandwidth(mask)];
  switch (mask.kind) {
    case 'low-pass':
      return [{ place: 'shunt', kind: 'C', value: g / omega }];
    case 'high-pass':
      return [{ place: 'shunt', kind: 'L', value: 1 / (g * omega) }];
    case 'band-pass':
      return resonator('shunt', omega, g / (width * omega));
    case 'band-stop':
      return asTrap(resonator('shunt', omega, (g * width) / omega));
  }
}

/** One trap for each frequency that maps to the zero, with the prototype's capacitance times dΩ/dω. */
function trapsOf({ value, zero = Infinity }: Branch, mask: Mask): LumpedPart[] {
  const [center, width] = [2 * Math.PI * centerOf(mask), fractionalBandwidth(mask)];
  const inverted = mask.kind === 'high-pass' || mask.kind === 'band-stop';
  const [detuning, stretch] = inverted ? [1 / zero, zero ** 2] : [zero, 1];
  const trap = (ratio: number, rate: number): LumpedPart[] =>
    asTrap(resonator('series', ratio * center, (value * stretch * rate) / center));
  if (width === 0) return trap(detuning, 1);
  const upper = Math.exp(Math.asinh((detuning * width) / 2));
  return [upper, 1 / upper].flatMap((ratio) => trap(ratio, (1 + ratio ** -2) / width));
}

/**
 * Scales a ladder for 1 Ω from the source's resistance at its first part to the load's at its last.
 * Where they differ it is only a start, since a ladder has no transformer.
 */
export function tapered(parts: readonly LumpedPart[], source: number, load: number): LumpedPart[] {
  return parts.map((part, k) =>
    scaled(part, source * (load / source) ** ((k + 0.5) / parts.length)),
  );
}

/**
 * Norton's transformation: one more capacitor makes a band-pass ladder serve `ratio` times the load
 * that it was made for. Gives nothing where no shunt capacitor can take in the negative one.
 */
export function withNortonTransformer(
  parts: readonly LumpedPart[],
  ratio: number,
): LumpedPart[] | undefined {
  if (ratio > 1) {
    const fromLoad = parts.toReversed().map((part) => scaled(part, ratio));
    return withNortonTransformer(fromLoad, 1 / ratio)?.toReversed();
  }
  // Each resonator is two parts. `at` is the first series one that follows a shunt one.
  const at = parts[0].place === 'shunt' ? 2 : 4;
  if (at >= parts.length) return undefined;
  const inductorFirst = (k: number): LumpedPart[] =>
    parts[k].kind === 'L' ? [parts[k], parts[k + 1]] : [parts[k + 1], parts[k]];
  const [[shuntL, shuntC], [seriesL, { value }]] = [inductorFirst(at - 2), inductorFirst(at)];
  const turns = Math.sqrt(ratio);
  const reduced = shuntC.value + value * (1 - 1 / turns);
  if (!(reduced > 0)) return undefined;
  return [
    ...parts.slice(0, at - 2),
    shuntL,
    { ...shuntC, value: reduced },
    { place: 'series', kind: 'C', value: value / turns },
    { place: 'shunt', kind: 'C', value: value * (1 / ratio - 1 / turns) },
    ...[seriesL, ...parts.slice(at + 2)].map((part) => scaled(part, ratio)),
  ];
}
