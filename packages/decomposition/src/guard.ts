import {
  embed,
  objectiveOf,
  pointOf,
  restrict,
  satisfies,
  type Evaluation,
  type NestedRun,
  type Point,
  type Problem,
  type RunResult,
  type StrategyContext,
} from '@equiripple/core';
import { partialObjective, type Subproblem } from './subproblems.js';

export interface GuardedRun extends NestedRun {
  readonly subproblem: Subproblem;
  readonly from: Point;
  /** The most that the objective of the errors outside the subproblem may come to. */
  readonly ceiling: number;
}

/** Analyses the whole problem at a point, and offers that as the run's answer. */
export async function analyzeAndOffer(
  problem: Problem,
  context: StrategyContext,
  x: Float64Array,
): Promise<Point> {
  const point = pointOf(x, await context.evaluate(problem, x), problem);
  if (satisfies(problem.constraints, x)) context.offer(x, point.objective);
  return point;
}

/**
 * Zhang 1987, section 6.5, step 5: solves a subproblem, but keeps no point that spoils the other errors.
 * The thesis checks those at every iteration, which takes a whole analysis each time. Here the last
 * iterate is checked, and only if it fails are the earlier ones searched, by bisection.
 */
export async function solveGuarded(
  problem: Problem,
  context: StrategyContext,
  { subproblem, from, ceiling, ...order }: GuardedRun,
): Promise<{ point: Point; result: RunResult }> {
  const subset = { ...subproblem, point: from.x };
  const improvements: Float64Array[] = [];
  let lowest = partialObjective(from.errors, subproblem.errors, problem.norm);
  const part = observed(restrict(problem, subset), (x, { errors }) => {
    const objective = objectiveOf(errors, problem.norm);
    const whole = objective < lowest && embed(subset, x);
    if (!whole || !satisfies(problem.constraints, whole)) return;
    lowest = objective;
    improvements.push(whole);
  });
  const result = await context.solve(part, order);

  const inside = new Set(subproblem.errors);
  const outside = [...from.errors.keys()].filter((j) => !inside.has(j));
  let point = from;
  let [safe, spoilt] = [-1, improvements.length];
  for (let next = spoilt - 1; next > safe; next = Math.floor((safe + spoilt) / 2)) {
    const trial = await analyzeAndOffer(problem, context, improvements[next]);
    const others = partialObjective(trial.errors, outside, problem.norm);
    if (trial.objective < Infinity && others <= ceiling) [safe, point] = [next, trial];
    else spoilt = next;
  }
  return { point, result };
}

function observed(
  problem: Problem,
  observe: (x: Float64Array, evaluation: Evaluation) => void,
): Problem {
  const batch = problem.evaluateBatch?.bind(problem);
  return {
    ...problem,
    async evaluate(x, request) {
      const evaluation = await problem.evaluate(x, request);
      observe(x, evaluation);
      return evaluation;
    },
    evaluateBatch:
      batch &&
      (async (points, request) => {
        const evaluations = await batch(points, request);
        evaluations.forEach((evaluation, k) => observe(points[k], evaluation));
        return evaluations;
      }),
  };
}
