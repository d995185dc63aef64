import { InputError, type Problem, type Warning } from '@equiripple/core';
import { specProblem, type Requirement, type SpecProblem } from '@equiripple/design';
import type { StudyOptions } from '@equiripple/tolerance';
import type { JobOptions } from '../../job.js';
import { chooseOptimizer, composeRun } from '../../method.js';
import type { Project } from '../../project.js';
import { withoutGoals } from '../margins.js';

export interface Posed {
  readonly problem: SpecProblem;
  /** How many searches of its bands have been made so far. */
  bandChecks(this: void): number;
}

export function pose(project: Project, requirements: readonly Requirement[]): Posed {
  const { network, variables, constraints, design } = project;
  if (requirements.length === 0) {
    throw new InputError('The design has no "specs" with a limit that an outcome could break.', {
      file: design.file,
    });
  }
  if (variables.length === 0) {
    throw new InputError(
      'The design has no "variables". List the parts that stray, each with its "tolerance".',
      {
        file: design.file,
      },
    );
  }
  let count = 0;
  const onBandCheck = (): number => count++;
  return {
    problem: specProblem({ network, variables, constraints, requirements, onBandCheck }),
    bandChecks: () => count,
  };
}

/** The project without its goals, which no outcome can fail. */
export function limitsOnly(project: Project): Project {
  return { ...project, requirements: withoutGoals(project.requirements) };
}

export function studyOptions(
  { framework }: Project,
  problem: Problem,
  settings: JobOptions,
): StudyOptions {
  return {
    ...composeRun(framework, problem, settings),
    method: chooseOptimizer(framework, problem, settings),
    methodFor: (inner, first) =>
      composeRun(framework, inner, first ? settings : { ...settings, starts: 1 }).method,
    onEvent: settings.onEvent,
  };
}

export function untunedWarnings({ variables }: Project): Warning[] {
  const tunable = variables.filter(({ tune }) => tune);
  if (tunable.length === 0) return [];
  const names = tunable.map(({ name }) => name).join(', ');
  const message = `These figures are before any tuning of ${names}. Only tolerance assignment uses "tune".`;
  return [{ message, location: tunable[0].location }];
}
