import {
  InputError,
  type Formula,
  type Probe,
  type Quantity,
  type Reading,
} from '@equiripple/core';
import { compile, differentiation, ZERO } from '@equiripple/expressions';
import { checkFrequencies, FREQUENCY, type CircuitModel } from './models.js';
import type { ModelledPort } from './ports.js';
import { emptyReading } from './readings.js';

/** A port by its number, which counts from 1. Throws an `InputError` if there is none. */
export function portNumbered({ ports }: CircuitModel, number: number): ModelledPort {
  const port = ports[number - 1];
  if (port) return port;
  throw new InputError(
    ports.length === 0
      ? 'The circuit has no ports. Add them to the netlist, as in "P1 in 0 port=1 z0=50", or under "ports:" in the design file.'
      : `The circuit has no port ${number}: it has ${ports.length === 1 ? 'one port' : `${ports.length} ports`}.`,
  );
}

/** A quantity as a user would write it. */
export function describeQuantity(quantity: Quantity): string {
  switch (quantity.kind) {
    case 'V':
      return `V(${quantity.nodes.filter((node, k) => k === 0 || node !== '0').join(',')})`;
    case 'I':
      return `I(${quantity.element})`;
    case 'reference':
      return `The reference impedance of port ${quantity.port}`;
    case 'noiseFactor':
      return 'The noise figure';
    case 'transducerGain':
      return `Gt(${quantity.element})`;
    case 'parameter':
      return quantity.key;
    case 'measured':
      return `meas(${quantity.name})`;
    default:
      return `${quantity.kind}(${quantity.row},${quantity.column})`;
  }
}

/** Reads a port's reference impedance, which needs no analysis. */
export function referenceReader(
  model: CircuitModel,
  port: number,
  { slope, frequencies }: Probe,
  by: readonly number[],
): (values: Float64Array, derivatives: boolean) => Reading {
  const { impedance, data } = portNumbered(model, port);
  if (data) checkFrequencies(model, frequencies);
  const gradientOf = differentiation(() => true);
  const derivative = (of: Formula, name: string): Formula => gradientOf(of).get(name) ?? ZERO;
  const value = slope ? derivative(impedance, FREQUENCY) : impedance;
  const program = compile([value, ...by.map((v) => derivative(value, model.variables[v]))], {
    uniform: model.variables,
    varying: [FREQUENCY],
  });
  return (values, derivatives) => {
    program.load(values);
    const { re, im, inputs, outputs } = program;
    const reading = emptyReading(frequencies.length, derivatives ? by.length : undefined);
    const { gradient } = reading;
    frequencies.forEach((frequency, k) => {
      re[inputs[0]] = frequency;
      program.run();
      reading.re[k] = re[outputs[0]];
      reading.im[k] = im[outputs[0]];
      for (let v = 0; gradient && v < by.length; v++) {
        gradient.re[k * by.length + v] = re[outputs[1 + v]];
        gradient.im[k * by.length + v] = im[outputs[1 + v]];
      }
    });
    return reading;
  };
}
