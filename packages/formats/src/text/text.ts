import { InputError } from '@equiripple/core';
import { decode, encode, notPlainText, sniff, type Encoding } from './encoding.js';

/** How a text file was saved: all that it takes to save it the same way again. */
export interface TextForm {
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
  /** One for each line where they differ. The last serves all further lines. */
  readonly lineEnds: readonly string[];
  /** A final Ctrl-Z, and any padding. */
  readonly trailer: string;
}

export interface DecodedText extends TextForm {
  /** Its lines end in `\n`. */
  readonly text: string;
}

const MEGABYTE = 2 ** 20;
const LINE_END = /\r\r\n|\r\n|\r|\n/g;
const CTRL_Z = '\x1a';

export function checkSize(bytes: Uint8Array, file: string, megabytes: number): void {
  if (bytes.length <= megabytes * MEGABYTE) return;
  const size = Math.ceil(bytes.length / MEGABYTE);
  throw new InputError(`The file has ${size} MB, past the limit of ${megabytes} MB.`, { file });
}

/** Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and any line ends. */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  checkSize(bytes, file, 64);
  const { encoding: expected, markLength } = sniff(bytes, file);
  const [whole, encoding] = decode(bytes.subarray(markLength), expected);
  const body = withoutTrailer(whole);
  if (body.includes('\0')) throw notPlainText('binary, or damaged: it holds zero bytes', file);
  const ends = body.includes('\r') ? (body.match(LINE_END) ?? []) : ['\n'];
  return {
    text: body.includes('\r') ? body.replace(LINE_END, '\n') : body,
    encoding,
    byteOrderMark: markLength > 0 && encoding !== 'windows-1252',
    lineEnds: ends.every((end) => end === ends[0]) ? ends.slice(0, 1) : ends,
    trailer: whole.slice(body.length),
  };
}

/** The inverse of `decodeText`, for a text that may have been edited since. */
export function encodeText(text: string, form: TextForm): Uint8Array {
  const { encoding, byteOrderMark, lineEnds, trailer } = form;
  let line = 0;
  const body = text.replace(/\n/g, () => lineEnds[Math.min(line++, lineEnds.length - 1)]);
  return encode((byteOrderMark ? '\ufeff' : '') + body + trailer, encoding);
}

/** The lines that `decodeText` would give, decoded a piece at a time to spare memory. */
export function* textLines(bytes: Uint8Array, file: string): Generator<string> {
  const { encoding, markLength } = sniff(bytes, file);
  const [width, lowByte] = encoding === 'utf-8' ? [1, 0] : [2, encoding === 'utf-16be' ? 1 : 0];
  const unitAt = (i: number): number =>
    width === 1 ? bytes[i] : bytes[i + lowByte] + 256 * bytes[i + 1 - lowByte];
  const startsLine = (i: number): boolean =>
    unitAt(i - width) === 10 || (unitAt(i - width) === 13 && unitAt(i) !== 10 && unitAt(i) !== 13);

  for (let start = markLength; start < bytes.length;) {
    let end = start + MEGABYTE / 16;
    while (end < bytes.length && !startsLine(end)) end += width;
    const [decoded] = decode(bytes.subarray(start, end), encoding);
    const piece = end < bytes.length ? decoded : withoutTrailer(decoded);
    let from = 0;
    for (const { index, 0: lineEnd } of piece.matchAll(LINE_END)) {
      yield piece.slice(from, index);
      from = index + lineEnd.length;
    }
    if (from < piece.length) yield piece.slice(from);
    start = end;
  }
}

function withoutTrailer(text: string): string {
  let end = text.length;
  for (let i = end - 1; i >= 0 && `${CTRL_Z}\0\r\n `.includes(text[i]); i--)
    if (text[i] === CTRL_Z || text[i] === '\0') end = i;
  return text.slice(0, end);
}
