import {
  InputError,
  locating,
  type Location,
  type Registry,
  type ResponseDefinition,
  type Spec,
} from '@equiripple/core';
import { parseResponse, type Response } from '../responses/language.js';

/** One side of a specification. Its error is sign · weight · (response - level). */
export interface Limit {
  /** 1 for an upper limit or a goal to minimize, -1 for their opposites. */
  readonly sign: 1 | -1;
  /** 0 for a goal. */
  readonly level: number;
  readonly goal: boolean;
}

export interface Band {
  readonly from: number;
  readonly to: number;
  readonly log: boolean;
}

/** A specification with its response parsed and its frequencies settled. */
export interface Requirement {
  readonly response: Response;
  readonly limits: readonly Limit[];
  readonly weight: number;
  /** Absent when every frequency of `band` is meant; `[NaN]` for a result that has no frequency. */
  readonly samples?: Float64Array;
  /** With `samples`, the band that they stand for. */
  readonly band?: Band;
  readonly group?: string;
  readonly location?: Location;
}

export function errorOf({ weight }: Requirement, { sign, level }: Limit, value: number): number {
  return sign * weight * (value - level);
}

/** `sweep` is the netlist's own, which serves a specification that gives no frequencies. */
export function resolveSpec(
  spec: Spec,
  definitions: Registry<ResponseDefinition>,
  sweep?: Float64Array,
): Requirement {
  const { min, max, goal, weight, group, location } = spec;
  const response = locating(location, () => parseResponse(spec.response, definitions));
  if (response.complex) {
    throw new InputError(
      `${response.text} is complex, so it cannot have a limit. Write mag(${response.text}), or use db, phase, re or im.`,
      location,
    );
  }
  if (response.inputs.length === 0)
    throw new InputError(`${response.text} does not depend on the circuit.`, location);
  const limits: Limit[] = [];
  if (max !== undefined) limits.push({ sign: 1, level: max, goal: false });
  if (min !== undefined) limits.push({ sign: -1, level: min, goal: false });
  if (goal) limits.push({ sign: goal === 'minimize' ? 1 : -1, level: 0, goal: true });
  return { response, limits, weight, group, location, ...coverage(spec, response, sweep) };
}

function coverage(
  { frequencies, location }: Spec,
  response: Response,
  sweep?: Float64Array,
): Pick<Requirement, 'samples' | 'band'> {
  if (frequencies.kind === 'band') {
    return frequencies.from === frequencies.to
      ? { samples: Float64Array.of(frequencies.from) }
      : { band: frequencies };
  }
  if (frequencies.kind === 'samples') {
    const { values, log, spansBand } = frequencies;
    const [from, to] = [values[0], values[values.length - 1]];
    return {
      samples: Float64Array.from(values),
      band: spansBand && from < to ? { from, to, log } : undefined,
    };
  }
  if (response.inputs.every(({ quantity }) => quantity.kind === 'measured'))
    return { samples: Float64Array.of(NaN) };
  if (sweep) return { samples: sweep };
  throw new InputError(
    `${response.text} needs frequencies. Give "at", or "from" and "to", or put an .ac line in the netlist.`,
    location,
  );
}

/** Points spread evenly from one frequency to another, or evenly in their logarithm. */
export function spread({ from, to, log }: Band, points: number): Float64Array {
  const frequencies = new Float64Array(points);
  for (let k = 0; k < points; k++) {
    const fraction = k / Math.max(1, points - 1);
    frequencies[k] = log ? from * (to / from) ** fraction : from + (to - from) * fraction;
  }
  if (points > 1) frequencies[points - 1] = to;
  return frequencies;
}

/** A first grid over a band. In a wide one, the action may be at either end, so both spacings are used. */
export function cover(band: Band, points: number): Float64Array {
  const wide = band.from > 0 && band.to > 10 * band.from;
  if (band.log || !wide) return spread(band, points);
  return Float64Array.from(
    new Set([...spread(band, points), ...spread({ ...band, log: true }, points)]),
  ).sort();
}
