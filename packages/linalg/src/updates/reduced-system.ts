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
 * The vertical formula, (4.5) of Zhang 1987,
 * for inner loops: complex, with exact derivatives and an estimate of
 * rounding errors, and it allocates nothing.
 */
export interface ReducedSystem {
  /** The change of each variable. Write to it before `solve`. */
  readonly changes: ComplexVector;
  /** Solves for all inputs and outputs, with one of several sets of transfers stored in a row. */
  solve(transfers: NominalTransfers, set: number): void;
  /** Δ(bᵀ A⁻¹ c). Its rounding error is about `noise` times the machine's precision. */
  change(output: number, input: number): void;
  /** After `solve`, prepares for `derivative`. Returns how many times that may magnify rounding errors. */
  solveAdjoint(transfers: NominalTransfers, set: number): number;
  /** The derivative of the changed response by one variable, as in Table 4.4. */
  derivative(output: number, input: number, variable: number): void;
  /** Where `change` and `derivative` leave their answer. */
  readonly result: { re: number; im: number; noise: number };
}

export function createReducedSystem(
  { rows, columns, entries }: Reduction,
  outputs: number,
  inputs: number,
): ReducedSystem {
  const [r1, r2] = [rows.length, columns.length];
  const changes = zeros(entries.length);
  // The entries of D as flat lists. Those of variable k begin at `first[k]`.
  const places = entries.flatMap((list, owner) => list.map((place) => ({ ...place, owner })));
  const [row, column, sign, owner] = (['row', 'column', 'sign', 'owner'] as const).map((key) =>
    Int32Array.from(places, (place) => place[key]),
  );
  const first = new Int32Array(entries.length + 1);
  entries.forEach(({ length }, k) => (first[k + 1] = first[k] + length));
  const changeSize = new Float64Array(places.length);

  /** H = 1 + Z D, and then its inverse. */
  const h = zeros(r2 * r2);
  const swaps = new Int32Array(r2);
  /** For each input: x = Wᵀ (A + ΔA)⁻¹ c, and the sizes |D| |x| and |Wᵀ A⁻¹ c| + |Z| |D| |x|. */
  const x = zeros(inputs * r2);
  const injected = new Float64Array(inputs * r1);
  const excited = new Float64Array(inputs * r2);
  /** For each output: |l| of l = bᵀ A⁻¹ V, g = l D, v = g H⁻¹, and bᵀ (A + ΔA)⁻¹ V = l - v Z. */
  const outwardSize = new Float64Array(outputs * r1);
  const g = zeros(outputs * r2);
  const v = zeros(outputs * r2);
  const y = zeros(outputs * r1);
  const result = { re: 0, im: 0, noise: 0 };

  /** out = diagonal · 1 + M D, for the `count` rows of M that begin at `at`. */
  function timesChanges(
    out: ComplexVector,
    diagonal: number,
    m: ComplexVector,
    at: number,
    count: number,
  ): void {
    const { re, im } = out;
    for (let k = 0; k < re.length; k++) re[k] = im[k] = 0;
    if (diagonal !== 0) for (let i = 0; i < count; i++) re[i * r2 + i] = diagonal;
    for (let p = 0; p < row.length; p++) {
      const a = sign[p] * changes.re[owner[p]];
      const b = sign[p] * changes.im[owner[p]];
      changeSize[p] = Math.abs(a) + Math.abs(b);
      for (let to = column[p], from = at + row[p]; to < re.length; to += r2, from += r1) {
        re[to] += m.re[from] * a - m.im[from] * b;
        im[to] += m.re[from] * b + m.im[from] * a;
      }
    }
  }

  function measureInput(
    input: number,
    z: ComplexVector,
    zAt: number,
    c: ComplexVector,
    cAt: number,
  ): void {
    const wide = input * r1;
    for (let k = 0; k < r1; k++) injected[wide + k] = 0;
    for (let p = 0; p < row.length; p++) {
      injected[wide + row[p]] += changeSize[p] * size(x, input * r2 + column[p]);
    }
    for (let i = 0; i < r2; i++) {
      let sum = size(c, cAt + i);
      for (let k = 0; k < r1; k++) sum += size(z, zAt + i * r1 + k) * injected[wide + k];
      excited[input * r2 + i] = sum;
    }
  }

  return {
    changes,
    result,
    solve({ loop, inward, outward }, set) {
      timesChanges(h, 1, loop, set * r2 * r1, r2);
      invertInPlace(h, r2, swaps);
      for (let k = 0; k < inputs; k++) {
        const at = (set * inputs + k) * r2;
        for (let i = 0; i < r2; i++) dot(x, k * r2 + i, inward, at, h, i * r2, 1, r2);
        measureInput(k, loop, set * r2 * r1, inward, at);
      }
      const at = set * outputs * r1;
      timesChanges(g, 0, outward, at, outputs);
      for (let k = 0; k < outputs; k++) {
        for (let j = 0; j < r2; j++) dot(v, k * r2 + j, g, k * r2, h, j, r2, r2);
      }
      for (let k = 0; k < outwardSize.length; k++) outwardSize[k] = size(outward, at + k);
    },
    change(output, input) {
      result.re = result.im = result.noise = 0;
      // To first order, errors δl, δc and δZ in the transfers add -δl D x - v δc + v δZ D x.
      for (let a = output * r2, b = input * r2; a < (output + 1) * r2; a++, b++) {
        result.re -= g.re[a] * x.re[b] - g.im[a] * x.im[b];
        result.im -= g.re[a] * x.im[b] + g.im[a] * x.re[b];
        result.noise += size(v, a) * excited[b];
      }
      for (let k = 0; k < r1; k++)
        result.noise += outwardSize[output * r1 + k] * injected[input * r1 + k];
    },
    solveAdjoint({ loop, outward }, set) {
      const at = set * r2 * r1;
      for (let k = 0; k < y.re.length; k++) {
        dot(y, k, v, Math.floor(k / r1) * r2, loop, at + (k % r1), r1, r2);
        y.re[k] = outward.re[set * y.re.length + k] - y.re[k];
        y.im[k] = outward.im[set * y.re.length + k] - y.im[k];
      }
      // A huge change cancels in l - v Z, and a nearly singular one in H. Diagonals have no units.
      let condition = 1;
      for (let i = 0; i < r2; i++) {
        let terms = 1;
        for (let p = 0; p < row.length; p++) {
          if (column[p] === i) terms += size(loop, at + i * r1 + row[p]) * changeSize[p];
        }
        condition = Math.max(condition, terms * Math.max(1, size(h, i * r2 + i)));
      }
      return condition;
    },
    derivative(output, input, variable) {
      result.re = result.im = 0;
      for (let p = first[variable]; p < first[variable + 1]; p++) {
        const a = output * r1 + row[p];
        const b = input * r2 + column[p];
        result.re -= sign[p] * (y.re[a] * x.re[b] - y.im[a] * x.im[b]);
        result.im -= sign[p] * (y.re[a] * x.im[b] + y.im[a] * x.re[b]);
      }
    },
  };
}

/** Gauss and Jordan's elimination with partial pivoting. A singular matrix comes out not finite. */
function invertInPlace(matrix: ComplexVector, n: number, swaps: Int32Array): void {
  const { re, im } = matrix;
  for (let k = 0; k < n; k++) {
    swaps[k] = k;
    for (let i = k, largest = 0; i < n; i++) {
      const candidate = size(matrix, i * n + k);
      if (candidate <= largest) continue;
      largest = candidate;
      swaps[k] = i;
    }
    if (swaps[k] !== k) exchange(matrix, k * n, swaps[k] * n, 1, n);

    const top = k * n;
    const pivot = top + k;
    const scale = 1 / (re[pivot] * re[pivot] + im[pivot] * im[pivot]);
    const a = re[pivot] * scale;
    const b = -im[pivot] * scale;
    re[pivot] = 1;
    im[pivot] = 0;
    for (let at = top; at < top + n; at++) {
      const real = re[at];
      re[at] = real * a - im[at] * b;
      im[at] = real * b + im[at] * a;
    }
    for (let start = 0; start < n * n; start += n) {
      if (start === top) continue;
      const c = re[start + k];
      const d = im[start + k];
      re[start + k] = im[start + k] = 0;
      for (let j = 0; j < n; j++) {
        const real = re[top + j];
        const imaginary = im[top + j];
        re[start + j] -= c * real - d * imaginary;
        im[start + j] -= c * imaginary + d * real;
      }
    }
  }
  for (let k = n - 1; k >= 0; k--) if (swaps[k] !== k) exchange(matrix, k, swaps[k], n, n);
}

/** Swaps two rows or two columns. */
function exchange(
  { re, im }: ComplexVector,
  i: number,
  j: number,
  stride: number,
  count: number,
): void {
  for (let k = 0; k < count; k++, i += stride, j += stride) {
    const real = re[i];
    const imaginary = im[i];
    re[i] = re[j];
    im[i] = im[j];
    re[j] = real;
    im[j] = imaginary;
  }
}

/** out[at] = Σ a[i + k] b[j + k · stride] */
function dot(
  out: ComplexVector,
  at: number,
  a: ComplexVector,
  i: number,
  b: ComplexVector,
  j: number,
  stride: number,
  count: number,
): void {
  let re = 0;
  let im = 0;
  for (let k = 0; k < count; k++, i++, j += stride) {
    re += a.re[i] * b.re[j] - a.im[i] * b.im[j];
    im += a.re[i] * b.im[j] + a.im[i] * b.re[j];
  }
  out.re[at] = re;
  out.im[at] = im;
}

function zeros(length: number): ComplexVector {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

function size({ re, im }: ComplexVector, at: number): number {
  return Math.abs(re[at]) + Math.abs(im[at]);
}
