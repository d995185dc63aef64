import {
  complexZeros,
  type Analysis,
  type ComplexArray,
  type Matrix,
  type Network,
  type Probe,
  type Quantity,
  type Reading,
  type Sweep,
} from '@equiripple/core';
import { addGradient, calculusOf } from './calculus.js';
import type { Derivation, Response } from './response.js';

export interface ResponseRequest {
  readonly response: Response;
  readonly frequencies: Float64Array;
}

/** Reads responses from a network: the sweep that they need, and the way from its readings to them. */
export interface Sampler {
  readonly sweep: Sweep;
  /** What each reading of an analysis is of, and how many values it has. */
  readonly layout: readonly { readonly quantity: Quantity; readonly length: number }[];
  /** The readings of one request's inputs. */
  inputs(analysis: Analysis, request: number): Reading[];
  /** One request's response, with its gradient if the analysis has derivatives. */
  read(analysis: Analysis, request: number): Reading;
}

/** `by` and `often` go to the network's `sweep`. Only a search reads often: see `SamplerOptions`. */
export function createSampler(
  network: Network,
  requests: readonly ResponseRequest[],
  by?: readonly number[],
  often = false,
): Sampler {
  const probes: Probe[] = [];
  const derivations: Derived[] = [];
  // Requests that share their array of frequencies share their probes.
  const known = new Map<Float64Array, Map<string, number>>();
  const places = requests.map(({ response, frequencies }) => {
    const atThese = known.get(frequencies) ?? new Map<string, number>();
    known.set(frequencies, atThese);
    return response.inputs.map(({ quantity, slope, derived }) => {
      if (derived) {
        const { from, index } = derived;
        let found = derivations.find((one) => one.from === from && one.frequencies === frequencies);
        if (!found) {
          const sweep = from.sweep(network, frequencies, { by, searching: often });
          derivations.push((found = { from, frequencies, sweep, indices: [] }));
        }
        if (!found.indices.includes(index)) found.indices.push(index);
        return { found, index };
      }
      const key = JSON.stringify([quantity, slope]);
      const index = atThese.get(key) ?? probes.push({ quantity, slope, frequencies }) - 1;
      atThese.set(key, index);
      return index;
    });
  });
  // The derived readings follow those of the probes.
  const probesOf = places.map((own) =>
    own.map((place) => {
      if (typeof place === 'number') return place;
      const earlier = derivations.slice(0, derivations.indexOf(place.found));
      const first = earlier.reduce((sum, { indices }) => sum + indices.length, probes.length);
      return first + place.found.indices.indexOf(place.index);
    }),
  );
  // Not `map`, whose lists change their kind once it is optimized, and so undo the code that reads them.
  const inputs = (analysis: Analysis, request: number): Reading[] => {
    const readings: Reading[] = [];
    for (const probe of probesOf[request]) readings.push(analysis.readings[probe]);
    return readings;
  };

  return {
    sweep:
      derivations.length === 0
        ? network.sweep(probes, by, often)
        : joined(probes.length > 0 ? network.sweep(probes, by, often) : undefined, derivations),
    get layout() {
      const layout: Sampler['layout'][number][] = [];
      requests.forEach(({ response, frequencies: { length } }, r) =>
        response.inputs.forEach(
          ({ quantity }, i) => (layout[probesOf[r][i]] = { quantity, length }),
        ),
      );
      return layout;
    },
    inputs,
    read(analysis, request) {
      const { response, frequencies } = requests[request];
      const readings = inputs(analysis, request);
      const values = calculusOf(response).values(frequencies, readings);
      return readings[0]?.gradient
        ? { ...values, gradient: gradientOf(requests[request], readings) }
        : values;
    },
  };
}

/** A derivation at some frequencies, and which of its readings are wanted. */
interface Derived {
  readonly from: Derivation;
  readonly frequencies: Float64Array;
  readonly sweep: Sweep;
  readonly indices: number[];
}

function joined(direct: Sweep | undefined, derivations: readonly Derived[]): Sweep {
  return {
    async analyze(values, { derivatives, signal } = {}) {
      const parts = direct ? [await direct.analyze(values, { derivatives, signal })] : [];
      for (const { sweep, indices } of derivations) {
        const analysis = await sweep.analyze(values, { derivatives, signal });
        parts.push({ ...analysis, readings: indices.map((index) => analysis.readings[index]) });
      }
      return {
        readings: parts.flatMap(({ readings }) => readings),
        cached: parts.every(({ cached }) => cached),
        failure: parts.find(({ failure }) => failure)?.failure,
        precision: parts.find(({ precision }) => precision)?.precision,
      };
    },
  };
}

function gradientOf(
  { response, frequencies }: ResponseRequest,
  readings: readonly Reading[],
): ComplexArray {
  const { partials } = calculusOf(response).expand(frequencies, readings);
  const size = readings[0].gradient?.re.length ?? 0;
  const columns = size / frequencies.length;
  const gradient = complexZeros(size);
  for (const part of response.complex ? (['re', 'im'] as const) : (['re'] as const)) {
    const factors = partials.map((partial) => partial[part]);
    for (let k = 0; k < frequencies.length; k++) {
      addGradient(gradient[part].subarray(k * columns, (k + 1) * columns), 1, factors, readings, k);
    }
  }
  return gradient;
}

/** All readings as one vector: the real and then the imaginary parts of each. */
export function smoothValues({ readings }: Analysis): Float64Array {
  const values = new Float64Array(readings.reduce((sum, { re }) => sum + 2 * re.length, 0));
  let offset = 0;
  for (const { re, im } of readings) {
    values.set(re, offset);
    values.set(im, offset + re.length);
    offset += 2 * re.length;
  }
  return values;
}

/** The analysis that some `smoothValues`, and their Jacobian if any, stand for. `shape` has its lengths. */
export function analysisOf(shape: Analysis, values: Float64Array, jacobian?: Matrix): Analysis {
  let offset = 0;
  return {
    readings: shape.readings.map(({ re: { length } }) => {
      const [start, middle, end] = [offset, offset + length, (offset += 2 * length)];
      const rows = ({ data, columns }: Matrix, from: number, to: number): Float64Array =>
        data.subarray(from * columns, to * columns);
      return {
        re: values.subarray(start, middle),
        im: values.subarray(middle, end),
        gradient: jacobian && {
          re: rows(jacobian, start, middle),
          im: rows(jacobian, middle, end),
        },
      };
    }),
  };
}
