import type { ElementDefinition } from '@equiripple/core';
import { capacitor, coupling, delayLine, inductor, resistor } from './passive.js';
import { cccs, ccvs, currentSource, vccs, vcvs, voltageSource } from './sources.js';

/** What the letters R, L, C, K, T, V, I, E, G, F and H stand for in a netlist. */
export const spiceElements: ElementDefinition[] = [
  resistor,
  inductor,
  capacitor,
  coupling,
  delayLine,
  voltageSource,
  currentSource,
  vcvs,
  vccs,
  cccs,
  ccvs,
];
