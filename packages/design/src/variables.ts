import {
  CONTINUOUS,
  InputError,
  suggestion,
  type Circuit,
  type CircuitParameter,
  type Variable,
  type VariableEntry,
  type Warning,
} from '@equiripple/core';
import { evaluate, formatNumber, parameterResolution, symbolsOf } from '@equiripple/expressions';
import { influencesOf, type Influence } from './influence.js';

type VariableOptions = Omit<VariableEntry, 'pattern'>;

/** A variable of a design, with all that the design file and the netlist say of it. */
export interface DesignVariable extends Variable, Omit<VariableOptions, keyof Variable> {
  /** Its key in the circuit's parameters; for an external command, its name. */
  readonly key: string;
  readonly unit: string;
  /** For a choice from a catalogue: the part that each of its `values` names, and the netlist's own. */
  readonly parts?: readonly string[];
  readonly startPart?: string;
}

/** The methods keep dense matrices of variables by variables. */
const MOST_VARIABLES = 10_000;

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

/**
 * Without a circuit, as for an external command, the entries are the variables as they stand.
 * `frequency` is about where the circuit works, which tells the size of a part that starts at zero.
 */
export function resolveVariables(
  entries: readonly VariableEntry[],
  circuit: Circuit | undefined,
  warn: (warning: Warning) => void,
  frequency?: number,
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
  if (chosen.size > MOST_VARIABLES) {
    throw new InputError(
      `The design has ${chosen.size} variables, past the limit of ${MOST_VARIABLES} variables.`,
      entries[0].location,
    );
  }
  for (const { entry, keys } of matched.toSorted((a, b) => Number(a.named) - Number(b.named))) {
    const given = Object.entries(entry).filter(
      ([option, value]) => value !== undefined && option !== 'pattern',
    );
    const replaced = (entry.series ?? entry.step ?? entry.values) !== undefined && CONTINUOUS;
    for (const key of keys)
      chosen.set(key, { ...chosen.get(key), ...replaced, ...Object.fromEntries(given) });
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
  const starts = new Map(
    free.map(([key, { start }]) => [
      key,
      start ?? evaluate(inNumbers(parameterOf(key).formula)).re,
    ]),
  );
  const influences = influencesOf(circuit, starts, frequency);
  return free.map(([key, options]) => {
    const { name } = parameterOf(key);
    return completeVariable(
      { key, name },
      options,
      starts.get(key) as number,
      warn,
      influences.get(key),
    );
  });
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
  return completeVariable({ key: pattern, name: pattern }, options, options.start, warn);
}

/** Joins what the design file says of a variable with its value in the netlist and its elements' ranges. */
function completeVariable(
  { key, name }: Pick<DesignVariable, 'key' | 'name'>,
  options: VariableOptions,
  value: number,
  warn: (warning: Warning) => void,
  { definitions, positive, typical: fromElements }: Influence = {
    definitions: [],
    positive: false,
  },
): DesignVariable {
  const { location } = options;
  if (options.direction && !options.tune)
    throw new InputError(`"direction" of ${name} needs a tuning range, "tune".`, location);
  const unit = definitions[0]?.unit ?? '';
  const typical = fromElements ?? definitions[0]?.typical;
  const show = (value: number): string => formatNumber(value, unit);
  const lowest = definitions.reduce(
    (bound, { min = -Infinity }) => Math.max(bound, min),
    -Infinity,
  );
  const highest = definitions.reduce((bound, { max = Infinity }) => Math.min(bound, max), Infinity);
  const natural = positive && value >= 0 && (options.max ?? 1) > 0 ? 0 : -Infinity;
  const listed = (options.values ?? [])
    .filter((one) => one >= (options.min ?? one) && one <= (options.max ?? one))
    .sort((a, b) => a - b);
  const min = Math.max(listed[0] ?? options.min ?? natural, lowest);
  const max = Math.min(listed.at(-1) ?? options.max ?? Infinity, highest);

  if (min > max) {
    throw new InputError(
      `The bounds of ${name} are crossed: it must be at least ${show(min)} and at most ${show(max)}.`,
      location,
    );
  }
  if ((listed[0] ?? options.min ?? min) < min || (listed.at(-1) ?? options.max ?? max) > max) {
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
  const steps = options.step && { stepFrom: options.min ?? 0 };
  return { ...options, ...steps, key, name, unit, typical, scale, start, min, max };
}
