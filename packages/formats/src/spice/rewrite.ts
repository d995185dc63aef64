import { InputError } from '@equiripple/core';
import { symbol } from '@equiripple/expressions';
import { encodeText } from '../text/text.js';
import type { Call, CallSite } from './assembly.js';
import type { Block } from './blocks.js';
import type { Card, Source, Span } from './cards.js';
import type { Frame } from './frames.js';
import { pathFrom } from './library.js';
import type { Deck } from './load.js';
import { writeNumber } from './numbers.js';
import type { ParameterTable, Site } from './parameters.js';

export interface RewriteOptions {
  /** The path to write for a file that the netlist names and that has not changed. */
  readonly relocate?: (resolvedPath: string) => string;
  /**
   * For some X lines, the resolved path of another file or the name of another subcircuit.
   * @internal
   */
  readonly parts?: ReadonlyMap<Call, string>;
  /**
   * Goes after the stem of each file's name, so that those of several states can share a folder.
   * @internal
   */
  readonly suffix?: string;
}

export interface RewrittenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** All that reading a netlist left behind for writing it again. */
export interface Original {
  readonly deck: Deck;
  readonly name: string;
  readonly table: ParameterTable;
  /** Those of the startup file that set options. It then goes wherever the netlist does. */
  readonly startupCards: readonly Card[];
  readonly instances: ReadonlyMap<Block, number>;
  readonly calls: ReadonlyMap<Call, CallSite>;
  /** The files whose text was changed as it was read. */
  readonly edited?: ReadonlySet<string>;
}

interface Edit extends Span {
  readonly text: string;
}

type Edits = Map<Card, Edit[]>;

/** A subcircuit's definition again, under a new name, for one instance whose values differ. */
interface Copy {
  readonly block: Block;
  readonly edits: Edits;
}

export function rewrite(
  original: Original,
  values: ReadonlyMap<string, number>,
  { relocate, parts, suffix = '' }: RewriteOptions = {},
): RewrittenFile[] {
  const { deck, instances, edited } = original;
  const shared: Edits = new Map();
  const copies = new Map<Frame, Copy>();
  /** Copies are written after the `.ends` of what they copy. */
  const copiesAfter = new Map<Card, Copy[]>();
  const takenNames = new Set(
    deck.cards.flatMap(({ text }) => /^\.subckt\s+(\S+)/i.exec(text)?.[1].toLowerCase() ?? []),
  );

  function editsFor(frame: Frame): Edits {
    const { block, caller } = frame;
    if (!caller || instances.get(block) === 1) return shared;
    let copy = copies.get(frame);
    if (copy) return copy.edits;
    copy = { block, edits: new Map() };
    copies.set(frame, copy);
    const name = unique(
      `${block.name}_${frame.path.slice(0, -1).replace(/\W/g, '_')}`,
      '',
      takenNames,
    );
    const [header, footer] = [block.whole[0], block.whole[block.whole.length - 1]];
    for (const card of [header, footer]) {
      const [, keyword, old] = /^(\.\w+\s+)([^\s(,=]+)/.exec(card.text) ?? [];
      if (old)
        append(copy.edits, card, {
          start: keyword.length,
          end: keyword.length + old.length,
          text: name,
        });
    }
    append(copiesAfter, footer, copy);
    append(editsFor(caller.frame), caller.word.card, { ...caller.word, text: name });
    return copy.edits;
  }

  /** A card with the edits of each copy that it is being written in, and any copies that follow it. */
  function render(card: Card, layers: readonly Edits[], withCopies = true): string {
    const raw = card.source.content.text.slice(card.offset, card.offset + card.text.length);
    const text = applyEdits(
      raw,
      layers.flatMap((layer) => layer.get(card) ?? []),
    );
    const following = (withCopies && copiesAfter.get(card)) || [];
    const rendered = following.map(({ block: { whole }, edits }) =>
      whole.map((inner, i) => render(inner, [shared, edits], i < whole.length - 1)).join('\n'),
    );
    return [text, ...rendered].join('\n');
  }

  for (const [site, text] of changes(original.table, values))
    append(editsFor(site.frame), site.card, { start: site.start, end: site.end, text });
  for (const [call, { frame, word }] of original.calls) {
    const part = parts?.get(call);
    if (part === undefined) continue;
    const path = call.file && (relocate?.(part) ?? pathFrom(deck.main.file, part));
    append(
      editsFor(frame),
      word.card,
      path ? pathEdit(word.card, word, path) : { ...word, text: part },
    );
  }

  // A file that changes is written beside the main one, so whatever includes it changes too.
  const fileNames = new Set<string>();
  const nameOf = (file: string): string => {
    const [stem, extension] = nameParts(file);
    return unique(stem + suffix, extension, fileNames);
  };
  const changed = new Map<Source, string>([[deck.main, nameOf(original.name)]]);
  const unpinned = relocate ? deck.references.filter(({ needsFolder }) => needsFolder) : [];
  const touched = new Set([
    ...shared.keys(),
    ...copiesAfter.keys(),
    ...unpinned.map(({ card }) => card),
    ...(relocate ? original.startupCards : []),
    ...(edited ? [...deck.cards, ...deck.references.map(({ card }) => card)] : []).filter(
      ({ source }) => edited?.has(source.file),
    ),
  ]);
  for (const { source } of touched) {
    if (changed.has(source)) continue;
    // ngspice knows the startup file by its name.
    const name = source.origin ? nameOf(source.file) : nameParts(source.file).join('');
    changed.set(source, name);
    if (!source.origin) continue;
    append(shared, source.origin.card, pathEdit(source.origin.card, source.origin.path, name));
    touched.add(source.origin.card);
  }
  const moved = new Set([...changed.keys()].map(({ origin }) => origin?.card));
  for (const reference of relocate ? deck.references : []) {
    const { card, start, file } = reference;
    if (!relocate || moved.has(card) || shared.get(card)?.some((edit) => edit.start === start))
      continue;
    append(shared, card, pathEdit(card, reference, relocate(file)));
    touched.add(card);
  }

  return [...changed].map(([source, name]) => {
    const edits = [...touched]
      .filter((card) => card.source === source)
      .map((card) => ({
        start: card.offset,
        end: card.offset + card.text.length,
        text: render(card, [shared]),
      }));
    const title =
      source === deck.main && deck.title === undefined ? `* ${name.replace(/\s/g, ' ')}\n` : '';
    return {
      name,
      bytes: encodeText(title + applyEdits(source.content.text, edits), source.content),
    };
  });
}

/** The new text for each site whose value differs from what is written there. */
function changes(table: ParameterTable, values: ReadonlyMap<string, number>): Map<Site, string> {
  const valueOf = (key: string): string =>
    writeNumber(values.get(key) ?? table.valueOf(symbol(key)));
  const sites = new Map([...table.parameters.keys()].map((key, i) => [key, table.sites[i]]));
  const texts = new Map<Site, string>();
  for (const [key, value] of values) {
    const parameter = table.parameters.get(key);
    if (!parameter) throw new InputError(`The netlist has no parameter "${key}".`);
    const { name, formula, location } = parameter;
    const site = sites.get(key);
    if (!site)
      throw new InputError(
        `${name} follows from other values, and has no place of its own.`,
        location,
      );
    if (formula.kind === 'constant' && formula.re === value) continue;
    if (!Number.isFinite(value)) throw new InputError(`${name} cannot be ${value}.`, location);
    texts.set(site, site.write?.(valueOf) ?? valueOf(key));
  }
  return texts;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  // Of two edits of one word, the later is that of a copy, and holds.
  const kept = new Map(edits.map((edit, k) => [edit.end > edit.start ? edit.start : -1 - k, edit]));
  for (const edit of [...kept.values()].sort((a, b) => a.start - b.start)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** Keeps the quotes that a path had, and adds them where it needs them. */
function pathEdit({ text, location }: Card, { start, end }: Span, path: string): Edit {
  const had = /["']/.exec(text[start])?.[0] ?? (/^[\w./-]+$/.test(path) ? '' : '"');
  const quote = [had, '"', "'"].find((mark) => mark === '' || !path.includes(mark));
  if (quote === undefined || /[\r\n]/.test(path))
    throw new InputError(`A netlist cannot hold the path ${JSON.stringify(path)}.`, location);
  return { start, end, text: quote + path + quote };
}

/** A file's own name, split before its extension. */
export function nameParts(path: string): [stem: string, extension: string] {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot)] : [name, ''];
}

function unique(stem: string, extension: string, taken: Set<string>): string {
  let name = stem + extension;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${stem}_${n}${extension}`;
  taken.add(name.toLowerCase());
  return name;
}

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}
