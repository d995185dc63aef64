import type { OutputFile, Presentation } from '@equiripple/project';
import type { Envelope, Section, Table } from '@equiripple/report';
import { worstOfEach, type Finding } from '@equiripple/tolerance';
import { responseFigures } from '../report/responses.js';
import { convergenceSection, runFacts, warningNotes } from '../report/run.js';
import { describeLimits, judge, specSection, specTable, specVerdict } from '../report/specs.js';
import { overlayStates, type StateFigures } from '../report/states.js';
import { fileOfView, plotViews } from '../report/views.js';
import {
  distinctResponses,
  hasFrequency,
  plotGrid,
  sweepFile,
  sweepResponses,
} from '../report/sweep.js';
import { variableSection, variableTable } from '../report/variables.js';
import { abridged, cell, columns, counted } from '../report/wording.js';
import type { WorstCase } from './worst-case-result.js';

const MOST_IN_AN_ENVELOPE = 96;
const MOST_NAMED = 12;

/** `progress` stands in for the plot of the objective against analyses. */
export async function presentWorstCase(
  worstCase: WorstCase,
  progress?: Section,
): Promise<Presentation> {
  const { project, result, finding, warnings } = worstCase;
  const { title, design, variables, requirements } = project;
  const { center } = finding.box;
  const judged = judge(requirements, result.specs);
  const { tone, headline, detail } = specVerdict(judged);
  const unconfirmed = tone === 'pass' && !result.specsMet;
  const ending = result.status === 'converged' ? '' : ` ${result.message}`;
  const envelope = await envelopeSection(worstCase);
  const hasGoal = requirements.some(({ limits }) => limits.some(({ goal }) => goal));
  const limitLine = hasGoal ? undefined : { value: 0, label: 'Limits just met' };
  const specs = specSection(judged);
  const tables: Table[] = [specTable(judged), outcomeTable(worstCase)];
  return {
    report: {
      title,
      subtitle: `Worst-case design of ${design.file}`,
      verdict: {
        tone: unconfirmed ? 'neutral' : tone,
        headline: unconfirmed
          ? 'The worst case was not confirmed'
          : `${headline} in the worst case`,
        detail: `${detail}${ending}`,
      },
      facts: [
        ...runFacts(result),
        { label: 'Objective with exact parts', value: cell(finding.nominal) },
      ],
      notes: warningNotes([...project.warnings, ...warnings]),
      sections: [
        { ...specs, text: `${describeCheck(finding)} ${specs.text ?? ''}`.trim(), tables },
        ...envelope.sections,
        progress ??
          convergenceSection(
            result,
            'The objective is the largest weighted error of any outcome.',
            limitLine,
          ),
        variableSection(variables, center),
      ],
    },
    summary: [...tables, variableTable(variables, center)].map(abridged),
    files: envelope.files,
  };
}

function describeCheck({ checked, box }: Finding): string {
  const parts = box.widths.filter(Boolean).length;
  if (checked === 'predicted')
    return 'Only the vertices that the gradients point to were analysed.';
  if (checked === 'all-vertices')
    return `All ${2 ** parts} vertices of the tolerance box were analysed, and its inside was searched.`;
  return `With ${parts} toleranced parts the vertices are too many to try, so the worst were searched for from the gradients, as was the inside of the box.`;
}

/** Which way each part is off in each specification's worst outcome. */
function outcomeTable({ project, finding, outcomes }: WorstCase): Table {
  const { variables, requirements } = project;
  const rows = outcomes.map(({ offsets, settings, point }, k) => {
    const sides = variables.flatMap(({ name, unit }, i) => {
      if (settings?.[i]) return `${name} tuned to ${cell(point[i], unit)}`;
      if (Math.abs(offsets[i]) === 1) return `${name} ${offsets[i] > 0 ? 'high' : 'low'}`;
      return point[i] === finding.box.center[i] ? [] : `${name} at ${cell(point[i], unit)}`;
    });
    const more = sides.length > MOST_NAMED ? `, and ${sides.length - MOST_NAMED} more` : '';
    const outcome = `${sides.slice(0, MOST_NAMED).join(', ')}${more}` || 'The center';
    return { cells: [requirements[k].response.text, describeLimits(requirements[k]), outcome] };
  });
  return { columns: columns(['Response', 'Limit', 'Worst outcome'], []), rows };
}

/** The responses at the center, within the band that the outcomes sweep out. */
async function envelopeSection({
  project,
  finding: { box, visits },
  outcomes,
}: WorstCase): Promise<{ sections: Section[]; files: OutputFile[] }> {
  const decisive = [...outcomes, ...worstOfEach(visits)];
  const drawn = [...new Set([...decisive, ...visits])].slice(0, MOST_IN_AN_ENVELOPE);
  const plots: StateFigures[] = [];
  const files: OutputFile[] = [];
  for (const { state, project: view } of await plotViews(project, box.center)) {
    const { network, requirements } = view;
    const grid = await plotGrid(view, visits[0].point);
    if (!grid) continue;
    const { frequencies, log } = grid;
    const responses = distinctResponses(requirements.filter(hasFrequency));
    const nominal = await sweepResponses(network, responses, grid, box.center);
    const envelopes = responses.map(({ text }) => {
      const [lower, upper] = [Infinity, -Infinity].map((end) => frequencies.map(() => end));
      return { label: text, x: frequencies, lower, upper } satisfies Envelope;
    });
    for (const { point } of drawn) {
      const { readings } = await sweepResponses(network, responses, grid, point);
      envelopes.forEach(({ lower, upper }, r) =>
        readings[r].re.forEach((value, k) => {
          if (value < lower[k]) lower[k] = value;
          if (value > upper[k]) upper[k] = value;
        }),
      );
    }
    const edges = envelopes.flatMap(({ label, lower, upper }) => [
      { heading: `${label} lowest`, values: lower },
      { heading: `${label} highest`, values: upper },
    ]);
    plots.push({
      state,
      figures: responseFigures({ responses, sweeps: [nominal], log, requirements, envelopes }),
    });
    files.push(fileOfView({ state, project: view }, sweepFile(responses, [nominal], edges)));
  }
  const section = {
    heading: 'Worst-case envelope',
    text: `The curve is the design with exact parts. The shading holds ${counted(drawn.length, 'outcome')}${box.ranges ? ' after tuning' : ''}, the worst for each limit among them.`,
    figures: overlayStates(plots),
  };
  return { sections: plots.length > 0 ? [section] : [], files };
}
