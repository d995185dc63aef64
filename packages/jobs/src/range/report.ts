import type { Warning } from '@equiripple/core';
import type { DesignVariable, Requirement, SpecProblem } from '@equiripple/design';
import { finalCheck, type Presentation, type Project } from '@equiripple/project';
import {
  renderCsv,
  type CurvesFigure,
  type Fact,
  type Table,
  type Verdict,
} from '@equiripple/report';
import { largestError, seedsWithin, type Interval, type Range } from '@equiripple/tolerance';
import { compareResponses } from '../report/comparison.js';
import { warningNotes } from '../report/run.js';
import { describeLimits, judge, specSection } from '../report/specs.js';
import { ascending } from '../report/sweep.js';
import { variableTable } from '../report/variables.js';
import { abridged, cell, columns, counted, hertz, listed, NOTHING } from '../report/wording.js';
import type { RangeResult } from './result.js';

export interface RangeFindings extends Pick<Range, 'line' | 'valid'> {
  readonly project: Project;
  readonly variable: DesignVariable;
  readonly result: RangeResult;
  /** The whole point at the optimum. */
  readonly optimum: Float64Array;
  /** Whether the variables were first moved to their centers. */
  readonly centered?: boolean;
  readonly warnings: readonly Warning[];
}

const PLOT_POINTS = 400;
/** As a share of the axis. */
const LABEL_WIDTH = 0.08;

export async function presentRange(findings: RangeFindings): Promise<Presentation> {
  const { project, variable, line, result, optimum: best, centered, warnings } = findings;
  const { start } = line;
  const specs = judge(project.requirements, (await finalCheck(project, best)).specs);
  const responses = await compareResponses(project, specs, line.pointAt(start), best);
  const figures = errorFigures(findings);
  const tables = [
    ...(result.intervals.length > 0 ? [await intervalTable(findings)] : []),
    ...(centered ? [variableTable(project.variables, line.pointAt(start))] : []),
  ];
  const [{ x, y }] = figures[0].series;
  const csv = renderCsv([
    { heading: `${variable.name}${variable.unit && ` [${variable.unit}]`}`, values: x },
    { heading: 'largest error', values: y },
  ]);
  return {
    report: {
      title: project.title,
      subtitle: `Valid values of ${variable.name} in ${project.design.file}`,
      verdict: verdictOf(findings),
      facts: factsOf(findings),
      notes: warningNotes([...project.warnings, ...warnings]),
      sections: [
        {
          heading: 'Valid intervals',
          text: 'Every limit holds where the largest weighted error is at or below zero. The other variables are held still.',
          tables,
          figures,
        },
        { ...specSection(specs), heading: 'Specifications at the optimum' },
        responses.section,
      ],
    },
    summary: tables.map(abridged),
    files: [{ name: 'range.csv', content: csv }, ...responses.files],
  };
}

function verdictOf({ variable, line: { start }, valid: solution, result }: RangeFindings): Verdict {
  const { name, unit } = variable;
  const { intervals, optimum, tunable, worstCase, exact } = result;
  const show = (value: number): string => cell(value, unit, 6);
  const valid = solution.intervals.some(([low, high]) => low <= start && start <= high);
  const { poles } = result;
  const infinite = poles.length > 0 && `A response is infinite at ${listed(poles.map(show))}.`;
  const sentences = (...all: (string | false | null)[]): string => all.filter(Boolean).join(' ');
  if (intervals.length === 0) {
    const headline = `No value of ${name} ${exact ? 'meets' : 'was found to meet'} the specifications`;
    const detail = sentences(`At best, the objective is ${cell(optimum.objective)}.`, infinite);
    return { tone: 'fail', headline, detail };
  }
  const robust = (worstCase?.objective ?? 0) <= 0;
  const detail = sentences(
    `Its present value, ${show(start)}, is ${valid ? '' : 'not '}valid.`,
    !valid && tunable !== null && `It can${tunable ? '' : 'not'} be tuned to a valid value.`,
    valid &&
      worstCase &&
      (robust
        ? 'So is every value within its tolerance.'
        : `Within its tolerance the limits can break, and most of all at ${show(worstCase.value)}.`),
    infinite,
  );
  const [[low, high]] = intervals;
  const where =
    intervals.length > 1
      ? `in ${counted(intervals.length, 'interval')}`
      : low === null
        ? high === null
          ? 'at every value'
          : `up to ${show(high)}`
        : `from ${show(low)} ${high === null ? 'upwards' : `to ${show(high)}`}`;
  const tone = valid && robust && result.specsMet ? 'pass' : 'neutral';
  return { tone, headline: `${name} meets the specifications ${where}`, detail };
}

function factsOf({ variable, result }: RangeFindings): Fact[] {
  const { center, tolerance, optimum, exact, analyses } = result;
  const { unit } = variable;
  const share =
    center && tolerance ? ` (${cell((100 * tolerance) / Math.abs(center), '', 3)}%)` : '';
  const centering = [
    { label: 'Center', value: cell(center, unit, 6) },
    { label: 'Tolerance', value: `±${cell(tolerance, unit, 4)}${share}` },
  ];
  return [
    ...(center === null ? [] : centering),
    {
      label: 'Optimum',
      value: optimum.value === null ? 'unbounded' : cell(optimum.value, unit, 7),
    },
    { label: 'Objective', value: cell(optimum.objective, '', 6) },
    { label: 'Answer', value: exact ? 'exact' : 'not exact' },
    { label: 'Analyses', value: String(analyses) },
  ];
}

/** Each interval, with what ends it on each side. */
async function intervalTable({ variable, line, valid, result }: RangeFindings): Promise<Table> {
  const { unit } = variable;
  async function cause(end: number | null): Promise<string> {
    if (end === null) return NOTHING;
    if (line.bounds.includes(end)) return 'its bound';
    if (result.searched?.includes(end)) return 'the end of the search';
    const { errors } = await valid.problem.evaluate(line.pointAt(end));
    const worst = errors.reduce((at, error, j) => (error > errors[at] ? j : at), 0);
    const { requirement, limit, frequency, state } = (valid.problem as SpecProblem).sources[worst];
    const alone: Requirement = { ...requirement, limits: [limit] };
    const where = Number.isNaN(frequency) ? '' : ` at ${hertz(frequency)}`;
    return `${requirement.response.text} ${describeLimits(alone)}${where}${state ? `, ${state}` : ''}`;
  }
  const rows = [];
  for (const [low, high] of result.intervals) {
    const ends = [cell(low ?? -Infinity, unit, 7), cell(high ?? Infinity, unit, 7)];
    rows.push({ cells: [ends[0], await cause(low), ends[1], await cause(high)] });
  }
  return { columns: columns(['From', 'Set by', 'To', 'Set by'], []), rows };
}

/** The largest error against the variable: over all that matters, and close to the best interval. */
function errorFigures({ variable, line, valid, result }: RangeFindings): CurvesFigure[] {
  const { start, size, bounds } = line;
  const { value: optimum } = valid.optimum;
  const ends = result.intervals.flat().filter((end) => end !== null);
  const landmarks = [start, ...ends, ...(Math.abs(optimum) < 1e9 * size ? [optimum] : [])];
  const clipped = (low: number, high: number): Interval => [
    Math.max(low, result.searched?.[0] ?? bounds[0]),
    Math.min(high, result.searched?.[1] ?? bounds[1]),
  ];
  const positive = landmarks.filter((x) => x > 0);
  const [least, most] = [Math.min(...landmarks), Math.max(...landmarks)];
  const margin = Math.max(most - least, size) / 2;
  const wide = !result.searched || result.searched[1] > 100 * size;
  const log = wide && bounds[0] >= 0 && positive.length > 0;
  const overview = log
    ? clipped(Math.min(...positive) / 10, 10 * most)
    : (result.searched ?? clipped(least - margin, most + margin));
  const [middle, reach] = [result.center ?? optimum, result.tolerance || 0.01 * Math.abs(optimum)];
  const closeUp = clipped(middle - 3 * reach, middle + 3 * reach);
  const narrow = closeUp[1] - closeUp[0] < (overview[1] - overview[0]) / 5;
  const wanted =
    narrow && 'curves' in valid && closeUp[0] < closeUp[1] && landmarks.includes(optimum);

  const figure = ([low, high]: Interval, name: string, title: string): CurvesFigure => {
    const within = (x: number): boolean => x >= low && x <= high;
    const byRatio = Array.from({ length: log && low > 0 ? PLOT_POINTS : 0 }, (_, k) => {
      return low * (high / low) ** (k / PLOT_POINTS);
    });
    const grid = [overview, closeUp].flatMap((span) => seedsWithin(span, PLOT_POINTS, Infinity));
    const points =
      'samples' in valid
        ? valid.samples.filter(({ value }) => within(value))
        : Array.from(ascending([...grid, ...byRatio, ...landmarks].filter(within)), (value) => ({
            value,
            objective: largestError(valid.curves, value),
          }));
    const scale = log && low > 0 && high > 20 * low ? 'log' : 'linear';
    const place = (x: number): number => (scale === 'log' ? Math.log(x) : x);
    const isCrowded = (x: number): boolean =>
      (wanted && name === 'range' && x >= closeUp[0] && x <= closeUp[1]) ||
      (x !== optimum &&
        Math.abs(place(x) - place(optimum)) < LABEL_WIDTH * (place(high) - place(low)));
    const mark = (at: number, label: string): CurvesFigure['markers'] & object =>
      points.flatMap(({ value: x, objective: y }) =>
        x === at ? [{ x, y, label: isCrowded(x) ? undefined : label }] : [],
      );
    return {
      kind: 'curves',
      name,
      title,
      x: { label: variable.name, unit: variable.unit, scale, range: [low, high] },
      y: { label: 'Largest error' },
      series: [
        {
          label: 'Largest error',
          x: points.map(({ value }) => value),
          y: points.map(({ objective }) => objective),
        },
      ],
      limits: [{ kind: 'target', x: [low, high], y: [0, 0], label: 'Limits just met' }],
      markers: [...mark(optimum, 'Optimum'), ...(start === optimum ? [] : mark(start, 'Present'))],
      intervals: valid.intervals
        .filter(([from, to]) => from <= high && to >= low)
        .map(([from, to]) => ({
          range: [Math.max(from, low), Math.min(to, high)],
          label: 'Valid',
        })),
    };
  };
  const title = `Largest error against ${variable.name}`;
  return [
    figure(overview, 'range', title),
    ...(wanted ? [figure(closeUp, 'range-close-up', `${title}, close up`)] : []),
  ];
}
