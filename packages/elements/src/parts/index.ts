import type { ElementDefinition } from '@equiripple/core';
import { fet } from './devices/fet.js';
import { touchstone } from './devices/touchstone.js';
import { tline } from './ideal/tline.js';
import { inverter, transformer } from './ideal/two-ports.js';
import { cavityFilter } from './manifold/cavity-filter.js';
import { parallelJunction, seriesJunction } from './manifold/junctions.js';
import { waveguide } from './manifold/waveguide.js';

/** The elements that an `X` line names. */
export const parts: readonly ElementDefinition[] = [
  tline,
  inverter,
  transformer,
  waveguide,
  seriesJunction,
  parallelJunction,
  cavityFilter,
  fet,
  touchstone,
];
