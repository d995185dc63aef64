import { CONTINUOUS, evaluateAll, objectiveOf, type Problem, type Warning } from '@equiripple/core';
import {
  anyCoarseModel,
  coarseDesign,
  costlyResponses,
  minimize,
  type JobOptions,
  type Project,
} from '@equiripple/project';
import { monteCarlo, type Evaluator } from '@equiripple/tolerance';
import { toleranceProblem } from '../statistical/setup.js';

/** How a yield that rests on a mapped coarse model stood up to the solver. */
export interface MappedYield {
  /** The objective of some samples, by the model and by the solver; null where the solver failed. */
  readonly checks: readonly { readonly predicted: number; readonly actual: number | null }[];
  /** For how many of them the two agree on pass or fail. */
  readonly agreeing: number;
}

export interface MappedDesign {
  /** With the mapped model as its network. */
  readonly project: Project;
  check(
    model: Problem,
    costly: Problem,
    seed?: number,
  ): Promise<{ mapped: MappedYield; warning: Warning }>;
}

/** So many samples are run on the solver: from the best to the worst of `DRAWN`, by the model. */
const [CHECKS, DRAWN] = [5, 50];

/** The design on its coarse model, fitted to one run of the solver. Nothing, if it has no such model. */
export async function mappedDesign(
  whole: Project,
  { signal }: JobOptions,
): Promise<MappedDesign | undefined> {
  if (!anyCoarseModel(whole.design)) return undefined;
  // A fixed part may have a tolerance, and the run must be of the values as they stand.
  const variables = whole.variables.map((one) => ({ ...one, ...CONTINUOUS, fixed: false }));
  const project = { ...whole, variables, constraints: [] };
  const costly = costlyResponses(project);
  if (!costly?.coarse || costly.coarse.lacks?.length) return undefined;
  const problem = toleranceProblem(project, project.requirements);
  const { notes } = await minimize(
    project.framework,
    problem,
    variables,
    { maxAnalyses: 1, signal },
    [],
    { costly },
  );
  const fitted = notes.find(({ topic }) => topic === 'mapping')?.data;
  if (!fitted) return undefined;
  const point = Float64Array.from(variables, ({ start }) => start);
  const isCostly = (k: number): boolean => k >= point.length || costly.variables.includes(k);
  const coarsePoint = (fitted.coarsePoint as number[]).map((value, k) =>
    isCostly(k) ? value : point[k],
  );
  const network = await coarseDesign(project, { point, coarsePoint }, true);
  return (
    network && {
      project: { ...whole, network },
      check: (...given) => check(whole, signal, ...given),
    }
  );
}

async function check(
  { variables }: Project,
  signal: AbortSignal | undefined,
  ...[model, costly, seed]: Parameters<MappedDesign['check']>
): ReturnType<MappedDesign['check']> {
  const drawn: { point: Float64Array; predicted: number }[] = [];
  const evaluator: Evaluator = async function* (draw, total) {
    const points = draw(total);
    const evaluations = await evaluateAll(model, points);
    drawn.push(
      ...points.map((point, k) => ({
        point,
        predicted: objectiveOf(evaluations[k].errors, 'minimax'),
      })),
    );
    yield evaluations;
  };
  await monteCarlo(model, variables, { samples: DRAWN, seed, evaluator });
  drawn.sort((a, b) => a.predicted - b.predicted);
  const chosen = Array.from(
    { length: CHECKS },
    (_, k) => drawn[Math.floor(((k + 0.5) * drawn.length) / CHECKS)],
  );
  const runs = await evaluateAll(
    costly,
    chosen.map(({ point }) => point),
    { signal },
  );
  const checks = chosen.map(({ predicted }, k) => {
    const actual = objectiveOf(runs[k].errors, 'minimax');
    return { predicted, actual: actual < Infinity ? actual : null };
  });
  const agreeing = checks.filter(
    ({ predicted, actual }) => predicted <= 0 === (actual ?? 1) <= 0,
  ).length;
  const miss = Math.max(
    ...checks.map(({ predicted, actual }) => Math.abs((actual ?? predicted) - predicted)),
  );
  const message = `This yield is an estimate from the mapped coarse model, and its interval leaves out that model's error. The solver agreed on pass or fail for ${agreeing} of ${CHECKS} samples, and their objectives differed by up to ${Number(miss.toPrecision(3))}.`;
  return { mapped: { checks, agreeing }, warning: { message } };
}
