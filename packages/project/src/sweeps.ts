import {
  complexZeros,
  Tokens,
  type Circuit,
  type Framework,
  type Network,
  type NetworkData,
} from '@equiripple/core';
import { createSampler, parseResponse, spread, type Response } from '@equiripple/design';
import { constant, evaluate, parameterResolution } from '@equiripple/expressions';
import type { Project } from './project.js';

const BAND_POINTS = 41;
const OVERALL_POINTS = 401;

/**
 * The frequencies that a project's specifications name. Where they name bands, those and the gaps
 * between them are filled in. With no specifications, the netlist's sweep.
 */
export function specFrequencies({
  requirements: limits,
  goals = [],
  netlist,
}: Project): Float64Array | undefined {
  const requirements = [...limits, ...goals];
  const bands = requirements.flatMap(({ band }) => band ?? []);
  const from = Math.min(...bands.map((band) => band.from));
  const to = Math.max(...bands.map((band) => band.to));
  const log = from > 0 && bands.some((band) => band.log);
  const named = [
    ...requirements.flatMap(({ samples = [] }) => [...samples]),
    ...bands.flatMap((band) => [...spread(band, BAND_POINTS)]),
    ...(bands.length > 0 ? spread({ from, to, log }, OVERALL_POINTS) : []),
  ];
  // Two grids can give one frequency with different rounding.
  const distinct = new Map(
    named.filter(Number.isFinite).map((frequency) => [frequency.toPrecision(13), frequency]),
  );
  return distinct.size > 0 ? Float64Array.from(distinct.values()).sort() : netlist?.circuit.sweep;
}

/** `S(1,1)`, `S(1,2)` and so on, row by row. */
export function scatteringResponses(framework: Framework, ports: number): Response[] {
  return Array.from({ length: ports * ports }, (_, k) =>
    parseResponse(
      `S(${Math.floor(k / ports) + 1},${(k % ports) + 1})`,
      framework.get(Tokens.responses),
    ),
  );
}

/** The real parts of the ports' reference impedances, with the parameters in `values` (by key) at those values. */
export function referencesOf(
  circuit: Circuit,
  values: Readonly<Record<string, number>> = {},
): number[] {
  const resolve = parameterResolution(circuit, Object.keys(values));
  return circuit.ports.map(({ impedance }) => evaluate(resolve(impedance), values).re);
}

/** The circuit with some parameters, by key, fixed at other values. */
export function circuitAt(circuit: Circuit, values: ReadonlyMap<string, number>): Circuit {
  const parameters = new Map(circuit.parameters);
  for (const [key, value] of values) {
    const parameter = parameters.get(key);
    if (parameter) parameters.set(key, { ...parameter, formula: constant(value) });
  }
  return { ...circuit, parameters };
}

/** A network's S-parameters at a point, as a Touchstone file holds them. */
export async function scatteringData(
  framework: Framework,
  network: Network,
  references: readonly number[],
  frequencies: Float64Array,
  point: Float64Array,
): Promise<NetworkData> {
  const responses = scatteringResponses(framework, references.length);
  const sampler = createSampler(
    network,
    responses.map((response) => ({ response, frequencies })),
    [],
  );
  const analysis = await sampler.sweep.analyze(point);
  const entries = responses.length;
  const s = complexZeros(entries * frequencies.length);
  for (let entry = 0; entry < entries; entry++) {
    const [{ re, im }] = sampler.inputs(analysis, entry);
    for (let k = 0; k < frequencies.length; k++) {
      s.re[k * entries + entry] = re[k];
      s.im[k * entries + entry] = im[k];
    }
  }
  return { ports: references.length, frequencies, references, s };
}
