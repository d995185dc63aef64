import { InputError, type MaskBand } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';

export type FilterKind = 'low-pass' | 'high-pass' | 'band-pass' | 'band-stop';

/** A filter's specification. A low-pass or high-pass one has one edge, given as both. */
export interface Mask {
  readonly kind: FilterKind;
  /** The frequencies that the prototype's edges map to, in hertz. */
  readonly edges: readonly [low: number, high: number];
  /** From the lowest frequency that must pass to the highest. */
  readonly passed: readonly [low: number, high: number];
  /** The most that |S11 / S21| may be in the pass band. */
  readonly ripple: number;
  readonly stops: readonly MaskBand[];
}

export function readMask(bands: readonly MaskBand[]): Mask {
  const passes = bands.filter(({ kind }) => kind === 'pass');
  const stops = stopBands(bands);
  if (passes.length === 0) {
    throw new InputError(
      'A filter needs a pass band: a spec such as { response: rl(S11), from: 1MHz, to: 30MHz, min: 20 }.',
    );
  }
  const passed = extentOf(passes);
  const common = { passed, stops, ripple: Math.min(...passes.map(({ level }) => level)) };
  const below = stops.some(({ to }) => to < passed[0]);
  const above = stops.some(({ from }) => from > passed[1]);
  const inside = stops.filter(({ from, to }) => to >= passed[0] && from <= passed[1]);
  if (inside.length === 0) {
    if (below && above) return { ...common, kind: 'band-pass', edges: passed };
    if (below) return { ...common, kind: 'high-pass', edges: [passed[0], passed[0]] };
    return { ...common, kind: 'low-pass', edges: [passed[1], passed[1]] };
  }

  const [from, to] = extentOf(inside);
  if (below || above || passes.some((pass) => pass.to >= from && pass.from <= to)) {
    throw new InputError(
      'The specs have more pass and stop bands in turn than one filter has. Put a band-pass and a band-stop filter in cascade, each an "unknown" with a design of its own.',
    );
  }
  // Centered on the stop band, with the pass edge that is nearer to it: no other choice is as steep.
  const lower = Math.max(...passes.filter((pass) => pass.to < from).map((pass) => pass.to));
  const upper = Math.min(...passes.filter((pass) => pass.from > to).map((pass) => pass.from));
  const low = Math.max(lower, (from * to) / upper);
  return { ...common, kind: 'band-stop', edges: [low, (from * to) / low] };
}

/**
 * Less those that overlap a pass band and ask for less loss than it allows, as the upper side of a
 * window on the gain does. Any other overlap is an error.
 */
export function stopBands(bands: readonly MaskBand[]): MaskBand[] {
  const span = ({ from, to }: MaskBand): string =>
    [...new Set([from, to])].map((f) => formatNumber(f, 'Hz', 7)).join(' to ');
  return bands.filter((stop) => {
    if (stop.kind !== 'stop') return false;
    const overlapped = bands.filter(
      ({ kind, from, to }) => kind === 'pass' && from <= stop.to && stop.from <= to,
    );
    const pass = overlapped.find(({ level }) => level < stop.level);
    if (!pass) return overlapped.length === 0;
    throw new InputError(
      `The stop band, ${span(stop)}, overlaps the pass band, ${span(pass)}. A network needs room between them.`,
      stop.location,
    );
  });
}

function extentOf(bands: readonly MaskBand[]): [number, number] {
  return [Math.min(...bands.map(({ from }) => from)), Math.max(...bands.map(({ to }) => to))];
}

/** The same specification, for a form that passes nothing but a band. */
export function asBandPass(mask: Mask): Mask {
  return { ...mask, kind: 'band-pass', edges: mask.passed };
}

export const centerOf = ({ edges: [low, high] }: Mask): number => Math.sqrt(low * high);

export const fractionalBandwidth = (mask: Mask): number =>
  (mask.edges[1] - mask.edges[0]) / centerOf(mask);

/** The prototype's frequency Ω for a frequency in hertz. It rises with that frequency. */
export function normalizedFrequency(mask: Mask, frequency: number): number {
  const ratio = frequency / centerOf(mask);
  const detuning = (ratio - 1 / ratio) / fractionalBandwidth(mask);
  const omegas = {
    'low-pass': ratio,
    'high-pass': -1 / ratio,
    'band-pass': detuning,
    'band-stop': -1 / detuning,
  };
  return omegas[mask.kind];
}
