import {
  defineElement,
  InputError,
  type Formula,
  type ModelContext,
  type Unknown,
} from '@equiripple/core';
import { formula, negate } from '@equiripple/expressions';
import { LAPLACE, withLaplace } from './laplace.js';
import { ONE_PORT, TWO_PORTS, TWO_TERMINALS } from './terminals.js';

const PHASE = { description: 'AC phase', unit: 'deg', default: 0, typical: 45 };

const phasor = (magnitude: Formula, degrees: Formula): Formula =>
  formula`${magnitude} * exp(j * pi / 180 * ${degrees})`;

export const voltageSource = defineElement({
  name: 'voltage_source',
  description: 'An independent voltage source: V in a netlist.',
  terminals: TWO_TERMINALS,
  parameters: {
    value: { description: 'AC magnitude', unit: 'V', default: 0, typical: 1 },
    phase: PHASE,
  },
  model: ({ value, phase }) => ({
    form: 'impedance',
    matrix: [[0]],
    source: [phasor(value, phase)],
    ports: ONE_PORT,
  }),
});

export const currentSource = defineElement({
  name: 'current_source',
  description: 'An independent current, which enters the source at plus: I in a netlist.',
  terminals: TWO_TERMINALS,
  parameters: {
    value: { description: 'AC magnitude', unit: 'A', default: 0, typical: 1 },
    phase: PHASE,
  },
  model: ({ value, phase }) => ({
    form: 'admittance',
    matrix: [[0]],
    source: [phasor(value, phase)],
    ports: ONE_PORT,
  }),
});

const CONTROLLED_TERMINALS = [...TWO_TERMINALS, 'control_plus', 'control_minus'];

export const vcvs = defineElement({
  name: 'vcvs',
  description: 'A voltage-controlled voltage source: E in a netlist.',
  terminals: CONTROLLED_TERMINALS,
  parameters: { value: { description: 'Voltage gain', typical: 1 } },
  settings: LAPLACE,
  model: ({ value }, context) => ({
    form: 'implicit',
    voltage: [
      [1, negate(withLaplace(value, context))],
      [0, 0],
    ],
    current: [
      [0, 0],
      [0, 1],
    ],
    ports: TWO_PORTS,
  }),
});

export const vccs = defineElement({
  name: 'vccs',
  description: 'A voltage-controlled current source: G in a netlist.',
  terminals: CONTROLLED_TERMINALS,
  parameters: { value: { description: 'Transconductance', unit: 'S', typical: 0.01 } },
  settings: LAPLACE,
  model: ({ value }, context) => ({
    form: 'admittance',
    matrix: [
      [0, withLaplace(value, context)],
      [0, 0],
    ],
    ports: TWO_PORTS,
  }),
});

const PLUS: Unknown = { terminal: 0 };
const MINUS: Unknown = { terminal: 1 };

function sensedCurrent({ links }: ModelContext): Unknown {
  if (links.length === 1) return { link: 0 };
  throw new InputError('A current-controlled source names its control: write an F or an H line.');
}

export const cccs = defineElement({
  name: 'cccs',
  description: 'A current-controlled current source: F in a netlist.',
  terminals: TWO_TERMINALS,
  parameters: { value: { description: 'Current gain', typical: 1 } },
  settings: LAPLACE,
  model({ value }, context) {
    const [column, gain] = [sensedCurrent(context), withLaplace(value, context)];
    return {
      form: 'stamp',
      internals: 0,
      entries: [
        { row: PLUS, column, value: gain },
        { row: MINUS, column, value: negate(gain) },
      ],
    };
  },
});

export const ccvs = defineElement({
  name: 'ccvs',
  description: 'A current-controlled voltage source: H in a netlist.',
  terminals: TWO_TERMINALS,
  parameters: { value: { description: 'Transresistance', unit: 'Ω', typical: 50 } },
  settings: LAPLACE,
  model({ value }, context) {
    const current: Unknown = { internal: 0 };
    return {
      form: 'stamp',
      internals: 1,
      entries: [
        { row: PLUS, column: current, value: 1 },
        { row: MINUS, column: current, value: -1 },
        { row: current, column: PLUS, value: 1 },
        { row: current, column: MINUS, value: -1 },
        {
          row: current,
          column: sensedCurrent(context),
          value: negate(withLaplace(value, context)),
        },
      ],
    };
  },
});
