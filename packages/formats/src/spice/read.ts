import {
  InputError,
  type Circuit,
  type Design,
  type ElementDefinition,
  type FileFormat,
  type Files,
  type NetlistChanges,
  type Registry,
  type Warning,
} from '@equiripple/core';
import { skippingIfForeign, type Assembly, type Call } from './assembly.js';
import { outlineOf } from './blocks.js';
import { keywordOf, type Warn } from './cards.js';
import { SourceEditor } from './changes.js';
import { portsOf, resolveLinks, warnOfLooseEnds } from './connections.js';
import { warnOfImpossibleCouplings } from './couplings.js';
import { readOptions, readSweep } from './directives.js';
import { expand } from './expand.js';
import { FormulaReader } from './formulas.js';
import type { Frame } from './frames.js';
import { includingLibraries } from './library.js';
import { loadDeck } from './load.js';
import { explainingEncryption, decodeNetlist } from './not-spice.js';
import { ParameterTable } from './parameters.js';
import { nameParts, rewrite, type RewriteOptions, type RewrittenFile } from './rewrite.js';
import { declareScope, parameterWords } from './scopes.js';

export interface NetlistSource {
  readonly file: string;
  /** A netlist that stands inside `file`. Its first line is a title unless it reads like a card. */
  readonly text?: string;
  /** The line of `file` at which the text starts. */
  readonly firstLine?: number;
}

export interface NetlistOptions {
  readonly files: Files;
  readonly elements: Registry<ElementDefinition>;
  /** Those of its data files. Touchstone is read without them. */
  readonly formats?: readonly FileFormat[];
  /** Ports for a netlist that has none. */
  readonly ports?: Design['ports'];
  /** Another simulator runs the netlist: find its parameters, and pass over all else. */
  readonly foreign?: boolean;
  /**
   * Resolved paths of files to include, if the netlist does not.
   * @internal
   */
  readonly libraries?: readonly string[];
  /**
   * Subcircuits to read in place of those that some X lines name, by the lines' lower-case names.
   * @internal
   */
  readonly subcircuits?: ReadonlyMap<string, string>;
  /** @internal */
  readonly changes?: NetlistChanges;
}

export interface Netlist {
  readonly circuit: Circuit;
  readonly warnings: Warning[];
  /** Every file that was read. */
  readonly files: string[];
  /** @internal */
  readonly calls?: readonly Call[];
  /**
   * The names in `changes.set` that have no `name=value` at the top level, and so were not changed.
   * @internal
   */
  readonly unchanged?: readonly string[];
  /** The `.spiceinit` or `spice.rc` that ngspice would read: beside the netlist, or else at home. */
  readonly startupFile?: string;
  /**
   * The netlist with new values for some keys of `circuit.parameters`, and nothing else changed: the
   * main file, then each included file that had to change. They are to be written side by side.
   */
  rewrite(values: ReadonlyMap<string, number>, options?: RewriteOptions): RewrittenFile[];
}

const MOST_WARNINGS = 100;

/** Reads a SPICE netlist, with its includes and data files, and expands its subcircuits. */
export function readNetlist(source: NetlistSource, options: NetlistOptions): Netlist {
  const { file, text, firstLine = 1 } = source;
  const { files, elements: registry, ports = [], foreign = false } = options;
  const inline = text !== undefined;
  const warnings = new Map<string, Warning>();
  const warn: Warn = (message, location) => {
    const id = `${location?.file}:${location?.line}:${message}`;
    if (warnings.size < MOST_WARNINGS) warnings.set(id, { message, location });
  };

  const content = decodeNetlist(inline ? new TextEncoder().encode(text) : files.read(file), file);
  const editor = options.changes && new SourceEditor(options.changes);
  const main = { file, content, firstLine };
  const includes = editor?.wrap(files) ?? files;
  const written = loadDeck(editor?.edit(main, true) ?? main, inline, includes, warn);
  editor?.checkLibraries();
  const extended = includingLibraries(written, options.libraries ?? [], files);
  const deck = extended ? loadDeck(extended, inline, includes, warn) : written;
  const { top: block, directives } = outlineOf(deck.cards, foreign, warn);

  const table = new ParameterTable(foreign);
  const assembly: Assembly = {
    files,
    formats: options.formats,
    registry,
    foreign,
    warn,
    table,
    formulas: new FormulaReader(warn, foreign),
    globals: new Set(),
    options: new Map(),
    elements: [],
    ports: [],
    links: [],
    coupledPairs: 0,
    references: deck.references,
    networks: new Map(),
    names: new Map(),
    calls: new Map(),
    subcircuits: options.subcircuits,
  };
  const top: Frame = { block, path: '', pins: new Map(), names: new Map() };
  const own = parameterWords(assembly, block);
  skippingIfForeign(assembly, () => readOptions(assembly, deck, directives));
  const temperature = assembly.options.get('temp');
  if (temperature) own.set('temper', { ...temperature, name: 'temper' });
  declareScope(assembly, top, own);
  const instances = explainingEncryption(deck.cards, () => expand(assembly, top));
  if (!foreign) {
    if (assembly.names.size === 0)
      throw emptyNetlistError(
        file,
        inline ? firstLine : undefined,
        [...block.subcircuits.values()][0]?.name,
      );
    resolveLinks(assembly);
    warnOfImpossibleCouplings(assembly);
    assembly.formulas.warnOfNegativeBases((base) => table.valueOf(base));
  }
  const circuitPorts = skippingIfForeign(assembly, () => portsOf(assembly, top, ports)) ?? [];
  const complex = circuitPorts.find(({ reactance, data }) => reactance ?? data);
  if (foreign && complex)
    throw new InputError('An external simulator takes only a real z0.', complex.location);
  warnOfLooseEnds(assembly, circuitPorts);

  const titleCard = directives.findLast((card) => keywordOf(card) === '.title');
  const [stem, extension] = nameParts(file);
  const original = {
    deck,
    table,
    instances,
    calls: assembly.calls,
    startupCards: [...assembly.options.values()].flatMap(({ card }) =>
      card.source.file === deck.startup?.file ? card : [],
    ),
    edited: editor?.edited,
    name: stem + (inline ? '.cir' : extension),
  };
  return {
    circuit: {
      title: titleCard?.text.slice('.title'.length).trim() ?? deck.title ?? '',
      file,
      elements: assembly.elements,
      ports: circuitPorts,
      parameters: table.parameters,
      sweep: skippingIfForeign(assembly, () => readSweep(assembly, top, directives)),
    },
    warnings: [...warnings.values()],
    files: [...new Set([...(inline ? [] : [file]), ...deck.references.map((named) => named.file)])],
    calls: [...assembly.calls.keys()],
    unchanged: editor && [...editor.unmatched],
    startupFile: deck.startup?.file,
    rewrite: (values, rewriteOptions) => rewrite(original, values, rewriteOptions),
  };
}

function emptyNetlistError(
  file: string,
  line: number | undefined,
  subcircuit: string | undefined,
): InputError {
  const hint = subcircuit
    ? `It only defines subcircuits: .include it in a netlist with an X line that uses ${subcircuit}.`
    : 'Its first line is a title.';
  return new InputError(`The netlist has no elements. ${hint}`, { file, line });
}
