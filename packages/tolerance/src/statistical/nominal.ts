import { objectiveOf, restrict, type Problem } from '@equiripple/core';
import { centersOf, type Part } from './parts.js';
import type { Study } from './study.js';

/** The minimax design with exact parts, on the problem's samples as they stand. */
export async function centerNominally(
  study: Study,
  problem: Problem,
  parts: readonly Part[],
): Promise<{ center: Float64Array; objective: number }> {
  const { start } = study.context;
  const centers = centersOf(problem, parts, start);
  if (centers.free.length === 0) {
    const [{ errors }] = await study.evaluate([{ problem, point: start }]);
    const objective = objectiveOf(errors, 'minimax');
    study.adopt(start, objective, Infinity);
    return { center: start, objective };
  }
  const restricted = restrict(problem, { variables: centers.free, point: start });
  const nominal = { ...study.counted(restricted), variables: centers.variables };
  const method = study.methodFor(nominal, true);
  const { point, objective } = await study.context.solve(nominal, { label: 'nominal', method });
  const center = centers.whole(point);
  if (objective < Infinity) study.adopt(center, objective, Infinity);
  return { center, objective };
}
