import {
  checkOptions,
  InputError,
  isDiscrete,
  needsGridOnly,
  numberRule,
  outcomeOf,
  type StrategyDefinition,
} from '@equiripple/core';
import { gridOf } from '../discrete/grid.js';
import { searchNeighbours } from '../discrete/neighbours.js';
import { DiscreteSearch } from '../discrete/search.js';
import { SurrogateSearch } from './search.js';

/** In analyses: enough for about ten descents. */
const ALLOWANCE_PER_VARIABLE = 60;

export const surrogateStrategy: StrategyDefinition = {
  name: 'surrogate',
  description:
    'Reaches the limits in few costly analyses, by a model through all those made so far',
  options: { maxAnalyses: 'The most analyses that it may take (60 for each variable)' },
  layer: 800,
  global: true,
  // A finite difference across a step is too coarse to steer by, and a model needs none.
  applies: ({ problem, settings, costly }) =>
    costly === undefined &&
    problem.excess !== undefined &&
    needsGridOnly(problem) &&
    !problem.variables.some(({ categorical }) => categorical) &&
    settings.method === undefined &&
    settings.gradient === undefined,
  wrap({ local }, options, plan) {
    const whole = numberRule('a whole number above 0', (n) => Number.isInteger(n) && n > 0);
    checkOptions('surrogate', options, { maxAnalyses: whole });
    if (!plan.problem.excess)
      throw new InputError('The strategy "surrogate" needs limits that can hold with a margin.');
    return {
      name: `surrogate ${local.name}`,
      async solve(problem, context) {
        const { variables } = problem;
        const { maxAnalyses = ALLOWANCE_PER_VARIABLE * variables.length } = options;
        const grids = new Map(
          variables.flatMap((one, i) => (isDiscrete(one) ? [[i, gridOf(one)] as const] : [])),
        );
        const discrete = new DiscreteSearch(problem, context, grids, local, true);
        const search = new SurrogateSearch(discrete, Number(maxAnalyses));
        const { nearest, restarts } = await search.meetLimits();
        context.note('surrogate', { restarts });
        // Without hard limits a goal is only one error among the others.
        const isAllDiscrete = grids.size === variables.length;
        if (
          problem.constraintOf &&
          isAllDiscrete &&
          !problem.refine &&
          (await search.lowerGoal())
        ) {
          await searchNeighbours(discrete);
          const message = `These are the best of ${discrete.tried.size} sets of standard values.`;
          return { status: 'converged', message };
        }
        const { stopAt, memory } = context;
        const run = { label: local.name, method: local, start: nearest, stopAt, memory };
        return outcomeOf(await context.solve(problem, { ...run, sameProblem: true }));
      },
    };
  },
};
