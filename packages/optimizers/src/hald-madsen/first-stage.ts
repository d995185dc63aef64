import { RunError, type Matrix } from '@equiripple/core';
import { l1Step, linearMinimaxStep, type ActiveLimit } from '@equiripple/linalg';
import type { StepLimits } from '../shared/index.js';

/** The errors at a point, their Jacobian, and the limits on a step from there. */
export interface LinearModel extends StepLimits {
  readonly errors: Float64Array;
  readonly jacobian: Matrix;
}

/** A smooth piece of the objective, on which it is weights · errors. */
export interface Piece {
  readonly weights: Float64Array;
  /** The active errors. On the piece each equals the `leader`, or zero if there is none. */
  readonly active: readonly number[];
  readonly leader?: number;
  /** Outside this range, an active error's multiplier shows that it should be released. */
  readonly range: readonly [number, number];
}

/** A step of either stage. */
export interface Plan {
  readonly step: Float64Array;
  /** The objective that the linearized errors have after it. */
  readonly value: number;
  /** One for each error. */
  readonly multipliers: Float64Array;
  readonly piece: Piece;
}

/** Solves linear programs, each warm from the last. */
export type Planner = (model: LinearModel) => Plan;

/** A multiplier this near the end of its range is at it. */
export const MARGIN = 1e-7;

export function minimaxPlanner(): Planner {
  let warm: readonly ActiveLimit[] = [];
  return (model) => {
    const solution = linearMinimaxStep(model, warm);
    if (solution.status !== 'optimal') throw new RunError(`The linear step is ${solution.status}.`);
    const { step, value, multipliers } = solution;
    warm = solution.active;
    const active = [...multipliers.keys()].filter((j) => multipliers[j] > MARGIN);
    const [leader] = active;
    const weights = multipliers.map((_, j) => (j === leader ? 1 : 0));
    return { step, value, multipliers, piece: { weights, active, leader, range: [0, Infinity] } };
  };
}

export function l1Planner(): Planner {
  let warm: readonly number[] = [];
  return (model) => {
    const solution = l1Step(model, warm) ?? l1Step(model);
    if (!solution) throw new RunError('The linear step is infeasible.');
    const { step, objective, multipliers } = solution;
    warm = solution.basis;
    const weights = multipliers.map((y) => (Math.abs(y) < 1 - MARGIN ? 0 : Math.sign(y)));
    const active = [...weights.keys()].filter((j) => weights[j] === 0);
    return { step, value: objective, multipliers, piece: { weights, active, range: [-1, 1] } };
  };
}
