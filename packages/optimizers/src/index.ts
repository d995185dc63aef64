export {
  leastAbsolute,
  leastNorm,
  leastSquares,
  minbox,
  minimax,
  type ErrorFunction,
  type FunctionOptions,
  type Start,
} from './functions.js';
export { haldMadsen, type HaldMadsenOptions } from './hald-madsen/index.js';
export { leastPth, type LeastPthOptions } from './least-pth/index.js';
export { madsen, type MadsenOptions } from './madsen/index.js';
export { smallestChange, type SmallestChange, type SmallestChangeOptions } from './minbox.js';
export { optimizersPlugin } from './plugin.js';
export { sqp, type SqpOptions } from './sqp/index.js';
export { multiStart, type MultiStartOptions } from './strategies/multi-start.js';
export { spaceMapping, type SpaceMappingOptions } from './strategies/space-mapping/strategy.js';
export { withRefinement } from './strategies/refinement.js';
export { roughStart, type RoughStartOptions } from './strategies/rough-start/strategy.js';
export { standardValues } from './strategies/discrete/strategy.js';
/** @internal */
export * from './internal.js';
