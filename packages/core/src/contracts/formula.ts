export type UnaryOperator =
  | 'negate'
  | 'sqrt'
  | 'exp'
  | 'ln'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'sinh'
  | 'cosh'
  | 'tanh'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'abs'
  | 'arg'
  | 're'
  | 'im'
  | 'conj'
  | 'floor';

export type BinaryOperator = 'add' | 'subtract' | 'multiply' | 'divide' | 'power';

/** Complex samples over ascending real abscissae, interpolated linearly in both parts. */
export interface Table {
  readonly x: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * A complex-valued expression of real symbols, as plain data. Nodes may be shared, so it is a
 * graph: walk it with a record of what was visited. `@equiripple/expressions` builds,
 * differentiates and evaluates formulas.
 */
export type Formula =
  | { readonly kind: 'constant'; readonly re: number; readonly im: number }
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: UnaryOperator; readonly operands: readonly [Formula] }
  | { readonly kind: BinaryOperator; readonly operands: readonly [Formula, Formula] }
  /** The second operand where the real part of the first is above zero, else the third. */
  | { readonly kind: 'select'; readonly operands: readonly [Formula, Formula, Formula] }
  | {
      readonly kind: 'lookup' | 'lookupSlope';
      readonly table: Table;
      readonly operands: readonly [Formula];
    };

/** A formula, or a real constant. */
export type Term = Formula | number;
