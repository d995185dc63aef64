import { InputError, suggestion, Tokens } from '@equiripple/core';
import { matchParameters, specProblem, type DesignVariable } from '@equiripple/design';
import { formatNumber } from '@equiripple/expressions';
import {
  circuitFiles,
  finalCheck,
  openProject,
  RESULT_VERSION,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import {
  centerOf,
  findRange,
  intersect,
  isUnbounded,
  type Interval,
  type Range,
} from '@equiripple/tolerance';
import { designProblem } from '../optimize/optimize.js';
import { amountOf, checkAmounts, toleranceSpan } from '../statistical/margins.js';
import { limitsOnly } from '../statistical/setup.js';
import { hintsOf } from './hints.js';
import { presentRange } from './report.js';
import { caveats, endingOf, searchedBy, type RangeResult } from './result.js';

export interface RangeOptions extends Pick<
  JobOptions,
  'engine' | 'maxAnalyses' | 'signal' | 'onProgress'
> {
  /** A variable of the design, or any parameter of its netlist. One free variable needs no naming. */
  readonly variable?: string;
  /** First centers the free variables, one after another. */
  readonly center?: boolean;
}

/** Where in an interval the final check is made, and in how many intervals. */
const [CHECKED_SHARES, MOST_CHECKED] = [[1e-4, 0.5, 1 - 1e-4], 12];

/** Finds every value of one variable that meets the specifications, and the best of them. */
export async function range(
  given: Project,
  options: RangeOptions = {},
): Promise<JobOutput<RangeResult>> {
  const settings = settingsFor(given, options);
  const { project, index } = chooseVariable(given, settings);
  const { framework, requirements, variables } = project;
  const whole = designProblem(project);
  const limited = limitsOnly(project);
  if (limited.requirements.length === 0) {
    throw new InputError(
      'The design has only goals, so every value is valid. Give a spec a "min" or a "max".',
      requirements[0].location,
    );
  }
  const variable = variables[index];
  checkAmounts([variable], false);
  const { maxAnalyses, signal, onProgress } = settings;
  const found = (await findRange({
    limits: specProblem(limited),
    objective: whole.sources.some(({ limit }) => limit.goal) ? whole : undefined,
    point: variables.map(({ start }) => start),
    index,
    hints: (i) => hintsOf(project, variables[i]),
    center: settings.center ? variables.flatMap(({ fixed }, i) => (fixed ? [] : i)) : [],
    tolerance: variable.tolerance && ((start) => checkedTolerance(variable, start)),
    maxAnalyses,
    signal,
    onProgress,
    clock: framework.get(Tokens.clock),
  })) as Range;
  const { line, valid, best, analyses, bandChecks, seconds } = found;

  const finite = (x: number): number | null => (isUnbounded(line, x) ? null : x);
  const unbounded = valid.intervals.flat().some((end) => isUnbounded(line, end));
  const centering = unbounded ? undefined : centerOf(valid.intervals);
  const optimum = line.pointAt(finite(best.optimum.value) ?? line.start);
  const kept = settings.center ? found.point : optimum;
  const { status, message } = endingOf(found, variable.unit, signal);
  const points = status === 'interrupted' ? [] : checkedValues(project, found).map(line.pointAt);
  const check = await finalCheck(limited, points.length > 0 ? kept : undefined, {
    outcomes: limited.requirements.map(() => points),
    outcomesOnly: true,
  });
  const result: RangeResult = {
    version: RESULT_VERSION,
    status,
    message,
    specsMet: check.specsMet,
    analyses,
    checkAnalyses: check.analyses,
    bandChecks,
    seconds,
    variable: variable.name,
    intervals: valid.intervals.map(([low, high]) => [finite(low), finite(high)]),
    center: centering?.center ?? null,
    tolerance: centering?.tolerance ?? null,
    optimum: { ...best.optimum, value: finite(best.optimum.value) },
    exact:
      status === 'converged' &&
      [valid, best].every((solution) => 'curves' in solution) &&
      (check.specsMet || points.length === 0),
    searched: searchedBy(valid),
    poles: 'poles' in valid ? [...new Set(valid.poles)] : [],
    tunable: variable.tune ? isTunable(variable, found) : null,
    worstCase: found.worstCase ?? null,
    variables: Object.fromEntries(variables.map(({ name }, i) => [name, kept[i]])),
  };
  const warnings = caveats(found, variable, result);
  const centered = settings.center;
  return {
    result,
    outcome: status === 'interrupted' ? status : check.specsMet ? 'done' : 'unmet',
    warnings,
    files: (placement) => circuitFiles(project, kept, placement),
    present: () =>
      presentRange({ ...found, project, variable, result, optimum, centered, warnings }),
  };
}

/** Values throughout the intervals. Of a costly simulator, only the best, which it has run. */
function checkedValues({ network }: Project, { line, valid }: Range): number[] {
  if (valid.intervals.length === 0) return [];
  const best = valid.optimum.value;
  // A variable that is kept positive may be best towards 0, which the simulator is never given.
  const inside =
    line.positive && best === 0 ? Math.min(line.start, valid.intervals[0][1] / 2) : best;
  if (network.costly && !isUnbounded(line, best)) return [inside];
  return valid.intervals.slice(0, MOST_CHECKED).flatMap((interval) => {
    const [low, high] = interval.map((end, side) => {
      if (!isUnbounded(line, end)) return end;
      const from = isUnbounded(line, interval[1 - side]) ? line.start : interval[1 - side];
      return from + (Math.sign(end) * Math.max(Math.abs(from), line.size)) / 2;
    });
    return CHECKED_SHARES.map((share) => low + share * (high - low));
  });
}

/** (28) of Abdel-Malek and Bandler, 1978. */
function isTunable({ tune, direction }: DesignVariable, { line, valid }: Range): boolean {
  const reach = amountOf(tune, line);
  const [below, above] = ['up', 'down'].map((way) => (direction === way ? 0 : reach));
  return intersect(valid.intervals, [[line.start - below, line.start + above]]).length > 0;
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
  if (!netlist || project.network.costly) {
    const hint = suggestion(
      name,
      variables.map((one) => one.name),
    );
    throw new InputError(`The design has no variable "${name}".${hint}`, { file: design.file });
  }
  const keys = matchParameters(netlist.circuit, { pattern: name });
  if (keys.length > 1)
    throw new InputError(`"${name}" matches ${keys.length} parameters. Name one of them.`);
  const own = variables.filter(({ key }) => key === keys[0]).map((one) => one.name);
  if (own.length > 1)
    throw new InputError(`${name} has a value in each state. Name one: ${own.join(', ')}.`);
  const entries = [...design.variables, { pattern: keys[0] }];
  const wider = openProject(framework, { ...design, variables: entries }, { engine });
  return { project: wider, index: wider.variables.findIndex(({ key }) => key === keys[0]) };
}

function checkedTolerance(variable: DesignVariable, value: number): Interval {
  const { name, start, min, unit, location, tolerance } = variable;
  const span = toleranceSpan({ tolerance, start: value });
  if (start > 0 && min >= 0 && span[0] <= 0) {
    throw new InputError(
      `The tolerance of ${name} lets it fall to ${formatNumber(span[0], unit)}, but it must stay positive.`,
      location,
    );
  }
  return span;
}
