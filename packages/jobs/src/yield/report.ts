import type { Requirement, SpecOutcome } from '@equiripple/design';
import type { Project } from '@equiripple/project';
import type { Fact, HistogramFigure, Section, Table, Verdict } from '@equiripple/report';
import type { Blame, YieldEstimate } from '@equiripple/tolerance';
import { describeLimits, judge, specTable } from '../report/specs.js';
import { abridged, cell, columns, counted, percent } from '../report/wording.js';
import { spreadOf } from '../statistical/report.js';

export interface YieldPresentation {
  readonly verdict: Verdict;
  readonly facts: Fact[];
  readonly sections: Section[];
  readonly summary: Table[];
}

const MOST_HISTOGRAMS = 12;
const MOST_BARS = 20;
/** A part with a smaller share than this is not named as a cause. */
const LEAST_SHARE = 0.01;

/** `nominal` is how each requirement stands with exact parts. */
export function presentYield(
  project: Project,
  estimate: YieldEstimate,
  nominal: readonly SpecOutcome[],
): YieldPresentation {
  const { samples, interval, groups, blame } = estimate;
  if (samples === 0) {
    const verdict = { tone: 'neutral', headline: 'No sample was analysed' } as const;
    return { verdict, facts: [], sections: [], summary: [] };
  }
  const failures = failureTable(project, estimate, nominal);
  const causes = blameTable(project, blame);
  const mixed = estimate.yield > 0 && estimate.yield < 1;
  const histograms = [...groups.keys()]
    .sort((a, b) => groups[b].failures - groups[a].failures)
    .slice(0, MOST_HISTOGRAMS)
    .map((k) => histogramOf(project.requirements[k], groups[k].worst, nominal[k]));
  const bars = blame.slice(0, MOST_BARS).map(({ variable, share }) => {
    return { label: project.variables[variable].name, value: 100 * share, text: percent(share, 2) };
  });
  const axis = { label: 'Share of the variance of pass and fail', unit: '%' };
  const blamed: Section = {
    heading: 'Parts that cause failures',
    text: 'A share is what one part accounts for alone; the rest comes from parts acting together. The yields are among the samples with that part in its lowest, middle and highest quarter. Unequal ends call for another center, and a high middle for a tighter part.',
    tables: [causes],
    figures: [{ kind: 'bars', name: 'causes', title: 'Causes of failure', axis, bars }],
  };
  return {
    verdict: verdictOf(project, estimate),
    facts: [
      { label: 'Yield', value: percent(estimate.yield) },
      { label: '95% interval', value: interval.map((end) => percent(end)).join(' to ') },
      { label: 'Samples', value: String(samples) },
    ],
    sections: [
      {
        heading: 'Failures by specification',
        text: 'One sample may break several specifications, so the shares can add up to more than 100%.',
        tables: [failures],
        figures: histograms,
      },
      ...(mixed ? [blamed] : []),
    ],
    summary: [failures, ...(mixed ? [causes] : [])].map(abridged),
  };
}

function verdictOf({ requirements, variables }: Project, estimate: YieldEstimate): Verdict {
  const { samples, interval, groups, blame } = estimate;
  const headline = `The yield is ${percent(estimate.yield)}`;
  if (estimate.yield === 1) {
    const detail = `All ${counted(samples, 'sample')} meet the limits, so with 95% confidence it is at least ${percent(interval[0], 4)}.`;
    return { tone: 'pass', headline, detail };
  }
  const most = Math.max(0, ...groups.map(({ failures }) => failures));
  const worst = requirements[groups.findIndex(({ failures }) => failures === most)];
  const spec =
    most > 0
      ? `Most often broken: ${nameOf(worst)}, in ${percent(most / samples)} of the samples.`
      : '';
  const [{ variable, share }] = blame;
  const part =
    share >= LEAST_SHARE ? ` The part that matters most is ${variables[variable].name}.` : '';
  return { tone: estimate.yield === 0 ? 'fail' : 'neutral', headline, detail: `${spec}${part}` };
}

function nameOf(requirement: Requirement): string {
  return `${requirement.response.text} ${describeLimits(requirement)}`;
}

function failureTable(
  { requirements }: Project,
  estimate: YieldEstimate,
  nominal: readonly SpecOutcome[],
): Table {
  const { samples, groups } = estimate;
  const failed = Math.round(samples * (1 - estimate.yield));
  const specs = specTable(judge(requirements, nominal));
  const words = specs.columns
    .filter(({ align }) => align !== 'right')
    .map(({ heading }) => heading);
  return {
    columns: columns(words, ['Nominal margin', 'Samples failing', 'Of all failures']),
    rows: specs.rows.map(({ cells }, k) => {
      const count = groups[k]?.failures ?? 0;
      const shares = [percent(count / samples), percent(count / failed)];
      return {
        cells: [...cells.slice(0, words.length), ...cells.slice(-1), ...shares],
        status: count > 0 ? 'warning' : 'pass',
      };
    }),
  };
}

function blameTable({ variables }: Project, blame: readonly Blame[]): Table {
  return {
    columns: columns(['Part'], ['Tolerance', 'Share', 'Yield if low', 'If central', 'If high']),
    rows: blame.map(({ variable, share, yields }) => ({
      cells: [
        variables[variable].name,
        spreadOf(variables[variable]),
        `${cell(Math.round(1000 * share) / 10)}%`,
        ...yields.map((fraction) => percent(fraction)),
      ],
    })),
  };
}

/** Of the response itself under one limit; between two, of the margin to the nearer. */
function histogramOf(
  requirement: Requirement,
  errors: readonly number[],
  nominal: SpecOutcome,
): HistogramFigure {
  const { limits, weight, response } = requirement;
  const { text, unit } = response;
  const head = {
    kind: 'histogram',
    name: `${text} histogram`,
    title: nameOf(requirement),
    caption: `The first ${counted(errors.length, 'sample')}, each at its worst.`,
  } as const;
  if (limits.length > 1) {
    const axis = { label: `Margin of ${text}`, unit };
    const samples = errors.map((error) => -error / weight);
    return { ...head, axis, samples, lower: 0, nominal: nominal.margin ?? undefined };
  }
  const [{ sign, level }] = limits;
  return {
    ...head,
    axis: { label: text, unit },
    samples: errors.map((error) => level + (sign * error) / weight),
    [sign > 0 ? 'upper' : 'lower']: level,
    nominal: nominal.worst,
  };
}

/** An estimate from fewer samples than were asked for passes nothing. */
export function markedIfPartial(verdict: Verdict, samples: number, wanted: number): Verdict {
  if (samples === 0 || samples >= wanted) return verdict;
  return {
    ...verdict,
    tone: verdict.tone === 'pass' ? 'neutral' : verdict.tone,
    headline: `${verdict.headline} (partial: stopped after ${samples} of ${wanted} samples)`,
  };
}

/** The values that the samples were drawn around. */
export function nominalSection({ variables }: Project): Section {
  const rows = variables.map(({ name, unit, start }) => ({ cells: [name, cell(start, unit, 6)] }));
  return {
    heading: 'Nominal values',
    tables: [{ columns: columns(['Variable'], ['Value']), rows }],
  };
}
