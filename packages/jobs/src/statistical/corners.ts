import type { Warning } from '@equiripple/core';
import type { SpecProblem } from '@equiripple/design';
import { finalCheck, type FinalCheck, type OutputFile, type Project } from '@equiripple/project';
import type { Envelope, Section, Table } from '@equiripple/report';
import { worstOfEach, type Finding, type AnalysedOutcome } from '@equiripple/tolerance';
import { responseFigures } from '../report/responses.js';
import { describeLimits, judge, type Judged } from '../report/specs.js';
import {
  distinctResponses,
  hasFrequency,
  plotGrid,
  sweepFile,
  sweepResponses,
} from '../report/sweep.js';
import { cell, columns, counted } from '../report/wording.js';

/** How a specification stands at the outcome that is worst for it. */
export interface WorstOutcome extends Judged {
  readonly visit: AnalysedOutcome;
}

/** A band's true worst may be at an outcome that is only a runner-up at the samples. */
const CONTENDERS_IN_A_BAND = 4;
const MOST_IN_AN_ENVELOPE = 96;
const MOST_NAMED = 12;

/** The final check, at the outcomes that are worst for each specification. */
export async function checkWorstCase(
  project: Project,
  finding: Finding | undefined,
): Promise<{ check: FinalCheck; outcomes: WorstOutcome[] }> {
  if (!finding) return { check: await finalCheck(project, undefined), outcomes: [] };
  const { problem, visits, box } = finding;
  const { sources } = problem as SpecProblem;
  const contenders = project.requirements.map((requirement) => {
    // Where there is a limit beside a goal, the margin is the limit's.
    const limited = requirement.limits.some(({ goal }) => !goal);
    const rows = sources.flatMap((source, j) =>
      source.requirement === requirement && source.limit.goal !== limited ? j : [],
    );
    const ranked = visits
      .map((visit) => {
        const height = rows.reduce((most, j) => Math.max(most, visit.errors[j] ?? most), -Infinity);
        return { visit, height };
      })
      .sort((a, b) => b.height - a.height || 0)
      .map(({ visit }) => visit);
    return requirement.samples
      ? [ranked[0]]
      : [...ranked.slice(0, CONTENDERS_IN_A_BAND), visits[0]];
  });
  const check = await finalCheck(project, box.center, {
    outcomes: contenders.map((own) => own.map(({ point }) => point)),
    outcomesOnly: true,
  });
  const outcomes = judge(project.requirements, check.specs).map((spec, k) => ({
    ...spec,
    visit: contenders[k][check.worstOutcomes[k]],
  }));
  return { check, outcomes };
}

export function coverageWarnings({ checked }: Finding): Warning[] {
  const message =
    'The run ended before its full check, so only the predicted vertices were analysed. A worse outcome may exist.';
  return checked === 'predicted' ? [{ message }] : [];
}

export function describeCheck({ checked, box }: Finding): string {
  const parts = box.widths.filter(Boolean).length;
  if (checked === 'predicted')
    return 'Only the vertices that the gradients point to were analysed.';
  if (checked === 'all-vertices')
    return `All ${2 ** parts} vertices of the tolerance box were analysed, and its inside was searched.`;
  return `With ${parts} toleranced parts the vertices are too many to try, so the worst were searched for from the gradients, as was the inside of the box.`;
}

/** Which way each part is off in each specification's worst outcome. */
export function outcomeTable({ variables }: Project, outcomes: readonly WorstOutcome[]): Table {
  const rows = outcomes.map(({ response, requirement, visit: { offsets, settings, point } }) => {
    const sides = variables.flatMap(({ name, unit }, i) => {
      if (settings?.[i]) return `${name} tuned to ${cell(point[i], unit)}`;
      if (Math.abs(offsets[i]) === 1) return `${name} ${offsets[i] > 0 ? 'high' : 'low'}`;
      return offsets[i] === 0 ? [] : `${name} at ${cell(point[i], unit)}`;
    });
    const more = sides.length > MOST_NAMED ? `, and ${sides.length - MOST_NAMED} more` : '';
    const outcome = `${sides.slice(0, MOST_NAMED).join(', ')}${more}` || 'The center';
    return { cells: [response, describeLimits(requirement), outcome] };
  });
  return { columns: columns(['Response', 'Limit', 'Worst outcome'], []), rows };
}

/** The responses at the center, within the band that the outcomes sweep out. */
export async function envelopeSection(
  project: Project,
  { box, visits }: Finding,
  outcomes: readonly WorstOutcome[],
): Promise<{ sections: Section[]; files: OutputFile[] }> {
  const { network, requirements } = project;
  const grid = await plotGrid(project, visits[0].point);
  if (!grid) return { sections: [], files: [] };
  const { frequencies, log } = grid;
  const responses = distinctResponses(requirements.filter(hasFrequency));
  const nominal = await sweepResponses(network, responses, frequencies, box.center);
  const envelopes = responses.map(({ text }) => {
    const [lower, upper] = [Infinity, -Infinity].map((end) => frequencies.map(() => end));
    return { label: text, x: frequencies, lower, upper } satisfies Envelope;
  });
  const decisive = [...outcomes.map(({ visit }) => visit), ...worstOfEach(visits)];
  const drawn = [...new Set([...decisive, ...visits])].slice(0, MOST_IN_AN_ENVELOPE);
  for (const { point } of drawn) {
    const { readings } = await sweepResponses(network, responses, frequencies, point);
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
  const section = {
    heading: 'Worst-case envelope',
    text: `The curve is the design with exact parts. The shading holds ${counted(drawn.length, 'outcome')}${box.ranges ? ' after tuning' : ''}, the worst for each limit among them.`,
    figures: responseFigures({ responses, sweeps: [nominal], log, requirements, envelopes }),
  };
  return { sections: [section], files: [sweepFile(responses, [nominal], edges)] };
}
