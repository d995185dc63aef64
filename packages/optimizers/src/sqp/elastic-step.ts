// The quadratic subproblem under nonlinear constraints, in the elastic form of Fletcher's Sl1QP (1985).
import { zeroMatrix } from '@equiripple/core';
import {
  maximumNorm,
  quadraticMinimaxStep,
  rowOf,
  type ActiveLimit,
  type Matrix,
  type MinimaxStep,
  type Unsolved,
} from '@equiripple/linalg';
import type { LocalModel } from './merit.js';

/** An error with a sign. A modulus is the larger of two terms. */
export interface Term {
  readonly row: number;
  readonly sign: 1 | -1;
}

/** Terms that must not be above `-margin`. The merit pays `weight` for each unit of the worst excess. */
export interface Penalty {
  readonly terms: readonly Term[];
  readonly weight: number;
  readonly margin: number;
  /** A typical slope of the terms. */
  readonly scale: number;
}

/** A slack moves this many times faster than a variable, so that the damping hardly acts on it. */
const SLACK_UNIT = 30;

export function largestTerm(terms: readonly Term[], errors: Float64Array): number {
  return terms.reduce((most, { row, sign }) => Math.max(most, sign * errors[row]), -Infinity);
}

export function excessOf({ terms, margin }: Penalty, errors: Float64Array): number {
  return Math.max(0, largestTerm(terms, errors) + margin);
}

/**
 * Minimizes the largest `objective` term plus the penalties, all linearized, plus the quadratic term.
 * A constraint that holds must go on holding. One that does not gets a slack variable, so there is
 * always a solution. The multipliers are signed, one for each error. The caller computes the value.
 */
export function elasticStep(
  model: LocalModel & { readonly hessian?: Matrix; readonly damping: number },
  objective: readonly Term[],
  penalties: readonly Penalty[],
  warm: readonly ActiveLimit[] = [],
): Omit<MinimaxStep, 'value'> | Unsolved {
  const { errors, jacobian, hessian } = model;
  const n = jacobian.columns;
  const elastic = penalties.filter((penalty) => excessOf(penalty, errors) > 0);
  const width = n + elastic.length;
  const widened = (values: ArrayLike<number>, rest = 0): Float64Array => {
    const wide = new Float64Array(width).fill(rest);
    wide.set(values);
    return wide;
  };

  // Each slack is measured from the present excess, and its cost is part of every objective row.
  const costs = elastic.map(({ weight, scale }) => weight * scale * SLACK_UNIT);
  const slopes = zeroMatrix(Math.max(1, objective.length), width);
  for (let j = 0; j < slopes.rows; j++) rowOf(slopes, j).set(costs, n);
  objective.forEach(({ row, sign }, j) =>
    rowOf(slopes, j).set(rowOf(jacobian, row).map((slope) => sign * slope)),
  );
  const lower = widened(model.lower);
  const rows = penalties.flatMap((penalty) => {
    const { terms, margin, scale } = penalty;
    const [slack, excess] = [elastic.indexOf(penalty), excessOf(penalty, errors)];
    if (slack >= 0) lower[n + slack] = -excess / (scale * SLACK_UNIT);
    return terms.map(({ row, sign }) => {
      const factor = sign / Math.max(scale, maximumNorm(rowOf(jacobian, row)));
      const coefficients = widened(rowOf(jacobian, row).map((slope) => factor * slope));
      if (slack >= 0) coefficients[n + slack] = -SLACK_UNIT * scale * Math.abs(factor);
      const room = Math.max(0, excess - margin - sign * errors[row]);
      return { row, factor, coefficients, min: -Infinity, max: room * Math.abs(factor) };
    });
  });
  const curvature = zeroMatrix(width, width);
  for (let i = 0; hessian && i < n; i++) rowOf(curvature, i).set(rowOf(hessian, i));

  const linear = model.constraints.map((c) => ({ ...c, coefficients: widened(c.coefficients) }));
  const answer = quadraticMinimaxStep(
    {
      errors: Float64Array.from(
        objective.length > 0 ? objective.map(({ row, sign }) => sign * errors[row]) : [0],
      ),
      jacobian: slopes,
      hessian: curvature,
      damping: model.damping,
      lower,
      upper: widened(model.upper, Infinity),
      constraints: [...linear, ...rows],
    },
    [
      ...elastic.map((_, k): ActiveLimit => ({ index: n + k, side: -1 })),
      ...warm.map(({ index, side }) => ({ index: index < n ? index : index + width - n, side })),
    ],
  );
  if (answer.status !== 'optimal') return answer;

  const multipliers = new Float64Array(errors.length);
  objective.forEach(({ row, sign }, j) => (multipliers[row] += sign * answer.multipliers[j]));
  rows.forEach(({ row, factor }, k) => {
    multipliers[row] += factor * answer.constraintMultipliers[linear.length + k];
  });
  const active = answer.active
    .filter(({ index }) => index < n || index >= width)
    .map(({ index, side }) => ({ index: index < n ? index : index - width + n, side }));
  return { ...answer, step: answer.step.slice(0, n), multipliers, active };
}
