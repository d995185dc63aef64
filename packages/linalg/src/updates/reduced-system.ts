import type { ComplexVector } from '../dense/complex-lu.js';
import type { Reduction } from './reduction.js';

/** What the nominal matrix A gives between V, W and some inputs C and outputs B, each by rows. */
export interface NominalTransfers {
  /** Z = Wᵀ A⁻¹ V, r₂ by r₁. */
  readonly loop: ComplexVector;
  /** (Wᵀ A⁻¹ C)ᵀ, n′ by r₂. */
  readonly inward: ComplexVector;
  /** Bᵀ A⁻¹ V, m′ by r₁. */
  readonly outward: ComplexVector;
}

/**
 * The vertical formula (4.5) for inner loops: complex, with exact derivatives and an estimate of
 * rounding errors, and it allocates nothing. Results are left in `re`, `im` and `noise`.
 */
export interface ReducedSystem {
  /** The change of each variable. Write to it before `solve`. */
  readonly changes: ComplexVector;
  /**
   * Solves for all inputs and outputs, with the `set`-th of several transfers that are stored one
   * after another. Returns how many times `derivative` may magnify rounding errors.
   */
  solve(transfers: NominalTransfers, set: number): number;
  /** Δ(bᵀ A⁻¹ c). Its rounding error is about `noise` times the machine's precision. */
  change(output: number, input: number): void;
  /** The derivative of the changed response by one variable, as in Table 4.4. */
  derivative(output: number, input: number, variable: number): void;
  readonly result: { re: number; im: number; noise: number };
}

export function createReducedSystem(
  { rows, columns, entries }: Reduction,
  outputs: number,
  inputs: number,
): ReducedSystem {
  const [r1, r2] = [rows.length, columns.length];
  const changes = zeros(entries.length);
  // Where the variables stand in D, as flat lists; those of variable k begin at `first[k]`.
  const places = entries.flat();
  const row = Int32Array.from(places, (place) => place.row);
  const column = Int32Array.from(places, (place) => place.column);
  const sign = Float64Array.from(places, (place) => place.sign);
  const first = new Int32Array(entries.length + 1);
  entries.forEach(({ length }, k) => (first[k + 1] = first[k] + length));

  const d = zeros(places.length);
  /** H = 1 + Z D, and then its inverse. */
  const h = zeros(r2 * r2);
  const diagonalSize = new Float64Array(r2);
  const swaps = new Int32Array(r2);
  /** For each input: x = Wᵀ (A + ΔA)⁻¹ c, and the sizes |D| |x| and |Wᵀ A⁻¹ c| + |Z| |D| |x|. */
  const x = zeros(inputs * r2);
  const injected = new Float64Array(inputs * r1);
  const excited = new Float64Array(inputs * r2);
  /** For each output: l = bᵀ A⁻¹ V, g = l D, v = g H⁻¹, and yᵀ = bᵀ (A + ΔA)⁻¹ V = l - v Z. */
  const outwardSize = new Float64Array(outputs * r1);
  const g = zeros(outputs * r2);
  const v = zeros(outputs * r2);
  const y = zeros(outputs * r1);
  const result = { re: 0, im: 0, noise: 0 };

  function formMatrix(z: ComplexVector, at: number): void {
    for (let k = 0; k < entries.length; k++) {
      for (let p = first[k]; p < first[k + 1]; p++) {
        d.re[p] = sign[p] * changes.re[k];
        d.im[p] = sign[p] * changes.im[k];
      }
    }
    for (let i = 0; i < r2; i++) {
      for (let j = 0; j < r2; j++) set(h, i * r2 + j, i === j ? 1 : 0, 0);
      diagonalSize[i] = 1;
      for (let p = 0; p < row.length; p++) {
        const from = at + i * r1 + row[p];
        addProduct(h, i * r2 + column[p], z, from, d, p);
        if (column[p] === i) diagonalSize[i] += size(z, from) * size(d, p);
      }
    }
  }

  function solveInput(
    input: number,
    z: ComplexVector,
    zAt: number,
    c: ComplexVector,
    cAt: number,
  ): void {
    const [narrow, wide] = [input * r2, input * r1];
    for (let i = 0; i < r2; i++) {
      set(x, narrow + i, 0, 0);
      for (let j = 0; j < r2; j++) addProduct(x, narrow + i, h, i * r2 + j, c, cAt + j);
    }
    for (let k = 0; k < r1; k++) injected[wide + k] = 0;
    for (let p = 0; p < row.length; p++) {
      injected[wide + row[p]] += size(d, p) * size(x, narrow + column[p]);
    }
    for (let i = 0; i < r2; i++) {
      let sum = size(c, cAt + i);
      for (let k = 0; k < r1; k++) sum += size(z, zAt + i * r1 + k) * injected[wide + k];
      excited[narrow + i] = sum;
    }
  }

  function solveOutput(
    output: number,
    z: ComplexVector,
    zAt: number,
    l: ComplexVector,
    lAt: number,
  ): void {
    const [narrow, wide] = [output * r2, output * r1];
    for (let j = 0; j < r2; j++) set(g, narrow + j, 0, 0);
    for (let p = 0; p < row.length; p++) addProduct(g, narrow + column[p], l, lAt + row[p], d, p);
    for (let j = 0; j < r2; j++) {
      set(v, narrow + j, 0, 0);
      for (let i = 0; i < r2; i++) addProduct(v, narrow + j, g, narrow + i, h, i * r2 + j);
    }
    for (let k = 0; k < r1; k++) {
      outwardSize[wide + k] = size(l, lAt + k);
      set(y, wide + k, 0, 0);
      for (let j = 0; j < r2; j++) addProduct(y, wide + k, v, narrow + j, z, zAt + j * r1 + k);
      set(y, wide + k, l.re[lAt + k] - y.re[wide + k], l.im[lAt + k] - y.im[wide + k]);
    }
  }

  return {
    changes,
    result,
    solve({ loop, inward, outward }, index) {
      const at = index * r2 * r1;
      formMatrix(loop, at);
      invertInPlace(h, r2, swaps);
      for (let k = 0; k < inputs; k++) solveInput(k, loop, at, inward, (index * inputs + k) * r2);
      for (let k = 0; k < outputs; k++)
        solveOutput(k, loop, at, outward, (index * outputs + k) * r1);
      // A huge change cancels in y, and a nearly singular one in H. Diagonals are free of units.
      let condition = 1;
      for (let i = 0; i < r2; i++) {
        condition = Math.max(condition, diagonalSize[i] * Math.max(1, size(h, i * r2 + i)));
      }
      return condition;
    },
    change(output, input) {
      let [re, im, noise] = [0, 0, 0];
      for (let j = 0; j < r2; j++) {
        const [a, b] = [output * r2 + j, input * r2 + j];
        re -= g.re[a] * x.re[b] - g.im[a] * x.im[b];
        im -= g.re[a] * x.im[b] + g.im[a] * x.re[b];
        noise += size(v, a) * excited[b];
      }
      // To first order, errors δl, δc and δZ in the transfers add -δl D x - v δc + v δZ D x.
      for (let k = 0; k < r1; k++) noise += outwardSize[output * r1 + k] * injected[input * r1 + k];
      result.re = re;
      result.im = im;
      result.noise = noise;
    },
    derivative(output, input, variable) {
      let [re, im] = [0, 0];
      for (let p = first[variable]; p < first[variable + 1]; p++) {
        const [a, b] = [output * r1 + row[p], input * r2 + column[p]];
        re -= sign[p] * (y.re[a] * x.re[b] - y.im[a] * x.im[b]);
        im -= sign[p] * (y.re[a] * x.im[b] + y.im[a] * x.re[b]);
      }
      result.re = re;
      result.im = im;
    },
  };
}

/** Gauss and Jordan's elimination with partial pivoting. A singular matrix comes out not finite. */
function invertInPlace(matrix: ComplexVector, n: number, swaps: Int32Array): void {
  const { re, im } = matrix;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++)
      if (size(matrix, i * n + k) > size(matrix, best * n + k)) best = i;
    swaps[k] = best;
    if (best !== k) for (let j = 0; j < n; j++) swap(matrix, k * n + j, best * n + j);

    const pivot = k * n + k;
    const square = re[pivot] * re[pivot] + im[pivot] * im[pivot];
    const [a, b] = [re[pivot] / square, -im[pivot] / square];
    set(matrix, pivot, 1, 0);
    for (let at = k * n; at < k * n + n; at++) {
      set(matrix, at, re[at] * a - im[at] * b, re[at] * b + im[at] * a);
    }
    for (let i = 0; i < n; i++) {
      if (i === k) continue;
      const [c, d] = [re[i * n + k], im[i * n + k]];
      set(matrix, i * n + k, 0, 0);
      for (let j = 0; j < n; j++) {
        re[i * n + j] -= c * re[k * n + j] - d * im[k * n + j];
        im[i * n + j] -= c * im[k * n + j] + d * re[k * n + j];
      }
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    if (swaps[k] !== k) for (let i = 0; i < n; i++) swap(matrix, i * n + k, i * n + swaps[k]);
  }
}

function zeros(length: number): ComplexVector {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

function size({ re, im }: ComplexVector, at: number): number {
  return Math.abs(re[at]) + Math.abs(im[at]);
}

function set(vector: ComplexVector, at: number, re: number, im: number): void {
  vector.re[at] = re;
  vector.im[at] = im;
}

function swap(vector: ComplexVector, i: number, j: number): void {
  const re = vector.re[i];
  const im = vector.im[i];
  set(vector, i, vector.re[j], vector.im[j]);
  set(vector, j, re, im);
}

/** sum[at] += a[i] b[j] */
function addProduct(
  sum: ComplexVector,
  at: number,
  a: ComplexVector,
  i: number,
  b: ComplexVector,
  j: number,
): void {
  sum.re[at] += a.re[i] * b.re[j] - a.im[i] * b.im[j];
  sum.im[at] += a.re[i] * b.im[j] + a.im[i] * b.re[j];
}
