// What figures that are lists of rows have in common.
import { MARGIN, text, widest, type Drawing } from './svg.js';

export const ROW_HEIGHT = 21;
/** As many as fit on a printed page. */
export const MOST_ROWS = 40;

/** The middle of a row. */
export function rowY(top: number, row: number): number {
  return top + (row + 0.5) * ROW_HEIGHT;
}

/** Labels set against the rows that they name, no wider than `maxWidth`, and where they end. */
export function drawRowLabels(
  labels: readonly string[],
  top: number,
  maxWidth: number,
): { markup: string; right: number } {
  const right = MARGIN + Math.min(widest(labels), maxWidth);
  const markup = labels.map((label, row) =>
    text(right, rowY(top, row), label, { anchor: 'end', maxWidth }),
  );
  return { markup: markup.join(''), right };
}

/** Adds a line of small print under a drawing. */
export function withFootnote({ markup, height }: Drawing, note: string, width: number): Drawing {
  return {
    markup: markup + text(MARGIN, height + 8, note, { colour: 'muted', maxWidth: width - 16 }),
    height: height + 20,
  };
}
