import {
  complexZeros,
  isInputError,
  type Circuit,
  type Framework,
  type Network,
  type NetworkData,
  type NoiseData,
} from '@equiripple/core';
import { symbol } from '@equiripple/expressions';
import { hasComplexReference } from './engine-choice.js';
import { prepareNetwork } from './engines.js';
import { referencesOf, scatteringData } from './sweeps.js';

/** Noise parameters change slowly, and each point costs four analyses. */
const MOST_NOISE_POINTS = 401;
/** A noise factor this near to 1 is that of a lossless network, with rounding. */
const NOISELESS = 1e-9;
/** Source admittances, over that of the reference, as [conductance, susceptance]. */
const SOURCES = [
  [1, 0],
  [2, 0],
  [1, 1],
  [1, -1],
];

/**
 * A circuit as a Touchstone file holds it: against real references, and with its noise parameters if it
 * is a two-port. `prepared` is the same circuit on an engine, where there is one already.
 */
export async function exportedData(
  framework: Framework,
  circuit: Circuit,
  frequencies: Float64Array,
  prepared: { readonly network: Network; readonly point: Float64Array },
): Promise<NetworkData & { readonly comment?: string }> {
  const isComplex = circuit.ports.some(hasComplexReference);
  const ports = circuit.ports.map((port) => ({ ...port, reactance: undefined, data: undefined }));
  const real = { ...circuit, ports };
  const { network, point } = isComplex
    ? { network: prepareNetwork(framework, real, []), point: new Float64Array() }
    : prepared;
  const references = referencesOf(real);
  const data = {
    ...(await scatteringData(framework, network, references, frequencies, point)),
    comment: isComplex ? "Against real references, and not the circuit's complex ones." : undefined,
  };
  if (ports.length !== 2) return data;
  try {
    return { ...data, noise: await noiseOf(framework, real, references[0], frequencies) };
  } catch (error) {
    // The noise of a part that has gain and no noise data is not known.
    if (isInputError(error)) return data;
    throw error;
  }
}

/** Finds F = Fmin + Rn |Ys - Yopt|² / Gs from the noise factors with four sources. */
async function noiseOf(
  framework: Framework,
  circuit: Circuit,
  reference: number,
  all: Float64Array,
): Promise<NoiseData | undefined> {
  const frequencies = noiseFrequencies(circuit, all);
  const factors = await noiseFactors(framework, circuit, reference, frequencies);
  const known = [...frequencies.keys()].filter((k) => factors.every((f) => Number.isFinite(f[k])));
  const isNoisy = known.some((k) => factors[0][k] > 1 + NOISELESS);
  // Readers find the noise data of a version 1 file by a fall in frequency.
  if (!isNoisy || frequencies[known[0]] >= all[all.length - 1]) return undefined;

  const [minimumFigure, resistance] = [0, 1].map(() => new Float64Array(known.length));
  const optimumReflection = complexZeros(known.length);
  known.forEach((k, i) => {
    // G (F - 1) = a |Y|² + b G + c B + d
    const [matched, doubled, above, below] = SOURCES.map(([g], n) => g * (factors[n][k] - 1));
    const c = (above - below) / 2;
    const series = (above + below) / 2 - matched;
    const b = doubled - matched - 3 * series;
    const d = Math.max(matched - series - b, 0);
    // Shunt loss alone has no Rn and an infinite Yopt, which a file can only come near.
    const a = Math.max(series, 1e-12 * d, Number.MIN_VALUE);
    const susceptance = matched > NOISELESS ? -c / (2 * a) : 0;
    const conductance = matched > NOISELESS ? Math.sqrt(Math.max(d / a - susceptance ** 2, 0)) : 1;
    const size = (1 + conductance) ** 2 + susceptance ** 2;
    minimumFigure[i] = 10 * Math.log10(1 + Math.max(b + 2 * a * conductance, 0));
    resistance[i] = a * reference;
    optimumReflection.re[i] = (1 - conductance ** 2 - susceptance ** 2) / size;
    optimumReflection.im[i] = (-2 * susceptance) / size;
  });
  const kept = Float64Array.from(known, (k) => frequencies[k]);
  return { frequencies: kept, minimumFigure, optimumReflection, resistance };
}

/** Those at which every part's noise data hold, thinned. */
function noiseFrequencies({ elements }: Circuit, all: Float64Array): Float64Array {
  const tables = elements
    .flatMap(({ settings }) => Object.values(settings))
    .flatMap((value) => (typeof value === 'object' && 'noise' in value && value.noise) || []);
  const held = all.filter((f) =>
    tables.every(({ frequencies }) => f >= frequencies[0] && f <= (frequencies.at(-1) ?? 0)),
  );
  const stride = Math.ceil(held.length / MOST_NOISE_POINTS);
  return held.filter((_, k) => k % stride === 0 || k === held.length - 1);
}

async function noiseFactors(
  framework: Framework,
  circuit: Circuit,
  reference: number,
  frequencies: Float64Array,
): Promise<Float64Array[]> {
  const keys = ['(source resistance)', '(source reactance)'];
  const [impedance, reactance] = keys.map(symbol);
  const [input, output] = circuit.ports;
  const parameters = new Map(circuit.parameters);
  for (const name of keys) parameters.set(name, { name, formula: input.impedance, written: false });
  const tuned = { ...circuit, parameters, ports: [{ ...input, impedance, reactance }, output] };
  const sweep = prepareNetwork(framework, tuned, keys, 'nodal').sweep(
    [{ quantity: { kind: 'noiseFactor', output: 2, input: 1 }, frequencies }],
    [],
  );
  const factors: Float64Array[] = [];
  for (const [g, b] of SOURCES) {
    const scale = reference / (g * g + b * b);
    const { readings } = await sweep.analyze(Float64Array.of(scale * g, -scale * b));
    factors.push(readings[0].re);
  }
  return factors;
}
