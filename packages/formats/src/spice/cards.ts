import { InputError, type Location } from '@equiripple/core';
import type { DecodedText } from '../text/text.js';
import { checkLimit } from './limits.js';

export type Warn = (message: string, location?: Location) => void;

/** One reading of a file. A file that is included twice is two sources. */
export interface Source {
  readonly file: string;
  readonly content: DecodedText;
  readonly firstLine: number;
  /** The card that included it, and the path on that card. */
  readonly origin?: { readonly card: Card; readonly path: Span };
}

/** A stretch of a card's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A line with its continuations. */
export interface Card {
  readonly source: Source;
  readonly location: Required<Location>;
  /** Where it starts in the source. */
  readonly offset: number;
  /** Comments and the `+` of continuations are blanked, so that every character keeps its place. */
  text: string;
}

/** ngspice runs what follows `*#` as a command. */
const COMMAND = /^\*#\s*(options?|set|alter\w*)\s/i;
const MAY_HAVE_COMMENT = /[;$/]/;
/** `$` also starts the names that PSpice gives to nodes, such as `$N_0001`. */
const QUOTATION_OR_COMMENT = /"[^"]*"|'[^']*'|(;|(?<!\S)(?:\$(?![a-z]_\w|\d+\s)|\/\/))/gi;

/** A line that has lost its indentation, without its comment. */
function withoutComment(line: string): string {
  if (line[0] === '*') return COMMAND.test(line) ? line.trimEnd() : '';
  if (MAY_HAVE_COMMENT.test(line)) {
    for (const { index, 1: comment } of line.matchAll(QUOTATION_OR_COMMENT))
      if (comment) return line.slice(0, index).trimEnd();
  }
  return line.trimEnd();
}

/** The cards of a source, without its comments and blank lines. `earlier` ones count to the limit. */
export function cardsOf(source: Source, earlier: number): Card[] {
  const { text } = source.content;
  const cards: Card[] = [];
  /** Whether the last line ended in two backslashes, which continue it. */
  let runsOn = false;
  for (let start = 0, line = source.firstLine; start < text.length; line++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const unindented = text.slice(start, end).trimStart();
    start = end + 1;
    const whole = unindented && withoutComment(unindented);
    if (whole === '' || whole === '+') continue;
    const code = whole.endsWith('\\\\') ? whole.slice(0, -2) : whole;
    const location = { file: source.file, line };
    const offset = end - unindented.length;
    const mark = Number(code[0] === '+');
    if ((mark || runsOn) && cards.length > 0) {
      const last = cards[cards.length - 1];
      const gap = text.slice(last.offset + last.text.length, offset + mark);
      last.text +=
        gap.replace(/[^\n]+/g, (skipped) => ' '.repeat(skipped.length)) + code.slice(mark);
    } else if (code[0] === '+' && line > source.firstLine) {
      throw new InputError('This "+" line has no card before it to continue.', location);
    } else cards.push({ source, location, offset, text: code });
    runsOn = code !== whole;
    checkLimit('cardLength', cards[cards.length - 1].text.length, location);
    checkLimit('cards', earlier + cards.length, location);
  }
  return cards;
}

/** A dot card's first word in lower case, or nothing for an element. */
export function keywordOf({ text }: Card): string | undefined {
  return text[0] === '.' ? /^\.\w*/.exec(text)?.[0].toLowerCase() : undefined;
}
