import type { Warning } from '@equiripple/core';
import type { DesignResult, Presentation, Project } from '@equiripple/project';
import type { MonteCarloResult, StudyResult } from '@equiripple/tolerance';
import { compareResponses } from '../report/comparison.js';
import { runFacts, warningNotes } from '../report/run.js';
import { judge } from '../report/specs.js';
import { variableSection, variableTable } from '../report/variables.js';
import { abridged } from '../report/wording.js';
import { meritSection } from '../statistical/report.js';
import { presentYield } from '../yield/report.js';
import { presentOptimization } from './report.js';

interface YieldDesign {
  readonly project: Project;
  readonly result: DesignResult;
  readonly search: StudyResult;
  readonly estimate: MonteCarloResult;
  readonly warnings: readonly Warning[];
}

export async function presentYieldDesign(design: YieldDesign): Promise<Presentation> {
  const { project, result, search, estimate, warnings } = design;
  const { variables } = project;
  const point = Float64Array.from(search.point);
  if (result.specs.length === 0)
    return presentOptimization({ project, result, point, notes: [], warnings });
  const start = Float64Array.from(variables, (variable) => variable.start);
  const { verdict, facts, sections, summary } = presentYield(project, estimate, result.specs);
  const responses = await compareResponses(
    project,
    judge(project.requirements, result.specs),
    start,
    point,
  );
  const ending = result.status === 'converged' ? '' : result.message;
  const progress = meritSection(
    search.milestones.flatMap(({ analyses, merit }) =>
      merit <= 1 ? { analyses, merit: 100 * merit } : [],
    ),
    search.analyses,
    'Failing outcomes (%)',
    `These are the few outcomes that steered the search. The yield above is from fresh samples. ${result.message}`,
  );
  const report = {
    title: project.title,
    subtitle: `Yield optimization of ${project.design.file}`,
    verdict: { ...verdict, detail: `${verdict.detail ?? ''} ${ending}`.trim() },
    facts: [...facts, ...runFacts(result).filter(({ label }) => label !== 'Iterations')],
    notes: warningNotes([...project.warnings, ...warnings]),
    sections: [...sections, responses.section, progress, variableSection(variables, point)],
  };
  return {
    report,
    summary: [...summary, abridged(variableTable(variables, point))],
    files: responses.files,
  };
}
