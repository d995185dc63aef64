import {
  zeroMatrix,
  type Derivatives,
  type Evaluation,
  type Excess,
  type Problem,
  type Variable,
} from '@equiripple/core';
import { addScaled, rowOf } from '@equiripple/linalg';

/** A point, as least squares on its excesses sees it. */
export interface Trial {
  readonly point: Float64Array;
  /** The root mean square of the excesses that are above the level aimed at. */
  readonly merit: number;
  /** The largest excess. At 0 or below, every limit holds at its samples. */
  readonly worst: number;
}

/** How far inside its limit each excess is aimed, so that what is met stays met. */
export const AIM = 0.08;
/** The weight of the limits that hold at the start, while they are relaxed. */
const RELAXED = 0.1;
/** The others are then aimed far inside, so that every part is drawn into serving them. */
const DEEP_AIM = 0.7;
/** A logarithm bends down along its slope, which offsets about half of a modulus's curvature. */
const CURVATURE_SHARE = 0.5;

/** A row that is no limit never counts. Without a scale from the problem, errors are taken as of order one. */
function excessesOf({ excess, constraintOf }: Problem, errors: Float64Array): Excess[] {
  return Array.from(errors, (error, row) => {
    if (excess) return excess(row, error) ?? { value: -1, slope: 0 };
    if (constraintOf && !constraintOf(row)) return { value: -1, slope: 0 };
    return { value: Math.asinh(error), slope: 1 / Math.hypot(1, error) };
  });
}

export function trialOf(problem: Problem, point: Float64Array, errors: Float64Array): Trial {
  if (!errors.every(Number.isFinite)) return { point, merit: Infinity, worst: Infinity };
  return summarize(
    point,
    excessesOf(problem, errors).map(({ value }) => value + AIM),
  );
}

function summarize(point: Float64Array, residuals: readonly number[]): Trial {
  const sum = residuals.reduce((total, residual) => total + Math.max(0, residual) ** 2, 0);
  const largest = residuals.reduce((a, b) => Math.max(a, b));
  return { point, merit: Math.sqrt(sum / residuals.length), worst: largest - AIM };
}

/**
 * The problem whose errors are the excesses over the level aimed at, in other `variables`. With
 * `relaxed`, those that hold at the first point count for little. Each point goes to `onTrial`.
 */
export function excessProblem(
  problem: Problem,
  variables: readonly Variable[],
  relaxed: boolean,
  onTrial: (trial: Trial) => void,
): Problem {
  let known: number[] | undefined;
  function convert(evaluation: Evaluation, x: Float64Array): Evaluation {
    const { errors, derivatives, smooth } = evaluation;
    if (!errors.every(Number.isFinite)) return evaluation;
    const excesses = excessesOf(problem, errors);
    const weights = (known ??= excesses.map(({ value }) => (relaxed && value <= 0 ? RELAXED : 1)));
    const aimOf = (row: number): number => (relaxed && weights[row] === 1 ? DEEP_AIM : AIM);
    const residuals = excesses.map(({ value }, row) => weights[row] * (value + aimOf(row)));
    const slopes = excesses.map(({ slope }, row) => weights[row] * slope);
    onTrial(summarize(x, residuals));
    return {
      ...evaluation,
      errors: Float64Array.from(residuals),
      derivatives: derivatives && chain(derivatives, slopes),
      smooth: smooth && { ...smooth, chain: (jacobian) => chain(smooth.chain(jacobian), slopes) },
    };
  }

  const { constraints, differentiable, precision, sparsity } = problem;
  const batch = problem.evaluateBatch?.bind(problem);
  return {
    variables,
    constraints,
    norm: 'minimax',
    differentiable,
    precision,
    sparsity,
    evaluate: async (x, request) => convert(await problem.evaluate(x, request), x),
    evaluateBatch:
      batch &&
      (async (points, request) =>
        (await batch(points, request)).map((one, k) => convert(one, points[k]))),
  };
}

function chain({ jacobian, curvature }: Derivatives, slopes: readonly number[]): Derivatives {
  const scaleRows = (matrix: typeof jacobian, factors: readonly number[]): typeof jacobian => {
    const scaled = zeroMatrix(matrix.rows, matrix.columns);
    factors.forEach((factor, row) => addScaled(rowOf(scaled, row), factor, rowOf(matrix, row)));
    return scaled;
  };
  return {
    jacobian: scaleRows(jacobian, slopes),
    curvature: curvature && {
      errors: curvature.errors,
      rows: scaleRows(
        curvature.rows,
        curvature.errors.map((row) => Math.sqrt(CURVATURE_SHARE * slopes[row])),
      ),
    },
  };
}
