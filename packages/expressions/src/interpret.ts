import {
  InputError,
  suggestion,
  type BinaryOperator,
  type Formula,
  type UnaryOperator,
} from '@equiripple/core';
import {
  add,
  binary,
  constant,
  divide,
  J,
  multiply,
  negate,
  power,
  select,
  subtract,
  unary,
} from './build.js';
import type { DerivedOperator, Syntax } from './syntax.js';

/** What numbers, names and functions mean in one language of formulas. */
export interface Scope {
  number(text: string): number;
  /** Nothing, for a name that the scope does not have: `pi` is then tried. */
  name(name: string): Formula | undefined;
  /** Nothing, for a function that the scope does not have: the mathematical ones are then tried. */
  call?(
    name: string,
    args: readonly Syntax[],
    interpret: (arg: Syntax) => Formula,
  ): Formula | undefined;
  /** What `^` means, where that is not the power of mathematics. */
  power?(base: Formula, exponent: Formula): Formula;
  /** Its names and functions, to suggest for a misspelt one. */
  known?(): Iterable<string>;
}

type MathFunction = (...args: Formula[]) => Formula;

// prettier-ignore
const PRIMITIVES: readonly UnaryOperator[] = [
  'sqrt', 'exp', 'ln', 'abs', 'arg', 're', 'im', 'conj', 'floor',
  'sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh', 'asin', 'acos', 'atan',
];

const FUNCTIONS = new Map<string, MathFunction>([
  ...PRIMITIVES.map((kind): [string, MathFunction] => [kind, (a) => unary(kind, a)]),
  ['log10', (a) => divide(unary('ln', a), Math.LN10)],
  ['ceil', (a) => negate(unary('floor', negate(a)))],
  ['sgn', (a) => select(a, 1, select(negate(a), -1, 0))],
  ['pow', (a, b) => power(a, b)],
  ['min', (a, b) => select(subtract(a, b), b, a)],
  ['max', (a, b) => select(subtract(a, b), a, b)],
  ['atan2', (y, x) => unary('arg', add(x, multiply(J, y)))],
]);

/** True is 1 and false is 0, and any number but 0 counts as true. */
const truth = (a: Formula): Formula => unary('abs', a);

const wholeQuotient = (a: Formula, b: Formula): Formula =>
  unary('floor', unary('abs', divide(a, b)));

const DERIVED: Readonly<Record<DerivedOperator, MathFunction>> = {
  '\\': wholeQuotient,
  '%': (a, b) =>
    subtract(a, multiply(select(a, 1, -1), multiply(unary('abs', b), wholeQuotient(a, b)))),
  '>': (a, b) => select(subtract(a, b), 1, 0),
  '<': (a, b) => select(subtract(b, a), 1, 0),
  '>=': (a, b) => select(subtract(b, a), 0, 1),
  '<=': (a, b) => select(subtract(a, b), 0, 1),
  '==': (a, b) => select(truth(subtract(a, b)), 0, 1),
  '!=': (a, b) => select(truth(subtract(a, b)), 1, 0),
  '&&': (a, b) => select(truth(a), select(truth(b), 1, 0), 0),
  '||': (a, b) => select(truth(a), 1, select(truth(b), 1, 0)),
};

/** Gives a parsed formula its meaning. Throws an `InputError`, without a location, for an unknown name. */
export function interpret(root: Syntax, scope: Scope): Formula {
  function visit(syntax: Syntax): Formula {
    // A long sum leans to the left, so that side is walked without recursion.
    const spine: Extract<Syntax, { left: Syntax }>[] = [];
    let leaf = syntax;
    for (; 'left' in leaf; leaf = leaf.left) spine.push(leaf);
    return spine.reduceRight(
      (left, { kind, right }) => operate(kind, left, visit(right)),
      visitLeaf(leaf),
    );
  }

  function operate(kind: BinaryOperator | DerivedOperator, a: Formula, b: Formula): Formula {
    if (kind === 'power' && scope.power) return scope.power(a, b);
    return isDerived(kind) ? DERIVED[kind](a, b) : binary(kind, a, b);
  }

  function visitLeaf(syntax: Exclude<Syntax, { left: Syntax }>): Formula {
    switch (syntax.kind) {
      case 'number':
        return constant(scope.number(syntax.text));
      case 'name':
        return (
          scope.name(syntax.name) ??
          (syntax.name.toLowerCase() === 'pi' ? constant(Math.PI) : unknown('name', syntax.name))
        );
      case 'call':
        return scope.call?.(syntax.name, syntax.args, visit) ?? callMath(syntax.name, syntax.args);
      case 'negate':
        return negate(visit(syntax.operand));
      case 'not':
        return select(truth(visit(syntax.operand)), 0, 1);
      case 'conditional':
        return select(truth(visit(syntax.test)), visit(syntax.yes), visit(syntax.no));
    }
  }

  function callMath(name: string, args: readonly Syntax[]): Formula {
    const apply = FUNCTIONS.get(name.toLowerCase()) ?? unknown('function', name, FUNCTIONS.keys());
    checkArguments(name, [apply.length], args.length);
    return apply(...args.map(visit));
  }

  function unknown(what: string, name: string, more: Iterable<string> = []): never {
    throw new InputError(
      `Unknown ${what} "${name}".${suggestion(name, [...(scope.known?.() ?? []), ...more])}`,
    );
  }

  return visit(root);
}

/** Throws an `InputError` unless a function is given one of the numbers of arguments that it takes. */
export function checkArguments(name: string, arities: readonly number[], given: number): void {
  if (arities.includes(given)) return;
  const wanted = arities.join(' or ');
  throw new InputError(
    `${name}() takes ${wanted} argument${wanted === '1' ? '' : 's'}, not ${given}.`,
  );
}

function isDerived(kind: string): kind is DerivedOperator {
  return kind in DERIVED;
}
