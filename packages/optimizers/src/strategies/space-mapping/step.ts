import { scoreOf, type Problem, type RunResult } from '@equiripple/core';
import { squaredDistance, type Coordinates } from './coordinates.js';

/** Optimizes a cheap problem from a point. Nothing, if that point cannot be evaluated. */
export type Optimize = (problem: Problem, start: Float64Array) => Promise<RunResult | undefined>;

export interface StepRequest {
  readonly from: Float64Array;
  readonly radius: number;
  readonly coordinates: Coordinates;
  /** An objective that is good enough. */
  readonly target: number | undefined;
  /** How far inside each nonlinear constraint to stay, by its name. */
  readonly backOff: ReadonlyMap<string, number>;
  readonly isRetry?: boolean;
}

/** The share of the gain, or of the margin beyond the target, that is given up for a shorter step. */
const GIVEN_UP = 0.5;
const FEASIBILITY_FIRST = 20;

/**
 * The next point to run. A model's own optimum often lies far out along a valley, where the model is
 * least to be trusted, so a second solve trades a part of the gain for distance.
 */
export async function planStep(
  model: Problem,
  request: StepRequest,
  optimize: Optimize,
): Promise<RunResult | undefined> {
  const { from, radius, coordinates, target, backOff } = request;
  const boxed = withinRadius(model, from, radius, coordinates);
  const centre = coordinates.of(from);
  const best = await optimize(penalized(boxed, coordinates, centre, 0, backOff), from);
  if (best?.violation && backOff.size > 0) {
    // There is no room to stay so far inside, so a quarter is tried, and last none.
    const less = request.isRetry
      ? []
      : [...backOff].map(([name, amount]) => [name, amount / 4] as const);
    return planStep(model, { ...request, backOff: new Map(less), isRetry: true }, optimize);
  }
  if (!best || best.violation) return best;
  const now = scoreOf(model, (await model.evaluate(from)).errors);
  const reach = squaredDistance(coordinates.of(Float64Array.from(best.point)), centre);
  const passes = target !== undefined && best.objective < target && target < now.objective;
  const gain = passes ? target - best.objective : (now.objective - best.objective) / 2;
  // Until a run keeps the constraints, a short way to them matters more than the objective.
  const spare = now.violation ? FEASIBILITY_FIRST * Math.abs(gain) : gain;
  if (!(spare > 0 && reach > 0)) return best;
  const weight = (GIVEN_UP * spare) / reach;
  const shorter = await optimize(
    penalized(boxed, coordinates, centre, weight, backOff),
    Float64Array.from(best.point),
  );
  return shorter && !shorter.violation ? shorter : best;
}

function withinRadius(
  problem: Problem,
  centre: Float64Array,
  radius: number,
  coordinates: Coordinates,
): Problem {
  const [low, high] = [-radius, radius].map((end) =>
    coordinates.moved(
      centre,
      coordinates.indices.map(() => end),
    ),
  );
  const variables = problem.variables.map((variable, i) => {
    if (!coordinates.indices.includes(i)) return variable;
    const [min, max] = [Math.max(variable.min, low[i]), Math.min(variable.max, high[i])];
    return { ...variable, start: centre[i], min, max };
  });
  return { ...problem, variables, restrict: undefined };
}

/** Adds `weight` times the squared distance from the centre to the objective, and tightens the constraints. */
function penalized(
  problem: Problem,
  coordinates: Coordinates,
  centre: Float64Array,
  weight: number,
  backOff: ReadonlyMap<string, number>,
): Problem {
  // Only a largest signed error rises by what is added to each.
  const factor = problem.norm === 'minimax' ? weight : 0;
  const penalty = (x: Float64Array): number => factor * squaredDistance(coordinates.of(x), centre);
  const refine = problem.refine?.bind(problem);
  return {
    ...problem,
    evaluateBatch: undefined,
    async evaluate(x, request) {
      const { errors, derivatives, ...rest } = await problem.evaluate(x, request);
      const [u, rates, added] = [coordinates.of(x), coordinates.rates(x), penalty(x)];
      const shifted = errors.map((error, row) => {
        const constraint = problem.constraintOf?.(row);
        if (constraint)
          return error + (constraint.equality ? 0 : (backOff.get(constraint.name) ?? 0));
        const slopes = derivatives?.jacobian.data.subarray(row * x.length);
        if (slopes)
          coordinates.indices.forEach(
            (i, k) => (slopes[i] += 2 * factor * (u[k] - centre[k]) * rates[k]),
          );
        return error + added;
      });
      return { ...rest, errors: shifted, derivatives };
    },
    refine:
      refine &&
      (async (x, request) => {
        const found = await refine(x, request);
        const finer = found.problem && {
          ...found.problem,
          variables: problem.variables,
          restrict: undefined,
        };
        const objective = found.objective + penalty(x);
        return {
          ...found,
          objective,
          problem: finer && penalized(finer, coordinates, centre, weight, backOff),
        };
      }),
  };
}
