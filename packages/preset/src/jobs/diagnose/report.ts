import type { Warning } from '@equiripple/core';
import { CATASTROPHIC } from '@equiripple/identification';
import type { BarsFigure, Section, Table, Verdict } from '@equiripple/report';
import type { OutputFile, Presentation } from '../../job.js';
import { compareWithModel } from '../../measured/figures.js';
import { warningNotes } from '../../report/run.js';
import {
  abridged,
  cell,
  columns,
  counted,
  listed,
  NOTHING,
  roughPercent,
} from '../../report/wording.js';
import { UNEXPLAINED } from './explain.js';
import type { DiagnosedElement, DiagnosisResult } from './job.js';
import type { UnderTest } from './subject.js';

export interface Diagnosis {
  readonly subject: UnderTest;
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

export async function presentDiagnosis(diagnosis: Diagnosis): Promise<Presentation> {
  const { subject, result, point, warnings } = diagnosis;
  const { project, suspects, measurements } = subject;
  const ranked = suspects
    .map(({ variable: { name, unit }, tolerance }): Ranked => {
      return { ...result.elements[name], name, unit, tolerance };
    })
    .sort((a, b) => result.ranking.indexOf(a.name) - result.ranking.indexOf(b.name));
  const table = suspectTable(ranked, result);
  const ties = result.alternatives.length > 0 ? [tieTable(ranked, result)] : [];

  const compared: Section[] = [];
  const files: OutputFile[] = [];
  for (const [m, measurement] of measurements.entries()) {
    const shown = await compareWithModel(project.network, measurement, [], point);
    const [which, file] =
      measurements.length > 1 ? [`: ${measurement.name}`, `-${m + 1}`] : ['', ''];
    compared.push({ ...shown, heading: `Measured against diagnosed${which}` });
    files.push(...shown.files.map((one) => ({ ...one, name: `sweep${file}.csv` })));
  }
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
          text: 'Ranked by their change in tolerances. A part beyond ±1 is faulty.',
          tables: [table, ...ties],
          figures: [rankingFigure(ranked)],
        },
        ...compared,
      ],
    },
    summary: [table, ...ties].map(abridged),
    files,
  };
}

function verdictOf(ranked: readonly Ranked[], result: DiagnosisResult): Verdict {
  const faulty = ranked.filter((one) => one.faulty).map(({ name }) => name);
  if (result.misfit > UNEXPLAINED) {
    const detail = 'The values below come nearest, and are not to be trusted.';
    return { tone: 'fail', headline: 'The suspects do not explain the measurements', detail };
  }
  const certainty = !result.unique
    ? 'The answer is not unique.'
    : result.rank < ranked.length
      ? `This is the likeliest explanation, not the only one: the measurements hold ${counted(result.rank, 'independent fact')} for ${ranked.length} suspects.`
      : 'The measurements decide every suspect.';
  if (faulty.length === 0)
    return { tone: 'pass', headline: 'No part is found out of tolerance', detail: certainty };
  const [worst] = ranked;
  return {
    tone: 'fail',
    headline: `${listed(faulty)} ${faulty.length === 1 ? 'is' : 'are'} out of tolerance`,
    detail: `${worst.name} is ${valueText(worst, worst.value)} and should be ${cell(worst.nominal, worst.unit)}. ${certainty}`,
  };
}

/** Near the end of the scale, the figure says less than the word. */
function valueText({ nominal, unit }: Ranked, value: number): string {
  const decades = Math.log(value / nominal) / Math.log(CATASTROPHIC);
  if (!(Math.abs(decades) > 2 / 3) || !['Ω', 'H', 'F'].includes(unit)) return cell(value, unit, 4);
  return decades > 0 === (unit === 'F') ? 'shorted' : 'open';
}

function signed(value: number, decimals: number): string {
  const rounded = Number(value.toFixed(decimals));
  return `${rounded > 0 ? '+' : ''}${cell(rounded, '', 4)}`;
}

function changeText(one: Ranked): string {
  const { nominal, value, unit } = one;
  if (valueText(one, value) !== cell(value, unit, 4)) return valueText(one, value);
  if (nominal === 0) return cell(value, unit, 3);
  return `${signed((100 * (value - nominal)) / Math.abs(nominal), 1)}%`;
}

function suspectTable(ranked: readonly Ranked[], result: DiagnosisResult): Table {
  const remarks = ranked.map(({ name }) => {
    const twins = result.indistinguishable.find((group) => group.includes(name));
    if (twins) return `looks like ${listed(twins.filter((other) => other !== name))}`;
    return result.unseen.includes(name) ? 'not measured' : '';
  });
  const ifRemarked = <T>(item: T): T[] => (remarks.some(Boolean) ? [item] : []);
  return {
    columns: [
      ...columns(['Part'], ['Nominal', 'Diagnosed', 'Change', 'Tolerance', 'In tolerances']),
      ...ifRemarked({ heading: 'Remark' }),
    ],
    rows: ranked.map((one, k) => {
      const { name, unit, nominal, value, tolerance, deviation, faulty } = one;
      const allowed = nominal
        ? `${cell((100 * tolerance) / Math.abs(nominal), '', 3)}%`
        : cell(tolerance, unit, 3);
      const unseen = result.unseen.includes(name);
      return {
        cells: [
          name,
          cell(nominal, unit),
          unseen ? NOTHING : valueText(one, value),
          unseen ? NOTHING : changeText(one),
          `±${allowed}`,
          unseen ? NOTHING : signed(deviation, 1),
          ...ifRemarked(remarks[k]),
        ],
        status: faulty ? 'fail' : unseen ? 'warning' : 'pass',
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
