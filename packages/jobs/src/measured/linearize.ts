import { submatrix, type Network, type StrategyContext } from '@equiripple/core';
import type { MeasurementProblem } from '@equiripple/design';
import type { Linearized } from '@equiripple/identification';
import { freePart } from './free-part.js';

/** The residuals of the data, without the penalty, and their derivatives by the free variables. */
export async function linearize(
  network: Network,
  problem: MeasurementProblem,
  point: ArrayLike<number>,
  context: Pick<StrategyContext, 'evaluate' | 'differentiate'>,
): Promise<Linearized> {
  const rows = [...problem.residuals.keys()];
  const { part } = freePart(problem, problem.variables, point);
  const x = Float64Array.from(point).filter((_, i) => !problem.variables[i].fixed);
  const request = { derivatives: true };
  const exact = problem.differentiable ? await context.evaluate(part, x, request) : undefined;
  const { errors, jacobian } = exact?.derivatives
    ? { ...exact, ...exact.derivatives }
    : await context.differentiate(part, x);
  return {
    errors: errors.subarray(0, rows.length),
    jacobian: submatrix(jacobian, rows),
    jacobianError: jacobianErrorOf(network),
  };
}

/** A forward difference keeps half of the digits. Those of a command are known once it has run. */
export function jacobianErrorOf({ differentiable, precision = 0 }: Network): number {
  return differentiable ? 0 : 3 * Math.sqrt(Math.max(precision, Number.EPSILON));
}
