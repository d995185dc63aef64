// A board's lines as the circuit's own elements have them, so that dimensions and analysis agree.
import {
  InputError,
  locating,
  Tokens,
  type Framework,
  type Quantity,
  type ValueRange,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { readNetlist, type SynthesisEntry } from '@equiripple/formats';
import { prepareNetwork } from '@equiripple/project';
import type { Board, LineMode } from '@equiripple/synthesis';

import { substrateCard } from './subcircuit.js';

/** The widths and gaps, over the substrate's height, for which the models are accurate. */
const VALID = { min: 0.1001, max: 9.99 };

/** Ports 1 and 2 are a line, 3 to 6 a pair, and 7 an open end. */
const BENCH = [
  '.param w=1m gap=1m len=1m',
  'X1 p1 p2 microstrip sub=board w={w} len={len}',
  'X2 p3 p4 p5 p6 coupled_microstrip sub=board w={w} gap={gap} len={len}',
  'X3 p7 microstrip_open sub=board w={w}',
  ...[1, 2, 3, 4, 5, 6, 7].map((port) => `P${port} p${port} 0 port=${port} z0=50`),
];

const entry = (row: number, column: number): Quantity => ({ kind: 'Z', row, column });
const ENTRIES = [
  entry(1, 1),
  entry(2, 1),
  entry(3, 3),
  entry(4, 3),
  entry(5, 3),
  entry(6, 3),
  entry(7, 7),
];

export function boardOf(
  framework: Framework,
  { board, smallestFeature = 0, location }: SynthesisEntry,
): Board | undefined {
  if (!board) return undefined;
  const sizes = { min: Math.max(smallestFeature, VALID.min * board.h), max: VALID.max * board.h };
  if (sizes.min >= sizes.max) {
    throw new InputError(
      `The smallest feature, ${formatNumber(smallestFeature, 'm')}, is over ten times the height of the board. Both are in meters: write 0.15m or 0.15mm.`,
      location,
    );
  }
  const text = ['Lines of a board', substrateCard(board), ...BENCH].join('\n');
  const options = { files: framework.get(Tokens.files), elements: framework.get(Tokens.elements) };
  const network = locating(location, () =>
    prepareNetwork(framework, readNetlist({ file: 'board', text }, options).circuit, [
      'w',
      'gap',
      'len',
    ]),
  );
  const sweeps = new Map<number, ReturnType<typeof network.sweep>>();

  async function measure(
    width: number,
    gap: number,
    frequency: number,
  ): Promise<Record<'line' | 'even' | 'odd', LineMode> & { endReactance: number }> {
    const frequencies = Float64Array.of(frequency);
    const sweep =
      sweeps.get(frequency) ??
      network.sweep(
        ENTRIES.map((quantity) => ({ quantity, frequencies })),
        [],
      );
    sweeps.set(frequency, sweep);
    // At most an eighth of a wave, where Z11 = -j Z0 cot θ and Z21 = -j Z0 / sin θ tell θ well.
    const length = 3e8 / frequency / 8 / Math.sqrt(board?.er ?? 1);
    const { readings } = await sweep.analyze(Float64Array.of(width, gap, length));
    const [near, far, ownNear, ownFar, otherNear, otherFar, endReactance] = readings.map(
      ({ im }) => -im[0],
    );
    const mode = (self: number, mutual: number): LineMode => ({
      impedance: Math.sqrt(mutual ** 2 - self ** 2),
      degreesPerMeter: (Math.acos(self / mutual) * 180) / Math.PI / length,
    });
    const [even, odd] = [1, -1].map((sign) =>
      mode(ownNear + sign * otherNear, ownFar + sign * otherFar),
    );
    return { line: mode(near, far), even, odd, endReactance };
  }

  return {
    widths: sizes,
    gaps: sizes,
    line: async (width, frequency) => (await measure(width, board.h, frequency)).line,
    pair: measure,
    async endExtension(width, frequency) {
      const { line, endReactance } = await measure(width, board.h, frequency);
      return (Math.atan(line.impedance / endReactance) * 180) / Math.PI / line.degreesPerMeter;
    },
  };
}

/** From the widest strip, which is under half a wave across at `highest`, to the narrowest. */
export async function impedancesOn({ widths, line }: Board, highest: number): Promise<ValueRange> {
  const halfWave = 180 / (await line(widths.max, highest)).degreesPerMeter;
  const widest = Math.max(widths.min, Math.min(widths.max, halfWave));
  return {
    min: (await line(widest, highest)).impedance,
    max: (await line(widths.min, highest)).impedance,
  };
}
