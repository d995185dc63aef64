import { InputError, type ComplexArray } from '@equiripple/core';
import { modesOf, type Mode } from './mixed-mode.js';
import type { Complex, OptionLine } from './options.js';
import type { ParsedTouchstone } from './parse.js';

/** A file's matrices, complete and in rows, but still of its own kind and against its own references. */
export interface Table {
  readonly frequencies: Float64Array;
  readonly values: ComplexArray;
  /** The reference impedances of the single-ended ports, as the header gives them. */
  readonly references: readonly Complex[];
  readonly modes: readonly Mode[] | undefined;
}

export function tableOf(parsed: ParsedTouchstone): Table {
  const { options, keywords, ports, points, network } = parsed;
  const width = network.length / points;
  const frequencies = new Float64Array(points).map((_, k) => hertz(network[k * width], options));
  const size = ports * ports;
  const values = { re: new Float64Array(points * size), im: new Float64Array(points * size) };
  const sources = pairOfEachEntry(parsed);
  for (let k = 0; k < points; k++) {
    for (let entry = 0; entry < size; entry++) {
      const at = k * width + 1 + 2 * sources[entry];
      const [re, im] = complexOf(network[at], network[at + 1], options.format);
      values.re[k * size + entry] = re;
      values.im[k * size + entry] = im;
    }
  }
  const references = referencesOf(parsed);
  return {
    frequencies,
    values,
    references,
    modes: keywords.modes && modesOf(keywords.modes, references),
  };
}

/** Rounded, so that 75.35 GHz is the very number that a design file means by it. */
export function hertz(frequency: number, { hertzPerUnit }: OptionLine): number {
  const value = hertzPerUnit === 1 ? frequency : Number((frequency * hertzPerUnit).toPrecision(15));
  if (!Number.isFinite(value)) throw new InputError(`The frequency ${frequency} is too large.`);
  return value;
}

export function complexOf(first: number, second: number, format: OptionLine['format']): Complex {
  if (format === 'ri') return [first, second];
  const magnitude = format === 'db' ? 10 ** (first / 20) : first;
  const angle = (second * Math.PI) / 180;
  return [magnitude * Math.cos(angle), magnitude * Math.sin(angle)];
}

/** For each entry of the matrix, by rows, which of a frequency's pairs holds it. */
function pairOfEachEntry({ ports, keywords }: ParsedTouchstone): Int32Array {
  const { matrixFormat = 'full', twoPortOrder = '21_12' } = keywords;
  return new Int32Array(ports * ports).map((_, entry) => {
    const [row, column] = [Math.floor(entry / ports), entry % ports];
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    if (matrixFormat === 'lower') return (high * (high + 1)) / 2 + low;
    if (matrixFormat === 'upper') return low * ports - (low * (low + 1)) / 2 + high;
    return ports === 2 && twoPortOrder === '21_12' ? 2 * column + row : entry;
  });
}

function referencesOf({ options, keywords, ports }: ParsedTouchstone): readonly Complex[] {
  const listed = keywords.references?.map((value): Complex => [value, 0]);
  if (!listed && options.references.length === 1)
    return Array.from({ length: ports }, () => options.references[0]);
  const references = listed ?? options.references;
  if (references.length === ports) return references;
  throw new InputError(
    `${listed ? '[Reference]' : 'The option line'} gives ${references.length} resistances for ${ports} ports.`,
  );
}
