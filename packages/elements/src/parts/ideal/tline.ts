import { defineElement } from '@equiripple/core';
import { formula, isConstant } from '@equiripple/expressions';
import { losslessLine, lossyLine } from '../line.js';
import { nonNegative } from '../parameters.js';

const NEPERS_PER_DB = Math.LN10 / 20;

export const tline = defineElement({
  name: 'tline',
  description:
    'A TEM line, lossless by default. Ground one end for a shorted stub; leave it free for an open one. ' +
    'Loss leaves the impedance real, which holds while it is small over a wavelength.',
  terminals: ['a', 'b'],
  parameters: {
    z0: nonNegative('Characteristic impedance', 'Ω'),
    deg: { description: 'Electrical length at f0', unit: 'deg', typical: 90 },
    f0: nonNegative('The frequency at which the length and losses are given', 'Hz'),
    loss: { ...nonNegative('Conductor loss at f0, growing as √f', 'dB', 0), typical: 0.1 },
    dloss: { ...nonNegative('Dielectric loss at f0, growing as f', 'dB', 0), typical: 0.1 },
  },
  reciprocal: true,
  passive: true,
  model({ z0, deg, f0, loss, dloss }, { f }) {
    const angle = formula`${deg} * (pi / 180) / ${f0} * ${f}`;
    if (isConstant(loss, 0) && isConstant(dloss, 0)) return losslessLine(z0, angle);
    const decibels = formula`${loss} * sqrt(${f} / ${f0}) + ${dloss} / ${f0} * ${f}`;
    return lossyLine(z0, formula`${NEPERS_PER_DB} * ${decibels} + j * ${angle}`);
  },
});
