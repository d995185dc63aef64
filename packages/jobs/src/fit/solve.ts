import {
  objectiveOf,
  restrict,
  solve,
  type Evaluation,
  type Problem,
  type RunResult,
  type Strategy,
} from '@equiripple/core';
import { measurementProblem, type Measurement, type MeasurementProblem } from '@equiripple/design';
import type { Linearized } from '@equiripple/identification';
import {
  composeRun,
  minimize,
  type MainRun,
  type JobOptions,
  type Project,
} from '@equiripple/project';
import { curvesOf, type Curve } from '../measured/curves.js';
import { linearize } from '../measured/linearize.js';

export interface Fitted {
  readonly problem: MeasurementProblem;
  readonly run: RunResult;
  /** Absent if the run ended before any point was analysed. */
  readonly curves?: readonly Curve[];
  /** The evaluation of the result, where the run's own could be kept. */
  readonly evaluation?: Evaluation;
}

export async function solveFit(
  project: Project,
  measurements: readonly Measurement[],
  settings: JobOptions,
  main?: MainRun,
): Promise<Fitted> {
  const { framework, network, variables, constraints } = project;
  const norm = settings.norm ?? 1;
  const problem = measurementProblem({ network, variables, constraints, measurements, norm });
  const { watched, evaluationAt } = watch(problem);
  const { result: run } = await minimize(framework, watched, problem.variables, settings, [], main);
  if (run.objective === Infinity) return { problem, run };
  const point = Float64Array.from(run.point);
  // The best of several starts may have been run elsewhere, which must not change the count.
  const portable = (settings.starts ?? 1) > 1 && !project.design.simulator;
  const evaluation = portable ? undefined : evaluationAt(run.objective);
  const { errors } = evaluation ?? (await problem.evaluate(point));
  return { problem, run, evaluation, curves: curvesOf(problem, measurements, errors) };
}

/** The best few are enough to hold the result, unless it is rounded to standard values. */
const KEPT = 4;

/** Keeps the best evaluations of a run, so that its result need not be analysed again. */
function watch(problem: MeasurementProblem): {
  watched: Problem;
  evaluationAt: (objective: number) => Evaluation | undefined;
} {
  let best: { objective: number; evaluation: Evaluation }[] = [];
  const free = problem.variables.filter(({ fixed }) => !fixed).length;
  const keep = (evaluation: Evaluation): Evaluation => {
    const objective = objectiveOf(evaluation.errors, problem.norm);
    best = [{ objective, evaluation }, ...best]
      .sort((a, b) => a.objective - b.objective)
      .slice(0, KEPT);
    return evaluation;
  };
  const watching = (inner: Problem): Problem => {
    const batch = inner.evaluateBatch?.bind(inner);
    return {
      ...inner,
      evaluate: async (x, request) => keep(await inner.evaluate(x, request)),
      evaluateBatch: batch && (async (points, request) => (await batch(points, request)).map(keep)),
      restrict(subset) {
        const part = restrict(inner, subset);
        return subset.errors || subset.variables.length < free ? part : watching(part);
      },
    };
  };
  return {
    watched: watching(problem),
    evaluationAt: (objective) => best.find((one) => one.objective === objective)?.evaluation,
  };
}

/** Linearizes a finished fit, if the settings leave the analyses for it. */
export async function linearizeFit(
  { framework, network }: Project,
  { problem, run, evaluation }: Fitted,
  settings: JobOptions,
): Promise<{ linearized?: Linearized; analyses: number }> {
  let linearized: Linearized | undefined;
  const method: Strategy = {
    name: 'sensitivities',
    async solve(_, context) {
      linearized = await linearize(network, problem, run.point, context, evaluation);
      return { status: 'converged', message: 'The sensitivities are known.' };
    },
  };
  const options = { ...composeRun(framework, problem, settings), method, stopAt: undefined };
  const { analyses } = await solve(problem, options);
  return { linearized, analyses };
}
