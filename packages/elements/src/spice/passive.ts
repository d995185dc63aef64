import { defineElement, type StampEntry } from '@equiripple/core';
import { formula, multiply } from '@equiripple/expressions';
import { losslessLine } from '../parts/line.js';
import { LAPLACE, withLaplace } from './laplace.js';
import { ONE_PORT, TWO_PORTS, TWO_TERMINALS } from './terminals.js';

// R, L and C have no lower limit, since equivalent circuits often hold negative values.

export const resistor = defineElement({
  name: 'resistor',
  description: 'A resistor: R in a netlist.',
  terminals: TWO_TERMINALS,
  parameters: { value: { description: 'Resistance', unit: 'Ω', typical: 50 } },
  settings: {
    noisy: { description: '0 for no thermal noise', kind: 'integer', default: 1, min: 0, max: 1 },
    ...LAPLACE,
  },
  reciprocal: true,
  passive: true,
  model(parameters, context) {
    const value = withLaplace(parameters.value, context);
    const noise = context.settings.noisy === 0 ? 'none' : 'thermal';
    // A conductance costs no unknown, but only an impedance can pass through 0 Ω.
    return value.kind === 'constant' && value.re !== 0
      ? { form: 'admittance', matrix: [[1 / value.re]], ports: ONE_PORT, noise }
      : { form: 'impedance', matrix: [[value]], ports: ONE_PORT, noise };
  },
});

export const inductor = defineElement({
  name: 'inductor',
  description: 'An ideal inductor: L in a netlist.',
  terminals: TWO_TERMINALS,
  parameters: { value: { description: 'Inductance', unit: 'H', typical: 1e-8 } },
  settings: LAPLACE,
  reciprocal: true,
  passive: true,
  model: ({ value }, context) => ({
    form: 'impedance',
    matrix: [[multiply(context.s, withLaplace(value, context))]],
    ports: ONE_PORT,
    noise: 'none',
  }),
});

export const capacitor = defineElement({
  name: 'capacitor',
  description: 'An ideal capacitor: C in a netlist.',
  terminals: TWO_TERMINALS,
  parameters: { value: { description: 'Capacitance', unit: 'F', typical: 1e-12 } },
  settings: LAPLACE,
  reciprocal: true,
  passive: true,
  model: ({ value }, context) => ({
    form: 'admittance',
    matrix: [[multiply(context.s, withLaplace(value, context))]],
    ports: ONE_PORT,
    noise: 'none',
  }),
});

export const coupling = defineElement({
  name: 'coupling',
  description: 'Mutual inductance between each pair of the inductors it names: K in a netlist.',
  terminals: [],
  parameters: { value: { description: 'Coupling coefficient', min: -1, max: 1, typical: 0.5 } },
  reciprocal: true,
  model({ value }, { s, links }) {
    const entries: StampEntry[] = [];
    links.forEach((first, i) => {
      links.slice(0, i).forEach((second, k) => {
        const mutual = formula`-${s} * (${value} * sqrt(abs(${first.value} * ${second.value})))`;
        entries.push(
          { row: { link: i }, column: { link: k }, value: mutual },
          { row: { link: k }, column: { link: i }, value: mutual },
        );
      });
    });
    return { form: 'stamp', internals: 0, entries, noise: 'none' };
  },
});

export const delayLine = defineElement({
  name: 'delay_line',
  description: 'A lossless line with a return terminal at each end: T in a netlist.',
  terminals: ['a', 'a_return', 'b', 'b_return'],
  parameters: {
    z0: { description: 'Characteristic impedance', unit: 'Ω', min: 0, typical: 50 },
    td: { description: 'Delay', unit: 's', typical: 1e-10 },
  },
  reciprocal: true,
  passive: true,
  model: ({ z0, td }, { f }) => ({
    ...losslessLine(z0, formula`2 * pi * ${td} * ${f}`),
    ports: TWO_PORTS,
    noise: 'none',
  }),
});
