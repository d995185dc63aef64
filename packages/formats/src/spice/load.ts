import { InputError, suggestion, type Files } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import { cardsOf, keywordOf, type Card, type Source, type Span, type Warn } from './cards.js';
import { checkLimit } from './limits.js';
import { decodeNetlist } from './not-spice.js';
import { FileSearch, type StartupFile } from './search.js';
import { readsLikeCard } from './title.js';
import { unquoted } from './words.js';

/** A place where a netlist names another file. */
export interface Reference extends Span {
  readonly card: Card;
  readonly file: string;
  /** Whether ngspice finds it by way of the netlist's folder, and so loses it if the netlist moves. */
  readonly needsFolder?: boolean;
}

/** A netlist's cards in order, with those of its includes in their places. */
export interface Deck {
  readonly main: Source;
  /** Nothing, for inline text that starts with a card. */
  readonly title: string | undefined;
  readonly cards: readonly Card[];
  readonly references: Reference[];
  /** Those of its `.control` blocks. */
  readonly commands: readonly Card[];
  readonly startup: StartupFile | undefined;
}

const INCLUDE = /^\.inc(?:l|lude)?\b/i;
const LIBRARY = /^\.lib(?:rary)?\b/i;

export function loadDeck(main: Source, inline: boolean, files: Files, warn: Warn): Deck {
  const cards: Card[] = [];
  const references: Reference[] = [];
  const open: string[] = [main.file];
  const search = new FileSearch(main.file, files, warn);
  let characters = 0;
  let cardCount = 0;
  const commands: Card[] = [];

  function read(source: Source): Card[] {
    characters += source.content.text.length;
    checkLimit('characters', characters, { file: source.file });
    const own = cardsOf(source, cardCount);
    cardCount += own.length;
    return own;
  }

  function include(card: Card): void {
    const { path, section } = targetOf(card);
    const { location } = card;
    const { file, bytes, isBeside } = search.include(card.text.slice(path.start, path.end), card);
    const identity = section === undefined ? file : `${file} (${section})`;
    if (open.includes(identity)) {
      const circle = [...open.slice(open.indexOf(identity)), identity].join(' → ');
      throw new InputError(`The includes go round in a circle: ${circle}.`, location);
    }
    checkLimit('includeDepth', open.push(identity) - 1, location);
    // ngspice looks beside a library for what it names, but not beside an include for its libraries.
    const isInInclude = INCLUDE.test(card.source.origin?.card.text ?? '');
    const needsFolder = !isBeside || (isInInclude && LIBRARY.test(card.text));
    checkLimit('includes', references.push({ card, file, needsFolder, ...path }), location);
    const content = decodeNetlist(bytes, file);
    const included = read({ file, content, firstLine: 1, origin: { card, path } });
    take(sectionOf(included, section, card));
    open.pop();
  }

  function take(list: readonly Card[]): void {
    let control: Card | undefined;
    for (const card of list) {
      const keyword = keywordOf(card);
      if (control) {
        if (keyword === '.endc') control = undefined;
        else commands.push(card);
      } else if (card.text[0] === '*') commands.push(card);
      else if (keyword === '.control') control = card;
      else if (keyword === '.end') {
        // Vendors leave .end in files that are meant to be included.
        if (card.source !== main) continue;
        const next = list[list.indexOf(card) + 1];
        if (next) warn('What follows .end is not read.', next.location);
        return;
      } else if (keyword && (INCLUDE.test(keyword) || LIBRARY.test(keyword))) include(card);
      else cards.push(card);
    }
    if (control) throw new InputError('This .control has no .endc.', control.location);
  }

  const own = read(main);
  const title = takeTitle(main, own, inline, warn);
  take(sectionOf(own, undefined));
  return { main, title, cards, references, commands, startup: search.startup };
}

/** Removes the first line from the cards, where it is a title. */
function takeTitle(main: Source, cards: Card[], inline: boolean, warn: Warn): string | undefined {
  const line = /^.*/.exec(main.content.text)?.[0] ?? '';
  const title = line.replace(/^\s*(\*+|\.title\b)/i, '').trim();
  const [first] = cards;
  if (first?.location.line !== main.firstLine) return title;
  if (keywordOf(first) !== '.title' && readsLikeCard(first, cards.slice(1))) {
    if (inline) return undefined;
    warn(
      `SPICE takes the first line for a title, so ${quoted(title)} is no part of the circuit. If it should be, put a title above it.`,
      first.location,
    );
  }
  cards.shift();
  return title;
}

/** The path on an `.include` or a `.lib` card, and the section after it. */
function targetOf(card: Card): { path: Span; section?: string } {
  const [, keyword, rest] = /^(\.\w+\s*)(.*)$/s.exec(card.text) ?? ['', '', ''];
  // Without quotes, a last word is a section unless it looks like the end of a path with spaces.
  const [, path = rest, section] =
    /^("[^"]*"|'[^']*')\s*(\S+)?$/.exec(rest) ??
    (LIBRARY.test(keyword) ? /^(.*\S)\s+([^\s./\\]+)$/s.exec(rest) : null) ??
    [];
  if (unquoted(path) === '')
    throw new InputError(`${keyword.trim()} needs the name of a file.`, card.location);
  return { path: { start: keyword.length, end: keyword.length + path.length }, section };
}

/** The cards between `.lib NAME` and `.endl`; with no name, those outside every section. */
function sectionOf(cards: readonly Card[], wanted: string | undefined, asker?: Card): Card[] {
  const outside: Card[] = [];
  const names: string[] = [];
  let opening: { index: number; name: string } | undefined;
  for (const card of cards) {
    const keyword = keywordOf(card);
    if (keyword === '.endl') {
      if (!opening) throw new InputError('This .endl has no ".lib NAME" before it.', card.location);
      const section = outside.splice(opening.index).slice(1);
      if (opening.name.toLowerCase() === unquoted(wanted ?? '').toLowerCase()) return section;
      names.push(opening.name);
      opening = undefined;
      continue;
    }
    const name = keyword === '.lib' && /^\.lib\s+["']?([^\s./\\"']+)["']?$/i.exec(card.text)?.[1];
    if (name) opening = { index: outside.length, name };
    outside.push(card);
  }
  if (wanted === undefined) return outside;
  const hint =
    suggestion(wanted, names) || (names.length ? ` It has ${names.slice(0, 12).join(', ')}.` : '');
  throw new InputError(`The library has no section ${quoted(wanted)}.${hint}`, asker?.location);
}
