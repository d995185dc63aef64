import { InputError } from '@equiripple/core';
import { looksLikePath } from '../text/paths.js';
import { quoted } from '../text/quoted.js';
import { writeNumber } from './numbers.js';

/** Numbers are in SI units. A text is a formula of the parameters, the path of a file, or a setting's word. */
export type NamedValues = Readonly<Record<string, number | string>>;

export interface ElementDescription {
  /** Its first letter tells what it is, as in SPICE: `R1`, `C1`, or `X1` for one with a `kind`. */
  readonly name: string;
  /** The name of a built-in element or a plugin's, such as `tline`. */
  readonly kind?: string;
  /** Ground is `0`. A K lists its inductors here, and an F or an H ends with its source. */
  readonly nodes: readonly (string | number)[];
  /** Of a source, its AC magnitude. */
  readonly value?: number | string;
  readonly parameters?: NamedValues;
}

/** A circuit as plain data. */
export interface CircuitDescription {
  readonly title?: string;
  readonly parameters?: NamedValues;
  readonly elements: readonly ElementDescription[];
  /** They are named P1, P2 and so on. */
  readonly ports?: readonly {
    readonly node: string | number;
    readonly reference?: string | number;
    readonly z0?: number | string;
  }[];
}

/** The SPICE netlist of a circuit. Throws an `InputError` for a name or a value that a netlist cannot hold. */
export function writeNetlist(circuit: CircuitDescription): string {
  const { title = 'Circuit', parameters = {}, elements, ports = [] } = circuit;
  const portElements = ports.map(({ node, reference = 0, z0 = 50 }, i) => ({
    name: `P${i + 1}`,
    nodes: [node, reference],
    parameters: { port: i + 1, z0 },
  }));
  return [
    `* ${title.replace(/\s+/g, ' ')}`,
    ...assignments(parameters).map((assignment) => `.param ${assignment}`),
    ...[...portElements, ...elements].map(cardOf),
    '.end\n',
  ].join('\n');
}

function cardOf({ name, kind, nodes, value, parameters = {} }: ElementDescription): string {
  if (!(kind === undefined ? /^[a-wyz]/i : /^x/i).test(name))
    throw new InputError(
      `${quoted(name)} is misnamed: an element with a "kind" starts with X, and any other with its letter in SPICE.`,
    );
  const lead = kind ? 'value=' : /^[vi]/i.test(name) ? 'ac ' : '';
  return [
    ...[name, ...nodes, ...(kind ? [kind] : [])].map(wordOf),
    ...(value === undefined ? [] : [lead + valueText(value, name)]),
    ...assignments(parameters),
  ].join(' ');
}

function assignments(values: NamedValues): string[] {
  return Object.entries(values).map(([name, value]) => `${wordOf(name)}=${valueText(value, name)}`);
}

function wordOf(name: string | number): string {
  if (/^(?!\/\/)[^\s,()={}'";$\\]+$/.test(String(name))) return String(name);
  throw new InputError(`${quoted(String(name))} cannot be a name in a netlist.`);
}

function valueText(value: number | string, owner: string): string {
  if (typeof value === 'number' && Number.isFinite(value)) return writeNumber(value);
  if (typeof value === 'string' && !/["\p{Cc}]/u.test(value)) {
    if (looksLikePath(value)) return `"${value}"`;
    if (/^[\w.]+$/.test(value)) return value;
    if (!/[{}';$]|\/\//.test(value)) return `{${value}}`;
  }
  throw new InputError(`${owner} cannot be ${quoted(String(value))}.`);
}
