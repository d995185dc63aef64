import type { Derivatives } from '@equiripple/core';
import {
  addScaled,
  cholesky,
  dot,
  euclideanNorm,
  maximumNorm,
  multiply,
  multiplyTransposed,
  rowOf,
  type Matrix,
} from '@equiripple/linalg';

/** Below this cosine between a step and its change of gradient, the update would be huge and wrong. */
const LEAST_COSINE = 1e-3;

/**
 * The BFGS update of a Hessian estimate B, in place, so that B step = change. Powell's damping (1978) keeps
 * B positive semidefinite. Where the function is not convex along the step, damping again and again
 * would inflate B in other directions, so B is then only flattened along the step.
 */
export function updateBfgs(hessian: Matrix, step: Float64Array, change: Float64Array): void {
  // Through a factor, since updates of a nearly singular B would otherwise amplify its rounding
  // until it was plainly indefinite.
  const lower = repairedFactor(hessian);
  const half = multiplyTransposed(lower, step);
  const image = multiply(lower, half);
  const [expected, measured] = [dot(half, half), dot(step, change)];
  const convex = cosine(step, change) > LEAST_COSINE;
  if (!convex && measured >= expected) return;
  const curvature = Math.max(measured, 0.2 * expected);
  if (expected > 0)
    addOuterProduct(hessian, ((convex ? 0 : curvature / expected) - 1) / expected, image);
  if (!convex) return;
  const share = curvature > measured ? (expected - curvature) / (expected - measured) : 1;
  const damped = change.map((value, i) => share * value + (1 - share) * image[i]);
  addOuterProduct(hessian, 1 / curvature, damped);
}

/** Cholesky's factor, after adding to the diagonal the little that the matrix may need to have one. */
function repairedFactor(matrix: Matrix): Matrix {
  const least = 16 * Number.EPSILON * maximumNorm(matrix.data);
  for (let shift = 0; least > 0 && shift < Infinity; shift = 100 * shift || least) {
    const factor = cholesky(matrix, shift);
    if (!factor) continue;
    for (let i = 0; i < matrix.rows; i++) matrix.data[i * (matrix.rows + 1)] += shift;
    return factor.lower;
  }
  return matrix;
}

/** matrix += factor v vᵀ */
export function addOuterProduct(matrix: Matrix, factor: number, v: Float64Array): void {
  v.forEach((entry, i) => addScaled(rowOf(matrix, i), factor * entry, v));
}

export function cosine(a: Float64Array, b: Float64Array): number {
  return dot(a, b) / (euclideanNorm(a) * euclideanNorm(b));
}

/** The change, from one point to another, of the gradient of weights · errors. */
export function gradientChange(
  from: Derivatives,
  to: Derivatives,
  weights: Float64Array,
): Float64Array {
  const before = multiplyTransposed(from.jacobian, weights);
  return multiplyTransposed(to.jacobian, weights).map((slope, i) => slope - before[i]);
}

/** The BFGS update. It never adds rank, so a zero estimate first takes this step's curvature everywhere. */
export function learnCurvature(hessian: Matrix, step: Float64Array, change: Float64Array): void {
  if (hessian.data[0] === 0) {
    const curvature = Math.abs(dot(step, change)) / dot(step, step);
    step.forEach((_, i) => (hessian.data[i * (step.length + 1)] = curvature));
  }
  updateBfgs(hessian, step, change);
}
