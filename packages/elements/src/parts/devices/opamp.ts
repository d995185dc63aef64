import { defineElement } from '@equiripple/core';
import { formula } from '@equiripple/expressions';
import { nonNegative } from '../parameters.js';

/** 4k · 290 K, in joules. */
const THERMAL_DENSITY = 4 * 1.380649e-23 * 290;

export const opamp = defineElement({
  name: 'opamp',
  description:
    'An operational amplifier with one pole: the gain is 1/(1/gain + jf/gbw), and the output is against ground. ' +
    'Valid for small signals, below the second pole. Its noise is en alone.',
  terminals: ['plus', 'minus', 'out'],
  parameters: {
    gain: nonNegative('Open-loop gain at 0 Hz', undefined, 1e5),
    gbw: nonNegative('Gain-bandwidth product', 'Hz'),
    rin: nonNegative('Resistance between the inputs', 'Ω', Infinity),
    rout: { ...nonNegative('Output resistance', 'Ω', 0), typical: 1 },
    en: { ...nonNegative('Input noise voltage', 'V/√Hz', 0), typical: 1e-9 },
  },
  model({ gain, gbw, rin, rout, en }, { f }) {
    const inverseGain = formula`1 / ${gain} + j / ${gbw} * ${f}`;
    return {
      form: 'implicit',
      ports: [
        [0, 1],
        [2, 'ground'],
      ],
      voltage: [
        [formula`-1 / ${rin}`, 0],
        [-1, inverseGain],
      ],
      current: [
        [1, 0],
        [0, formula`-${rout} * ${inverseGain}`],
      ],
      noise: [
        [0, 0],
        [0, formula`${en}^2 / ${THERMAL_DENSITY}`],
      ],
    };
  },
});
