import { complexLu } from '../dense/complex-lu.js';
import { lu } from '../dense/lu.js';
import { addScaled, rowOf, transpose, type Matrix } from '../dense/matrix.js';

/** A real matrix, or with `imaginary` a complex one. Results are real when all operands are. */
export interface MixedMatrix extends Matrix {
  readonly imaginary?: Float64Array;
}

/** A square matrix A, factored. Each column on the right takes one substitution. */
export interface FactoredMatrix {
  /** X in A X = right. It is not finite if A is singular. */
  solve(right: MixedMatrix): MixedMatrix;
  /** X in Aᵀ X = right, with no conjugate. */
  solveTransposed(right: MixedMatrix): MixedMatrix;
}

export function factorDense(matrix: MixedMatrix): FactoredMatrix {
  const { rows: n, data, imaginary } = matrix;
  const real = imaginary ? undefined : lu(matrix);
  const complex = imaginary && complexLu(n, { re: data, im: imaginary });
  const solver = (method: keyof FactoredMatrix) => (right: MixedMatrix) => {
    const turned = transposed(right);
    const im = complex || right.imaginary ? imaginaryPart(turned) : undefined;
    for (let k = 0; k < turned.rows; k++) {
      const [a, b] = [rowOf(turned, k), im && rowOf(im, k)];
      if (real) [a, b].forEach((part) => part?.set(real[method](part)));
      if (!complex || !b) continue;
      const x = complex[method]({ re: a, im: b });
      a.set(x.re);
      b.set(x.im);
    }
    return transposed({ ...turned, imaginary: im?.data });
  };
  return { solve: solver('solve'), solveTransposed: solver('solveTransposed') };
}

export function identity(n: number): Matrix {
  const data = Float64Array.from({ length: n * n }, (_, at) => (at % (n + 1) === 0 ? 1 : 0));
  return { rows: n, columns: n, data };
}

export function transposed(matrix: MixedMatrix): MixedMatrix {
  const turned = transpose(matrix);
  return matrix.imaginary
    ? { ...turned, imaginary: transpose(imaginaryPart(matrix)).data }
    : turned;
}

export function negated({ rows, columns, data, imaginary }: MixedMatrix): MixedMatrix {
  const minus = (part: Float64Array): Float64Array => part.map((value) => -value);
  return { rows, columns, data: minus(data), imaginary: imaginary && minus(imaginary) };
}

export function sum(a: MixedMatrix, b: MixedMatrix): MixedMatrix {
  const data = a.data.map((value, at) => value + b.data[at]);
  if (!a.imaginary && !b.imaginary) return { rows: a.rows, columns: a.columns, data };
  const imaginary = data.map((_, at) => (a.imaginary?.[at] ?? 0) + (b.imaginary?.[at] ?? 0));
  return { rows: a.rows, columns: a.columns, data, imaginary };
}

/** The product of the factors that are present: an absent one is the identity. */
export function product(first: MixedMatrix, ...rest: (MixedMatrix | undefined)[]): MixedMatrix {
  return rest.reduce<MixedMatrix>((a, b) => (b ? times(a, b) : a), first);
}

export function moduli({ rows, columns, data, imaginary }: MixedMatrix): Matrix {
  return { rows, columns, data: data.map((value, at) => Math.hypot(value, imaginary?.[at] ?? 0)) };
}

function times(a: MixedMatrix, b: MixedMatrix): MixedMatrix {
  if (a.columns !== b.rows) {
    throw new RangeError(
      `A ${a.rows} by ${a.columns} matrix cannot multiply a ${b.rows} by ${b.columns} one.`,
    );
  }
  const shape = { rows: a.rows, columns: b.columns };
  const part = (...terms: [sign: number, left: Matrix, right: Matrix][]): Float64Array => {
    const result = { ...shape, data: new Float64Array(a.rows * b.columns) };
    for (const [sign, left, right] of terms) {
      left.data.forEach((entry, at) => {
        if (entry === 0) return;
        const [i, k] = [Math.floor(at / a.columns), at % a.columns];
        addScaled(rowOf(result, i), sign * entry, rowOf(right, k));
      });
    }
    return result.data;
  };
  if (!a.imaginary && !b.imaginary) return { ...shape, data: part([1, a, b]) };
  const [c, d] = [imaginaryPart(a), imaginaryPart(b)];
  return { ...shape, data: part([1, a, b], [-1, c, d]), imaginary: part([1, a, d], [1, c, b]) };
}

function imaginaryPart({ rows, columns, imaginary }: MixedMatrix): Matrix {
  return { rows, columns, data: imaginary ?? new Float64Array(rows * columns) };
}
