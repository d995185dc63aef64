import type { Formula } from '@equiripple/core';
import {
  add,
  divide,
  isConstant,
  lookup,
  multiply,
  negate,
  ONE,
  power,
  select,
  subtract,
  unary,
  ZERO,
} from './build.js';
import { foldFormulas, operandsOf } from './graph.js';

/** The derivatives of a formula, by the name of each symbol that it depends on. */
export type Gradient = ReadonlyMap<string, Formula>;

const NO_GRADIENT: Gradient = new Map();

/**
 * A function that gives the exact derivatives of formulas by every symbol that `wanted` accepts.
 * Symbols are real, so `abs`, `arg`, `re` and `conj` have derivatives too. The results are
 * formulas, and can be differentiated again.
 */
export function differentiation(wanted: (name: string) => boolean): (root: Formula) => Gradient {
  return foldFormulas<Gradient>((node, operands) => {
    if (node.kind === 'symbol')
      return wanted(node.name) ? new Map([[node.name, ONE]]) : NO_GRADIENT;
    if (operands.every(({ size }) => size === 0)) return NO_GRADIENT;
    const rule = ruleFor(node);
    const gradient = new Map<string, Formula>();
    for (const name of new Set(operands.flatMap((operand) => [...operand.keys()]))) {
      const [da, db = ZERO, dc = ZERO] = operands.map((operand) => operand.get(name) ?? ZERO);
      const derivative = rule(da, db, dc);
      if (!isConstant(derivative, 0)) gradient.set(name, derivative);
    }
    return gradient;
  });
}

/** The derivative of one formula by one symbol. */
export function differentiate(root: Formula, name: string): Formula {
  return differentiation((other) => other === name)(root).get(name) ?? ZERO;
}

/** A node's differential from those of its operands. What all symbols have in common is built once. */
function ruleFor(node: Formula): (da: Formula, db: Formula, dc: Formula) => Formula {
  const [a, b] = operandsOf(node);
  const times = (factor: Formula) => (da: Formula) => multiply(factor, da);
  const over = (divisor: Formula) => (da: Formula) => divide(da, divisor);
  switch (node.kind) {
    case 'constant':
    case 'symbol':
    case 'floor':
    case 'lookupSlope':
      return () => ZERO;
    case 'add':
      return add;
    case 'subtract':
      return subtract;
    case 'multiply':
      return (da, db) => add(multiply(da, b), multiply(a, db));
    case 'divide':
      return (da, db) => divide(subtract(da, multiply(node, db)), b);
    case 'power': {
      // At a base of zero, a^b stays at zero as b varies; and a base that does not move adds nothing.
      const byBase = multiply(b, power(a, subtract(b, 1)));
      const byExponent = select(unary('abs', a), multiply(node, unary('ln', a)), 0);
      return (da, db) => add(zeroWithoutChange(da, multiply(byBase, da)), multiply(byExponent, db));
    }
    case 'negate':
    case 're':
    case 'im':
    case 'conj':
      return (da) => unary(node.kind, da);
    case 'sqrt': {
      const twice = multiply(2, node);
      return (da) => zeroWithoutChange(da, divide(da, twice));
    }
    case 'exp':
      return times(node);
    case 'ln':
      return over(a);
    case 'sin':
      return times(unary('cos', a));
    case 'cos':
      return times(negate(unary('sin', a)));
    case 'tan':
      return times(add(1, multiply(node, node)));
    case 'sinh':
      return times(unary('cosh', a));
    case 'cosh':
      return times(unary('sinh', a));
    case 'tanh':
      return times(subtract(1, multiply(node, node)));
    case 'asin':
      return over(unary('cos', node));
    case 'acos':
      return over(negate(unary('sin', node)));
    case 'atan':
      return over(add(1, multiply(a, a)));
    case 'abs': {
      // |z| has no derivative at z = 0, where zero is a subgradient.
      const direction = select(node, divide(unary('conj', a), node), 0);
      return (da) => unary('re', multiply(direction, da));
    }
    case 'arg':
      return (da) => unary('im', divide(da, a));
    case 'select':
      return (_, db, dc) => select(a, db, dc);
    case 'lookup': {
      const slope = lookup(node.table, a, 'lookupSlope');
      return (da) => multiply(slope, unary('re', da));
    }
  }
}

/** Zero where `change` is zero. So sqrt(k f) has the derivative 0 by k at 0 Hz, and not 0 / 0. */
function zeroWithoutChange(change: Formula, derivative: Formula): Formula {
  return select(unary('abs', change), derivative, 0);
}
