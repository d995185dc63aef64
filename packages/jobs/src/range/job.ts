import {
  InputError,
  objectiveOf,
  suggestion,
  Tokens,
  type Spread,
  type Warning,
} from '@equiripple/core';
import { matchParameters, type DesignVariable } from '@equiripple/design';
import { formatNumber } from '@equiripple/expressions';
import {
  circuitFiles,
  openProject,
  RESULT_VERSION,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import {
  centerOf,
  intersect,
  worstWithin,
  type Extremum,
  type Interval,
} from '@equiripple/tolerance';
import { amountOf, checkAmounts, withoutGoals } from '../statistical/margins.js';
import { designProblem } from '../optimize/optimize.js';
import { centerInTurn } from './centering.js';
import { createEffort, isEndless, lineThrough, type Effort, type Line } from './line.js';
import { presentRange } from './report.js';
import { caveats, endingOf, searchedBy, type RangeResult } from './result.js';
import { errorsUnlessStopped, studyLine, type Study, type StudyOptions } from './study.js';

export interface RangeOptions extends Pick<
  JobOptions,
  'engine' | 'maxAnalyses' | 'signal' | 'onProgress'
> {
  /** A variable of the design, or any parameter of its netlist. One free variable needs no naming. */
  readonly variable?: string;
  /** First centers the free variables, one after another. */
  readonly center?: boolean;
}

const BOX_STEPS = 16;

/** Finds every value of one variable that meets the specifications, and the best of them. */
export async function range(
  given: Project,
  options: RangeOptions = {},
): Promise<JobOutput<RangeResult>> {
  const clock = given.framework.get(Tokens.clock);
  const startedAt = clock.now();
  const settings = settingsFor(given, options);
  const { project, index } = chooseVariable(given, settings);
  const { requirements, variables } = project;
  const hasGoals = designProblem(project).sources.some(({ limit }) => limit.goal);
  const limited = withoutGoals(requirements);
  if (limited.length === 0) {
    throw new InputError(
      'The design has only goals, so every value is valid. Give a spec a "min" or a "max".',
      requirements[0].location,
    );
  }
  const effort = createEffort(settings);
  const warnings: Warning[] = [];
  const point = Float64Array.from(variables, ({ start }) => start);
  if (settings.center) warnings.push(...(await centerInTurn(project, point, effort)));

  const line = lineThrough(project, point, index);
  const { variable, start } = line;
  checkAmounts([variable]);
  const spanOf = (spread: Spread): Interval => {
    const reach = amountOf(spread, line);
    return [start - reach, start + reach];
  };
  const box = variable.tolerance && checkedTolerance(variable, spanOf(variable.tolerance));
  const worstIn = (study: Study): Extremum | undefined =>
    box && 'curves' in study ? worstWithin(study.curves, box) : undefined;
  const watched: StudyOptions['watched'] = (study) =>
    box ? [...box, worstIn(study)?.value ?? start] : [];
  const study = await studyLine(line, limited, effort, { watched });
  const whole = hasGoals ? await studyLine(line, requirements, effort) : study;
  const worstCase = worstIn(study) ?? (box && (await worstBySampling(line, study, box, effort)));

  const finite = (x: number): number | null => (isEndless(line, x) ? null : x);
  const unbounded = study.intervals.flat().some((end) => isEndless(line, end));
  const centering = unbounded ? undefined : centerOf(study.intervals);
  const best = line.pointAt(finite(whole.optimum.value) ?? start);
  const kept = settings.center ? point : best;
  const { status, message } = endingOf(line, [study, whole], effort);
  const result: RangeResult = {
    version: RESULT_VERSION,
    status,
    message,
    analyses: effort.analyses,
    bandChecks: effort.bandChecks,
    seconds: (clock.now() - startedAt) / 1000,
    variable: variable.name,
    intervals: study.intervals.map(([low, high]) => [finite(low), finite(high)]),
    center: centering?.center ?? null,
    tolerance: centering?.tolerance ?? null,
    optimum: { ...whole.optimum, value: finite(whole.optimum.value) },
    exact: status === 'converged' && 'curves' in study && 'curves' in whole,
    searched: searchedBy(study),
    poles: 'poles' in study ? [...new Set(study.poles)] : [],
    // (28) of Abdel-Malek and Bandler, 1978
    tunable: variable.tune ? intersect(study.intervals, [spanOf(variable.tune)]).length > 0 : null,
    worstCase: worstCase ?? null,
    variables: Object.fromEntries(variables.map(({ name }, i) => [name, kept[i]])),
  };
  warnings.push(...caveats(line, [study, whole], result));
  return {
    result,
    outcome: status === 'interrupted' ? status : study.intervals.length > 0 ? 'done' : 'unmet',
    warnings,
    files: (placement) => circuitFiles(project, kept, placement),
    present() {
      return presentRange({
        line,
        study,
        result,
        best,
        centered: settings.center,
        warnings,
      });
    },
  };
}

function chooseVariable(
  project: Project,
  { variable: name, center, engine }: RangeOptions,
): { project: Project; index: number } {
  const { framework, design, variables, netlist } = project;
  const free = variables.filter(({ fixed }) => !fixed);
  if (name === undefined) {
    if (free.length === 1 || (center && free.length > 0))
      return { project, index: variables.indexOf(free[0]) };
    const names = free.map((one) => one.name);
    const choice = `${names.slice(0, 12).join(', ')}${names.length > 12 ? ', …' : ''}`;
    throw new InputError(
      `Say which variable to study with \`variable\`${choice && `: ${choice}`}.`,
      {
        file: design.file,
      },
    );
  }
  const index = variables.findIndex((one) => one.name.toLowerCase() === name.toLowerCase());
  if (index >= 0) return { project, index };
  if (!netlist || design.simulator) {
    const hint = suggestion(
      name,
      variables.map((one) => one.name),
    );
    throw new InputError(`The design has no variable "${name}".${hint}`, { file: design.file });
  }
  const keys = matchParameters(netlist.circuit, { pattern: name });
  if (keys.length > 1)
    throw new InputError(`"${name}" matches ${keys.length} parameters. Name one of them.`);
  const entries = [...design.variables, { pattern: keys[0] }];
  const wider = openProject(framework, { ...design, variables: entries }, { engine });
  return { project: wider, index: wider.variables.findIndex(({ key }) => key === keys[0]) };
}

function checkedTolerance(
  { name, start, min, unit, location }: DesignVariable,
  box: Interval,
): Interval {
  if (start > 0 && min >= 0 && box[0] <= 0) {
    throw new InputError(
      `The tolerance of ${name} lets it fall to ${formatNumber(box[0], unit)}, but it must stay positive.`,
      location,
    );
  }
  return box;
}

/** The search knows the box only where it happened to look, so the box is sampled too. */
async function worstBySampling(
  line: Line,
  { problem }: Study,
  [low, high]: Interval,
  effort: Effort,
): Promise<Extremum | undefined> {
  let worst: Extremum = { value: low, objective: -Infinity };
  for (let k = 0; k <= BOX_STEPS; k++) {
    const value = low + ((high - low) * k) / BOX_STEPS;
    if (effort.isSpent()) return undefined;
    await effort.spend();
    const errors = await errorsUnlessStopped(problem, line.pointAt(value), effort);
    if (!errors) return undefined;
    const objective = objectiveOf(errors, 'minimax');
    if (objective > worst.objective) worst = { value, objective };
  }
  return worst;
}
