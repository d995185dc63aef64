import type { Derivatives } from '@equiripple/core';
import {
  addScaled,
  dot,
  maximumNorm,
  multiply,
  multiplyTransposed,
  type Matrix,
} from '@equiripple/linalg';
import { addOuterProduct, cosine, updateBfgs } from '../shared/index.js';

/** A point whose derivatives are good enough to measure curvature by. */
export interface Anchor extends Derivatives {
  readonly x: Float64Array;
}

/**
 * Teaches B the change in the Lagrangian's gradient between two points, less the part that the
 * curvature rows already account for. A change no larger than `noise` teaches nothing.
 */
export function learnCurvature(
  estimate: Matrix,
  [from, to]: readonly [Anchor, Anchor],
  multipliers: Float64Array,
  noise: number,
): void {
  const step = to.x.map((value, i) => value - from.x[i]);
  const change = multiplyTransposed(to.jacobian, multipliers);
  addScaled(change, -1, multiplyTransposed(from.jacobian, multipliers));
  const expected = multiply(estimate, step);
  if (Math.max(maximumNorm(change), maximumNorm(expected)) <= noise) return;
  if (to.curvature) {
    const { rows, errors } = to.curvature;
    const along = multiply(rows, step).map((value, k) => value * multipliers[errors[k]]);
    addScaled(change, -1, multiplyTransposed(rows, along));
  }

  // B starts at zero, and BFGS never raises a matrix's rank. So curvature that B plainly lacks is
  // added by the symmetric rank-one formula, which then keeps B positive semidefinite.
  const lacking = change.map((value, i) => value - expected[i]);
  if (cosine(step, lacking) > 0.1) addOuterProduct(estimate, 1 / dot(step, lacking), lacking);
  else updateBfgs(estimate, step, change);
}
