import { defineElement, type NetworkData, type Settings, type Table } from '@equiripple/core';
import { lookup } from '@equiripple/expressions';
import { noiseOf } from './tabulated-noise.js';

const dataOf = (settings: Settings): NetworkData => settings.file as NetworkData;

export const touchstone = defineElement({
  name: 'touchstone',
  description:
    'The network in a Touchstone file, interpolated linearly in the real and imaginary parts of S. ' +
    'A frequency outside the data is an error. Noise comes from the noise data, or is thermal if there are none and the network is passive.',
  terminals: (settings) => [
    ...dataOf(settings).references.map((_, i) => `p${i + 1}`),
    'reference?',
  ],
  settings: { file: { description: 'Path of the file, from the netlist', kind: 'network' } },
  parameters: {},
  model(_, { f, settings, terminals }) {
    const data = dataOf(settings);
    const { ports, frequencies, references } = data;
    const matrix = references.map((_, i) =>
      references.map((_, k) => lookup(entryTable(data, i * ports + k), f)),
    );
    return {
      form: 'scattering',
      matrix,
      references,
      ports: references.map((_, i) => [i, terminals > ports ? ports : 'ground']),
      band: spanOf(frequencies),
      noiseBand: data.noise && spanOf(data.noise.frequencies),
      // Data that cannot tell their noise are at fault only when noise is asked for.
      get noise() {
        return noiseOf(data, matrix, f);
      },
    };
  },
});

function spanOf(frequencies: Float64Array): [number, number] {
  return [frequencies[0], frequencies[frequencies.length - 1]];
}

function entryTable({ ports, frequencies, s }: NetworkData, entry: number): Table {
  const column = (values: Float64Array): Float64Array =>
    frequencies.map((_, k) => values[k * ports * ports + entry]);
  return { x: frequencies, re: column(s.re), im: column(s.im) };
}
