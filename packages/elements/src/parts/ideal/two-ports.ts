import { defineElement } from '@equiripple/core';
import { divide, J, multiply } from '@equiripple/expressions';

export const inverter = defineElement({
  name: 'inverter',
  description: 'An ideal impedance inverter, with the chain matrix [0, jk; j/k, 0].',
  terminals: ['a', 'b'],
  parameters: { k: { description: 'A load Z appears as k²/Z', unit: 'Ω' } },
  reciprocal: true,
  passive: true,
  model: ({ k }) => ({
    form: 'chain',
    matrix: [
      [0, multiply(J, k)],
      [divide(J, k), 0],
    ],
  }),
});

export const transformer = defineElement({
  name: 'transformer',
  description: 'An ideal n:1 transformer, at 0 Hz too.',
  terminals: ['a', 'b'],
  parameters: { n: { description: 'Turns ratio: the voltage at a over that at b' } },
  reciprocal: true,
  passive: true,
  model: ({ n }) => ({
    form: 'chain',
    matrix: [
      [n, 0],
      [0, divide(1, n)],
    ],
  }),
});
