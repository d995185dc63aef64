export { addOuterProduct, cosine, gradientChange, learnCurvature, updateBfgs } from './bfgs.js';
export {
  brief,
  canEndOn,
  divergenceOf,
  fellBelow,
  resolution,
  terminationOf,
  typicalSlope,
  type FinalModel,
  type ModelStep,
  type Termination,
} from './convergence.js';
export { tryStep, type TriedStep } from './corrected-step.js';
export { advance, stepLimits, type StepLimits } from './limits.js';
export { isMinimax, oneSided } from './one-sided.js';
export { TrustRadius } from './trust-radius.js';
export { viewOf } from './view.js';
export { verified } from './verify.js';
