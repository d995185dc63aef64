import { objectiveOf, restrict, satisfies, type Problem } from '@equiripple/core';
import { centersOf, type Part } from './parts.js';
import type { ToleranceRun } from './tolerance-run.js';

/** Adopts the minimax design with exact parts, on the samples as they stand, and gives its objective. */
export async function centerNominally(
  run: ToleranceRun,
  problem: Problem,
  parts: readonly Part[],
): Promise<number> {
  const { start } = run.context;
  const centers = centersOf(problem, parts, start);
  if (centers.free.length === 0) {
    const [{ errors }] = await run.evaluate([{ problem, point: start }]);
    const objective = objectiveOf(errors, 'minimax');
    run.adopt(start, objective, Infinity);
    return objective;
  }
  const restricted = restrict(problem, { variables: centers.free, point: start });
  const sampled = run.sampled(restricted);
  let lowest = Infinity;
  const nominal: Problem = {
    ...sampled,
    variables: centers.variables,
    async evaluate(values, request) {
      const evaluation = await sampled.evaluate(values, request);
      const objective = objectiveOf(evaluation.errors, 'minimax');
      if (objective < lowest && satisfies(sampled.constraints, values))
        [lowest, run.position] = [objective, centers.whole(values)];
      return evaluation;
    },
  };
  const from = run.position ?? run.point;
  const { point, objective } = await run.context.solve(nominal, {
    label: 'nominal',
    method: run.methodFor(nominal, true),
    start: centers.free.map((i) => from[i]),
  });
  if (objective < Infinity) run.adopt(centers.whole(point), objective, Infinity);
  return objective;
}
