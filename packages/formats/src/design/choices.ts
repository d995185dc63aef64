// The keys that make a variable discrete.
import { InputError, type Catalogue, type VariableEntry } from '@equiripple/core';
import { either, keys, list, type Read } from './shapes.js';
import * as value from './values.js';

const paths = either(value.path(), list(value.path()));

const library = keys(
  {
    library: [value.path(), 'A file of subcircuits.'],
    subcircuits: [paths, 'Which of them, by name or pattern. The default is all.'],
  },
  'library',
);

export const choose = either(value.path(), list(value.path()), library);

export function catalogueOf(
  written: Read<typeof choose> | undefined,
  resolve: (path: string) => string,
): Catalogue | undefined {
  if (written === undefined) return undefined;
  const catalogue =
    typeof written === 'string' || Array.isArray(written)
      ? { patterns: [written].flat() }
      : { library: resolve(written.library), patterns: [written.subcircuits ?? '*'].flat() };
  if (catalogue.patterns.length === 0) throw new InputError('"choose" has nothing to choose from.');
  return catalogue;
}

export function checkDiscreteKeys(variable: VariableEntry): void {
  const given = (['series', 'step', 'values', 'choose'] as const).filter((key) => variable[key]);
  if (given.length > 1)
    throw new InputError(`Give ${variable.pattern} "${given[0]}" or "${given[1]}", but not both.`);
  if (variable.values?.length === 0)
    throw new InputError(`The list of values of ${variable.pattern} is empty.`);
}
