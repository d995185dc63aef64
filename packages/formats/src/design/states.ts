import {
  InputError,
  suggestion,
  type Design,
  type Location,
  type Spread,
  type StateEntry,
  type VariableEntry,
} from '@equiripple/core';
import { parseNumber } from '@equiripple/expressions';
import { looksLikePath } from '../text/paths.js';
import { quoted } from '../text/quoted.js';
import { either, keys, list, mismatch, named, scalar, type Read, type Shape } from './shapes.js';
import * as value from './values.js';

const MOST_STATES = 1000;

const library = keys(
  {
    file: [value.path(), 'A library from which the netlist takes a section.'],
    section: [value.words(), 'The section to take in its place.'],
    replaces: [value.words(), 'Which section, if the netlist takes several from the file.'],
  },
  'file',
  'section',
);

/** Numbers, or text such as a path or a complex impedance. */
export const settings = named(
  scalar(
    (text) =>
      looksLikePath(text) || !/^[+-]?\.?\d/.test(text) || /\d\s*[+-]\s*(j|.*[ji]$)/.test(text)
        ? text
        : parseNumber(text),
    { type: ['number', 'string'] },
  ),
);

export const state = keys({
  temp: [
    value.quantity('degrees Celsius above -273.15', (x) => x > -273.15, 'deg'),
    'In degrees Celsius.',
  ],
  set: [settings, 'New values by name: a .param, an element, or element.parameter.'],
  lib: [either(library, list(library)), 'Other sections of the libraries.'],
  netlist: [value.path(), 'Another test bench, with the same variables.'],
});

export function readState(
  name: string,
  { temp, set, lib, netlist }: Read<typeof state> = {},
  resolve: (path: string) => string,
): StateEntry {
  if (!/^[\p{L}\d_+-][\p{L}\d_.+-]*$/u.test(name)) {
    throw new InputError(
      `${quoted(name)} cannot name a state, since it goes into file names. Use letters, digits and _ . + -`,
    );
  }
  return { name, temp, set, lib: lib && [lib].flat(), netlist: netlist && resolve(netlist) };
}

export function startsOf(
  start?: number | Record<string, number>,
): Pick<VariableEntry, 'stateStarts'> & { start: number | undefined } {
  return typeof start === 'object' ? { start: undefined, stateStarts: start } : { start };
}

/** `5%`, or both ends: `[-5%, 10%]`. */
export function tolerance(): Shape<Spread> {
  const [symmetric, ends] = [value.spread(), list(value.words())];
  const oneOrTwo = either(symmetric, ends);
  return {
    ...oneOrTwo,
    read(input, path, document) {
      const written = oneOrTwo.read(input, path, document);
      if (!Array.isArray(written)) return written;
      const [low, high] = written.map((text) =>
        symmetric.read(text.replace(/^[-+−]/, ''), path, document),
      );
      const sides = written.length === 2 && (/^[-−]/.test(written[0]) || low.amount === 0);
      const alike = sides && (low.relative === high.relative || low.amount * high.amount === 0);
      if (!alike || (/^[-−]/.test(written[1]) && high.amount > 0)) {
        const expected = 'one end below the value and one above, both with % or both without';
        throw new InputError(
          `In tolerance: ${mismatch(expected, written.join(', '))} Write it as [-5%, 10%].`,
          document.locate(path),
        );
      }
      const sum = low.amount + high.amount;
      const { relative } = low.amount > 0 ? low : high;
      return { amount: sum / 2, relative, skew: sum && (high.amount - low.amount) / sum };
    },
  };
}

/** Refuses a state that is named and not defined. */
export function checkStates({
  states = [],
  specs,
  goal = [],
  measurements,
  variables,
}: Design): void {
  if (states.length > MOST_STATES)
    throw new InputError(
      `The design goes past the limit of ${MOST_STATES} states.`,
      states[0].location,
    );
  const names = states.map(({ name }) => name);
  const check = (used: readonly string[] = [], location?: Location): void => {
    const unknown = used.find(
      (one) => !names.some((name) => name.toLowerCase() === one.toLowerCase()),
    );
    if (unknown === undefined) return;
    const known = names.length > 0 ? ` It has ${names.join(', ')}.` : '';
    throw new InputError(
      `The design has no state ${quoted(unknown)}.${suggestion(unknown, names) || known}`,
      location,
    );
  };
  for (const { states: listed, location } of [...specs, ...goal]) {
    if (listed?.length === 0)
      throw new InputError('"states" is empty. Leave it out to mean every state.', location);
    check(listed, location);
  }
  for (const { state: name, location } of measurements) check(name ? [name] : [], location);
  for (const { pattern, per, stateStarts, location } of variables) {
    if (per === 'state' && names.length === 0)
      throw new InputError(`${pattern} is "per: state", but the design has no "states".`, location);
    if (stateStarts && per !== 'state')
      throw new InputError(`A start of ${pattern} for each state needs "per: state".`, location);
    check(Object.keys(stateStarts ?? {}), location);
  }
}
