import { InputError, type Checkpoint, type Problem, type Warning } from '@equiripple/core';
import { specProblem, type Requirement, type SpecProblem } from '@equiripple/design';
import { chooseOptimizer, composeRun, type JobOptions, type Project } from '@equiripple/project';
import type { StudyOptions } from '@equiripple/tolerance';
import { withoutGoals } from './margins.js';

export function toleranceProblem(
  project: Project,
  requirements: readonly Requirement[],
): SpecProblem {
  const { network, variables, constraints, design } = project;
  if (requirements.length === 0) {
    throw new InputError('The design has no "specs" with a limit that an outcome could break.', {
      file: design.file,
    });
  }
  if (variables.length === 0) {
    throw new InputError(
      'The design has no "variables". List the parts that vary, each with its "tolerance".',
      { file: design.file },
    );
  }
  return specProblem({ network, variables, constraints, requirements });
}

/** The project without its goals, which no outcome can fail. */
export function limitsOnly(project: Project): Project {
  return { ...project, requirements: withoutGoals(project.requirements) };
}

/** An external simulator's runs are kept one by one instead, which loses less. */
export function checkpointOf({ network }: Project, options: JobOptions): Checkpoint | undefined {
  return network.costly ? undefined : options.checkpoint;
}

export function studyOptions(
  project: Project,
  problem: Problem,
  settings: JobOptions,
): StudyOptions {
  const { framework } = project;
  return {
    ...composeRun(framework, problem, settings),
    method: chooseOptimizer(framework, problem, settings),
    methodFor: (inner, first) =>
      composeRun(framework, inner, first ? settings : { ...settings, starts: 1 }).method,
    onEvent: settings.onEvent,
    checkpoint: checkpointOf(project, settings),
  };
}

export function untunedWarnings({ variables }: Project): Warning[] {
  const tunable = variables.filter(({ tune }) => tune);
  if (tunable.length === 0) return [];
  const names = tunable.map(({ name }) => name).join(', ');
  const message = `These figures are before any tuning of ${names}. Only tolerance assignment uses "tune".`;
  return [{ message, location: tunable[0].location }];
}
