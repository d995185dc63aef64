import {
  addScaled,
  dot,
  gram,
  multiply,
  multiplyTransposed,
  rowOf,
  solveQuadratic,
  type ActiveLimit,
  type Limits,
  type Matrix,
} from '@equiripple/linalg';
import { meritOf, type Merit, type Power } from './merit.js';

/** The least pth function of errors + jacobian · h, plus ½ hᵀ(hessian + damping I) h. */
export interface PowerModel {
  readonly power: Power;
  readonly errors: Float64Array;
  readonly jacobian: Matrix;
  readonly hessian: Matrix;
  readonly damping: number;
  /** The limits on a further step, from the end of a step. */
  limitsAfter(step: Float64Array): Limits;
}

export interface PowerStep {
  readonly step: Float64Array;
  /** Of the linearized errors, after the step. */
  readonly merit: Merit;
}

const MOST_ITERATIONS = 100;
/** Newton's method ends when it promises less than this share of what it has gained. */
const ENOUGH = 1e-6;
/** Below p = 2 the curvature at a zero error is infinite. It is taken this far from zero instead. */
const NEAR_ZERO = 1e-9;
const BISECTIONS = 50;

/**
 * Minimizes the model by Newton's method, which takes no analysis. A norm U enters as U² / 2U₀: the
 * slope is the same, there is no cusp at zero, and for p = 2 the first step is exact, and is
 * Levenberg and Marquardt's. `undefined` if there is too little damping to solve for a step.
 */
export function minimizeModel(model: PowerModel): PowerStep | undefined {
  const { power, errors, jacobian, hessian, damping } = model;
  const step = new Float64Array(jacobian.columns);
  const residuals = errors.slice();
  let merit = meritOf(residuals, power);
  const initial = merit.value;
  const weightOf = ({ value }: Merit): number => (power.signed ? 1 : value / initial);
  const restoring = (h: Float64Array): Float64Array =>
    multiply(hessian, h).map((force, i) => force + damping * h[i]);
  let warm: readonly ActiveLimit[] = [];

  for (let k = 0, gained = 0; k < MOST_ITERATIONS && (power.signed || merit.value > 0); k++) {
    const slope = multiplyTransposed(jacobian, merit.slopes);
    const [weight, pull] = [weightOf(merit), restoring(step)];
    const gradient = pull.map((force, i) => force + weight * slope[i]);
    const bend = curvatureOf(model, residuals, merit, slope);
    const total = { ...bend, data: bend.data.map((b, at) => weight * b + hessian.data[at]) };
    const program = { ...model.limitsAfter(step), gradient, hessian: total, damping };
    const newton = solveQuadratic(program, warm);
    if (newton.status !== 'optimal') return k === 0 ? undefined : { step, merit };
    warm = newton.active;

    const descent = -dot(gradient, newton.x);
    if (!(descent > ENOUGH * gained)) break;
    const change = multiply(jacobian, newton.x);
    const [offset, stiffness] = [dot(pull, newton.x), dot(restoring(newton.x), newton.x)];
    const share = lowestPoint(descent, (t) => {
      const there = meritOf(
        residuals.map((r, j) => r + t * change[j]),
        power,
      );
      return weightOf(there) * dot(there.slopes, change) + offset + t * stiffness;
    });
    if (share === 0) break;
    addScaled(step, share, newton.x);
    addScaled(residuals, share, change);
    merit = meritOf(residuals, power);
    gained += (share * descent) / 2;
  }
  return { step, merit };
}

/**
 * The Hessian of U over the step: (q - 1) / U · Σ |r|^(q-2) (J - r ∇U)ᵀ(J - r ∇U), a sum of squares
 * that rounding cannot make indefinite. The square of a norm adds ∇U ∇Uᵀ / U.
 */
function curvatureOf(
  { power, jacobian }: PowerModel,
  residuals: Float64Array,
  { value, slopes, exponent }: Merit,
  slope: Float64Array,
): Matrix {
  const { rows, columns } = jacobian;
  const centred = { rows: rows + 1, columns, data: new Float64Array((rows + 1) * columns) };
  const weights = new Float64Array(rows + 1);
  centred.data.set(jacobian.data);
  residuals.forEach((residual, j) => {
    if (value === 0 || (power.signed && slopes[j] === 0)) return;
    const ratio = residual / value;
    const size = Math.max(Math.abs(ratio), NEAR_ZERO);
    weights[j] = ((exponent - 1) / value) * size ** (exponent - 2);
    addScaled(rowOf(centred, j), -ratio, slope);
  });
  rowOf(centred, rows).set(slope);
  weights[rows] = power.signed ? 0 : 1 / value;
  return gram(centred, weights);
}

/** Near the minimum over [0, 1] of a convex function whose slope begins at `-descent`. */
function lowestPoint(descent: number, slopeAt: (t: number) => number): number {
  let [low, high] = [0, 1];
  for (let k = 0, t = 1; k < BISECTIONS && low < high; k++, t = (low + high) / 2) {
    const slope = slopeAt(t);
    if (slope > -descent / 10 && slope < ENOUGH * descent) return t;
    if (slope < 0) low = t;
    else high = t;
  }
  return low;
}
