import type { Warning } from '@equiripple/core';
import { CATASTROPHIC } from '@equiripple/identification';
import type { Presentation } from '@equiripple/project';
import type { BarsFigure, Table, Verdict } from '@equiripple/report';
import { compareWithModel } from '../measured/figures.js';
import { warningNotes } from '../report/run.js';
import {
  abridged,
  cell,
  columns,
  counted,
  listed,
  NOTHING,
  roughPercent,
  signed,
} from '../report/wording.js';
import { undecidedIn, type DiagnosedElement, type DiagnosisResult } from './result.js';
import type { CircuitUnderTest } from './circuit-under-test.js';

interface DiagnosisOutput {
  readonly subject: CircuitUnderTest;
  readonly result: DiagnosisResult;
  /** The whole point, with the suspects at their diagnosed values. */
  readonly point: Float64Array;
  readonly warnings: readonly Warning[];
}

interface Ranked extends DiagnosedElement {
  readonly name: string;
  readonly unit: string;
  readonly tolerance: number;
}

const MOST_BARS = 24;
/** In tolerances. A short or an open would otherwise flatten every other bar. */
const LONGEST_BAR = 40;

export async function presentDiagnosis(diagnosis: DiagnosisOutput): Promise<Presentation> {
  const { subject, result, point, warnings } = diagnosis;
  const { project, suspects, measurements } = subject;
  const ranked = suspects
    .map(({ variable: { name, unit }, tolerance }): Ranked => {
      return { ...result.elements[name], name, unit, tolerance };
    })
    .sort((a, b) => result.ranking.indexOf(a.name) - result.ranking.indexOf(b.name));
  const table = suspectTable(ranked, result);
  const ties = result.alternatives.length > 0 ? [tieTable(ranked, result)] : [];

  const { sections, files } = await compareWithModel(
    project.network,
    'diagnosed',
    measurements,
    () => point,
  );
  return {
    report: {
      title: project.title,
      subtitle: `Diagnosis of ${project.design.file}`,
      verdict: verdictOf(ranked, result),
      facts: [
        { label: 'Method', value: [result.method, result.model].filter(Boolean).join(', ') },
        { label: 'Rank', value: `${result.rank} of ${ranked.length}` },
        { label: 'Misfit', value: roughPercent(result.misfit) },
        { label: 'Analyses', value: String(result.analyses) },
      ],
      notes: warningNotes([...project.warnings, ...warnings]),
      sections: [
        {
          heading: 'Suspects',
          text: 'Ranked by their change in tolerances. A part beyond ±1 is faulty. One within is cleared only if the measurements show it to be sound, whatever the others are.',
          tables: [table, ...ties],
          figures: [rankingFigure(ranked)],
        },
        ...sections,
      ],
    },
    summary: [table, ...ties].map(abridged),
    files,
  };
}

function verdictOf(ranked: readonly Ranked[], result: DiagnosisResult): Verdict {
  const faulty = ranked.filter((one) => one.faulty).map(({ name }) => name);
  if (result.status !== 'converged')
    return { tone: 'neutral', headline: 'The diagnosis is unfinished', detail: result.message };
  if (!result.explained) {
    const detail = 'The values below come nearest, and are not to be trusted.';
    return { tone: 'fail', headline: 'The suspects do not explain the measurements', detail };
  }
  const undecided = undecidedIn(result);
  const reservations = [
    !result.unique && 'The answer is not unique.',
    result.rank < ranked.length &&
      `The measurements hold ${counted(result.rank, 'independent fact')} for ${ranked.length} suspects, so other explanations are possible.`,
  ].filter(Boolean);
  if (faulty.length === 0) {
    if (undecided.length === 0)
      return { tone: 'pass', headline: 'Every suspect is within its tolerance' };
    const headline = `No fault is found, but ${counted(undecided.length, 'part')} cannot be cleared`;
    return { tone: 'neutral', headline, detail: reservations.join(' ') || undefined };
  }
  const others =
    undecided.length > 0
      ? `${counted(undecided.length, 'other part')} cannot be cleared.`
      : faulty.length < ranked.length && 'Every other suspect is cleared.';
  const certainty = [...reservations, others].filter(Boolean).join(' ');
  const [[worst], one] = [ranked, faulty.length === 1];
  return {
    tone: 'fail',
    headline:
      reservations.length > 0
        ? `The likeliest ${one ? 'fault is' : 'faults are'} in ${listed(faulty)}`
        : `${listed(faulty)} ${one ? 'is' : 'are'} out of tolerance`,
    detail:
      `${worst.name} is ${valueText(worst, worst.value)} and should be ${cell(worst.nominal, worst.unit)}. ${certainty}`.trimEnd(),
  };
}

/** Near the end of the scale, the figure says less than the word. */
function valueText({ nominal, unit }: Ranked, value: number): string {
  const decades = Math.log(value / nominal) / Math.log(CATASTROPHIC);
  if (!(Math.abs(decades) > 2 / 3) || !['Ω', 'H', 'F'].includes(unit)) return cell(value, unit, 4);
  return decades > 0 === (unit === 'F') ? 'shorted' : 'open';
}

function tenths(value: number): string {
  return signed(Number(value.toFixed(1)));
}

function changeText(one: Ranked): string {
  const { nominal, value, unit } = one;
  if (valueText(one, value) !== cell(value, unit, 4)) return valueText(one, value);
  if (nominal === 0) return cell(value, unit, 3);
  return `${tenths((100 * (value - nominal)) / Math.abs(nominal))}%`;
}

function suspectTable(ranked: readonly Ranked[], result: DiagnosisResult): Table {
  const remarks = ranked.map(({ name, faulty, cleared }) => {
    const alike = result.indistinguishable.find((group) => group.includes(name));
    if (alike) return `looks like ${listed(alike.filter((other) => other !== name))}`;
    if (result.withoutEffect.includes(name)) return 'no effect';
    return faulty || cleared ? '' : 'not cleared';
  });
  const ifRemarked = <T>(item: T): T[] => (remarks.some(Boolean) ? [item] : []);
  return {
    columns: [
      ...columns(['Part'], ['Nominal', 'Diagnosed', 'Change', 'Tolerance', 'In tolerances']),
      ...ifRemarked({ heading: 'Remark' }),
    ],
    rows: ranked.map((one, k) => {
      const { name, unit, nominal, value, tolerance, deviation, faulty, cleared } = one;
      const allowed = nominal
        ? `${cell((100 * tolerance) / Math.abs(nominal), '', 3)}%`
        : cell(tolerance, unit, 3);
      const unseen = result.withoutEffect.includes(name);
      return {
        cells: [
          name,
          cell(nominal, unit),
          unseen ? NOTHING : valueText(one, value),
          unseen ? NOTHING : changeText(one),
          `±${allowed}`,
          unseen ? NOTHING : tenths(deviation),
          ...ifRemarked(remarks[k]),
        ],
        status: faulty ? 'fail' : cleared ? 'pass' : 'warning',
      };
    }),
  };
}

function tieTable(ranked: readonly Ranked[], { alternatives }: DiagnosisResult): Table {
  const differing = ranked.filter(({ name, value, tolerance }) =>
    alternatives.some((other) => Math.abs(other[name] - value) > 0.01 * tolerance),
  );
  return {
    title: 'Answers that are tied',
    columns: columns(['Part'], ['This one', ...alternatives.map((_, k) => `Other ${k + 1}`)]),
    rows: differing.map((one) => ({
      cells: [
        one.name,
        ...[one.value, ...alternatives.map((other) => other[one.name])].map((value) =>
          valueText(one, value),
        ),
      ],
    })),
  };
}

function rankingFigure(ranked: readonly Ranked[]): BarsFigure {
  const cut = ranked.some(({ deviation }) => Math.abs(deviation) > LONGEST_BAR);
  return {
    kind: 'bars',
    name: 'faults',
    title: ranked.length > MOST_BARS ? `The first ${MOST_BARS} suspects` : 'Ranked suspects',
    caption: cut ? `Bars are cut at ${LONGEST_BAR} tolerances.` : undefined,
    axis: { label: 'Change, in tolerances' },
    bars: ranked.slice(0, MOST_BARS).map((one) => ({
      label: one.name,
      value: Math.max(-LONGEST_BAR, Math.min(LONGEST_BAR, one.deviation)),
      text: changeText(one),
      band: [-1, 1],
      status: one.faulty ? 'fail' : undefined,
    })),
  };
}
