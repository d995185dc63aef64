import { InputError } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import type { Complex } from './options.js';

/** A row and column of mixed-mode data. */
export interface Mode {
  /** Its wave, as a sum over the waves of single-ended ports. */
  readonly shares: readonly (readonly [port: number, weight: number])[];
  /** Its reference impedance over that of its ports. */
  readonly impedanceRatio: number;
}

/** Reads the words of [Mixed-Mode Order]: `D2,3`, `C2,3` and `S1`. */
export function modesOf(words: readonly string[], references: readonly Complex[]): Mode[] {
  const refuse = (cause: string): InputError => new InputError(`[Mixed-Mode Order] ${cause}.`);
  const uses = references.map((): string[] => []);
  const modes = words.map((word): Mode => {
    if (!/^(?:s\d+|[dc]\d+,\d+)$/i.test(word))
      throw refuse(`has ${quoted(word)} in place of a mode such as D1,2, C1,2 or S3`);
    const kind = word[0].toUpperCase();
    const [first, second = first] = word
      .slice(1)
      .split(',')
      .map((port) => Number(port) - 1);
    if (!uses[first] || !uses[second]) throw refuse(`names a port that the file lacks, in ${word}`);
    if (kind === 'S') {
      uses[first].push(kind);
      return { shares: [[first, 1]], impedanceRatio: 1 };
    }
    if (String(references[first]) !== String(references[second]))
      throw refuse(`pairs ports whose references differ, in ${word}`);
    uses[first].push(`${kind}${second}`);
    uses[second].push(`${kind}${first}`);
    return {
      shares: [
        [first, Math.SQRT1_2],
        [second, kind === 'D' ? -Math.SQRT1_2 : Math.SQRT1_2],
      ],
      impedanceRatio: kind === 'D' ? 2 : 1 / 2,
    };
  });
  const faulty = uses.findIndex((use) => !/^(?:S|C(\d+),D\1)$/.test(String(use.toSorted())));
  if (faulty >= 0) throw refuse(`must give port ${faulty + 1} one S, or one D and the matching C`);
  return modes;
}

/** In place, S = Tᵀ S T for one part of one matrix, where the rows of T are the modes' shares. */
export function toSingleEnded(part: Float64Array, modes: readonly Mode[]): void {
  const mixed = part.slice();
  const ports = modes.length;
  part.fill(0);
  mixed.forEach((value, entry) => {
    for (const [row, left] of modes[Math.floor(entry / ports)].shares)
      for (const [column, right] of modes[entry % ports].shares)
        part[row * ports + column] += left * value * right;
  });
}
