// For sibling packages alone. Any of this may change in any release.
export { locating } from './errors.js';
export { periodicYield } from './periodic-yield.js';
export { parametersOf, terminalsOf } from './elements.js';
export {
  checkOptions,
  numberRule,
  pickOptions,
  Rules,
  warnOfUnknownOptions,
  type OptionRule,
} from './options.js';
export { CONTINUOUS, isDiscrete, needsGridOnly, relaxationOf } from './problem/discrete.js';
export { complexProduct, complexZeros, submatrix, zeroMatrix } from './problem/matrix.js';
export { evaluateAll, satisfies, sizeOfTerms } from './problem/objective.js';
export { PROBLEM_OPTIONS } from './problem/define.js';
export { pointOf } from './problem/score.js';
export { canSolve } from './run/optimize.js';
export { RUN_OPTION_NAMES } from './run/run.js';
export { restrictedDomain } from './problem/restrict.js';
export { segmentOf } from './segment.js';
export { seededRandom } from './random.js';
export { exactGradients } from './run/exact-gradients.js';
export { trySolve, unlessItFails } from './run/nested.js';
export { scaleProblem } from './run/scaling.js';
export { eventsOf, frozenCopy } from './run/event-stream.js';
export { refuseUnlistedOptions } from './registry.js';
export { simulatedNetwork } from './simulation/network.js';
export { quoting } from './simulation/quoting.js';
export { createScheduler } from './simulation/scheduler.js';
export { responsesOf } from './problem/costly.js';
export { failedAnalysis } from './simulation/network.js';
