import {
  InputError,
  suggestion,
  type Circuit,
  type CircuitParameter,
  type ParameterDefinition,
  type Variable,
  type VariableEntry,
  type Warning,
} from '@equiripple/core';
import { evaluate, formatNumber, parameterResolution, symbolsOf } from '@equiripple/expressions';

type VariableOptions = Omit<VariableEntry, 'pattern'>;

/** A variable of a design, with all that the design file and the netlist say of it. */
export interface DesignVariable extends Variable, Omit<VariableOptions, keyof Variable> {
  /** Its key in the circuit's parameters; for an external command, its name. */
  readonly key: string;
  readonly unit: string;
}

/** A value in these units stays at or above zero, unless its bounds say otherwise. */
const POSITIVE_UNITS = ['Ω', 'F', 'H', 'm'];

/** The key of the parameter that a name stands for: a `.param`, else an element's value, else its parameter. */
export function findParameter({ parameters }: Circuit, name: string): string | undefined {
  const lower = name.toLowerCase();
  return [lower, `${lower}.value`].find((key) => parameters.has(key));
}

/** The keys of the parameters that a name or a pattern stands for. It is an error if there are none. */
export function matchParameters(
  circuit: Circuit,
  { pattern, location }: Pick<VariableEntry, 'pattern' | 'location'>,
): string[] {
  const exact = findParameter(circuit, pattern);
  if (exact) return [exact];
  const wanted = pattern.toLowerCase().split('.');
  const keys = [...circuit.parameters]
    .filter(([key, { name, written }]) => {
      const parts = name.toLowerCase().split('.');
      const fits =
        parts.length === wanted.length && parts.every((part, i) => matches(wanted[i], part));
      return written && fits && findParameter(circuit, name) === key;
    })
    .map(([key]) => key);
  if (keys.length > 0) return keys;
  const names = [...circuit.parameters.values()].map(({ name }) => name);
  const own = names.filter((name) => name.toLowerCase().startsWith(`${pattern.toLowerCase()}.`));
  const hint =
    own.length > 0
      ? ` Name one of its parameters: ${own.slice(0, 8).join(', ')}.`
      : suggestion(pattern, names);
  throw new InputError(
    `The variable "${pattern}" matches no .param, element value or element parameter.${hint}`,
    location,
  );
}

/** Whether a word fits a pattern in which `*` is any run of characters. */
function matches(pattern: string, word: string): boolean {
  const [head, ...rest] = pattern.split('*');
  const tail = rest.pop();
  if (tail === undefined) return word === pattern;
  let position = head.length;
  for (const piece of rest) {
    const found = word.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return word.startsWith(head) && word.endsWith(tail) && position <= word.length - tail.length;
}

/** Without a circuit, as for an external command, the entries are the variables as they stand. */
export function resolveVariables(
  entries: readonly VariableEntry[],
  circuit: Circuit | undefined,
  warn: (warning: Warning) => void,
): DesignVariable[] {
  if (!circuit) return entries.map((entry) => standalone(entry, warn));

  // A name given in full has the last word over any pattern, whatever their order.
  const matched = entries.map((entry) => ({
    entry,
    keys: matchParameters(circuit, entry),
    named: !entry.pattern.includes('*'),
  }));
  const chosen = new Map<string, VariableOptions>(
    matched.flatMap(({ keys }) => keys.map((key) => [key, {}] as const)),
  );
  for (const { entry, keys } of matched.toSorted((a, b) => Number(a.named) - Number(b.named))) {
    const given = Object.entries(entry).filter(
      ([option, value]) => value !== undefined && option !== 'pattern',
    );
    for (const key of keys) chosen.set(key, { ...chosen.get(key), ...Object.fromEntries(given) });
  }

  // "R*" may match both `.param rval` and an R1 of {rval}. The resistor then goes on following it.
  const named = new Set(matched.flatMap(({ keys, named }) => (named ? keys : [])));
  const inVariables = parameterResolution(circuit, chosen.keys());
  const parameterOf = (key: string): CircuitParameter =>
    circuit.parameters.get(key) as CircuitParameter;
  const free = [...chosen].filter(
    ([key]) => named.has(key) || symbolsOf(inVariables(parameterOf(key).formula)).size === 0,
  );

  const inNumbers = parameterResolution(circuit);
  const fed = definitionsFed(
    circuit,
    free.map(([key]) => key),
  );
  return free.map(([key, options]) => {
    const { name, formula } = parameterOf(key);
    return settle(
      { key, name },
      options,
      evaluate(inNumbers(formula)).re,
      fed.get(key) ?? [],
      warn,
    );
  });
}

/** For each variable, the element parameters that take its value unchanged. */
function definitionsFed(
  circuit: Circuit,
  keys: readonly string[],
): Map<string, ParameterDefinition[]> {
  const resolve = parameterResolution(circuit, keys);
  const fed = new Map(keys.map((key) => [key, [] as ParameterDefinition[]]));
  for (const [key, { definition, formula }] of circuit.parameters) {
    if (!definition) continue;
    const source = fed.has(key) || formula.kind === 'constant' ? undefined : resolve(formula);
    fed.get(source?.kind === 'symbol' ? source.name : key)?.push(definition);
  }
  return fed;
}

function standalone(
  { pattern, ...options }: VariableEntry,
  warn: (warning: Warning) => void,
): DesignVariable {
  if (options.start === undefined || pattern.includes('*')) {
    throw new InputError(
      `With no netlist, the variable "${pattern}" needs a full name and a start.`,
      options.location,
    );
  }
  return settle({ key: pattern, name: pattern }, options, options.start, [], warn);
}

/** Joins what the design file says of a variable with its value in the netlist and its elements' ranges. */
function settle(
  { key, name }: Pick<DesignVariable, 'key' | 'name'>,
  options: VariableOptions,
  written: number,
  definitions: readonly ParameterDefinition[],
  warn: (warning: Warning) => void,
): DesignVariable {
  const { location } = options;
  const { unit = '', typical } = definitions[0] ?? {};
  const show = (value: number): string => formatNumber(value, unit);
  const value = options.start ?? written;
  const lowest = definitions.reduce(
    (bound, { min = -Infinity }) => Math.max(bound, min),
    -Infinity,
  );
  const highest = definitions.reduce((bound, { max = Infinity }) => Math.min(bound, max), Infinity);
  const natural =
    POSITIVE_UNITS.includes(unit) && value >= 0 && (options.max ?? 1) > 0 ? 0 : -Infinity;
  const min = Math.max(options.min ?? natural, lowest);
  const max = Math.min(options.max ?? Infinity, highest);

  if (min > max) {
    throw new InputError(
      `The bounds of ${name} are crossed: it must be at least ${show(min)} and at most ${show(max)}.`,
      location,
    );
  }
  if ((options.min ?? min) < min || (options.max ?? max) > max) {
    warn({
      message: `${name} is kept between ${show(min)} and ${show(max)}, where its model holds.`,
      location,
    });
  }
  const start = Math.min(max, Math.max(min, value));
  if (start !== value) {
    const fault = `${name} starts at ${show(value)}, outside its bounds of ${show(min)} to ${show(max)}.`;
    if (options.start !== undefined || options.fixed) throw new InputError(fault, location);
    warn({ message: `${fault} It will start at ${show(start)}.`, location });
  }
  // An angle adds, where most values multiply: a small start says nothing of how far it must move.
  const scale = options.scale ?? (unit === 'deg' ? typical : undefined);
  return { ...options, key, name, unit, typical, scale, start, min, max };
}
