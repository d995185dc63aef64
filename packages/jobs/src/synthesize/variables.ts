// The variables of a synthesized network, in the design file's own words.
import { writeNumber, type SynthesisEntry } from '@equiripple/formats';
import { DISCRETE_KEYS, stockOf, type Component } from './components.js';
import { variableOf } from './subcircuit.js';

export type VariableKeys = Readonly<Record<string, unknown>>;

/** For a design that gives none, so that a yield can be estimated at all. */
const ASSUMED_TOLERANCES: Readonly<Record<string, string>> = {
  value: '2%',
  z0: '2%',
  ze: '1%',
  zo: '1%',
  deg: '0.2%',
  w: '25u',
  gap: '25u',
  len: '25u',
};

/** By their full names. `finished` adds what only the written design needs. */
export function variablesOf(
  components: readonly Component[],
  entry: SynthesisEntry,
  finished = false,
): Record<string, VariableKeys> {
  return Object.fromEntries(
    components.flatMap((component) =>
      Object.keys(component.values).map((key) => [
        `${entry.name}.${variableOf(component, key, entry)}`,
        keysOf(component, key, entry, finished),
      ]),
    ),
  );
}

function keysOf(
  { part, ranges, choice }: Component,
  key: string,
  entry: SynthesisEntry,
  finished: boolean,
): VariableKeys {
  const { choose, ...typed } = ('value' in part && stockOf(entry, part.kind)?.variable) || {};
  if (choice) return { choose, ...typed };
  const { min, max } = ranges[key];
  const tolerance =
    part.kind === 'element'
      ? part.variables[key].tolerance?.toPrecision(2)
      : ASSUMED_TOLERANCES[key];
  const isListed = DISCRETE_KEYS.some((name) => name in typed);
  return {
    ...(min !== undefined && { min: writeNumber(min) }),
    ...(max !== undefined && { max: writeNumber(max) }),
    ...(finished && tolerance && { tolerance }),
    ...('fixed' in part && part.fixed && !isListed && !choose && { fixed: 'true' }),
    ...typed,
  };
}
