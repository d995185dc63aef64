import {
  checkOptions,
  embed,
  InputError,
  isDiscrete,
  needsGridOnly,
  outcomeOf,
  restrict,
  Rules,
  RunError,
  type InnerMethods,
  type Method,
  type Outcome,
  type Strategy,
  type StrategyDefinition,
} from '@equiripple/core';
import { branchAndBound } from './branch-and-bound.js';
import { searchCategories } from './categories.js';
import { gridOf, nearestValue } from './grid.js';
import { searchNeighbours } from './neighbours.js';
import { DiscreteSearch, type Candidate } from './search.js';

interface DiscreteOptions {
  readonly relax?: boolean;
}

/** The iteration after which free values are first rounded. The interval then doubles. */
const FIRST_ROUNDING = 4;
/** How many choices of the categorical variables have their other values searched. */
const MOST_CATEGORIES = 4;

export const discreteStrategy: StrategyDefinition = {
  name: 'discrete',
  description: 'Finishes variables on their series, steps, listed values or catalogue parts',
  options: {
    relax:
      'Analyse between the values (true, but false for "step" and "values" without exact derivatives)',
  },
  layer: 700,
  essential: true,
  applies: ({ problem }) => problem.variables.some(isDiscrete),
  wrap(inner, options) {
    checkOptions('discrete', options, { relax: Rules.switch });
    return discrete(inner, options);
  },
};

/**
 * Finishes every variable that has a `series`, a `step` or `values` on one of those. The run's best
 * point is such a point from its first analysis on, however the run ends.
 */
export function standardValues(method: Method): Strategy {
  return discrete({ method, local: method }, {});
}

function discrete({ method, local }: InnerMethods, options: DiscreteOptions): Strategy {
  return {
    name: `standard-values ${method.name}`,
    async solve(problem, context) {
      const { start, stopAt, memory } = context;
      const grids = new Map(
        problem.variables.flatMap((one, i) => (isDiscrete(one) ? [[i, gridOf(one)] as const] : [])),
      );
      if (grids.size === 0) {
        const run = { label: method.name, method, start, stopAt, memory, sameProblem: true };
        return outcomeOf(await context.solve(problem, run));
      }

      const { relax = !needsGridOnly(problem) } = options;
      const search = new DiscreteSearch(problem, context, grids, local, !relax);
      if (!(await search.round(start))) {
        const names = [...grids.keys()].map((i) => problem.variables[i].name).join(', ');
        throw new InputError(
          `No standard values of ${names} were found that meet the constraints.`,
        );
      }
      const optima = await searchCategories(search, await relaxedOptimum(search, method));
      // Branching needs good bounds, and those would cost an analysis for each slope of each branch.
      if (relax)
        for (const one of optima.slice(0, MOST_CATEGORIES)) await branchAndBound(search, one);
      if (search.best && !search.best.outcome)
        await search.reoptimize(search.best.x, [...grids.keys()]);
      await searchNeighbours(search);
      return outcomeOfSearch(search, optima[0], relax);
    },
  };
}

/** The optimum of free values. Rounded points are analysed on the way, in case the run is interrupted. */
async function relaxedOptimum(search: DiscreteSearch, method: Method): Promise<Candidate> {
  const { problem, relaxed, context, categorical, grids } = search;
  const onGrid = relaxed !== problem;
  const point = context.start.map((value, i) => {
    const grid = onGrid || categorical.includes(i) ? grids.get(i) : undefined;
    return grid ? nearestValue(grid, value) : value;
  });
  const subset = { variables: [...point.keys()].filter((i) => !categorical.includes(i)), point };
  if (subset.variables.length === 0) return search.best ?? { x: point, objective: Infinity };
  const free = categorical.length > 0 ? restrict(relaxed, subset) : relaxed;
  let [iterations, nextRounding] = [0, FIRST_ROUNDING];
  const result = await context.solve(free, {
    label: 'free values',
    method,
    start: subset.variables.map((i) => point[i]),
    // The last analysis is kept for a rounded point.
    maxAnalyses: Math.max(1, context.budget().remaining - 1),
    async review(best) {
      if (onGrid || ++iterations < nextRounding) return undefined;
      nextRounding *= 2;
      await search.round(embed(subset, best.point));
      return undefined;
    },
  });
  const x = embed(subset, result.point);
  await search.round(x);
  return { ...result, x, outcome: outcomeOf(result) };
}

/** With no better neighbour the discrete values are settled, but the continuous ones may have stalled. */
function outcomeOfSearch(
  { best, tried, problem: { goalSign = 1 } }: DiscreteSearch,
  free: Candidate,
  relax: boolean,
): Outcome {
  if (!best) throw new RunError('No set of standard values could be evaluated.');
  const { status = 'converged', message, multipliers } = best.outcome ?? {};
  const conflicts = best.violation
    ? (free.outcome?.conflicts ?? best.outcome?.conflicts)
    : undefined;
  const sentences = [
    `These are the best of ${tried.size} sets of standard values.`,
    relax && `Free values reached ${goalSign * Number(free.objective.toPrecision(6))}.`,
    status === 'stalled' && message,
  ];
  return { status, message: sentences.filter(Boolean).join(' '), multipliers, conflicts };
}
