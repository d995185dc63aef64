import type { Warning } from '@equiripple/core';
import {
  circuitFiles,
  designResult,
  outcomeOf,
  type DesignResult,
  type JobOptions,
  type JobOutput,
  type Presentation,
  type Project,
} from '@equiripple/project';
import type { Section, Table } from '@equiripple/report';
import { designForWorstCase, type Finding } from '@equiripple/tolerance';
import { presentOptimization } from './report.js';
import { convergenceSection, runFacts, warningNotes } from '../report/run.js';
import { specSection, specTable, specVerdict } from '../report/specs.js';
import { variableSection, variableTable } from '../report/variables.js';
import { abridged, cell } from '../report/wording.js';
import {
  checkWorstCase,
  coverageWarnings,
  describeCheck,
  envelopeSection,
  outcomeTable,
  type WorstOutcome,
} from '../statistical/corners.js';
import { pose, studyOptions, untunedWarnings } from '../statistical/setting.js';

/** Its objective and its specs are those of the worst outcomes. */
export interface WorstCaseDesignResult extends DesignResult {
  readonly worstCase?: {
    /** The objective with exact parts, at the samples. */
    readonly nominalObjective: number;
    readonly checked: Finding['checked'];
    /** For each spec, the values at which it is worst. */
    readonly outcomes: readonly Readonly<Record<string, number>>[];
  };
}

export async function optimizeWorstCase(
  project: Project,
  settings: JobOptions,
): Promise<JobOutput<WorstCaseDesignResult>> {
  const problem = pose(project, project.requirements);
  const options = studyOptions(project, problem, settings);
  const run = await designForWorstCase(problem, project.variables, options);
  const { finding } = run;
  const { check, outcomes } = await checkWorstCase(project, finding);
  const result = {
    ...designResult(run, check, run.bandChecks),
    worstCase: finding && worstCaseOf(project, finding, outcomes),
  };
  const point = Float64Array.from(run.point);
  const warnings = [...untunedWarnings(project), ...(finding ? coverageWarnings(finding) : [])];
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    present: () =>
      finding
        ? presentWorstCase({ project, result, finding, outcomes, warnings })
        : presentOptimization({ project, result, point, notes: [], warnings }),
  };
}

export function worstCaseOf(
  { variables }: Project,
  { nominal, checked }: Finding,
  outcomes: readonly WorstOutcome[],
): WorstCaseDesignResult['worstCase'] {
  return {
    nominalObjective: nominal,
    checked,
    outcomes: outcomes.map(({ visit: { point } }) =>
      Object.fromEntries(variables.map(({ name }, i) => [name, point[i]])),
    ),
  };
}

interface WorstCase {
  readonly project: Project;
  readonly result: DesignResult;
  readonly finding: Finding;
  readonly outcomes: readonly WorstOutcome[];
  readonly warnings: readonly Warning[];
}

/** `progress` stands in for the plot of the objective against analyses. */
export async function presentWorstCase(
  { project, result, finding, outcomes, warnings }: WorstCase,
  progress?: Section,
): Promise<Presentation> {
  const { title, design, variables, requirements } = project;
  const { center } = finding.box;
  const { tone, headline, detail } = specVerdict(outcomes);
  const ending = result.status === 'converged' ? '' : ` ${result.message}`;
  const envelope = await envelopeSection(project, finding, outcomes);
  const hasGoal = requirements.some(({ limits }) => limits.some(({ goal }) => goal));
  const limitLine = hasGoal ? undefined : { value: 0, label: 'Limits just met' };
  const specs = specSection(outcomes);
  const tables: Table[] = [specTable(outcomes), outcomeTable(project, outcomes)];
  return {
    report: {
      title,
      subtitle: `Worst-case design of ${design.file}`,
      verdict: { tone, headline: `${headline} in the worst case`, detail: `${detail}${ending}` },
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
