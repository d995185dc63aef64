import type { Warning } from '@equiripple/core';
import type { Requirement, SpecProblem } from '@equiripple/design';
import { designResult, finalCheck, type DesignResult, type Project } from '@equiripple/project';
import type { AnalysedOutcome, Finding, StudyResult } from '@equiripple/tolerance';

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

export interface WorstCase {
  readonly project: Project;
  readonly finding: Finding;
  readonly result: WorstCaseDesignResult;
  /** For each specification, the outcome that is worst for it. */
  readonly outcomes: readonly AnalysedOutcome[];
  readonly warnings: readonly Warning[];
}

/** A band's true worst may be at an outcome that is only a runner-up at the samples. */
const CONTENDERS_IN_A_BAND = 4;
const UNCONFIRMED =
  'The run ended before its full check, so only the predicted vertices were analysed. A worse outcome may exist, and the limits do not count as met.';

/** The result, from the final check at the outcomes that are worst for each specification. */
export async function checkWorstCase(
  project: Project,
  run: StudyResult,
  finding: Finding,
): Promise<WorstCase> {
  const contenders = project.requirements.map((one) => contendersOf(one, finding));
  const check = await finalCheck(project, finding.box.center, {
    outcomes: contenders.map((own) => own.map(({ point }) => point)),
    outcomesOnly: true,
  });
  const outcomes = contenders.map((own, k) => own[check.worstOutcomes[k]]);
  const { nominal, checked } = finding;
  const designed = designResult(run, check, run.bandChecks);
  const result = {
    ...designed,
    specsMet: designed.specsMet && checked !== 'predicted',
    worstCase: {
      nominalObjective: nominal,
      checked,
      outcomes: outcomes.map(({ point }) =>
        Object.fromEntries(project.variables.map(({ name }, i) => [name, point[i]])),
      ),
    },
  };
  const warnings = [
    ...check.warnings,
    ...(checked === 'predicted' ? [{ message: UNCONFIRMED }] : []),
  ];
  return { project, finding, result, outcomes, warnings };
}

function contendersOf(requirement: Requirement, { problem, visits }: Finding): AnalysedOutcome[] {
  // Where there is a limit beside a goal, the margin is the limit's.
  const limited = requirement.limits.some(({ goal }) => !goal);
  const rows = (problem as SpecProblem).sources.flatMap((source, j) =>
    source.requirement === requirement && source.limit.goal !== limited ? j : [],
  );
  const ranked = visits
    .map((outcome) => {
      const height = rows.reduce((most, j) => Math.max(most, outcome.errors[j] ?? most), -Infinity);
      return { outcome, height };
    })
    .sort((a, b) => b.height - a.height || 0)
    .map(({ outcome }) => outcome);
  return requirement.samples ? [ranked[0]] : [...ranked.slice(0, CONTENDERS_IN_A_BAND), visits[0]];
}
