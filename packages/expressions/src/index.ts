export {
  add,
  binary,
  constant,
  divide,
  isConstant,
  J,
  lookup,
  multiply,
  negate,
  ONE,
  power,
  rebuild,
  select,
  subtract,
  symbol,
  toFormula,
  unary,
  ZERO,
} from './build.js';
export { checkChangeable, parameterResolution } from './circuit.js';
export { differentiate, differentiation, type Gradient } from './differentiate.js';
export { foldFormulas, operandsOf, substitution, symbolsOf } from './graph.js';
export { interpret, type Scope } from './interpret.js';
export { formatNumber, parseNumber } from './numbers.js';
export { compile, evaluate, type Program, type ProgramInputs } from './program.js';
export { parseSyntax, type Relation, type Syntax, type SyntaxOptions } from './syntax.js';
export { formula } from './template.js';
