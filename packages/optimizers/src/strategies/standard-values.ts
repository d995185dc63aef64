import {
  InputError,
  outcomeOf,
  RunError,
  type Method,
  type RunResult,
  type Strategy,
  type StrategyDefinition,
} from '@equiripple/core';
import { branchAndBound } from './branching.js';
import { searchNeighbours } from './neighbours.js';
import { Purchases } from './purchases.js';
import { ladderOf } from './series.js';

/** In analyses, besides those that the first derivatives may take. */
const FIRST_SPELL = 6;

export const discreteStrategy: StrategyDefinition = {
  name: 'discrete',
  description: 'Finishes variables on the values that they may take',
  layer: 700,
  essential: true,
  applies: ({ problem }) => problem.variables.some(({ series }) => series),
  wrap: ({ method }) => standardValues(method),
};

/**
 * Finishes every variable that has a `series` on a value that can be bought. The run's best point
 * is such a point from its first analysis on, however the run ends.
 */
export function standardValues(method: Method): Strategy {
  return {
    name: `standard-values ${method.name}`,
    async solve(problem, context) {
      const { start, stopAt, memory } = context;
      const ladders = new Map(
        problem.variables.flatMap((variable, i) =>
          variable.series === undefined ? [] : [[i, ladderOf(variable)] as const],
        ),
      );
      if (ladders.size === 0) {
        const run = { label: method.name, method, start, stopAt, memory, sameProblem: true };
        return outcomeOf(await context.solve(problem, run));
      }

      const purchases = new Purchases(problem, context, ladders, method);
      if (!(await purchases.round(start))) {
        const names = [...ladders.keys()].map((i) => problem.variables[i].name).join(', ');
        throw new InputError(
          `No standard values of ${names} were found that meet the constraints.`,
        );
      }
      const { point, objective } = await relax(purchases, method);
      await branchAndBound(purchases, { x: Float64Array.from(point), objective });
      await searchNeighbours(purchases);
      if (!purchases.best) throw new RunError('No set of standard values could be evaluated.');
      return {
        status: 'converged',
        message: `These are the best of ${purchases.tried.size} sets of standard values. Free values reached ${Number(objective.toPrecision(6))}.`,
      };
    },
  };
}

/**
 * The optimum of free values. It is sought in spells of doubling length, with a rounded point
 * analysed after each, so that a run that is cut short keeps most of what it gained.
 */
async function relax(purchases: Purchases, method: Method): Promise<RunResult> {
  const { problem, context } = purchases;
  const memory = new Map<string, unknown>();
  let start = context.start;
  const firstSpell = FIRST_SPELL + (problem.differentiable ? 0 : 2 * start.length);
  for (let maxAnalyses = firstSpell; ; maxAnalyses *= 2) {
    const run = { label: 'free values', method, start, memory, maxAnalyses };
    const result = await context.solve(problem, run);
    start = Float64Array.from(result.point);
    await purchases.round(start);
    if (result.status !== 'budget-spent') return result;
  }
}
