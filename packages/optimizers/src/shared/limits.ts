import { InputError, type ScaledProblem } from '@equiripple/core';
import { dot, maximumNorm, solveQuadratic, type Limits } from '@equiripple/linalg';

type Domain = Pick<ScaledProblem, 'variables' | 'constraints'>;

export interface StepLimits extends Required<Limits> {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The variables' start, or the nearest point to it that meets the linear constraints. */
export function feasibleStart({ variables, constraints }: Domain): Float64Array {
  const start = Float64Array.from(variables, (variable) => variable.start);
  const feasible = constraints.every(({ coefficients, min, max }) => {
    const value = dot(coefficients, start);
    return min <= value && value <= max;
  });
  if (feasible) return start;
  const nearest = solveQuadratic({
    damping: 1,
    gradient: start.map((value) => -value),
    lower: variables.map(({ min }) => min),
    upper: variables.map(({ max }) => max),
    constraints,
  });
  if (nearest.status !== 'optimal') {
    throw new InputError(
      'No values meet the constraints: they contradict one another or the bounds of the variables.',
    );
  }
  return nearest.x;
}

/** The limits on a step from a feasible x, within a trust box if a radius is given. */
export function stepLimits(domain: Domain, x: Float64Array, radius = Infinity): StepLimits {
  const { variables, constraints } = domain;
  return {
    lower: x.map((value, i) => Math.max(-radius, variables[i].min - value)),
    upper: x.map((value, i) => Math.min(radius, variables[i].max - value)),
    // Rounding may leave x just outside a constraint. To stay put must still be allowed.
    constraints: constraints.map(({ coefficients, min, max }) => {
      if (min === max) return { coefficients, min: 0, max: 0 };
      const value = dot(coefficients, x);
      return { coefficients, min: Math.min(0, min - value), max: Math.max(0, max - value) };
    }),
  };
}

/** x + step. A step to a bound lands on it exactly. */
export function advance({ variables }: Domain, x: Float64Array, step: Float64Array): Float64Array {
  return x.map((value, i) => {
    const { min, max } = variables[i];
    if (step[i] <= min - value) return min;
    if (step[i] >= max - value) return max;
    return Math.min(max, Math.max(min, value + step[i]));
  });
}

/** The step of about this length along a direction that the limits allow, if they allow one. */
export function stepAlong(
  domain: Domain,
  x: Float64Array,
  direction: Float64Array,
  length: number,
): Float64Array | undefined {
  const factor = -length / maximumNorm(direction);
  const gradient = direction.map((value) => factor * value);
  const nearest = solveQuadratic({ damping: 1, gradient, ...stepLimits(domain, x) });
  return nearest.status === 'optimal' && maximumNorm(nearest.x) > 1e-3 * Math.abs(length)
    ? nearest.x
    : undefined;
}
