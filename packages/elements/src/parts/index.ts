import type { ElementDefinition } from '@equiripple/core';
import { coupledMicrostrip } from './board/coupled-microstrip.js';
import { microstripOpen, microstripStep, microstripVia } from './board/discontinuities.js';
import { microstrip } from './board/microstrip.js';
import { coax, stripline } from './board/shielded.js';
import { microstripTee } from './board/tee.js';
import { fet } from './devices/fet.js';
import { capacitorWithQ, inductorWithQ } from './devices/lumped.js';
import { opamp } from './devices/opamp.js';
import { touchstone } from './devices/touchstone.js';
import { coupledTline, rlgcLine, tline } from './ideal/lines.js';
import { attenuator, circulator } from './ideal/matched.js';
import { gyrator, inverter, transformer } from './ideal/two-ports.js';
import { cavityFilter } from './manifold/cavity-filter.js';
import { parallelJunction, seriesJunction } from './manifold/junctions.js';
import { waveguide } from './manifold/waveguide.js';

/** The elements that an `X` line names. */
export const parts: readonly ElementDefinition[] = [
  tline,
  rlgcLine,
  coupledTline,
  transformer,
  inverter,
  gyrator,
  attenuator,
  circulator,
  microstrip,
  microstripOpen,
  microstripStep,
  microstripTee,
  microstripVia,
  coupledMicrostrip,
  stripline,
  coax,
  waveguide,
  seriesJunction,
  parallelJunction,
  cavityFilter,
  inductorWithQ,
  capacitorWithQ,
  opamp,
  fet,
  touchstone,
];
