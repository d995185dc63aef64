export type * from './contracts/circuit.js';
export type * from './contracts/design.js';
export type * from './contracts/element.js';
export type * from './contracts/engine.js';
export type * from './contracts/events.js';
export type * from './contracts/executor.js';
export type * from './contracts/formula.js';
export type * from './contracts/method.js';
export type * from './contracts/network-data.js';
export type * from './contracts/plugin.js';
export type * from './contracts/problem.js';
export * from './errors.js';
export { suggestion } from './suggest.js';
export { breathing } from './breathing.js';
export { defineElement, parametersOf, terminalsOf } from './elements.js';
export {
  createFramework,
  PLUGIN_API,
  token,
  Tokens,
  type Framework,
  type Token,
} from './framework.js';
export { guardPlugin } from './guard-plugin.js';
export { improvements, iterations, resultOf, stopWhen, writeJsonLines } from './operators.js';
export { defineProblem, type FunctionProblem } from './problem/define.js';
export { submatrix, zeroMatrix } from './problem/matrix.js';
export { evaluateAll, objectiveOf, pointOf, satisfies, sizeOfTerms } from './problem/objective.js';
export { embed, restrict, restrictedDomain } from './problem/restrict.js';
export { seededRandom } from './random.js';
export { instantiate, Registry } from './registry.js';
export { exactGradients } from './run/exact-gradients.js';
export { run, solve, type RunOptions } from './run/run.js';
export { scaleProblem, type ScaledProblem } from './run/scaling.js';
