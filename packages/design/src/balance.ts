import {
  canSolve,
  outcomeOf,
  scoreOf,
  trySolve,
  type Outcome,
  type Problem,
  type Refinement,
  type StrategyContext,
  type StrategyDefinition,
} from '@equiripple/core';
import { hardLimitBuilder, sizeOf, type Block } from './specs/blocks.js';
import { isSpecProblem, type SpecProblem } from './specs/problem.js';

const RATIO = 300;

/**
 * Limits in hertz beside limits in amperes, or a weight of 1000, make a narrow curved valley in which
 * the largest error falls only slowly. Two easier problems end near its optimum: the same with relative
 * errors, until the limits hold; and then the one in which the large errors are hard limits.
 */
export const balanceStrategy: StrategyDefinition = {
  name: 'balance',
  description: `Where errors differ in size by ${RATIO} times, first meets the limits by their relative errors`,
  layer: 300,
  applies: ({ problem }) => isSpecProblem(problem) && largeLimitsOf(problem).size > 0,
  wrap: ({ method }, _, { optimizer }) => ({
    name: method.name,
    async solve(problem, context): Promise<Outcome> {
      const { stopAt, memory } = context;
      let { start } = context;
      for (const { label, easier, target } of isSpecProblem(problem) ? stagesOf(problem) : []) {
        // One analysis is kept back, to score the point where the stage ends.
        const maxAnalyses = context.budget().remaining - 1;
        if (maxAnalyses < 1 || (optimizer && !canSolve(optimizer, easier))) continue;
        const run = await trySolve(context, easier, {
          label,
          method,
          start,
          stopAt: target ?? stopAt,
          maxAnalyses: maxAnalyses < Infinity ? maxAnalyses : undefined,
        });
        if (run instanceof Error || run.objective === Infinity) continue;
        start = Float64Array.from(run.point);
        const { objective, violation } = await scoreAt(problem, start, context);
        context.offer(start, objective, violation);
      }
      const last = { label: 'as weighted', method, start, stopAt, memory, sameProblem: true };
      return outcomeOf(await context.solve(problem, last));
    },
  }),
};

/** The blocks of limits whose errors are far larger than some others. */
function largeLimitsOf({ blocks = [] }: SpecProblem): Set<Block> {
  const scales = blocks.map((block) =>
    block.constraint ? Infinity : block.weight * sizeOf(block),
  );
  const least = scales.reduce((a, b) => Math.min(a, b), Infinity);
  return new Set(
    blocks.filter(
      ({ limit, constraint }, k) => !limit.goal && !constraint && scales[k] > RATIO * least,
    ),
  );
}

function stagesOf(problem: SpecProblem): { label: string; easier: Problem; target?: number }[] {
  const { blocks = [], withBlocks, precision } = problem;
  const large = largeLimitsOf(problem);
  if (!withBlocks || large.size === 0) return [];
  const relative = blocks.map((block) =>
    block.constraint ? block : { ...block, weight: 1 / sizeOf(block) },
  );
  const harden = hardLimitBuilder(precision);
  const hard = blocks.flatMap((block) => (large.has(block) ? harden(block) : block));
  return [
    ...(blocks.some(({ limit }) => limit.goal)
      ? []
      : [{ label: 'relative errors', easier: withBlocks(relative), target: 0 }]),
    { label: 'large errors as hard limits', easier: withBlocks(hard) },
  ];
}

/** Not through the run, since even one that has been interrupted must offer its point. */
async function scoreAt(
  problem: Problem,
  point: Float64Array,
  context: StrategyContext,
): Promise<Refinement> {
  if (problem.refine) {
    const found = await problem.refine(point);
    context.spend(found.analyses ?? 0);
    return found;
  }
  const { errors, analyses = 1 } = await problem.evaluate(point);
  context.spend(analyses);
  return scoreOf(problem, errors);
}
