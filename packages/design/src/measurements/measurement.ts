import {
  InputError,
  locating,
  type ComplexArray,
  type Location,
  type MeasurementEntry,
  type Quantity,
  type Registry,
  type ResponseDefinition,
} from '@equiripple/core';
import { checkUnit, add, J, multiply, symbol } from '@equiripple/expressions';
import { parseResponse } from '../responses/language.js';
import type { Response } from '../responses/response.js';

/** One response as it was measured. */
export interface Comparison {
  readonly response: Response;
  /** Ascending. */
  readonly frequencies: Float64Array;
  /** The imaginary parts of a real response are zero. */
  readonly measured: ComplexArray;
  readonly weight: number;
  readonly location?: Location;
}

/** What was measured on a circuit in one state. */
export interface Measurement {
  readonly name: string;
  readonly comparisons: readonly Comparison[];
}

/** A response that a measurement names, which must be one of the circuit. */
export function measuredResponse(
  text: string,
  definitions: Registry<ResponseDefinition>,
): Response {
  const response = parseResponse(text, definitions);
  if (response.inputs.length === 0) throw new InputError(`${text} does not depend on the circuit.`);
  return response;
}

/** Values typed into a design file. */
export function typedMeasurement(
  { name, at, values, typed, weight, location }: Extract<MeasurementEntry, { kind: 'values' }>,
  definitions: Registry<ResponseDefinition>,
): Measurement {
  const frequencies = Float64Array.of(at);
  const comparisons = Object.entries(values).map(([text, [re, im]]): Comparison => {
    const response = locating(location, () => measuredResponse(text, definitions));
    for (const number of typed?.[text] ?? [])
      locating(location, () => checkUnit(number, response.dimension?.unit, text));
    if (im !== 0 && !response.complex)
      throw new InputError(`${text} is real, but its measured value is complex.`, location);
    const measured = { re: Float64Array.of(re), im: Float64Array.of(im) };
    return { response, frequencies, measured, weight, location };
  });
  return { name, comparisons };
}

/** Calculated less measured, unweighted. Phases differ by the shorter way round. */
export function difference(
  { response, measured }: Comparison,
  calculated: ComplexArray,
  part: 're' | 'im',
  k: number,
): number {
  const gap = calculated[part][k] - measured[part][k];
  return response.unit === 'deg' ? gap - 360 * Math.round(gap / 360) : gap;
}

/** A quantity as it stands, as a complex response. */
export function quantityResponse(quantity: Quantity): Response {
  return {
    text: nameOf(quantity),
    formula: add(symbol('re'), multiply(J, symbol('im'))),
    inputs: [{ quantity, slope: false, symbols: ['re', 'im'] }],
    complex: true,
    unit: '',
  };
}

function nameOf(quantity: Quantity): string {
  switch (quantity.kind) {
    case 'V':
      return `V(${quantity.nodes[1] === '0' ? quantity.nodes[0] : quantity.nodes.join(',')})`;
    case 'I':
      return `I(${quantity.element})`;
    case 'measured':
      return `meas(${quantity.name})`;
    case 'parameter':
      return quantity.key;
    case 'noiseFactor':
      return 'the noise factor';
    case 'transducerGain':
      return `Gt(${quantity.element})`;
    case 'reference':
      return `the impedance of port ${quantity.port}`;
    default:
      return `${quantity.kind}(${quantity.row},${quantity.column})`;
  }
}
