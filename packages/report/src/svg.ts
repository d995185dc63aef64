// Figures have no ids and no style sheet, so that any number of them can share a page.
import { escape } from './markup.js';
import { FONT, lightColour, type Colour } from './theme.js';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Paint {
  readonly fill?: Colour;
  readonly stroke?: Colour;
  readonly width?: number;
  readonly dash?: string;
  readonly opacity?: number;
}

export interface TextStyle {
  readonly colour?: Colour;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly size?: number;
  readonly bold?: boolean;
  /** Degrees anticlockwise. */
  readonly turn?: number;
  /** Longer text is shortened, and keeps the whole as its tooltip. */
  readonly maxWidth?: number;
  /** Clears the ground behind the letters, for text over lines. */
  readonly halo?: boolean;
}

/** What goes under a figure's title, from y = 0 down. */
export interface Drawing {
  readonly height: number;
  readonly markup: string;
}

const FONT_SIZE = 12;
export const MARGIN = 8;
export const TITLE_HEIGHT = 30;
/** Scales a wider font, such as the DejaVu of a bare Linux, to the width that `textWidth` assumes. */
const HELVETICA_WIDTH = 'font-size-adjust:ch-width 0.556';

export function round(pixels: number): number {
  return Math.round(pixels * 10) / 10;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function standalone(title: string, width: number, drawing: Drawing): string {
  const height = Math.ceil(TITLE_HEIGHT + drawing.height);
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${round(width)}" height="${height}" ` +
    `viewBox="0 0 ${round(width)} ${height}" font-family="${FONT}" font-size="${FONT_SIZE}" ` +
    `style="${HELVETICA_WIDTH}" fill="none" stroke-linecap="round" stroke-linejoin="round">` +
    `<title>${escape(title)}</title>` +
    path(rectangle({ left: 0, top: 0, right: width, bottom: height }), { fill: 'paper' }) +
    text(MARGIN, 14, title, { size: 14, bold: true, maxWidth: width - 2 * MARGIN }) +
    `<g transform="translate(0 ${TITLE_HEIGHT})">${drawing.markup}</g></svg>`
  );
}

export function clipped({ left, top, right, bottom }: Box, markup: string): string {
  const [x, y, width, height] = [left, top, right - left, bottom - top].map(round);
  return (
    `<svg x="${x}" y="${y}" width="${width}" height="${height}" ` +
    `viewBox="${x} ${y} ${width} ${height}" overflow="hidden">${markup}</svg>`
  );
}

export function path(outline: string, paint: Paint): string {
  return outline === '' ? '' : `<path d="${outline}"${attributes(paint)}/>`;
}

/** Text whose middle, not its baseline, is at `y`. */
export function text(x: number, y: number, content: string, style: TextStyle = {}): string {
  const { colour = 'ink', anchor, size = FONT_SIZE, bold, turn, maxWidth = Infinity } = style;
  const shown = shorten(content, (maxWidth * FONT_SIZE) / size / (bold ? 1.07 : 1));
  const opening =
    `<text x="${round(x)}" y="${round(y + 0.35 * size)}"` +
    (anchor ? ` text-anchor="${anchor}"` : '') +
    (size === FONT_SIZE ? '' : ` font-size="${size}"`) +
    (bold ? ' font-weight="bold"' : '') +
    (turn ? ` transform="rotate(${-turn} ${round(x)} ${round(y)})"` : '');
  const paint = style.halo
    ? `${attributes({ fill: colour, stroke: 'paper', width: 3 })} paint-order="stroke"`
    : attributes({ fill: colour });
  const tooltip = shown === content ? '' : `<title>${escape(content)}</title>`;
  return `${opening}${paint}>${tooltip}${escape(shown)}</text>`;
}

/** Each colour is given twice: plainly for drawing programs, and as a variable for browsers. */
function attributes({ fill, stroke, width, dash, opacity }: Paint): string {
  let plain = '';
  let style = '';
  for (const [property, colour] of [
    ['fill', fill],
    ['stroke', stroke],
  ] as const) {
    if (colour === undefined) continue;
    plain += ` ${property}="${lightColour(colour)}"`;
    style += `${property}:var(--er-${colour},${lightColour(colour)});`;
  }
  if (width !== undefined) plain += ` stroke-width="${width}"`;
  if (dash !== undefined) plain += ` stroke-dasharray="${dash}"`;
  if (opacity !== undefined) plain += ` opacity="${opacity}"`;
  return `${plain} style="${style}"`;
}

/** An estimate from Helvetica's widths, since there is no browser to ask. */
export function textWidth(content: string): number {
  let ems = 0;
  for (const letter of content) ems += letterWidth(letter);
  return ems * FONT_SIZE;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, content) => Math.max(width, textWidth(content)), 0);
}

function letterWidth(letter: string): number {
  if (" .,:;'|!()[]/-fijlrtI".includes(letter)) return 0.31;
  if ('mwMW%@'.includes(letter)) return 0.9;
  if (letter >= '\u2190' && letter !== '−') return 1;
  return letter === letter.toLowerCase() ? 0.57 : 0.72;
}

/** Cuts from the middle, because names in a circuit tend to differ at their ends. */
function shorten(content: string, maxWidth: number): string {
  if (textWidth(content) <= maxWidth + 0.01) return content;
  const letters = Array.from(content);
  let room = maxWidth / FONT_SIZE - 1;
  let kept = 0;
  while (kept < letters.length / 2) {
    room -= letterWidth(letters[kept]) + letterWidth(letters[letters.length - 1 - kept]);
    if (room < 0) break;
    kept++;
  }
  return `${letters.slice(0, kept).join('')}…${letters.slice(letters.length - kept).join('')}`;
}

// Outlines for `path`. Joined, many shapes share one element, which keeps a redraw cheap.

export function line(x1: number, y1: number, x2: number, y2: number): string {
  return `M${round(x1)} ${round(y1)}L${round(x2)} ${round(y2)}`;
}

export function rectangle({ left, top, right, bottom }: Box): string {
  return `M${round(left)} ${round(top)}H${round(right)}V${round(bottom)}H${round(left)}Z`;
}

export function circle(x: number, y: number, radius: number): string {
  const r = round(radius);
  const half = `a${r} ${r} 0 1 0 `;
  return `M${round(x - r)} ${round(y)}${half}${2 * r} 0${half}${-2 * r} 0Z`;
}

export function cross(x: number, y: number): string {
  return `M${round(x - 4)} ${round(y - 4)}l8 8m0 -8l-8 8`;
}
