export {
  add,
  constant,
  divide,
  lookup,
  multiply,
  negate,
  power,
  select,
  subtract,
  symbol,
} from './build.js';
export { differentiate } from './differentiate.js';
export { formatNumber, parseNumber } from './numbers.js';
export { evaluate } from './program.js';
export { formula } from './template.js';
/** @internal */
export * from './internal.js';
