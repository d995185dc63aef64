import type { Plugin } from '@equiripple/core';
import { parts } from './parts/index.js';
import { spiceElements } from './spice/index.js';

/** @internal */
export { spiceElements };

export const elementsPlugin: Plugin = { name: 'elements', elements: [...spiceElements, ...parts] };
