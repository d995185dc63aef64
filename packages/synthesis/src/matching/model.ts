// A ladder between two known impedances, in closed form: microseconds where the circuit takes far
// longer. It serves only to find starts and to rank them.
import type { NetworkPart, PartStock, Termination, ValueRange } from '@equiripple/core';
import { complex, type Complex } from '../complex.js';
import { isLumped, type Slot, type Topology } from './ladders.js';

export interface MatchSample extends Termination {
  /** The ratio of lost to delivered power is to be below the square of this, or in a stop band above. */
  readonly level: number;
  readonly stop: boolean;
}

export interface MatchTask {
  readonly samples: readonly MatchSample[];
  readonly stock: Readonly<Record<'L' | 'C', PartStock & ValueRange>>;
  readonly lines: ValueRange;
  /** The frequency at which lengths are given. */
  readonly f0: number;
}

/** Logarithms of values: one for an inductor or capacitor, and a line's impedance and degrees. */
export interface Ladder {
  readonly topology: Topology;
  readonly x: Float64Array;
}

/** Half a wave more changes nothing at `f0`, and narrows the band. */
const LENGTHS: ValueRange = { min: 0.5, max: 180 };

export function rangesOf({ kind }: Slot, { stock, lines }: MatchTask): ValueRange[] {
  return kind === 'L' || kind === 'C' ? [stock[kind]] : [lines, LENGTHS];
}

/** Where a slot's values begin in `x`. */
export function offsetOf(topology: Topology, slot: number): number {
  return topology.slice(0, slot).reduce((sum, before) => sum + (isLumped(before) ? 1 : 2), 0);
}

export function partsOf({ topology, x }: Ladder, { lines, f0 }: MatchTask): NetworkPart[] {
  return topology.map(({ place, kind }, k) => {
    const [first, second] = x.subarray(offsetOf(topology, k)).map(Math.exp);
    return kind === 'L' || kind === 'C'
      ? { place, kind, value: first }
      : { place, kind, z0: first, deg: second, f0, impedances: lines };
  });
}

/** The reverse of `partsOf`. */
export function ladderOf(parts: readonly NetworkPart[]): Ladder {
  const known = parts.filter((part) => part.kind !== 'element' && part.kind !== 'coupled lines');
  const values = known.flatMap((part) => ('value' in part ? [part.value] : [part.z0, part.deg]));
  return { topology: known, x: Float64Array.from(values, Math.log) };
}

/** The voltage and the current toward the load, as they are carried up the ladder. */
export class Port {
  vRe = 0;
  vIm = 0;
  iRe = 1;
  iIm = 0;

  /** Starts at a termination, with 1 A in it. */
  terminate({ re, im }: Complex): this {
    [this.vRe, this.vIm, this.iRe, this.iIm] = [re, im, 1, 0];
    return this;
  }

  get impedance(): Complex {
    const { vRe, vIm, iRe, iIm } = this;
    const size = iRe * iRe + iIm * iIm;
    return complex((vRe * iRe + vIm * iIm) / size, (vIm * iRe - vRe * iIm) / size);
  }

  /** Moves to the far side of one part, whose values begin at `at`. The losses are those of `inductor_q` and `capacitor_q`. */
  pass(
    slot: Slot,
    values: ArrayLike<number>,
    at: number,
    frequency: number,
    task: MatchTask,
  ): void {
    const { place, kind } = slot;
    const value = values[at];
    if (kind === 'L' || kind === 'C') {
      const { q = Infinity, f0 = frequency } = task.stock[kind];
      const turn = 2 * Math.PI * value;
      const re = kind === 'L' ? (turn * Math.sqrt(f0 * frequency)) / q : 1 / (turn * f0 * q);
      const im = kind === 'L' ? turn * frequency : -1 / (turn * frequency);
      const size = re * re + im * im;
      return place === 'series' ? this.series(re, im) : this.shunt(re / size, -im / size);
    }
    const angle = (values[at + 1] * Math.PI * frequency) / (180 * task.f0);
    if (kind === 'open stub') return this.shunt(0, Math.tan(angle) / value);
    if (kind === 'shorted stub') return this.shunt(0, -1 / (Math.tan(angle) * value));
    // A line is exactly a tee.
    const arm = value * Math.tan(angle / 2);
    this.series(0, arm);
    this.shunt(0, Math.sin(angle) / value);
    this.series(0, arm);
  }

  private series(re: number, im: number): void {
    this.vRe += re * this.iRe - im * this.iIm;
    this.vIm += re * this.iIm + im * this.iRe;
  }

  private shunt(re: number, im: number): void {
    this.iRe += re * this.vRe - im * this.vIm;
    this.iIm += re * this.vIm + im * this.vRe;
  }
}

/**
 * Three numbers for each sample: the reflected power wave and the root of the power that the ladder
 * dissipates, over the root of the power delivered. Their squares sum to 1/Gt - 1, over the level's.
 */
export function residualsOf({ topology, x }: Ladder, task: MatchTask): Float64Array {
  const values = x.map(Math.exp);
  const residuals = new Float64Array(3 * task.samples.length);
  const port = new Port();
  task.samples.forEach(({ frequency, source, load, level, stop }, k) => {
    port.terminate(load);
    for (let slot = topology.length - 1, at = values.length; slot >= 0; slot--) {
      at -= isLumped(topology[slot]) ? 1 : 2;
      port.pass(topology[slot], values, at, frequency, task);
    }
    const { vRe, vIm, iRe, iIm } = port;
    const scale = 2 * Math.sqrt(source.re * load.re) * level;
    const re = (vRe - source.re * iRe - source.im * iIm) / scale;
    const im = (vIm - source.re * iIm + source.im * iRe) / scale;
    // The floor keeps the root smooth where nothing but rounding is dissipated.
    const dissipated = Math.sqrt(Math.max(1e-10, (vRe * iRe + vIm * iIm) / load.re - 1)) / level;
    if (stop) residuals[3 * k] = 1 / Math.hypot(re, im, dissipated);
    else residuals.set([re, im, dissipated], 3 * k);
  });
  return residuals;
}

/** For each sample, the sum of the squares of its residuals. */
export function lossesOf(residuals: Float64Array): number[] {
  const losses = [];
  for (let k = 0; k < residuals.length; k += 3)
    losses.push(residuals[k] ** 2 + residuals[k + 1] ** 2 + residuals[k + 2] ** 2);
  return losses;
}
