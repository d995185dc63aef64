export type * from './contracts/circuit.js';
export type * from './contracts/costly.js';
export type * from './contracts/design.js';
export type * from './contracts/element.js';
export type * from './contracts/engine.js';
export type * from './contracts/events.js';
export type * from './contracts/executor.js';
export type * from './contracts/format.js';
export type * from './contracts/formula.js';
export type * from './contracts/job.js';
export type * from './contracts/method.js';
export type * from './contracts/network-data.js';
export type * from './contracts/plugin.js';
export type * from './contracts/problem.js';
export type * from './contracts/request.js';
export type * from './contracts/simulator.js';
export type * from './contracts/strategy.js';
export type * from './contracts/synthesis.js';
export {
  InputError,
  isInputError,
  isRunError,
  located,
  RunError,
  type Location,
  type Warning,
} from './errors.js';
export type { Clock } from './clock.js';
export { defineElement } from './elements.js';
export {
  createFramework,
  PLUGIN_API,
  token,
  Tokens,
  type Framework,
  type Token,
} from './framework.js';
export { improvements, iterations, resultOf, stopWhen, writeJsonLines } from './operators.js';
export { defineProblem, type FunctionProblem } from './problem/define.js';
export { objectiveOf } from './problem/objective.js';
export { embed, restrict } from './problem/restrict.js';
export { isBetter, scoreOf } from './problem/score.js';
export { instantiate, Registry } from './registry.js';
export { outcomeOf } from './run/nested.js';
export type { Scheduler } from './simulation/scheduler.js';
export { run, solve, type RunOptions } from './run/run.js';
export { suggestion } from './suggest.js';
export { guardPlugin } from './guard-plugin.js';
/** @internal */
export * from './internal.js';
