import { objectiveOf, type Matrix, type Norm } from '@equiripple/core';
import {
  addScaled,
  dot,
  euclideanNorm,
  maximumNorm,
  multiply,
  multiplyTransposed,
  rowOf,
  solveQuadratic,
} from '@equiripple/linalg';
import { MARGIN, type LinearModel, type Piece, type Plan } from './first-stage.js';

/** Keeps the step defined in directions where no curvature has been seen, relative to the slope. */
const LEAST_CURVATURE = 1e-8;
/** The active set has changed if other errors take back more than this share of a step's gain. */
const MOST_LOST_GAIN = 0.1;

/**
 * The quasi-Newton step on the optimality equations of one piece: the gradient of the Lagrangian
 * vanishes, and the active errors stay tied. These are the equations of a quadratic program, which
 * also keeps to the limits. `undefined` if the step shows that this is the wrong piece.
 */
export function newtonPlan(
  model: LinearModel,
  hessian: Matrix,
  piece: Piece,
  norm: Norm,
): Plan | undefined {
  const { errors, jacobian, constraints } = model;
  const { weights, active, leader, range } = piece;
  const tied = active.filter((j) => j !== leader);
  const gaps = gapsOf(piece, errors);
  const ties = tied.map((j, k) => {
    const coefficients = rowOf(jacobian, j).slice();
    if (leader !== undefined) addScaled(coefficients, -1, rowOf(jacobian, leader));
    return { coefficients, min: -gaps[k], max: -gaps[k] };
  });
  const gradient = multiplyTransposed(jacobian, weights);
  const damping = LEAST_CURVATURE * Math.max(maximumNorm(gradient), maximumNorm(hessian.data));
  const program = { ...model, gradient, hessian, damping, constraints: [...ties, ...constraints] };
  const solution = solveQuadratic(program);
  if (solution.status !== 'optimal') return undefined;

  const multipliers = weights.slice();
  tied.forEach((j, k) => {
    multipliers[j] = solution.constraintMultipliers[k];
    if (leader !== undefined) multipliers[leader] -= multipliers[j];
  });
  const inRange = (j: number): boolean =>
    multipliers[j] > range[0] - MARGIN && multipliers[j] < range[1] + MARGIN;
  const linearized = multiply(jacobian, solution.x).map((change, j) => errors[j] + change);
  const [value, onPiece] = [objectiveOf(linearized, norm), dot(weights, linearized)];
  const rounding = 16 * Number.EPSILON * objectiveOf(errors, 1);
  const intruded =
    value - onPiece > MOST_LOST_GAIN * (objectiveOf(errors, norm) - onPiece) + rounding;
  if (intruded || !active.every(inRange)) return undefined;
  return { step: solution.x, value, multipliers, piece };
}

/** The residual of the optimality equations, from the Lagrangian's gradient and the errors. */
export function residualOf(piece: Piece, gradient: Float64Array, errors: Float64Array): number {
  return euclideanNorm([...gradient, ...gapsOf(piece, errors)]);
}

function gapsOf({ active, leader }: Piece, errors: Float64Array): number[] {
  const level = leader === undefined ? 0 : errors[leader];
  return active.filter((j) => j !== leader).map((j) => errors[j] - level);
}
