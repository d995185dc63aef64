import { zeroMatrix, type Curvature, type Derivatives } from '@equiripple/core';
import {
  addScaled,
  dot,
  gram,
  maximumNorm,
  multiply,
  multiplyTransposed,
  type Matrix,
} from '@equiripple/linalg';
import { addOuterProduct, cosine, gradientChange, updateBfgs } from '../shared/index.js';

/** A point whose derivatives are good enough to measure curvature by. */
export interface LinearizedPoint extends Derivatives {
  readonly x: Float64Array;
}

/** The Lagrangian's Hessian is taken as γG + B, where G is the weighted sum of the curvature rows. */
export interface HessianEstimate {
  /** γ, from 0 to 1. */
  readonly share: number;
  /** B, positive semidefinite. */
  readonly rest: Matrix;
}

/** What a step shows of the curvature. */
export interface SecantPair {
  readonly from: LinearizedPoint;
  readonly to: LinearizedPoint;
  readonly multipliers: Float64Array;
  /** A change of gradient no larger than this is rounding. */
  readonly noise: number;
  /** The step's length, as a share of the trust radius. */
  readonly radiusShare: number;
}

export function initialHessian(variables: number): HessianEstimate {
  return { share: 1, rest: zeroMatrix(variables, variables) };
}

/** γG + B */
export function hessianOf(
  { share, rest }: HessianEstimate,
  curvature: Curvature | undefined,
  multipliers: Float64Array,
): Matrix {
  if (!curvature) return rest;
  const sum = gram(
    curvature.rows,
    curvature.errors.map((j) => share * Math.max(0, multipliers[j])),
  );
  addScaled(sum.data, 1, rest.data);
  return sum;
}

/** The estimate that accounts for the change in the Lagrangian's gradient over a step. */
export function updatedHessian(estimate: HessianEstimate, pair: SecantPair): HessianEstimate {
  const { from, to, multipliers, noise, radiusShare } = pair;
  const step = to.x.map((value, i) => value - from.x[i]);
  const change = gradientChange(from, to, multipliers);
  const expected = multiply(estimate.rest, step);
  if (Math.max(maximumNorm(change), maximumNorm(expected)) <= noise) return estimate;

  let { share } = estimate;
  if (to.curvature) {
    const { rows, errors } = to.curvature;
    const along = multiply(rows, step).map(
      (value, k) => value * Math.max(0, multipliers[errors[k]]),
    );
    const known = multiplyTransposed(rows, along);
    share = nextShare(share, dot(step, change) / dot(step, known), radiusShare);
    addScaled(change, -share, known);
  }

  // B starts at zero, and BFGS never raises a matrix's rank. So curvature that B plainly lacks is
  // added by the symmetric rank-one formula, which then keeps B positive semidefinite.
  const rest = { ...estimate.rest, data: estimate.rest.data.slice() };
  const lacking = change.map((value, i) => value - expected[i]);
  if (cosine(step, lacking) > 0.1) addOuterProduct(rest, 1 / dot(step, lacking), lacking);
  else updateBfgs(rest, step, change);
  return { share, rest };
}

/**
 * The true rest of the Hessian may be negative and cancel most of G, which B cannot express. Steps
 * then fall far short of the radius and convergence is only linear, so γ drops to the share of G
 * that was `measured`. It recovers when the radius is what limits the steps.
 */
function nextShare(share: number, measured: number, radiusShare: number): number {
  if (radiusShare > 0.75) return Math.min(1, 2 * share);
  return radiusShare < 0.25 && measured < share ? Math.max(share / 5, measured) : share;
}
