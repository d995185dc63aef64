import type { BinaryOperator, Formula, Table, Term, UnaryOperator } from '@equiripple/core';
import { applyToScalars, lookUpScalar } from './kernels.js';

// Every constructor folds constants and drops identities, so that what nothing varies costs nothing.

export type Constant = Extract<Formula, { kind: 'constant' }>;

export function constant(re: number, im = 0): Constant {
  return { kind: 'constant', re, im };
}

export function symbol(name: string): Formula {
  return { kind: 'symbol', name };
}

export const ZERO = constant(0);
export const ONE = constant(1);
export const J = constant(0, 1);

export function toFormula(term: Term): Formula {
  return typeof term === 'number' ? constant(term) : term;
}

/** Whether a term is the given real constant. */
export function isConstant(term: Term, value: number): boolean {
  if (typeof term === 'number') return term === value;
  return term.kind === 'constant' && term.re === value && term.im === 0;
}

export function unary(kind: UnaryOperator, term: Term): Formula {
  const a = toFormula(term);
  if (a.kind === 'constant') return constant(...applyToScalars(kind, a, ZERO));
  if (kind === 'negate' && a.kind === 'negate') return a.operands[0];
  return { kind, operands: [a] };
}

export function binary(kind: BinaryOperator, left: Term, right: Term): Formula {
  const a = toFormula(left);
  const b = toFormula(right);
  if (a.kind === 'constant' && b.kind === 'constant')
    return constant(...applyToScalars(kind, a, b));
  return simplified(kind, a, b) ?? { kind, operands: [a, b] };
}

function simplified(kind: BinaryOperator, a: Formula, b: Formula): Formula | undefined {
  switch (kind) {
    case 'add':
      return isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined;
    case 'subtract':
      return isConstant(a, 0) ? negate(b) : isConstant(b, 0) ? a : undefined;
    case 'multiply':
      if (isConstant(a, 0) || isConstant(b, 0)) return ZERO;
      return isConstant(a, 1) ? b : isConstant(b, 1) ? a : undefined;
    case 'divide':
      return isConstant(a, 0) || isConstant(b, 1) ? a : undefined;
    case 'power':
      if (isConstant(b, 2)) return multiply(a, a);
      return isConstant(b, 0) ? ONE : isConstant(b, 1) ? a : undefined;
  }
}

export const negate = (a: Term): Formula => unary('negate', a);
export const add = (a: Term, b: Term): Formula => binary('add', a, b);
export const subtract = (a: Term, b: Term): Formula => binary('subtract', a, b);
export const multiply = (a: Term, b: Term): Formula => binary('multiply', a, b);
export const divide = (a: Term, b: Term): Formula => binary('divide', a, b);
export const power = (a: Term, b: Term): Formula => binary('power', a, b);

/** `positive` where the real part of `test` is above zero, else `otherwise`. The other may be NaN. */
export function select(test: Term, positive: Term, otherwise: Term): Formula {
  const [condition, a, b] = [toFormula(test), toFormula(positive), toFormula(otherwise)];
  if (condition.kind === 'constant') return condition.re > 0 ? a : b;
  if (a === b || (isConstant(a, 0) && isConstant(b, 0))) return a;
  return { kind: 'select', operands: [condition, a, b] };
}

/** A table's value, or its slope, at the real part of `at`. It is NaN outside the table. */
export function lookup(table: Table, at: Term, kind: 'lookup' | 'lookupSlope' = 'lookup'): Formula {
  const x = toFormula(at);
  if (x.kind === 'constant') return constant(...lookUpScalar(table, x.re, kind === 'lookupSlope'));
  return { kind, table, operands: [x] };
}

/** The same operation on other operands. */
export function rebuild(node: Formula, [a, b, c]: readonly Formula[]): Formula {
  switch (node.kind) {
    case 'constant':
    case 'symbol':
      return node;
    case 'select':
      return select(a, b, c);
    case 'lookup':
    case 'lookupSlope':
      return lookup(node.table, a, node.kind);
    case 'add':
    case 'subtract':
    case 'multiply':
    case 'divide':
    case 'power':
      return binary(node.kind, a, b);
    default:
      return unary(node.kind, a);
  }
}
