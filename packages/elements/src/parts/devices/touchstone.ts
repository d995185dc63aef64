import {
  defineElement,
  InputError,
  type ElementEquations,
  type ElementModel,
  type Formula,
  type NetworkData,
  type Settings,
  type Table,
  type TermMatrix,
} from '@equiripple/core';
import { formula, lookup, multiply } from '@equiripple/expressions';
import { noiseOf } from './tabulated-noise.js';

const dataOf = (settings: Settings): NetworkData => settings.file as NetworkData;

const SWITCH = { kind: 'integer', default: 0, min: 0, max: 1 } as const;

export const touchstone = defineElement({
  name: 'touchstone',
  description:
    'The network in a Touchstone file, interpolated linearly in the real and imaginary parts of S. ' +
    'A frequency outside the data is an error. Noise comes from the noise data, or is thermal if there are none and the network is passive.',
  terminals: (settings) => [
    ...dataOf(settings).references.map((_, i) => `p${i + 1}`),
    'reference?',
  ],
  settings: {
    file: { description: 'Path of the file, from the netlist', kind: 'network' },
    invert: { description: '1 for the two-port that undoes it in a cascade', ...SWITCH },
    extrapolate: { description: '1 to hold the first and last data beyond their ends', ...SWITCH },
  },
  parameters: {},
  model(_, { f, settings, terminals }) {
    const data = dataOf(settings);
    const { ports, frequencies, references, noise } = data;
    const { invert, extrapolate } = settings;
    if (invert && ports !== 2)
      throw new InputError(`invert=1 needs a two-port, but "${data.file}" is a ${ports}-port.`);
    const within = (known: Float64Array): Formula => {
      const [low, high] = spanOf(known);
      return extrapolate ? formula`max(${low}, min(${f}, ${high}))` : f;
    };
    const at = within(frequencies);
    const matrix = references.map((_, i) =>
      references.map((_, k) => lookup(entryTable(data, i * ports + k), at)),
    );
    return {
      ...(invert ? inverseOf(matrix, references) : { form: 'scattering', matrix, references }),
      ports: references.map((_, i) => [i, terminals > ports ? ports : 'ground']),
      band: extrapolate ? undefined : spanOf(frequencies),
      noiseBand: extrapolate ? undefined : noise && spanOf(noise.frequencies),
      // A getter, so that active data with no noise parameters fail only when noise is asked for.
      get noise() {
        const own = noiseOf(data, matrix, within(noise?.frequencies ?? frequencies));
        return invert ? inverseNoise(own) : own;
      },
    };
  },
});

/** The ports change places, and so do the waves: a = S b. That needs no inverse, so any S will do. */
function inverseOf(s: TermMatrix, references: readonly number[]): ElementEquations {
  const rows = (sign: number, scale: (root: number) => number): TermMatrix =>
    s.map((row, i) =>
      [1, 0].map(
        (k) =>
          formula`(${Number(i === k)} + ${sign} * ${row[k]}) * ${scale(Math.sqrt(references[k]))}`,
      ),
    );
  return {
    form: 'implicit',
    voltage: rows(-1, (root) => 0.5 / root),
    current: rows(1, (root) => 0.5 * root),
  };
}

/** The inverse takes the network's noise away. Thermal noise comes out negative by itself. */
function inverseNoise(noise: ElementModel['noise']): ElementModel['noise'] {
  return typeof noise === 'object'
    ? noise.map((row) => row.map((value) => multiply(-1 / 4, value)))
    : noise;
}

function spanOf(frequencies: Float64Array): [number, number] {
  return [frequencies[0], frequencies[frequencies.length - 1]];
}

function entryTable({ ports, frequencies, s }: NetworkData, entry: number): Table {
  const column = (values: Float64Array): Float64Array =>
    frequencies.map((_, k) => values[k * ports * ports + entry]);
  return { x: frequencies, re: column(s.re), im: column(s.im) };
}
