import type { Plugin } from '@equiripple/core';
import { command } from './command.js';
import { ngspice } from './ngspice/simulator.js';
import { offline } from './offline.js';

/** Lets design files run ngspice and any command, with the rights of this process. */
export const simulatorsPlugin: Plugin = {
  name: '@equiripple/simulators',
  simulators: [ngspice, command, offline],
};
