import type { NoteEvent, Warning } from '@equiripple/core';
import { specProblem } from '@equiripple/design';
import type { DesignResult, Presentation, Project } from '@equiripple/project';
import { compareResponses } from '../report/comparison.js';
import { dictionarySections } from './dictionary.js';
import { convergenceSection, emptyPresentation, runFacts, warningNotes } from '../report/run.js';
import { sensitivitySections } from '../report/sensitivities.js';
import { judge, specSection, specTable, specVerdict } from '../report/specs.js';
import { variableSection, variableTable } from '../report/variables.js';
import { abridged } from '../report/wording.js';

export interface Optimization {
  readonly project: Project;
  readonly result: DesignResult;
  /** The best point, in the order of the project's variables. */
  readonly point: Float64Array;
  readonly notes: readonly NoteEvent[];
  readonly warnings: readonly Warning[];
}

export async function presentOptimization(optimization: Optimization): Promise<Presentation> {
  const { project, result, point, notes, warnings } = optimization;
  const { title, design, variables, requirements } = project;
  const head = {
    title,
    subtitle: `Optimization of ${design.file}`,
    facts: runFacts(result),
    notes: warningNotes([...project.warnings, ...warnings]),
  };
  if (result.specs.length === 0) return emptyPresentation(head, 'No point was analysed', result);

  const specs = judge(requirements, result.specs);
  const { tone, headline, detail } = specVerdict(specs);
  // Whoever reads only the verdict must not take a run that was cut short for an optimum.
  const ending = result.status === 'converged' ? '' : ` ${result.message}`;
  const start = Float64Array.from(variables, (variable) => variable.start);
  const { section, files } = await compareResponses(project, specs, start, point);
  const limitsOnly = requirements.every(({ limits }) => limits.every(({ goal }) => !goal));
  const sections = [
    specSection(specs),
    section,
    convergenceSection(
      result,
      'The objective is the largest weighted error.',
      limitsOnly ? { value: 0, label: 'Limits just met' } : undefined,
    ),
    ...(await sensitivitySections(project, specs, point)),
    ...dictionarySections(notes, () => specProblem(project).sources),
    variableSection(variables, point),
  ];
  return {
    report: { ...head, verdict: { tone, headline, detail: `${detail}${ending}` }, sections },
    summary: [specTable(specs), variableTable(variables, point)].map(abridged),
    files,
  };
}
