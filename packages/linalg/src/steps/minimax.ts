import { dot, euclideanNorm, maximumNorm, multiply, rowOf, type Matrix } from '../dense/matrix.js';
import { DualActiveSet, type ActiveLimit } from './dual-active-set.js';
import {
  boundedSolution,
  impose,
  inverseFactor,
  type Curved,
  type LimitMultipliers,
  type Limits,
} from './limits.js';
import type { Unsolved } from './quadratic.js';

/** The model max(errors + jacobian · h) of a step h, and the limits on that step. */
export interface MinimaxModel extends Limits {
  readonly errors: Float64Array;
  readonly jacobian: Matrix;
}

export interface MinimaxStep extends LimitMultipliers {
  readonly status: 'optimal';
  readonly step: Float64Array;
  /** The largest linearized error after the step, without the quadratic term. */
  readonly value: number;
  /** One for each error: not negative, with a sum of 1. */
  readonly multipliers: Float64Array;
}

/** The unit of the level t, in multiples of the worst error's slope. */
const LEVEL_UNIT = 16;
const MOST_RECENTRINGS = 8;

/**
 * Minimizes t + ½ hᵀ(hessian + damping I) h, subject to errors + jacobian · h <= t and the limits.
 * Errors may have been appended since the solve that `warm` comes from.
 */
export function quadraticMinimaxStep(
  model: MinimaxModel & Curved,
  warm: readonly ActiveLimit[] = [],
): MinimaxStep | Unsolved {
  const { errors, jacobian } = model;
  const n = jacobian.columns;
  const factor = inverseFactor(n, model);
  if (!factor) return { status: 'indefinite' };

  // The level is the last variable, stored as a distance along the worst error's gradient so that it
  // is measured as a step is. The dual method needs curvature in it too, so ½ ((t - t₀) / unit)² is
  // added, with t₀ the last t. Each such re-centring gains two digits or more, and seldom pivots.
  const worst = indexOfLargest(errors);
  const rise = euclideanNorm(rowOf(jacobian, worst)) || maximumNorm(jacobian.data) || 1;
  const unit =
    LEVEL_UNIT * (euclideanNorm(multiply(factor, rowOf(jacobian, worst))) || rise * factor.data[0]);
  const first = model.constraints?.length ?? 0;
  const offset = n + 1 + first;
  const solver = new DualActiveSet(n + 1, first + errors.length);
  solver.setCurvature(factor, unit / rise);
  errors.forEach((error, j) => {
    solver.rows.set(rowOf(jacobian, j), (first + j) * (n + 1));
    solver.rows[(first + j) * (n + 1) + n] = -rise;
    solver.upper[offset + j] = errors[worst] - error;
  });
  if (!impose(solver, model)) return { status: 'infeasible' };

  // The level has no bound, so it has no place among the limits that callers see.
  const shift =
    (by: number) =>
    (limit: ActiveLimit): ActiveLimit =>
      limit.index < n ? limit : { ...limit, index: limit.index + by };
  solver.begin(warm.map(shift(1)));
  for (let round = 0, centre = 0; round < MOST_RECENTRINGS; round++) {
    solver.gradient[n] = rise * (1 - centre);
    if (!solver.solve()) return { status: 'infeasible' };
    const pull = (rise * solver.x[n]) / unit ** 2;
    if (Math.abs(pull - centre) < 1e-10) break;
    centre = pull;
  }

  const { multipliers, active } = solver;
  const step = boundedSolution(solver, n);
  const weights = multipliers.slice(offset).map((weight) => Math.max(0, weight));
  const sum = weights.reduce((total, weight) => total + weight);
  return {
    status: 'optimal',
    step,
    value: errors.reduce(
      (top, error, j) => Math.max(top, error + dot(rowOf(jacobian, j), step)),
      -Infinity,
    ),
    multipliers: weights.map((weight) => weight / sum),
    boundMultipliers: multipliers.slice(0, n),
    constraintMultipliers: multipliers.slice(n + 1, offset),
    active: active.map(shift(-1)),
  };
}

/** The curvature that stands in for none, relative to the most that the worst error can change. */
const TIE_BREAK = 1e-9;

/**
 * Minimizes the largest linearized error within finite bounds. Below some small curvature, the
 * quadratic step is exactly the shortest solution of this linear program (Mangasarian and Meyer,
 * 1979), so one solver serves both, and a variable that makes no difference stays where it is.
 */
export function linearMinimaxStep(
  model: MinimaxModel & { readonly lower: ArrayLike<number>; readonly upper: ArrayLike<number> },
  warm?: readonly ActiveLimit[],
): MinimaxStep | Unsolved {
  const { errors, jacobian, lower, upper } = model;
  const reach = Math.max(maximumNorm(lower), maximumNorm(upper)) || 1;
  if (!Number.isFinite(reach)) throw new RangeError('A linear step needs finite bounds.');
  const slope =
    euclideanNorm(rowOf(jacobian, indexOfLargest(errors))) || maximumNorm(jacobian.data) || 1;
  return quadraticMinimaxStep({ ...model, damping: (TIE_BREAK * slope) / reach }, warm);
}

function indexOfLargest(values: Float64Array): number {
  return values.reduce((best, value, j) => (value > values[best] ? j : best), 0);
}
