import {
  InputError,
  type ComplexArray,
  type NetworkData,
  type Quantity,
  type ResultReader,
} from '@equiripple/core';
import { immittanceOf, readTouchstone } from '@equiripple/formats';
import { resolutionOf } from './digits.js';

export function isInTouchstone({ kind }: Quantity): boolean {
  return kind === 'S' || kind === 'Y' || kind === 'Z' || kind === 'reference';
}

export function touchstoneResults(text: string, file: string): ResultReader {
  const { data } = readTouchstone(new TextEncoder().encode(text), file);
  const { ports, frequencies, references } = data;
  const precision = resolutionOf(valueNumerals(text));
  const matrices: Partial<Record<'Y' | 'Z', ComplexArray>> = {};
  return (quantity) => {
    if (quantity.kind === 'reference') return { re: [references[portIndex(quantity.port, data)]] };
    if (!('row' in quantity))
      throw new InputError('A Touchstone file has no such result.', { file });
    const { kind, row, column } = quantity;
    const matrix = kind === 'S' ? data.s : (matrices[kind] ??= immittanceOf(data, kind));
    const entry = portIndex(row, data) * ports + portIndex(column, data);
    const pick = (part: Float64Array): Float64Array =>
      frequencies.map((_, k) => part[k * ports ** 2 + entry]);
    return { at: frequencies, re: pick(matrix.re), im: pick(matrix.im), precision };
  };
}

function portIndex(port: number, { ports }: NetworkData): number {
  if (port > ports) throw new InputError(`It has no port ${port}: its last is ${ports}.`);
  return port - 1;
}

/** The numbers of the first records. Values come in pairs, so an odd one out is a frequency. */
function valueNumerals(text: string): string[] {
  const lines = text.match(/^[ \t]*[-+.\d][^!\n]*/gm) ?? [];
  return lines.slice(0, 1000).flatMap((line) => {
    const numerals = line.trim().split(/\s+/);
    return numerals.slice(numerals.length % 2);
  });
}
