import { InputError, isInputError, Tokens } from '@equiripple/core';
import { readPluginNames } from '@equiripple/formats';
import {
  createEquiripple,
  isDesignFile,
  type JobInput,
  loadDesign,
  openProject,
  type Preview,
  type Project,
} from '@equiripple/preset';
import { kindOf, type Remark, type Sources, type Values } from '../sources.js';
import { droppedFiles } from './files.js';
import { NeedsConsent, servedSimulators, type Server } from './served-simulators.js';

let server: Server | undefined;

/** Says where this worker's simulations run from now on, if anywhere. */
export function simulateOn(given: Server | undefined): void {
  server = given;
}

export function inputOf(sources: Sources): JobInput {
  const [files, plugins] = [droppedFiles(sources.files), [servedSimulators(sources, server)]];
  return { framework: createEquiripple({ files, plugins }), file: sources.main || undefined };
}

/** False for bare data, and for no file at all. */
export function hasProject({ main }: Sources): boolean {
  return main !== '' && kindOf(main) !== 'touchstone';
}

export function projectOf(sources: Sources): Project {
  const { framework } = inputOf(sources);
  const { main: file } = sources;
  if (isDesignFile(file) && readPluginNames(file, framework.get(Tokens.files)).length > 0) {
    throw new InputError(
      'This design loads plugins, which only the command line can run. Run it with "equiripple optimize".',
      { file },
    );
  }
  const design = loadDesign(framework, file);
  if (!server) return openProject(framework, design);
  const threads = Math.min(
    design.optimizer.threads ?? navigator.hardwareConcurrency,
    server.places,
  );
  return openProject(framework, { ...design, optimizer: { ...design.optimizer, threads } });
}

/** A design with an `unknown` can only be synthesized. */
export function hasUnknowns({ design }: Project): boolean {
  return design.sections?.synthesize !== undefined;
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
      ? {
          message: error.reason,
          location: error.location,
          needsConsent: error instanceof NeedsConsent,
        }
      : { message: error instanceof Error ? error.message : String(error) };
    return { failure: { severity: 'error', ...cause } };
  }
}
