import { InputError } from '@equiripple/core';
import { specProblem, type SpecProblem } from '@equiripple/design';
import { nearestFeasible } from '@equiripple/optimizers';
import {
  anyCoarseModel,
  finalCheck,
  circuitFiles,
  designResult,
  goalSign,
  goalWarnings,
  minimize,
  outcomeOf,
  settingsFor,
  withPrices,
  type DesignResult,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { mainRunOf } from '../parallel/starts.js';
import { presentOptimization } from './report.js';
import { adviceOnMissedLimits } from './advice.js';
import { optimizeForYield } from './for-yield.js';
import { coarseCount } from './space-mapping.js';
import { optimizeWorstCase } from './worst-case.js';

/** The topic of a note that counts the band checks of a start that was run elsewhere. */
export const BAND_CHECKS = 'band checks';

/** The minimax problem of a project's specifications, in all its variables, fixed or not. */
export function designProblem(project: Project, onBandCheck?: () => void): SpecProblem {
  const { design, requirements, goals = [] } = project;
  if (requirements.length + goals.length === 0)
    throw new InputError('The design has no "specs".', { file: design.file });
  checkGoalUnits(project);
  checkConstraints(project);
  return specProblem({ ...project, onBandCheck });
}

/** The goal is the worst of its entries, which means nothing between decibels and henries. */
function checkGoalUnits({ goals = [] }: Project): void {
  const [first, ...others] = goals.filter(({ response }) => response.unit);
  const odd = others.find(({ response }) => response.unit !== first.response.unit);
  if (!odd) return;
  const [one, other] = [first, odd].map(
    ({ response }) => `${response.text} is in ${response.unit}`,
  );
  throw new InputError(
    `The goal is the worst of its entries, so they need one unit, but ${one} and ${other}. Write one as a spec with a limit.`,
    odd.location,
  );
}

/** Blames the first constraint that no values can meet along with those before it. */
function checkConstraints({ design, variables, constraints }: Project): void {
  const start = Float64Array.from(variables, (variable) => variable.start);
  const held = variables.flatMap(({ fixed }, i) => (fixed ? [i] : []));
  const possible = (count: number): boolean =>
    nearestFeasible({ variables, constraints: constraints.slice(0, count) }, start, held) !==
    undefined;
  if (possible(constraints.length)) return;
  const index = constraints.findIndex((_, k) => !possible(k + 1));
  const { text, location } =
    design.constraints[(constraints[index] as { entry?: number }).entry ?? index];
  const others = index > 0 ? ' and the constraints before it' : '';
  throw new InputError(
    `No values meet the constraint "${text}" within the bounds of the variables${others}.`,
    location,
  );
}

function checkNoHardLimits({ goals = [], nonlinearConstraints = [] }: Project, aim: string): void {
  const [first] = [...goals, ...nonlinearConstraints];
  if (!first) return;
  const what = goals.length > 0 ? 'a goal' : 'a nonlinear constraint';
  throw new InputError(
    `To optimize for ${aim} is to widen the margins of the limits, so it cannot go with ${what}. Write that as a spec with a limit.`,
    first.location,
  );
}

/**
 * Finds the values that meet a project's specifications by the widest margin: with exact parts, or
 * with `worstCase` over all their tolerances. With `forYield` it finds those of the highest yield.
 */
export async function optimize(
  project: Project,
  options: JobOptions = {},
): Promise<JobOutput<DesignResult>> {
  const { framework, design, variables } = project;
  const settings = settingsFor(project, options);
  // The caller's choice between the two replaces that of the design file.
  const { worstCase, forYield } = options.worstCase || options.forYield ? options : settings;
  if (worstCase && forYield)
    throw new InputError('Optimize for the worst case or for yield, but not for both at once.');
  if (worstCase || forYield) checkNoHardLimits(project, worstCase ? 'the worst case' : 'yield');
  const coarse = (worstCase || forYield) && anyCoarseModel(design);
  if (coarse) {
    const message =
      'The coarse model serves the plain optimization and the yield. This search runs the solver for every outcome.';
    settings.emit?.({ type: 'warning', message, location: coarse.location });
  }
  if (worstCase) return optimizeWorstCase(project, settings);
  if (variables.every(({ fixed }) => fixed)) {
    throw new InputError('The design has no "variables" that are free to change.', {
      file: design.file,
    });
  }
  if (forYield) return optimizeForYield(project, settings);
  let bandChecks = 0;
  const problem = designProblem(project, () => bandChecks++);
  const groups = problem.sources.map(({ requirement }) => requirement);
  const { result: run, notes } = await minimize(
    framework,
    problem,
    variables,
    { ...settings, stopAt: settings.stopAt && goalSign(project) * settings.stopAt },
    groups,
    mainRunOf(project, 'optimize', settings),
  );
  for (const { topic, data } of notes) if (topic === BAND_CHECKS) bandChecks += Number(data.count);

  const point = Float64Array.from(run.point);
  // A run that was stopped before its first result has no point to assess.
  const check = await finalCheck(project, run.objective < Infinity ? point : undefined);
  const result = withPrices(project, problem, run, {
    ...designResult(run, check, bandChecks),
    ...coarseCount(notes),
  });
  const warnings = [
    ...goalWarnings(project.requirements),
    ...check.warnings,
    ...adviceOnMissedLimits(project, result, notes),
  ];
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    present: () =>
      presentOptimization({ project, result, point, goals: check.goals, notes, warnings }),
  };
}
