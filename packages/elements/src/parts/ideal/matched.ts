import { defineElement, type Formula } from '@equiripple/core';
import { formula } from '@equiripple/expressions';
import { nonNegative } from '../parameters.js';

const MATCHED_TO = nonNegative('The impedance to which it is matched', 'Ω', 50);

const transmission = (loss: Formula): Formula => formula`10^(-${loss} / 20)`;

export const attenuator = defineElement({
  name: 'attenuator',
  description: 'An ideal matched attenuator, the same at every frequency.',
  terminals: ['a', 'b'],
  parameters: { loss: { ...nonNegative('Attenuation', 'dB'), typical: 1 }, z0: MATCHED_TO },
  reciprocal: true,
  passive: true,
  model({ loss, z0 }) {
    const through = transmission(loss);
    return {
      form: 'scattering',
      references: [z0, z0],
      matrix: [
        [0, through],
        [through, 0],
      ],
    };
  },
});

export const circulator = defineElement({
  name: 'circulator',
  description:
    'An ideal matched circulator, the same at every frequency: from a to b, from b to c and from c to a.',
  terminals: ['a', 'b', 'c'],
  parameters: {
    loss: { ...nonNegative('Loss of each pass', 'dB', 0), typical: 0.1 },
    z0: MATCHED_TO,
  },
  passive: true,
  model({ loss, z0 }) {
    const through = transmission(loss);
    return {
      form: 'scattering',
      references: [z0, z0, z0],
      matrix: [
        [0, 0, through],
        [through, 0, 0],
        [0, through, 0],
      ],
    };
  },
});
