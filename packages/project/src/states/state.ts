import { InputError, suggestion } from '@equiripple/core';
import type { Project, State } from '../project.js';

/** A point of the whole design, in the variables of one state. */
export function pointIn({ project, indices }: State, point: ArrayLike<number>): Float64Array {
  return Float64Array.from(indices, (index, i) => point[index] ?? project.variables[i].start);
}

/** The states in which the specifications hold. A project without any is its own only state. */
export function statesOf(project: Project): State[] {
  const { states, variables } = project;
  if (states) return states.filter(({ measurements }) => !measurements);
  return [{ name: '', project, indices: [...variables.keys()] }];
}

/** One state, by default the first, as a project whose variables start where those of the whole do. */
export function projectInState(project: Project, name?: string): Project {
  const states = statesOf(project);
  const names = states.map((state) => state.name).filter(Boolean);
  const state = name
    ? states.find((one) => one.name.toLowerCase() === name.toLowerCase())
    : states[0];
  if (!state) {
    const hint =
      suggestion(name ?? '', names) || (names.length > 0 ? ` It has ${names.join(', ')}.` : '');
    throw new InputError(`The design has no state "${name}".${hint}`, {
      file: project.design.file,
    });
  }
  if (!project.states) return project;
  const starts = pointIn(
    state,
    project.variables.map(({ start }) => start),
  );
  const variables = state.project.variables.map((variable, i) => ({
    ...variable,
    start: starts[i],
  }));
  return {
    ...state.project,
    title: [project.title, state.name].filter(Boolean).join(', in the state '),
    variables,
  };
}
