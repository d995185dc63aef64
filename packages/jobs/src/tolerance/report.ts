import type { Presentation, Project } from '@equiripple/project';
import type { Section, Table } from '@equiripple/report';
import { outcomeAt, type Assignment, type AssignmentResult } from '@equiripple/tolerance';
import { abridged, cell, columns, NOTHING, percent } from '../report/wording.js';
import { describeSpread, meritSection, spreadOf } from '../statistical/report.js';
import { presentWorstCase } from '../statistical/worst-case-report.js';
import type { WorstCase } from '../statistical/worst-case-result.js';

export async function presentAssignment(
  worstCase: WorstCase,
  assignment: Assignment,
  { milestones, analyses, message }: AssignmentResult,
): Promise<Presentation> {
  const progress = meritSection(
    milestones.filter(({ merit }) => merit < Infinity),
    analyses,
    'Cost',
    `The cost of each design that was the best for a while. An early one may break a limit. ${message}`,
  );
  const { report, summary, files } = await presentWorstCase(worstCase, progress);
  const { cost, tolerances, finding } = assignment;
  const table = toleranceTable(worstCase.project, assignment);
  const bars = Object.entries(tolerances).map(([label, fraction]) => {
    return { label, value: 100 * fraction, text: `±${percent(fraction, 3)}` };
  });
  const axis = { label: 'Tolerance', unit: '%' };
  const section: Section = {
    heading: 'Tolerances',
    text: 'Round a tolerance down to one that can be bought, and never up.',
    tables: [table],
    figures: [{ kind: 'bars', name: 'tolerances', title: 'Assigned tolerances', axis, bars }],
  };
  const tuned = finding.box.ranges ? ' once it is tuned' : '';
  const headline = `At a cost of ${cell(cost)}, every outcome meets the limits${tuned}`;
  return {
    report: {
      ...report,
      verdict: report.verdict.tone === 'pass' ? { ...report.verdict, headline } : report.verdict,
      facts: [{ label: 'Cost', value: cell(cost) }, ...(report.facts ?? [])],
      sections: [section, ...report.sections],
    },
    summary: [abridged(table), summary[0]],
    files,
  };
}

function toleranceTable(
  { variables }: Project,
  { tolerances, tuning, finding }: Assignment,
): Table {
  const { box } = finding;
  const { center, widths, ranges } = box;
  const [low, high] = [-1, 1].map((side) => outcomeAt(box, { offsets: center.map(() => side) }));
  const share = (amount: number | undefined, skew?: number): string =>
    amount === undefined ? NOTHING : describeSpread({ amount, relative: true, skew });
  const rows = variables.map((variable, i) => {
    const { name, unit, direction } = variable;
    const ends = [low, high].map((end) => cell(widths[i] ? end[i] : null, unit));
    const sign = direction ? { up: '+', down: '-' }[direction] : '±';
    const tuned = ranges ? [share(tuning[name]).replace('±', sign)] : [];
    const assigned = [cell(center[i], unit, 6), share(tolerances[name], variable.tolerance?.skew)];
    return { cells: [name, ...assigned, ...tuned, ...ends, spreadOf(variable)] };
  });
  const headings = ['Center', 'Tolerance', ...(ranges ? ['Tuning'] : []), 'From', 'To', 'Was'];
  return { columns: columns(['Variable'], headings), rows };
}
