import type {
  Evaluation,
  LinearConstraint,
  Norm,
  Problem,
  Variable,
} from '../contracts/problem.js';
import type { EvaluationRequest } from '../contracts/request.js';

/** The objective of some errors, or `Infinity` if any of them is not finite. */
export function objectiveOf(errors: ArrayLike<number>, norm: Norm): number {
  let largest = norm === 'minimax' ? -Infinity : 0;
  for (let j = 0; j < errors.length; j++) {
    if (!Number.isFinite(errors[j])) return Infinity;
    largest = Math.max(largest, norm === 'minimax' ? errors[j] : Math.abs(errors[j]));
  }
  if (norm === 'minimax' || norm === Infinity || largest === 0) return largest;
  // Dividing by the largest keeps any power from overflowing.
  let sum = 0;
  for (let j = 0; j < errors.length; j++) sum += (Math.abs(errors[j]) / largest) ** norm;
  return largest * sum ** (1 / norm);
}

/** The usual size of a constraint's terms. */
export function sizeOfTerms(
  coefficients: readonly number[],
  variables: readonly Variable[],
): number {
  return variables.reduce(
    (sum, { start, min, max, scale, typical = 1 }, i) =>
      sum + Math.abs(coefficients[i] * (start || (scale ?? Math.min(typical, max - min)))),
    0,
  );
}

/** Whether a point meets linear constraints, to within the rounding of their terms. */
export function satisfies(constraints: readonly LinearConstraint[], x: ArrayLike<number>): boolean {
  return constraints.every(({ coefficients, min, max, size: usual = 0 }) => {
    let [sum, size] = [0, 0];
    coefficients.forEach((coefficient, i) => {
      sum += coefficient * x[i];
      size += Math.abs(coefficient * x[i]);
    });
    const slack = 1e-9 * size + 1e-12 * usual;
    return sum >= min - slack && sum <= max + slack;
  });
}

/** Evaluates independent points: at once if the problem can, and else in turn. */
export async function evaluateAll(
  problem: Problem,
  points: readonly Float64Array[],
  request?: EvaluationRequest,
): Promise<Evaluation[]> {
  if (problem.evaluateBatch) return problem.evaluateBatch(points, request);
  const evaluations: Evaluation[] = [];
  for (const point of points) evaluations.push(await problem.evaluate(point, request));
  return evaluations;
}
