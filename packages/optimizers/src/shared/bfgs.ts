import { addScaled, dot, euclideanNorm, multiply, rowOf, type Matrix } from '@equiripple/linalg';

/** Below this cosine between a step and its change of gradient, the curvature would be huge and wrong. */
const LEAST_COSINE = 1e-4;

/**
 * The BFGS update of a Hessian estimate B, in place, so that B step = change. Powell's damping keeps
 * B positive semidefinite where the function is not convex. B may start at zero.
 */
export function updateBfgs(hessian: Matrix, step: Float64Array, change: Float64Array): void {
  const image = multiply(hessian, step);
  const [expected, measured] = [dot(step, image), dot(step, change)];
  const share = measured < 0.2 * expected ? (0.8 * expected) / (expected - measured) : 1;
  const damped = change.map((value, i) => share * value + (1 - share) * image[i]);
  const curvature = dot(step, damped);
  if (!(curvature > LEAST_COSINE * euclideanNorm(step) * euclideanNorm(damped))) return;
  for (let i = 0; i < step.length; i++) {
    const row = rowOf(hessian, i);
    addScaled(row, damped[i] / curvature, damped);
    if (expected > 1e-12 * curvature) addScaled(row, -image[i] / expected, image);
  }
}
