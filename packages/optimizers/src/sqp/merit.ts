import type { Derivatives } from '@equiripple/core';
import {
  maximumNorm,
  quadraticMinimaxStep,
  rowOf,
  type ActiveLimit,
  type Matrix,
  type MinimaxStep,
  type Unsolved,
} from '@equiripple/linalg';
import type { StepLimits } from '../shared/index.js';

export interface SqpStep extends MinimaxStep {
  readonly length: number;
  /** The decrease of the merit that the quadratic model predicts. */
  readonly predicted: number;
  /** The step for other values of the errors, on the same model. */
  readonly solveWith: (errors: Float64Array) => Float64Array;
}

/** The errors near a point, and the limits on a step from it. */
export interface LocalModel extends Derivatives, StepLimits {
  readonly errors: Float64Array;
}

/** The function of the errors that steps must lower. */
export interface MeritFunction {
  evaluate(errors: Float64Array): number;
  /** The error that leads the objective, and the size of the merit's slope. */
  leaderOf(model: LocalModel): { readonly row: number; readonly slope: number };
  /** Minimizes the merit of the linearized errors, plus the quadratic term. */
  solve(
    model: LocalModel & { readonly hessian: Matrix; readonly damping: number },
    warm: readonly ActiveLimit[],
  ): MinimaxStep | Unsolved;
}

/** The merit function of a problem without nonlinear constraints. */
export const largestError: MeritFunction = {
  evaluate: (errors) => errors.reduce((a, b) => Math.max(a, b)),
  leaderOf({ errors, jacobian }) {
    const row = errors.indexOf(largestError.evaluate(errors));
    return { row, slope: maximumNorm(rowOf(jacobian, row)) || maximumNorm(jacobian.data) || 1 };
  },
  solve: quadraticMinimaxStep,
};
