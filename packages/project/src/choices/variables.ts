import { InputError, type Circuit, type VariableEntry } from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';
import { choicesOf, partAt } from './choices.js';

const NOT_FOR_PARTS = [
  'start',
  'min',
  'max',
  'scale',
  'tolerance',
  'tune',
  'series',
  'step',
  'values',
  'per',
] as const;

/** Resolves a design's variables, with one for each part that is chosen. */
export function withChoiceVariables(
  entries: readonly VariableEntry[],
  circuit: Circuit | undefined,
  resolve: (entries: readonly VariableEntry[]) => DesignVariable[],
): DesignVariable[] {
  const choices = choicesOf(circuit);
  const expanded = entries.flatMap((entry) => {
    if (!entry.choose) return [entry];
    if (!circuit)
      throw new InputError(`To choose a part, the design needs a netlist.`, entry.location);
    return choices.flatMap((choice) =>
      choice.entry === entry ? { ...entry, pattern: choice.key } : [],
    );
  });
  return resolve(expanded).map((variable) => {
    const { key, name, location } = variable;
    const choice = choices.find((one) => one.key === key);
    if (!choice) {
      const outer = choices.find(({ call }) => key.startsWith(`${call.name.toLowerCase()}.`));
      if (!outer) return variable;
      throw new InputError(
        `${name} cannot be a variable, since ${outer.name} is chosen from a catalogue.`,
        location,
      );
    }
    const given = entries.filter(
      (one) => one === choice.entry || one.pattern.toLowerCase() === key,
    );
    const refused = NOT_FOR_PARTS.find((option) => given.some((one) => one[option] !== undefined));
    if (refused) {
      throw new InputError(
        `${name} is chosen from a catalogue, whose parts are taken as their data describe them. It cannot have "${refused}".`,
        location,
      );
    }
    const { parts, own, unit } = choice;
    const values = parts.map(({ value }) => value);
    const [min, max] = [Math.min(own.value, values[0]), values[values.length - 1]];
    const names = { parts: parts.map((part) => part.name), startPart: own.name };
    return { ...variable, ...names, values, min, max, categorical: unit === undefined };
  });
}

/** The name of the part that each choice has at a point, by the name of its variable. */
export function chosenParts(
  circuit: Circuit | undefined,
  variables: readonly DesignVariable[],
  point: ArrayLike<number>,
): Record<string, string> | undefined {
  const chosen = choicesOf(circuit).map((choice) => {
    const value = point[variables.findIndex(({ key }) => key === choice.key)];
    return [choice.name, partAt(choice, value ?? choice.own.value).name] as const;
  });
  return chosen.length > 0 ? Object.fromEntries(chosen) : undefined;
}
