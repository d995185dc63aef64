// From impedances and electrical lengths to widths, gaps and lengths, by inverting a model of the board.
import type { CoupledLinesPart, LinePart, ValueRange } from '@equiripple/core';
import { clamp } from './sequences.js';

export interface LineMode {
  readonly impedance: number;
  readonly degreesPerMeter: number;
}

export interface Board {
  readonly widths: ValueRange;
  readonly gaps: ValueRange;
  readonly line: (width: number, frequency: number) => Promise<LineMode>;
  readonly pair: (
    width: number,
    gap: number,
    frequency: number,
  ) => Promise<{ even: LineMode; odd: LineMode }>;
  /** The length of line that the fringing field at an open end is worth. */
  readonly endExtension: (width: number, frequency: number) => Promise<number>;
}

export interface Strip {
  readonly w: number;
  readonly len: number;
  readonly gap?: number;
}

const STEP = 1e-4;

/** The nearest that the board allows. */
export async function stripFor({ kind, z0, deg, f0 }: LinePart, board: Board): Promise<Strip> {
  const [w] = await solveInLogarithms([board.widths], async ([width]) => [
    Math.log((await board.line(width, f0)).impedance / z0),
  ]);
  const { degreesPerMeter } = await board.line(w, f0);
  const len = deg / degreesPerMeter;
  const extension = kind === 'open stub' ? await board.endExtension(w, f0) : 0;
  return { w, len: Math.max(len - extension, len / 2) };
}

export async function pairFor({ ze, zo, deg, f0 }: CoupledLinesPart, board: Board): Promise<Strip> {
  // The width mostly sets the mean of the impedances, and the gap their difference.
  const [w, gap] = await solveInLogarithms([board.widths, board.gaps], async ([width, space]) => {
    const { even, odd } = await board.pair(width, space, f0);
    const [sum, difference] = [even.impedance + odd.impedance, even.impedance - odd.impedance];
    return [Math.log(sum / (ze + zo)), Math.log((difference / sum) * ((ze + zo) / (ze - zo)))];
  });
  const { even, odd } = await board.pair(w, gap, f0);
  const len = (2 * deg) / (even.degreesPerMeter + odd.degreesPerMeter);
  return { w, gap, len: Math.max(len - (await board.endExtension(w, f0)), len / 2) };
}

/** Newton's method on one unknown at a time, each for its own residual and within its range. */
async function solveInLogarithms(
  ranges: readonly ValueRange[],
  residuals: (values: number[]) => Promise<number[]>,
): Promise<number[]> {
  const values = ranges.map(({ min, max }) => Math.sqrt(min * max));
  for (let sweep = 0, moved = true; moved && sweep < 30; sweep++) {
    moved = false;
    for (const [i, { min, max }] of ranges.entries()) {
      const here = (await residuals(values))[i];
      const slope =
        ((await residuals(values.with(i, values[i] * Math.exp(STEP))))[i] - here) / STEP;
      const next = clamp(values[i] * Math.exp(clamp(-here / slope || 0, -1, 1)), min, max);
      moved ||= Math.abs(next / values[i] - 1) > STEP;
      values[i] = next;
    }
  }
  return values;
}
