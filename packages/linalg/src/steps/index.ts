export type { ActiveLimit } from './dual-active-set.js';
export type { Curved, LimitMultipliers, Limits } from './limits.js';
export {
  linearMinimaxStep,
  quadraticMinimaxStep,
  type MinimaxModel,
  type MinimaxStep,
} from './minimax.js';
export {
  solveQuadratic,
  type QuadraticProgram,
  type QuadraticSolution,
  type Unsolved,
} from './quadratic.js';
