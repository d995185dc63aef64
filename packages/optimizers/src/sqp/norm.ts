import { scoreOf, zeroMatrix, type Point, type ScaledProblem } from '@equiripple/core';
import { addScaled, multiplyTransposed, rowOf } from '@equiripple/linalg';
import { meritOf } from '../least-pth/merit.js';
import { viewOf } from '../shared/index.js';

/** Below p = 2 the curvature at a zero error is infinite. It is taken this far from zero instead. */
const NEAR_ZERO = 1e-6;

/**
 * A constrained least pth problem as a minimax one. Row 0 is the norm U, and the constraints follow.
 * Its curvature rows are those of U² / 2U₀, which has the same slope and no cusp at zero. For p = 2
 * they give the Gauss-Newton step.
 */
export function normAsOneError(problem: ScaledProblem, p: number): ScaledProblem {
  const originals = new WeakMap<Point, Point>();
  let constraintRows: number[] = [];
  return viewOf(problem, {
    constraintOf: (row) => (row > 0 ? problem.constraintOf?.(constraintRows[row - 1]) : undefined),
    norm: 'minimax',
    async evaluate(x) {
      const original = await problem.evaluate(x);
      if (original.objective === Infinity) return original;
      const { objective } = scoreOf(problem, original.errors);
      constraintRows = [...original.errors.keys()].filter((row) => problem.constraintOf?.(row));
      const errors = Float64Array.from([
        objective,
        ...constraintRows.map((j) => original.errors[j]),
      ]);
      const point = { x: original.x, errors, objective };
      originals.set(point, original);
      return point;
    },
    async linearize(point, request) {
      const original = originals.get(point) ?? point;
      const { jacobian, quality } = await problem.linearize(original, request);
      const residuals = original.errors.slice();
      for (const row of constraintRows) residuals[row] = 0;
      const { value, slopes } = meritOf(residuals, { p, signed: false });
      const gradient = multiplyTransposed(jacobian, slopes);
      const slopesOfRows = zeroMatrix(point.errors.length, jacobian.columns);
      slopesOfRows.data.set(gradient);
      constraintRows.forEach((row, k) => rowOf(slopesOfRows, k + 1).set(rowOf(jacobian, row)));
      if (value === 0) return { jacobian: slopesOfRows, quality };

      const rows = zeroMatrix(jacobian.rows + 1, jacobian.columns);
      residuals.forEach((residual, j) => {
        if (problem.constraintOf?.(j)) return;
        const ratio = residual / value;
        const root = Math.sqrt(((p - 1) / value) * Math.max(Math.abs(ratio), NEAR_ZERO) ** (p - 2));
        addScaled(rowOf(rows, j), root, rowOf(jacobian, j));
        addScaled(rowOf(rows, j), -root * ratio, gradient);
      });
      addScaled(rowOf(rows, jacobian.rows), 1 / Math.sqrt(value), gradient);
      const curvature = { errors: Array.from({ length: rows.rows }, () => 0), rows };
      return { jacobian: slopesOfRows, curvature, quality };
    },
  });
}
