import {
  outcomeOf,
  scoreOf,
  type NestedRun,
  type Outcome,
  type Score,
  type StrategyContext,
  type StrategyDefinition,
} from '@equiripple/core';
import { rowsOf, sizeOf, type Block } from './specs/blocks.js';
import { isSpecProblem, type SpecProblem } from './specs/problem.js';

type State = Block['response']['state'];

/** A limit whose margin is under this share of its size may soon bind. */
const NEAR = 0.2;
const ANOTHER_BINDS: Outcome = { status: 'stalled', message: 'Another state binds.' };

export const bindingStatesStrategy: StrategyDefinition = {
  name: 'binding-states',
  description:
    'With a simulator, searches in the states that bind, and checks the others now and then',
  layer: 850,
  applies: ({ problem, costly }) =>
    !problem.differentiable &&
    !costly &&
    isSpecProblem(problem) &&
    statesOf(problem.blocks ?? []).length > 2,
  wrap: ({ method }) => ({
    name: method.name,
    async solve(problem, context): Promise<Outcome> {
      const { stopAt } = context;
      const whole: NestedRun = { label: 'all states', method, stopAt, sameProblem: true };
      if (!isSpecProblem(problem) || !problem.blocks)
        return outcomeOf(await context.solve(problem, whole));

      // The method makes the start one that can be built: on its grids, and within the constraints.
      const first = await context.solve(problem, { ...whole, label: 'start', maxAnalyses: 1 });
      let start = first.objective < Infinity ? Float64Array.from(first.point) : context.start;
      const { errors } = await context.evaluate(problem, start);
      const searched = new Set(worstStates(problem.blocks, errors));
      const check = async (point: Float64Array): Promise<boolean> => {
        // An interrupted run may make no more analyses, but its best point must still get its true score.
        if (context.signal.aborted) context.spend((await problem.evaluate(point)).analyses ?? 1);
        else await context.evaluate(problem, point);
        return offerAllStates(problem, point, searched, context);
      };
      while (errors.every(Number.isFinite) && searched.size < statesOf(problem.blocks).length) {
        const names = [...searched];
        context.note('binding states', { states: names });
        let iterations = 0;
        // Iterations between two checks of all the states.
        const between = start.length + 1;
        // One analysis is kept back, to check the point where the run ends.
        const maxAnalyses = context.budget().remaining - 1;
        if (maxAnalyses < 1) break;
        const result = await context.solve(inStates(problem, names), {
          label: `in ${names.join(', ')}`,
          method,
          start,
          stopAt,
          maxAnalyses: maxAnalyses < Infinity ? maxAnalyses : undefined,
          async review({ point, objective }) {
            if (++iterations % between !== 0 || objective === Infinity) return undefined;
            // Near the end of the budget, a check here would take the analysis of the last one.
            if (context.signal.aborted || context.budget().remaining <= 2) return undefined;
            await check(Float64Array.from(point));
            return searched.size > names.length ? ANOTHER_BINDS : undefined;
          },
        });
        const point = Float64Array.from(result.point);
        if (await check(point)) start = point;
        const isSpent = result.status === 'budget-spent';
        if (searched.size === names.length && !isSpent) return outcomeOf(result);
      }
      return outcomeOf(await context.solve(problem, { ...whole, start }));
    },
  }),
};

function statesOf(blocks: readonly Block[]): State[] {
  return [...new Set(blocks.map(({ response }) => response.state))];
}

function inStates({ blocks = [], withBlocks }: SpecProblem, states: readonly State[]): SpecProblem {
  return withBlocks!(blocks.filter(({ response }) => states.includes(response.state)));
}

/** The worst state of each goal, of each limit that is broken or near, and of all. */
function worstStates(blocks: readonly Block[], errors: Float64Array): State[] {
  const worst = new Map<Block['limit'], { state: State; error: number }>();
  rowsOf(blocks).forEach((block, row) => {
    const { limit, weight, response } = block;
    const error = limit.goal ? errors[row] : errors[row] / (weight * sizeOf(block));
    if (!(error <= (worst.get(limit)?.error ?? NaN)))
      worst.set(limit, { state: response.state, error });
  });
  const ranked = [...worst].sort(([, a], [, b]) => b.error - a.error);
  return ranked.flatMap(([limit, { state, error }], k) =>
    k === 0 || limit.goal || error > -NEAR ? [state] : [],
  );
}

/**
 * Offers a point at which every state has been simulated. Of the states that are worse than those `searched`,
 * the worst joins them. False if some state cannot be simulated there.
 */
async function offerAllStates(
  problem: SpecProblem,
  point: Float64Array,
  searched: Set<State>,
  context: StrategyContext,
): Promise<boolean> {
  const scores = new Map<State, Required<Score>>();
  for (const state of statesOf(problem.blocks ?? [])) {
    const own = inStates(problem, [state]);
    const score = (await own.refine?.(point)) ?? scoreOf(own, (await own.evaluate(point)).errors);
    scores.set(state, { objective: score.objective, violation: score.violation ?? 0 });
  }
  const [objective, violation] = (['objective', 'violation'] as const).map((key) => {
    const [state, score] = [...scores].reduce((a, b) => (b[1][key] > a[1][key] ? b : a));
    if ([...searched].every((one) => scores.get(one)![key] < score[key])) searched.add(state);
    return score[key];
  });
  context.offer(point, objective, violation);
  return objective < Infinity;
}
