import { InputError, suggestion, type Location } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import type { Card, Span } from './cards.js';

/** A word of a card, or the value of a `name=value`. */
export interface Word extends Span {
  readonly text: string;
  /** What stands before the `=`, as it was typed. */
  readonly name?: string;
  readonly card: Card;
  readonly location: Location;
}

export type NamedWord = Word & { readonly name: string };

export const isNamed = (word: Word): word is NamedWord => word.name !== undefined;

const SEPARATORS = /[\s,()]*/y;
const PLAIN = /[^\s,()={}'"]*/y;
const EQUALS = /\s*=\s*/y;
/** Letters are matched loosely, here and in numbers: `\p{L}` takes a millisecond to compile. */
const NEXT_NAME =
  /[\s,]+(?:[A-Za-z_\xaa-\uffff][\w\xaa-\uffff]*(?:\([\w\s,]*\))?\s*=(?!=)|(?:[Nn]oiseless|NOISELESS)$)/y;
/** What keeps a card from being split at its spaces alone. */
const PUNCTUATION = /[^\S ]|[,()={}'"]/;
const SPACE = /[\s,]+/y;
const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '(': ')', "'": "'", '"': '"' };

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/** The end of the braces, parentheses or quotation that open at `start`. */
function groupEnd({ text, location }: Card, start: number): number {
  const [opener, closer] = [text[start], CLOSERS[text[start]]];
  for (let i = start + 1, depth = 1; i < text.length; i++) {
    if (text[i] === closer && --depth === 0) return i + 1;
    if (text[i] === opener) depth++;
  }
  throw new InputError(`The ${opener} in ${quoted(text.slice(start))} is never closed.`, location);
}

function wordEnd(card: Card, start: number, isValue: boolean): number {
  const { text } = card;
  for (let end = start; ; end = groupEnd(card, end)) {
    end = endOf(PLAIN, text, end);
    const next = text[end];
    if (next === '}') throw new InputError('A } has no { before it.', card.location);
    // KiCad names a net "Net-(R1-Pad1)".
    const opens =
      next === '('
        ? isValue || text[end - 1] === '-'
        : next === '{' || next === "'" || next === '"';
    if (!opens) return end;
  }
}

/** A formula without braces runs on, over spaces, to the next `name=`. */
function formulaEnd(card: Card, start: number): number {
  const { text } = card;
  let end = start;
  while (end < text.length && endOf(NEXT_NAME, text, end) === end)
    end = text[end] in CLOSERS ? groupEnd(card, end) : Math.max(end + 1, endOf(SPACE, text, end));
  return end;
}

/**
 * Splits a card at spaces, commas and parentheses, outside braces and quotes.
 * @param takesFormula Whether the value of a name may hold spaces.
 */
export function wordsOf(card: Card, takesFormula?: (name: string) => boolean): Word[] {
  return PUNCTUATION.test(card.text) ? punctuatedWords(card, takesFormula) : spacedWords(card);
}

/** Nearly all the cards of a large netlist are as plain as this. */
function spacedWords(card: Card): Word[] {
  const { text, location } = card;
  const words: Word[] = [];
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf(' ', start);
    if (end < 0) end = text.length;
    if (end > start)
      words.push({ text: text.slice(start, end), name: undefined, start, end, card, location });
  }
  return words;
}

function punctuatedWords(card: Card, takesFormula?: (name: string) => boolean): Word[] {
  const { text } = card;
  const words: Word[] = [];
  let { location } = card;
  let newline = text.indexOf('\n');
  for (let start = endOf(SEPARATORS, text, 0); start < text.length;) {
    for (; newline >= 0 && newline < start; newline = text.indexOf('\n', newline + 1))
      location = { file: location.file, line: location.line + 1 };
    let end = wordEnd(card, start, false);
    let name: string | undefined;
    const valueStart = endOf(EQUALS, text, end);
    if (valueStart > end) {
      name = text.slice(start, end);
      start = valueStart;
      end = takesFormula?.(name) ? formulaEnd(card, start) : wordEnd(card, start, true);
      if (name === '') throw new InputError('An "=" has no name before it.', location);
      if (end === start || endOf(EQUALS, text, end) > end)
        throw new InputError(`${quoted(name)} has no value after its "=".`, location);
    }
    words.push({ text: text.slice(start, end), name, start, end, card, location });
    start = endOf(SEPARATORS, text, end);
  }
  return words;
}

export function unquoted(text: string): string {
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : text;
}

/** Whether a word is what follows the comma in `1,5`. */
export function followsDecimalComma({ card, start }: Word): boolean {
  return /^\d,\d$/.test(card.text.slice(Math.max(0, start - 2), start + 1));
}

/** The error for a word that has no place on its card. */
export function unexpectedWord(
  word: Word,
  owner: string,
  known: Iterable<string> = [],
): InputError {
  if (isNamed(word)) {
    const names = [...known];
    const list = names.length > 0 && names.length <= 16 ? ` It has ${names.join(', ')}.` : '';
    const hint = suggestion(word.name, names) || list;
    return new InputError(`${owner} has no parameter ${quoted(word.name)}.${hint}`, word.location);
  }
  const hint = followsDecimalComma(word)
    ? 'Write a decimal point, and no thousands separator.'
    : 'A value has no space before its unit, a formula goes in braces, and a comment starts with ";".';
  return new InputError(`${owner} does not expect ${quoted(word.text)}. ${hint}`, word.location);
}

/** Words that must all be `name=value`, by lower-case name. */
export function byName(words: readonly Word[], owner: string): Map<string, NamedWord> {
  const named = new Map<string, NamedWord>();
  for (const word of words) {
    if (!isNamed(word)) throw unexpectedWord(word, owner);
    const name = word.name.toLowerCase();
    if (named.has(name))
      throw new InputError(`${owner} gives ${quoted(word.name)} twice.`, word.location);
    named.set(name, word);
  }
  return named;
}

/** The words of a `.subckt` or an X line: those before the first `name=`, and the rest. */
export function splitCall(card: Card): [positional: Word[], named: Word[]] {
  // PSpice lets "PARAMS:" touch the first name.
  const text = card.text.replace(/(?<=\s)params?\s?:/i, (mark) => mark.replace(/\S/g, ' '));
  const words = wordsOf({ ...card, text }).map((word) => ({ ...word, card }));
  const first = words.findIndex(isNamed);
  return first < 0 ? [words, []] : [words.slice(0, first), words.slice(first)];
}
