import { addScaled, dot, euclideanNorm, multiply, rowOf, type Matrix } from '@equiripple/linalg';

/** Below this cosine between a step and its change of gradient, the update would be huge and wrong. */
const LEAST_COSINE = 1e-3;

/**
 * The BFGS update of a Hessian estimate B, in place, so that B step = change. Powell's damping keeps
 * B positive semidefinite. Where the function is not convex along the step, damping again and again
 * would inflate B in other directions, so B is then only flattened along the step.
 */
export function updateBfgs(hessian: Matrix, step: Float64Array, change: Float64Array): void {
  const image = multiply(hessian, step);
  const [expected, measured] = [dot(step, image), dot(step, change)];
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

/** matrix += factor v vᵀ */
export function addOuterProduct(matrix: Matrix, factor: number, v: Float64Array): void {
  v.forEach((entry, i) => addScaled(rowOf(matrix, i), factor * entry, v));
}

export function cosine(a: Float64Array, b: Float64Array): number {
  return dot(a, b) / (euclideanNorm(a) * euclideanNorm(b));
}
