import { InputError, objectiveOf, suggestion, type Spread, type Warning } from '@equiripple/core';
import { matchParameters, type DesignVariable } from '@equiripple/design';
import { formatNumber } from '@equiripple/expressions';
import {
  centerOf,
  intersect,
  worstWithin,
  type Extremum,
  type Interval,
} from '@equiripple/tolerance';
import { settingsFor, type JobOptions, type JobOutput } from '../../job.js';
import { circuitFiles } from '../../outputs.js';
import { openProject, type Project } from '../../project.js';
import { amountOf, checkAmounts, withoutGoals } from '../margins.js';
import { designProblem } from '../optimize.js';
import { createEffort, lineThrough, type Effort, type Line } from './line.js';
import { presentRange } from './report.js';
import { studyLine, type Study, type StudyOptions } from './study.js';

export interface RangeOptions extends JobOptions {
  /** A variable of the design, or any parameter of its netlist. One free variable needs no naming. */
  readonly variable?: string;
  /** First centers the free variables, one after another. */
  readonly center?: boolean;
}

/** `null` stands for an unbounded end. */
export type OpenInterval = readonly [low: number | null, high: number | null];

export interface RangeResult {
  readonly variable: string;
  /** The values at which every limit holds. */
  readonly intervals: readonly OpenInterval[];
  /** The middle of the widest interval, and half its width in the variable's unit. */
  readonly center: number | null;
  readonly tolerance: number | null;
  /** The global minimum of the objective. Its value is `null` if it lies at infinity. */
  readonly optimum: {
    readonly value: number | null;
    readonly objective: number;
    readonly iterations: number;
  };
  readonly exact: boolean;
  /** What was searched, where there is no exact model. */
  readonly searched?: Interval;
  /** The values at which a response is infinite. */
  readonly poles?: readonly number[];
  /** For a variable with `tune`: whether a valid value lies in that range. */
  readonly tunable?: boolean;
  /** For a variable with a `tolerance`: where in it the limits fare worst. */
  readonly worstCase?: Extremum;
  /** With `center`: every variable after the centering. */
  readonly centered?: Readonly<Record<string, number>>;
  readonly analyses: number;
  readonly bandChecks: number;
}

const MAX_PASSES = 20;
/** Centering ends when no variable moves by more than this share of its tolerance. */
const CENTERED = 1e-3;

/** Finds every value of one variable that meets the specifications, and the best of them. */
export async function range(
  given: Project,
  options: RangeOptions = {},
): Promise<JobOutput<RangeResult>> {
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
  const { variable, start, far } = line;
  const spanOf = (spread: Spread): Interval => {
    const reach = amountOf(spread, line);
    return [start - reach, start + reach];
  };
  const box = variable.tolerance && checkedTolerance(variable, spanOf(variable.tolerance));
  checkAmounts([variable]);
  const worstIn = (study: Study): Extremum | undefined =>
    box && 'curves' in study ? worstWithin(study.curves, box) : undefined;
  const watched: StudyOptions['watched'] = (study) =>
    box ? [...box, worstIn(study)?.value ?? start] : [];
  const study = (await studyLine(line, limited, effort, { watched })) as Study;
  const whole = hasGoals ? ((await studyLine(line, requirements, effort)) as Study) : study;

  const finite = (x: number): number | null => (Math.abs(x) < far / 1e3 ? x : null);
  const unbounded = study.intervals.flat().some((end) => finite(end) === null);
  const centering = unbounded ? undefined : centerOf(study.intervals);
  const result: RangeResult = {
    variable: variable.name,
    intervals: study.intervals.map(([low, high]) => [finite(low), finite(high)]),
    center: centering?.center ?? null,
    tolerance: centering?.tolerance ?? null,
    optimum: { ...whole.optimum, value: finite(whole.optimum.value) },
    exact: [study, whole].every((one) => 'curves' in one && one.settled),
    searched: 'samples' in study ? searchedBy(study) : undefined,
    poles: 'poles' in study && study.poles.length > 0 ? [...new Set(study.poles)] : undefined,
    // (28)
    tunable: variable.tune && intersect(study.intervals, [spanOf(variable.tune)]).length > 0,
    worstCase: worstIn(study) ?? (box && (await worstBySampling(line, study, box, effort))),
    centered: settings.center
      ? Object.fromEntries(variables.map(({ name }, i) => [name, point[i]]))
      : undefined,
    analyses: effort.analyses,
    bandChecks: effort.bandChecks,
  };
  warnings.push(...caveats(line, [study, whole]));
  const best = line.pointAt(result.optimum.value ?? start);
  return {
    result,
    outcome: effort.signal?.aborted ? 'interrupted' : study.intervals.length > 0 ? 'done' : 'unmet',
    warnings,
    async present(presentation) {
      const shown = await presentRange({ line, study, result, best, box, warnings });
      const kept = settings.center ? point : best;
      return {
        ...shown,
        files: [...(await circuitFiles(project, kept, presentation)), ...shown.files],
      };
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
    throw new InputError(`Say which variable to study with --variable${choice && `: ${choice}`}.`, {
      file: design.file,
    });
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

/** Section III, after Butler: each variable moves to the middle of its widest interval, in turn. */
async function centerInTurn(
  project: Project,
  point: Float64Array,
  effort: Effort,
): Promise<Warning[]> {
  const limited = withoutGoals(project.requirements);
  for (let pass = 0; pass < MAX_PASSES && !effort.isSpent(); pass++) {
    let moved = false;
    for (const [index, { fixed }] of project.variables.entries()) {
      if (fixed || effort.isSpent()) continue;
      effort.onProgress?.(index, point.length);
      const line = lineThrough(project, point, index);
      const { intervals, optimum } = (await studyLine(line, limited, effort)) as Study;
      // With no valid value the best one is taken, which may give the next variable some.
      const { center, tolerance } = centerOf(intervals) ?? {
        center: optimum.value,
        tolerance: Math.abs(optimum.value) * CENTERED,
      };
      if (Math.abs(center) + tolerance >= line.far / 1e3) continue;
      moved ||= Math.abs(center - point[index]) > CENTERED * tolerance;
      point[index] = center;
    }
    if (!moved) return [];
  }
  return [{ message: 'The centering ended while the variables were still moving.' }];
}

/** The search knows the box only where it happened to look, so the box is sampled too. */
async function worstBySampling(
  line: Line,
  { problem }: Study,
  [low, high]: Interval,
  effort: Effort,
): Promise<Extremum> {
  let worst: Extremum = { value: low, objective: -Infinity };
  for (let k = 0; k <= 16; k++) {
    const value = low + ((high - low) * k) / 16;
    await effort.spend();
    const objective = objectiveOf((await problem.evaluate(line.pointAt(value))).errors, 'minimax');
    if (objective > worst.objective) worst = { value, objective };
  }
  return worst;
}

function searchedBy({ samples }: Extract<Study, { obstacle: string }>): Interval {
  return [samples[0].value, samples[samples.length - 1].value];
}

function caveats({ variable: { unit, location } }: Line, studies: readonly Study[]): Warning[] {
  const messages = studies.flatMap((study) => {
    const cut = study.settled
      ? []
      : ['The answer is not exact: the work ended before all of it was checked.'];
    if (!('obstacle' in study)) return cut;
    const [from, to] = searchedBy(study).map((end) => formatNumber(end, unit));
    return [
      `The answer is not exact, since ${study.obstacle}. It comes from a search between ${from} and ${to}, which "min" and "max" can change, and a narrow interval may have been missed.`,
      ...cut,
    ];
  });
  return [...new Set(messages)].map((message) => ({ message, location }));
}
