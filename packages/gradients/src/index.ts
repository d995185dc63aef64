export { exactGradients as adjoint } from '@equiripple/core';
export {
  broyden,
  weightedBroyden,
  type BroydenOptions,
  type WeightedBroydenOptions,
} from './broyden.js';
export { checkGradients, type CheckOptions, type GradientCheck, type Mismatch } from './check.js';
export type { DifferenceOptions } from './differences.js';
export { perturbation } from './perturbation.js';
export { gradientsPlugin } from './plugin.js';
export type { StoredJacobian } from './stored.js';
