import { zeroMatrix, type Curvature, type Derivatives } from '@equiripple/core';
import {
  addScaled,
  dot,
  gram,
  maximumNorm,
  multiply,
  multiplyTransposed,
  rowOf,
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
  /** Under constraints: the largest `pull` that B has been measured with. */
  readonly pull?: number;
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
  readonly inValley: boolean;
  readonly constrained: boolean;
}

/** Under constraints, B begins as this share of the first step's curvature, in every direction. */
const FIRST_CURVATURE = 0.2;

export function initialHessian(variables: number): HessianEstimate {
  return { share: 1, rest: zeroMatrix(variables, variables) };
}

/** γG + B */
export function hessianOf(
  { share, rest }: HessianEstimate,
  curvature: Curvature | undefined,
  multipliers: Float64Array,
  inValley: boolean,
): Matrix {
  if (!curvature) return rest;
  const weights = weightsOf(curvature, multipliers).map((weight) => share * weight);
  const sum = gram(inValley ? centredRows(curvature, weights) : curvature.rows, weights);
  addScaled(sum.data, 1, rest.data);
  return sum;
}

/** The estimate that accounts for the change in the Lagrangian's gradient over a step. */
export function updatedHessian(estimate: HessianEstimate, pair: SecantPair): HessianEstimate {
  const { from, to, multipliers, noise, radiusShare } = pair;
  const step = to.x.map((value, i) => value - from.x[i]);
  const change = gradientChange(from, to, multipliers);
  const rest = { ...estimate.rest, data: estimate.rest.data.slice() };
  // An objective often leaves directions to the constraints, and a step along one would be wild.
  if (pair.constrained && maximumNorm(rest.data) === 0) {
    const curvature = (FIRST_CURVATURE * Math.abs(dot(step, change))) / dot(step, step) || 0;
    step.forEach((_, i) => (rest.data[i * (step.length + 1)] = curvature));
  }
  const expected = multiply(rest, step);
  if (Math.max(maximumNorm(change), maximumNorm(expected)) <= noise) return estimate;

  let { share } = estimate;
  if (to.curvature) {
    const weights = weightsOf(to.curvature, multipliers);
    const rows = pair.inValley ? centredRows(to.curvature, weights) : to.curvature.rows;
    const along = multiply(rows, step).map((value, k) => value * weights[k]);
    const known = multiplyTransposed(rows, along);
    share = nextShare(share, dot(step, change) / dot(step, known), radiusShare);
    addScaled(change, -share, known);
  }

  // BFGS is slow to mend a B that is too large, so scale it down first (Oren and Luenberger, 1974).
  const ratio = dot(step, change) / dot(step, expected);
  if (pair.constrained && ratio > 0 && ratio < 1) {
    for (const values of [rest.data, expected]) addScaled(values, Math.max(0.5, ratio) - 1, values);
  }

  // B starts at zero, and BFGS never raises a matrix's rank. So curvature that B plainly lacks is
  // added by the symmetric rank-one formula, which then keeps B positive semidefinite.
  const lacking = change.map((value, i) => value - expected[i]);
  if (cosine(step, lacking) > 0.1) addOuterProduct(rest, 1 / dot(step, lacking), lacking);
  else updateBfgs(rest, step, change);
  return { ...estimate, share, rest };
}

/**
 * B grows with the multipliers, and these are huge while constraints are far from met. BFGS would
 * take many steps to forget that, so B shrinks when they do. `pull` is the slope of the errors,
 * weighted by the multipliers, over that of the objective.
 */
export function rescaledHessian(estimate: HessianEstimate, pull: number): HessianEstimate {
  const { rest, pull: before = 0 } = estimate;
  if (pull >= before) return { ...estimate, pull };
  if (pull > before / 10 || pull === 0) return estimate;
  const data = rest.data.map((entry) => (entry * pull) / before);
  return { ...estimate, rest: { ...rest, data }, pull };
}

/** The multiplier of each curvature row. A negative one, of an equality, would make G indefinite. */
function weightsOf({ errors }: Curvature, multipliers: Float64Array): Float64Array {
  return Float64Array.from(errors, (j) => Math.max(0, multipliers[j]));
}

/**
 * The rows less their weighted mean. The row of a modulus is the gradient of the phase. Along a
 * valley all the phases turn together and no modulus grows, so G would see curvature where there is
 * none, and keep the steps short.
 */
function centredRows({ rows }: Curvature, weights: Float64Array): Matrix {
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const mean = multiplyTransposed(rows, weights);
  const centred = { ...rows, data: rows.data.slice() };
  weights.forEach((weight, k) => weight > 0 && addScaled(rowOf(centred, k), -1 / total, mean));
  return centred;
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
