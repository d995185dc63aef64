import { locating, type Circuit, type Design, type VariableEntry } from '@equiripple/core';
import { checkUnit, unitOfNumber } from '@equiripple/expressions';
import type { ResponseContext } from './responses/language.js';
import { findParameter, matchParameters, type DesignVariable } from './variables.js';

/** How a response finds a parameter by its name. Without a circuit, the variables are the parameters. */
export function parameterFinder(
  circuit: Circuit | undefined,
  entries: readonly VariableEntry[] = [],
): ResponseContext['parameter'] {
  return (name) => {
    const key = circuit
      ? findParameter(circuit, name)
      : entries.find(({ pattern }) => pattern.toLowerCase() === name.toLowerCase())?.pattern;
    return key === undefined
      ? undefined
      : { key, unit: circuit?.parameters.get(key)?.definition?.unit };
  };
}

/** Refuses a unit that is not its variable's. Where that is not known, the units typed must agree. */
export function checkVariableUnits(
  entries: readonly VariableEntry[],
  variables: readonly DesignVariable[],
  circuit: Circuit | undefined,
): void {
  for (const entry of entries) {
    const { typed = [], pattern, location } = entry;
    if (typed.length === 0) continue;
    const keys = new Set(circuit ? matchParameters(circuit, entry) : [pattern]);
    for (const { name, unit } of variables.filter(({ key }) => keys.has(key))) {
      for (const text of typed)
        locating(location, () => checkUnit(text, unit || unitOfNumber(typed[0]), name));
    }
  }
}

/** The same for values that a state or a measurement sets. Each state checks those that it has. */
export function checkSettingUnits(
  settings: Design['typedSettings'] = [],
  circuit: Circuit | undefined,
): void {
  for (const { pattern, typed = [], location } of settings) {
    const unit = parameterFinder(circuit)?.(pattern)?.unit;
    for (const text of typed) locating(location, () => checkUnit(text, unit, pattern));
  }
}
