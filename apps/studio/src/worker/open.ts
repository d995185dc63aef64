import { InputError, isInputError, type Framework } from '@equiripple/core';
import {
  createEquiripple,
  loadDesign,
  openProject,
  type Preview,
  type Project,
} from '@equiripple/preset';
import type { Remark, Sources, Values } from '../sources.js';
import { droppedFiles } from './files.js';

export function frameworkFor({ files }: Sources): Framework {
  return createEquiripple({ files: droppedFiles(files) });
}

export function projectOf(sources: Sources): Project {
  const framework = frameworkFor(sources);
  const design = loadDesign(framework, sources.main);
  if (design.plugins.length > 0) {
    throw new InputError(
      'This design loads plugins, which only the command line can run. Run it with "equiripple optimize".',
      { file: design.file },
    );
  }
  return openProject(framework, design);
}

/** A variable that has no value given stays at its start. */
export function pointOf({ variables }: Preview, values: Values): Float64Array {
  return Float64Array.from(variables, ({ name, start }) =>
    Object.hasOwn(values, name) ? values[name] : start,
  );
}

/** An error's location would be lost on its way out of the worker, so it leaves as data. */
export type Attempt<T> = { readonly value: T } | { readonly failure: Remark };

export async function attempt<T>(work: () => Promise<T>): Promise<Attempt<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    const cause = isInputError(error)
      ? { message: error.reason, location: error.location }
      : { message: error instanceof Error ? error.message : String(error) };
    return { failure: { severity: 'error', ...cause } };
  }
}
