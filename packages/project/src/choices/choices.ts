import {
  InputError,
  locating,
  suggestion,
  type Catalogue,
  type Circuit,
  type CircuitParameter,
  type Design,
  type Framework,
  type NetworkData,
  type VariableEntry,
  type Warning,
} from '@equiripple/core';
import { constant } from '@equiripple/expressions';
import type { Call, Netlist } from '@equiripple/formats';
import { openCatalogue, type OpenCatalogue, type Part, type Place } from './catalogue.js';
import { wildcard } from './patterns.js';

/** An X line whose part is to be chosen. The circuit has a parameter for it, whose value names a part. */
export interface Choice extends OpenCatalogue {
  readonly key: string;
  readonly name: string;
  readonly call: Call;
  readonly entry: VariableEntry;
  /** The part that the netlist names, which need not be in the catalogue. */
  readonly own: Part;
  /** For a library: the circuit with another subcircuit on this line. */
  readonly readWith?: (subcircuit: string) => Circuit;
}

export interface CircuitWithChoices extends Circuit {
  readonly choices?: readonly Choice[];
}

export function choicesOf(circuit: CircuitWithChoices | undefined): readonly Choice[] {
  return circuit?.choices ?? [];
}

/** The part that a value names, or else the nearest of `among`. */
export function partAt({ own, parts }: Choice, value: number, among = parts): Part {
  const exact = value === own.value ? own : parts.find((part) => part.value === value);
  const distance = (part: Part): number => Math.abs(Math.log(part.value / value));
  return exact ?? among.reduce((best, part) => (distance(part) < distance(best) ? part : best));
}

/** A design is opened again for each state and for its final check, and its catalogues only once. */
const opened = new WeakMap<Catalogue, Map<string, OpenCatalogue>>();

/**
 * Reads a design's netlist, and gives it a parameter for each part that the design chooses. Writing
 * the netlist with a value for that parameter names the part.
 */
export function readWithChoices(
  framework: Framework,
  design: Design,
  read: (options: { libraries: string[]; subcircuits?: ReadonlyMap<string, string> }) => Netlist,
): Netlist {
  const entries = design.variables.filter(({ choose }) => choose);
  const libraries = entries.flatMap(({ choose }) => choose?.library ?? []);
  const netlist = read({ libraries });
  if (entries.length === 0) return netlist;

  function choiceOf(call: Call, entry: VariableEntry, catalogue: Catalogue): Choice {
    const place = placeOf(call, netlist.circuit, design);
    const known = opened.get(catalogue) ?? new Map<string, OpenCatalogue>();
    const found =
      known.get(JSON.stringify(place)) ?? openCatalogue(framework, catalogue, place, design.file);
    opened.set(catalogue, known.set(JSON.stringify(place), found));
    const name = call.file === undefined ? call.name : `${call.name}.file`;
    const readWith = (subcircuit: string): Circuit =>
      read({ libraries, subcircuits: new Map([[call.name.toLowerCase(), subcircuit]]) }).circuit;
    const own = ownPart(call, found);
    return {
      ...found,
      key: name.toLowerCase(),
      name,
      call,
      entry,
      own,
      readWith: call.file ? undefined : readWith,
    };
  }

  // A name given in full has the last word over any pattern.
  const isFull = ({ pattern }: VariableEntry): number => Number(!pattern.includes('*'));
  const entryOf = new Map(
    entries
      .toSorted((a, b) => isFull(a) - isFull(b))
      .flatMap((entry) =>
        matchCalls(entry, netlist.calls ?? []).map((call) => [call, entry] as const),
      ),
  );
  const choices = [...entryOf].map(([call, entry]) =>
    locating(entry.location, () => choiceOf(call, entry, entry.choose as Catalogue)),
  );
  const parameters = new Map(netlist.circuit.parameters);
  for (const choice of choices) parameters.set(choice.key, parameterOf(choice));
  const circuit: CircuitWithChoices = { ...netlist.circuit, parameters, choices };
  const notes = new Map<string, Warning>();
  for (const { warnings, entry } of choices)
    for (const { message, location = entry.location } of warnings)
      notes.set(message, { message, location });
  return {
    ...netlist,
    circuit,
    warnings: [...netlist.warnings, ...notes.values()],
    rewrite(values, options) {
      const [numbers, parts] = [new Map(values), new Map<Call, string>()];
      for (const choice of choices) {
        const part = partAt(choice, values.get(choice.key) ?? choice.own.value);
        if (part !== choice.own) parts.set(choice.call, part.source);
        numbers.delete(choice.key);
      }
      return netlist.rewrite(numbers, { ...options, parts });
    },
  };
}

function parameterOf({ name, own, unit, call: { location } }: Choice): CircuitParameter {
  const definition = { description: 'Stands for a part of a catalogue', unit };
  return { name, formula: constant(own.value), written: false, definition, location };
}

/** One that is not in the catalogue gets a value of its own in the middle, where the search then starts. */
function ownPart({ callee, file }: Call, { parts }: OpenCatalogue): Part {
  const own = parts.find(({ source }) =>
    file ? source === file : source.toLowerCase() === callee.toLowerCase(),
  );
  const middle = parts[parts.length >> 1];
  const source = file ?? callee;
  return own ?? { ...middle, name: source, source, value: middle.value * (1 - 1e-11) };
}

function matchCalls({ pattern, choose, location }: VariableEntry, calls: readonly Call[]): Call[] {
  const wantsFile = choose?.library === undefined;
  const fits = wildcard(wantsFile ? pattern.replace(/\.file$/i, '') : pattern);
  const depth = (name: string): number => name.replace(/\.file$/i, '').split('.').length;
  const named = calls.filter(({ name }) => fits(name) && depth(name) === depth(pattern));
  const matching = named.filter((call) =>
    wantsFile ? call.file !== undefined : call.isSubcircuit,
  );
  if (matching.length > 0) return matching;
  const wanted = wantsFile
    ? 'an X line with "touchstone file="'
    : 'an X line that calls a subcircuit';
  const hint =
    named.length > 0
      ? ''
      : suggestion(
          pattern,
          calls.map(({ name, file }) => (file ? `${name}.file` : name)),
        );
  throw new InputError(`To choose a part, "${pattern}" must name ${wanted}.${hint}`, location);
}

function placeOf({ name, nodes, file }: Call, circuit: Circuit, design: Design): Place {
  const frequencies = [...design.specs, ...(design.goal ?? [])]
    .flatMap(({ frequencies: given }) => {
      if (given.kind === 'band') return [given.from, given.to];
      const values = Float64Array.from(
        given.kind === 'samples' ? given.values : (circuit.sweep ?? []),
      ).sort();
      return values.length > 0 ? [values[0], values[values.length - 1]] : [];
    })
    .sort((a, b) => a - b);
  const settings = circuit.elements.find((element) => element.name === name)?.settings;
  const data = file ? (settings?.file as NetworkData | undefined) : undefined;
  const positive = frequencies.filter((f) => f > 0);
  const bounded = frequencies.length > 0 && !settings?.extrapolate;
  return {
    size: data?.ports ?? nodes.length,
    band: bounded ? [frequencies[0], frequencies[frequencies.length - 1]] : undefined,
    frequency:
      positive[(positive.length - 1) >> 1] ?? data?.frequencies[data.frequencies.length >> 1],
    foreign: design.simulator !== undefined,
  };
}
