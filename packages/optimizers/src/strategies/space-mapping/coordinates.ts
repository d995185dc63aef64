import type { Variable } from '@equiripple/core';
import { sizeOf } from '../projection.js';

/** The costly variables as relative changes, in which steps, shifts and distances are measured. */
export interface Coordinates {
  readonly indices: readonly number[];
  of(x: Float64Array): Float64Array;
  /** The point with each costly variable moved by so much. It may lie outside the bounds. */
  moved(x: Float64Array, change: ArrayLike<number>): Float64Array;
  /** The derivative of each coordinate by its variable. */
  rates(x: Float64Array): Float64Array;
}

export function coordinatesOf(
  variables: readonly Variable[],
  indices: readonly number[],
): Coordinates {
  // No size stands for a logarithm.
  const sizes = indices.map((i) => {
    const { min, scale } = variables[i];
    return min > 0 && scale === undefined ? undefined : sizeOf(variables[i]);
  });
  return {
    indices,
    of: (x) =>
      Float64Array.from(sizes, (size, k) =>
        size ? x[indices[k]] / size : Math.log(x[indices[k]]),
      ),
    moved(x, change) {
      const point = x.slice();
      sizes.forEach((size, k) => {
        const i = indices[k];
        point[i] = size ? x[i] + size * change[k] : x[i] * Math.exp(change[k]);
      });
      return point;
    },
    rates: (x) => Float64Array.from(sizes, (size, k) => 1 / (size ?? x[indices[k]])),
  };
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, k) => sum + (value - b[k]) ** 2, 0);
}

/** Forward differences of a cheap function by some of its arguments, as one column for each. */
export async function differences(
  at: (change: Float64Array) => Promise<Float64Array>,
  base: Float64Array,
  count: number,
): Promise<Float64Array[]> {
  const columns: Float64Array[] = [];
  for (let k = 0; k < count; k++) {
    const moved = await at(new Float64Array(count).with(k, STEP));
    columns.push(moved.map((value, j) => (value - base[j]) / STEP || 0));
  }
  return columns;
}

const STEP = 1e-7;
