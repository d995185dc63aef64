import { zeroMatrix, type Matrix } from '@equiripple/core';
import { cholesky, dot, multiply, rowOf } from '@equiripple/linalg';

/** Some values at one point, and their slopes by its coordinates. */
export interface Anchor {
  readonly point: Float64Array;
  readonly values: Float64Array;
  readonly slopes: Matrix;
}

/** Keeps the equations solvable when two anchors all but coincide. */
const NUGGET = 1e-11;

/**
 * The smoothest functions that have the values and the slopes of some anchors: gradient-enhanced
 * kriging (Morris, Mitchell and Ylvisaker, 1993), with a Gaussian correlation.
 */
export class Kriging {
  private readonly factors: ReturnType<typeof cholesky>;
  private solution: { weights: Matrix; energy: number } | undefined;

  constructor(
    private readonly anchors: readonly Anchor[],
    readonly length: number,
  ) {
    const size = anchors[0].point.length + 1;
    const matrix = zeroMatrix(size * anchors.length, size * anchors.length);
    anchors.forEach(({ point }, a) =>
      matrix.data.set(this.covariances(point, size).data, a * size * matrix.columns),
    );
    this.factors = cholesky(matrix, NUGGET);
  }

  /** The slopes have no columns unless they are wanted. */
  predict(point: Float64Array, withSlopes: boolean): Omit<Anchor, 'point'> {
    const { weights } = (this.solution ??= this.solve());
    const covariances = this.covariances(point, withSlopes ? point.length + 1 : 1);
    const slopes = zeroMatrix(weights.rows, covariances.rows - 1);
    for (let i = 0; i < slopes.columns; i++) {
      multiply(weights, rowOf(covariances, i + 1)).forEach(
        (slope, j) => (slopes.data[j * slopes.columns + i] = slope),
      );
    }
    const base = this.anchors[0].values;
    const values = multiply(weights, rowOf(covariances, 0)).map((change, j) => base[j] + change);
    return { values, slopes };
  }

  /** The variance of a prediction, from 0 at an anchor to 1 far from them all. */
  uncertainty(point: Float64Array): number {
    const { data } = this.covariances(point, 1);
    return this.factors ? 1 - dot(data, this.factors.solve(data)) : 1;
  }

  /** Twice the logarithm of the likelihood of the anchors, less a constant. */
  get likelihood(): number {
    if (!this.factors) return -Infinity;
    const { rows, data } = this.factors.lower;
    let sum = rows * Math.log((this.solution ??= this.solve()).energy);
    for (let k = 0; k < rows; k++) sum += 2 * Math.log(data[k * rows + k]);
    return -sum;
  }

  private solve(): { weights: Matrix; energy: number } {
    const { anchors, factors } = this;
    const [{ values: base, point }] = anchors;
    const weights = zeroMatrix(base.length, anchors.length * (point.length + 1));
    let energy = 0;
    base.forEach((first, j) => {
      const data = anchors.flatMap(({ values, slopes }) => [
        values[j] - first,
        ...rowOf(slopes, j),
      ]);
      weights.data.set(factors?.solve(data) ?? data.fill(NaN), j * weights.columns);
      energy += dot(rowOf(weights, j), Float64Array.from(data));
    });
    return { weights, energy };
  }

  /** Of the value at a point, and in further rows of each slope there, with all the anchors' data. */
  private covariances(point: Float64Array, rows: number): Matrix {
    const size = point.length + 1;
    const matrix = zeroMatrix(rows, size * this.anchors.length);
    const rate = this.length ** -2;
    const gap = new Float64Array(size);
    this.anchors.forEach((anchor, a) => {
      gap[0] = 0;
      for (let i = 1; i < size; i++) gap[i] = (point[i - 1] - anchor.point[i - 1]) * rate;
      const correlation = Math.exp(-dot(gap, gap) / (2 * rate));
      gap[0] = 1;
      for (let i = 0; i < rows; i++) {
        for (let k = 0; k < size; k++) {
          const term = i === 0 ? gap[k] : (i === k ? rate : 0) - gap[i] * gap[k];
          matrix.data[i * matrix.columns + a * size + k] = correlation * term;
        }
      }
    });
    return matrix;
  }
}
