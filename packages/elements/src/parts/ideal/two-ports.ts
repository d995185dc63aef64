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

export const gyrator = defineElement({
  name: 'gyrator',
  description: "Tellegen's ideal gyrator (1948): v1 = -r i2 and v2 = r i1.",
  terminals: ['a', 'b'],
  parameters: { r: { description: 'Gyration resistance', unit: 'Ω' } },
  passive: true,
  model: ({ r }) => ({
    form: 'chain',
    matrix: [
      [0, r],
      [divide(1, r), 0],
    ],
  }),
});
