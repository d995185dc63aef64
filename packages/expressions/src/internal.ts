// For sibling packages alone. Any of this may change in any release.
export { binary, isConstant, J, ONE, rebuild, toFormula, unary, ZERO } from './build.js';
export { checkChangeable, parameterResolution } from './circuit.js';
export { differentiation, type Gradient } from './differentiate.js';
export { foldFormulas, foldGraph, operandsOf, substitution, symbolsOf } from './graph.js';
export { checkArguments, interpret, type Scope } from './interpret.js';
export { checkUnit, unitOfNumber } from './numbers.js';
export { compile, type Program } from './program.js';
export { GRAMMAR, parseSyntax, type Grammar, type Syntax } from './syntax.js';
