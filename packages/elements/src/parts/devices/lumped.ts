import { defineElement, type ElementModel, type Term } from '@equiripple/core';
import { formula, negate } from '@equiripple/expressions';
import { nonNegative } from '../parameters.js';

const QUALITY = {
  q: nonNegative('Quality factor at f0'),
  f0: nonNegative('The frequency at which q is given', 'Hz'),
  srf: nonNegative('Self-resonant frequency', 'Hz', Infinity),
};

/** An impedance as a fraction, so that it may be a short or an open circuit. */
function branch(numerator: Term, denominator: Term): ElementModel {
  return {
    form: 'implicit',
    ports: [[0, 1]],
    voltage: [[denominator]],
    current: [[negate(numerator)]],
  };
}

export const inductorWithQ = defineElement({
  name: 'inductor_q',
  description:
    'An inductor between two nodes: l in series with a resistance, and a capacitance across both that resonates with l at srf. ' +
    'The resistance is rdc, and 2π f0 l/q growing as √f. Valid up to about srf.',
  terminals: ['a', 'b'],
  parameters: {
    l: nonNegative('Inductance', 'H'),
    ...QUALITY,
    rdc: { ...nonNegative('Resistance at 0 Hz, beside that which q gives', 'Ω', 0), typical: 0.1 },
  },
  reciprocal: true,
  passive: true,
  model({ l, q, f0, srf, rdc }, { f, s }) {
    const perHenry = formula`${s} + 2 * pi / ${q} * sqrt(${f0} * ${f})`;
    return branch(
      formula`${rdc} + ${l} * ${perHenry}`,
      formula`1 + (1 / ${srf} / (2 * pi))^2 * ${s} * (${rdc} / ${l} + ${perHenry})`,
    );
  },
});

export const capacitorWithQ = defineElement({
  name: 'capacitor_q',
  description:
    'A capacitor between two nodes: c in series with the constant resistance 1/(2π f0 c q) and an inductance that resonates with c at srf. ' +
    'Valid up to the first parallel resonance, a few times srf.',
  terminals: ['a', 'b'],
  parameters: { c: nonNegative('Capacitance', 'F'), ...QUALITY },
  reciprocal: true,
  passive: true,
  model: ({ c, q, f0, srf }, { f, s }) =>
    branch(formula`1 + j / (${f0} * ${q}) * ${f} - (1 / ${srf} * ${f})^2`, formula`${s} * ${c}`),
});
