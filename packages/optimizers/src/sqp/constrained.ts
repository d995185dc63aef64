// `sqp` under nonlinear constraints: the search for the optimum, and failing that for the nearest point.
import type { Point, ScaledProblem, Step } from '@equiripple/core';
import { maximumNorm, rowOf } from '@equiripple/linalg';
import { divergenceOf, type Termination } from '../shared/index.js';
import { largestTerm, type Term } from './elastic-step.js';
import { coldStart, SqpMinimizer, type SqpSettings, type WarmStart } from './minimizer.js';
import {
  modulusTerms,
  multiplierOf,
  PenaltyFunction,
  type Constraint,
  type Formulation,
} from './penalty.js';

/** Each attempt but the first begins where feasibility was restored. */
const MOST_ATTEMPTS = 4;
/** A constraint takes part in a conflict if it pulls with this share of the strongest pull. */
const LEAST_PULL = 1e-6;

export async function* minimizeConstrained(
  problem: ScaledProblem,
  start: Point,
  settings: SqpSettings,
  warm: WarmStart,
): AsyncGenerator<Step, Termination, void> {
  const formulation = formulationOf(problem, start.errors.length);
  const { constraints } = formulation;
  // A run that goes on from an infeasible one need not find the conflict again.
  let missed = constraints.filter(({ name }) => warm.conflicts?.includes(name));
  for (let point = start, attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
    if (missed.length > 0) {
      const nearest = yield* restoreFeasibility(problem, point, settings, constraints, missed);
      const conflicts = 'status' in nearest ? nearest.conflicts : undefined;
      Object.assign(warm, coldStart(point.x.length, settings), { conflicts });
      if ('status' in nearest) return nearest;
      point = nearest;
    }
    const penalty = new PenaltyFunction(formulation);
    const minimizer = new SqpMinimizer(problem, point, settings, warm, penalty);
    const termination = yield* minimizer.minimize();
    point = minimizer.point;
    if (divergenceOf(problem, point)) return termination;
    missed = penalty.missed(point.errors);
    if (missed.length > 0) continue;
    const { multipliers } = warm.subproblem;
    const named = constraints.map((c) => [c.name, multiplierOf(c, multipliers)] as const);
    return { ...termination, multipliers: Object.fromEntries(named) };
  }
  const message =
    'The constraints leave no room inside them. Give two opposed inequalities as one equality.';
  return { status: 'stalled', message };
}

function formulationOf({ norm, constraintOf }: ScaledProblem, rows: number): Formulation {
  const [objective, summed]: [Term[], number[]] = [[], []];
  const constraints = new Map<string, Constraint & { terms: Term[] }>();
  for (let row = 0; row < rows; row++) {
    const constraint = constraintOf?.(row);
    const twoSided = constraint ? constraint.equality : norm === Infinity;
    const terms: Term[] = twoSided ? modulusTerms(row) : [{ row, sign: 1 }];
    if (constraint) {
      const named = constraints.get(constraint.name) ?? { ...constraint, terms: [] };
      constraints.set(constraint.name, named);
      named.terms.push(...terms);
    } else if (norm === 1) summed.push(row);
    else objective.push(...terms);
  }
  return { objective, summed, constraints: [...constraints.values()] };
}

/**
 * Minimizes the largest miss of the `missed` constraints while the others hold. One that stands in
 * the way joins them, so that those that conflict share the miss and the rest are met. Returns a
 * feasible point, or else the ending that names the conflict.
 */
async function* restoreFeasibility(
  problem: ScaledProblem,
  start: Point,
  settings: SqpSettings,
  constraints: readonly Constraint[],
  missed: readonly Constraint[],
): AsyncGenerator<Step, Point | Termination, void> {
  const names = new Set(missed.map(({ name }) => name));
  for (let point = start; ;) {
    const objective = constraints.flatMap(({ name, terms }) => (names.has(name) ? terms : []));
    const held = constraints.filter(({ name }) => !names.has(name));
    const penalty = new PenaltyFunction({ objective, summed: [], constraints: held });
    const warm = coldStart(point.x.length, settings);
    const minimizer = new SqpMinimizer(problem, point, settings, warm, penalty);
    const termination = yield* minimizer.minimize(0);
    point = minimizer.point;
    const { jacobian } = await problem.linearize(point);
    const slopeOf = (row: number): number => maximumNorm(rowOf(jacobian, row));
    const miss = largestTerm(objective, point.errors);
    const rounding = Math.max(1e-9, problem.precision ?? 0);
    if (objective.every(({ row, sign }) => sign * point.errors[row] <= rounding * slopeOf(row)))
      return point;

    const { multipliers } = warm.subproblem;
    const pulls = multipliers.map((weight, row) => Math.abs(weight) * slopeOf(row));
    const strongest = Math.max(maximumNorm(pulls), LEAST_PULL * miss);
    const conflicts = constraints
      .filter((c) =>
        names.has(c.name)
          ? multiplierOf(c, multipliers, Math.abs) > 0
          : multiplierOf(c, pulls) > LEAST_PULL * strongest,
      )
      .map(({ name }) => name);
    if (conflicts.every((name) => names.has(name))) {
      const listed = conflicts.map((name) => `"${name}"`).join(', ');
      const message =
        conflicts.length > 1
          ? `The constraints ${listed} conflict near this point.`
          : `The constraint ${listed} cannot be met near this point.`;
      return { status: 'stalled', message, conflicts, model: termination.model };
    }
    for (const name of conflicts) names.add(name);
  }
}
