import {
  restrict,
  submatrix,
  type Evaluation,
  type Matrix,
  type StrategyContext,
} from '@equiripple/core';
import type { MeasurementProblem } from '@equiripple/design';

/** The residuals at a point, and their derivatives by the free variables. */
export interface Linearized {
  readonly errors: Float64Array;
  readonly jacobian: Matrix;
  /** The Jacobian's relative error. */
  readonly accuracy: number;
}

/** The residuals of the data, without the penalty, and their derivatives by the free variables. */
export async function linearize(
  problem: MeasurementProblem,
  point: ArrayLike<number>,
  context: StrategyContext,
  known?: Evaluation,
): Promise<Linearized> {
  const rows = [...problem.residuals.keys()];
  const free = problem.variables.flatMap(({ fixed }, i) => (fixed ? [] : i));
  const part = restrict(problem, { variables: free, point });
  const x = Float64Array.from(free, (i) => point[i]);
  const evaluation =
    known?.derivatives || !problem.differentiable
      ? known
      : await context.evaluate(part, x, { derivatives: true });
  const { errors, jacobian } = evaluation?.derivatives
    ? { ...evaluation, ...evaluation.derivatives }
    : await context.differentiate(part, x);
  // A forward difference keeps half of the digits.
  const precision = Math.max(problem.precision ?? 0, known?.precision ?? 0, Number.EPSILON);
  return {
    errors: errors.subarray(0, rows.length),
    jacobian: submatrix(jacobian, rows),
    accuracy: evaluation?.derivatives ? 0 : 3 * Math.sqrt(precision),
  };
}
