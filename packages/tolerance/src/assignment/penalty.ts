import { zeroMatrix, type Derivatives, type Evaluation, type Problem } from '@equiripple/core';
import { rowOf } from '@equiripple/linalg';
import { joined, smoothFormOf } from '../smooth-form.js';

export interface Penalty {
  /** Of the problem's variables. It takes no analysis. */
  logCost(this: void, values: Float64Array): number;
  readonly weight: number;
  /** How far below zero the errors are to stay. */
  readonly clearance: number;
}

/**
 * "Least cost with no error above zero" as a minimax problem, in the cost itself and the cost plus
 * each weighted error. Above some weight, both have the same optimum.
 */
export function penalized(problem: Problem, { logCost, weight, clearance }: Penalty): Problem {
  function withCost({ jacobian, curvature }: Derivatives, slopes: Float64Array): Derivatives {
    const { rows, columns } = jacobian;
    const merit = zeroMatrix(rows + 1, columns);
    merit.data.forEach((_, at) => {
      const ofError = at < columns ? 0 : weight * jacobian.data[at - columns];
      merit.data[at] = slopes[at % columns] + ofError;
    });
    const root = Math.sqrt(weight);
    return {
      jacobian: merit,
      curvature: curvature && {
        errors: curvature.errors.map((error) => error + 1),
        rows: { ...curvature.rows, data: curvature.rows.data.map((entry) => root * entry) },
      },
    };
  }

  const costSlopes = (values: Float64Array): Float64Array =>
    values.map((value, k) => {
      const step = 1e-5 * (Math.abs(value) || 1e-3);
      const [above, below] = [step, -step].map((move) => logCost(values.with(k, value + move)));
      return (above - below) / (2 * step);
    });

  return {
    ...problem,
    async evaluate(values, request): Promise<Evaluation> {
      const evaluation = await problem.evaluate(values, request);
      const { derivatives } = evaluation;
      const cost = Float64Array.of(logCost(values));
      const penalties = evaluation.errors.map((error) => cost[0] + weight * (error + clearance));
      const form = smoothFormOf(evaluation);
      return {
        ...evaluation,
        errors: joined([cost, penalties]),
        derivatives: derivatives && withCost(derivatives, costSlopes(values)),
        smooth: {
          values: joined([cost, form.values]),
          chain(jacobian) {
            const { rows, columns, data } = jacobian;
            const rest = { rows: rows - 1, columns, data: data.subarray(columns) };
            return withCost(form.chain(rest), rowOf(jacobian, 0));
          },
        },
      };
    },
  };
}
