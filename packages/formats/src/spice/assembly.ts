import {
  InputError,
  isInputError,
  type CircuitPort,
  type ElementDefinition,
  type ElementInstance,
  type FileFormat,
  type Files,
  type Formula,
  type Location,
  type NetworkData,
  type ParameterDefinition,
  type Registry,
  type Settings,
} from '@equiripple/core';
import { constant, symbol } from '@equiripple/expressions';
import type { Card, Warn } from './cards.js';
import type { FormulaReader } from './formulas.js';
import type { Frame } from './frames.js';
import { checkLimit } from './limits.js';
import type { Reference } from './load.js';
import { siteAtEnd, type ParameterTable, type Site } from './parameters.js';
import type { Word } from './words.js';

/** A circuit as it is being put together. */
export interface Assembly {
  readonly files: Files;
  readonly formats?: readonly FileFormat[];
  readonly registry: Registry<ElementDefinition>;
  /** Whether another simulator runs the netlist, so that only its parameters matter. */
  readonly foreign: boolean;
  readonly warn: Warn;
  readonly table: ParameterTable;
  readonly formulas: FormulaReader;
  readonly globals: Set<string>;
  /** From `.options` and `.temp`, by lower-case name. */
  readonly options: Map<string, Word>;
  readonly elements: ElementInstance[];
  readonly ports: (CircuitPort & { readonly number: number })[];
  readonly links: Link[];
  coupledPairs: number;
  readonly references: Reference[];
  readonly networks: Map<string, NetworkData>;
  /** Where each element's name was first used, by key. */
  readonly names: Map<string, Location>;
  /** The X lines, each with the words that say what it stands for. */
  readonly calls: Map<Call, CallSite>;
  /** Subcircuits that stand in for those that some X lines name, by the lines' keys. */
  readonly subcircuits?: ReadonlyMap<string, string>;
}

/** One instance of an X line. */
export interface Call {
  /** With its path: `XA1.XL2`. */
  readonly name: string;
  readonly callee: string;
  readonly isSubcircuit: boolean;
  readonly nodes: readonly string[];
  /** The names of its `name=value` words, as they are typed. */
  readonly parameters: readonly string[];
  /** The resolved path of its `file=`. */
  readonly file?: string;
  readonly location: Location;
}

/** Where a call names its file, or else its subcircuit. */
export interface CallSite {
  readonly frame: Frame;
  readonly word: Word;
}

/** The elements that one names, which may stand later in the netlist. */
export interface Link {
  readonly owner: Statement;
  readonly names: readonly string[];
  /** The kinds of element that they may be. */
  readonly kinds: readonly string[];
  readonly indices: number[];
}

export interface Placement {
  readonly settings?: Settings;
  readonly links?: readonly number[];
  /** Names one of several elements that a card stands for. */
  readonly part?: string;
}

const NO_SETTINGS: Settings = {};
const NO_LINKS: readonly number[] = [];

/** Runs an action. For another simulator's netlist, what cannot be read here is passed over. */
export function skippingIfForeign<T>({ foreign }: Assembly, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (foreign && isInputError(error) && !error.reason.includes('past the limit'))
      return undefined;
    throw error;
  }
}

/** For a word that may well be millions, as a resistance or a frequency may. */
export function warnOfMilli({ warn }: Assembly, { text, location }: Word): void {
  if (text.endsWith('M') && /^[\d.]+M$/.test(text))
    warn(`In ${text}, M is milli to SPICE. Write ${text.slice(0, -1)}meg for mega.`, location);
}

export function nodeOf({ globals }: Assembly, frame: Frame, typed: string): string {
  const name = typed.toLowerCase();
  if (name === '0' || name === 'gnd') return '0';
  if (!frame.caller || globals.has(name) || name.startsWith('$g_')) return name;
  return frame.pins.get(name) ?? frame.path.toLowerCase() + name;
}

/** One card, read for one instance of its block. */
export class Statement {
  /** With its path: `XA1.R1`. */
  readonly name: string;
  readonly key: string;

  constructor(
    readonly assembly: Assembly,
    readonly frame: Frame,
    readonly card: Card,
    ownName: string,
  ) {
    this.name = frame.path + ownName;
    this.key = this.name.toLowerCase();
  }

  /** An error whose sentence starts with the element's name. */
  fault(predicate: string, word?: Word): InputError {
    return new InputError(`${this.name} ${predicate}`, (word ?? this.card).location);
  }

  /** The nodes that follow the element's name. */
  nodes(words: readonly Word[], count: number): string[] {
    const nodes: string[] = [];
    for (let i = 1; i <= count; i++) {
      if (i >= words.length || words[i].name !== undefined)
        throw this.fault(`needs ${count} nodes, but has ${i - 1}.`);
      nodes.push(nodeOf(this.assembly, this.frame, words[i].text));
    }
    return nodes;
  }

  read(word: Word): Formula {
    return this.assembly.formulas.read(word, this.frame);
  }

  /** The value of a word that shapes the circuit, and so is read just once. */
  setting(word: Word): number {
    return this.assembly.table.fix(this.read(word), `${word.name ?? 'a number'} of ${this.name}`);
  }

  /** Declares a parameter that a word gives, and returns its symbol. */
  given(parameter: string, word: Word, definition?: ParameterDefinition): Formula {
    if (definition?.unit === 'Ω' || definition?.unit === 'Hz') warnOfMilli(this.assembly, word);
    const site = { frame: this.frame, card: word.card, start: word.start, end: word.end };
    return this.declare(parameter, this.read(word), definition, site, word);
  }

  /** Declares a parameter that the card leaves unsaid. A new value goes at its end, after `lead`. */
  assumed(
    parameter: string,
    value: Formula | number,
    definition?: ParameterDefinition,
    lead: string | Site = ` ${parameter}=`,
  ): Formula {
    const key = `${this.key}.${parameter}`;
    const site =
      typeof lead === 'string'
        ? siteAtEnd(this.frame, this.card, (valueOf) => lead + valueOf(key))
        : lead;
    return this.declare(
      parameter,
      typeof value === 'number' ? constant(value) : value,
      definition,
      site,
    );
  }

  /** Declares a parameter, and returns its symbol. */
  declare(
    parameter: string,
    formula: Formula,
    definition?: ParameterDefinition,
    site?: Site,
    word?: Word,
  ): Formula {
    const key = `${this.key}.${parameter}`;
    const name = parameter === 'value' ? this.name : `${this.name}.${parameter}`;
    const { location } = word ?? this.card;
    this.assembly.table.declare({
      key,
      name,
      formula,
      written: !!word,
      definition,
      location,
      site,
    });
    return symbol(key);
  }

  /** The parameters of one of SPICE's primitives. */
  parametersOf(kind: string): Readonly<Record<string, ParameterDefinition>> {
    const parameters = this.assembly.registry.find(kind)?.parameters;
    return typeof parameters === 'object' ? parameters : {};
  }

  /** Adds an element. A value that is not simply a parameter becomes one, as `R1.net_value`. */
  place(
    kind: string,
    nodes: readonly string[],
    values: Readonly<Record<string, Formula>>,
    { settings = NO_SETTINGS, links = NO_LINKS, part }: Placement = {},
  ): void {
    if (this.assembly.foreign) return;
    const parameters: Record<string, string> = {};
    for (const parameter in values) {
      const value = values[parameter];
      const held =
        value.kind === 'symbol'
          ? value
          : this.declare(`net_${part ?? parameter}`, value, this.parametersOf(kind)[parameter]);
      if (held.kind === 'symbol') parameters[parameter] = held.name;
    }
    const { location } = this.card;
    const definition = this.assembly.registry.get(kind, location);
    const name = part ? `${this.name}.${part}` : this.name;
    const element = { name, definition, nodes, parameters, settings, links, location };
    checkLimit('elements', this.assembly.elements.push(element), location);
  }

  /** The indices of the named elements. They are filled in when the whole netlist has been read. */
  link(names: readonly string[], kinds: readonly string[]): readonly number[] {
    const indices: number[] = [];
    this.assembly.links.push({ owner: this, names, kinds, indices });
    return indices;
  }
}
