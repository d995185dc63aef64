/** Complex numbers with their parts stored apart. */
export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** P A = L U */
export interface ComplexLu {
  /** The first column that has no pivot. Solves are then not finite. */
  readonly singularAt: number | undefined;
  readonly determinant: readonly [re: number, im: number];
  /** x in A x = right */
  solve(right: ComplexVector): ComplexVector;
  /** x in Aᵀ x = right, with no conjugate: the adjoint network's equations. */
  solveTransposed(right: ComplexVector): ComplexVector;
}

/** Factors a square matrix, stored row by row, with partial pivoting. It is left as it is. */
export function complexLu(n: number, matrix: ComplexVector): ComplexLu {
  const factors = { re: matrix.re.slice(), im: matrix.im.slice() };
  const { re, im } = factors;
  const size = (at: number): number => Math.abs(re[at]) + Math.abs(im[at]);
  const order = Array.from({ length: n }, (_, i) => i);
  let singularAt: number | undefined;
  let determinant: [number, number] = [1, 0];

  /** x[i] -= factors[at] x[j] */
  function eliminate(x: ComplexVector, i: number, at: number, j: number): void {
    x.re[i] -= re[at] * x.re[j] - im[at] * x.im[j];
    x.im[i] -= re[at] * x.im[j] + im[at] * x.re[j];
  }

  /** x[i] /= factors[at], scaled so that no square overflows. */
  function divide(x: ComplexVector, i: number, at: number): void {
    const [c, d] = [re[at] / size(at), im[at] / size(at)];
    const [a, b, divisor] = [x.re[i], x.im[i], c * re[at] + d * im[at]];
    x.re[i] = (a * c + b * d) / divisor;
    x.im[i] = (b * c - a * d) / divisor;
  }

  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (size(i * n + k) > size(best * n + k)) best = i;
    if (best !== k) {
      [order[k], order[best]] = [order[best], order[k]];
      for (const part of [re, im]) {
        const row = part.slice(k * n, (k + 1) * n);
        part.copyWithin(k * n, best * n, (best + 1) * n).set(row, best * n);
      }
    }
    const pivot = k * n + k;
    const [[a, b], sign] = [determinant, best === k ? 1 : -1];
    determinant = [sign * (a * re[pivot] - b * im[pivot]), sign * (a * im[pivot] + b * re[pivot])];
    if (!(size(pivot) > 0)) {
      singularAt ??= k;
      continue;
    }
    for (let i = k + 1; i < n; i++) {
      if (size(i * n + k) === 0) continue;
      divide(factors, i * n + k, pivot);
      for (let j = k + 1; j < n; j++) eliminate(factors, i * n + j, i * n + k, k * n + j);
    }
  }

  return {
    singularAt,
    determinant,
    solve(right) {
      const x = { re: new Float64Array(n), im: new Float64Array(n) };
      for (let i = 0; i < n; i++) {
        x.re[i] = right.re[order[i]];
        x.im[i] = right.im[order[i]];
        for (let j = 0; j < i; j++) eliminate(x, i, i * n + j, j);
      }
      for (let i = n - 1; i >= 0; i--) {
        for (let j = i + 1; j < n; j++) eliminate(x, i, i * n + j, j);
        divide(x, i, i * n + i);
      }
      return x;
    },
    solveTransposed(right) {
      const y = { re: right.re.slice(), im: right.im.slice() };
      for (let i = 0; i < n; i++) {
        divide(y, i, i * n + i);
        for (let j = i + 1; j < n; j++) eliminate(y, j, i * n + j, i);
      }
      const x = { re: new Float64Array(n), im: new Float64Array(n) };
      for (let i = n - 1; i >= 0; i--) {
        for (let j = 0; j < i; j++) eliminate(y, j, i * n + j, i);
        x.re[order[i]] = y.re[i];
        x.im[order[i]] = y.im[i];
      }
      return x;
    },
  };
}
