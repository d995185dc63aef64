import type { Size } from './axes.js';
import type { SchematicBranch, SchematicFigure, SchematicPart } from './figure.js';
import { circle, line, MARGIN, path, rectangle, round, text, widest, type Drawing } from './svg.js';

/** Every symbol is this long, from terminal to terminal. */
const SYMBOL = 44;
const TEXT_LINE = 14;
/** Between the two parts of a trap in a series branch. */
const TRAP_SPACING = 30;
const LEAD = 12;
const WIRE = { stroke: 'ink', width: 1.5 } as const;

/** A point by its distances along a symbol and across it. */
type Frame = (along: number, across: number) => [x: number, y: number];

function symbolOf({ symbol }: SchematicPart, at: Frame): string {
  const segment = (a: number, b: number, c: number, d: number): string =>
    line(...at(a, b), ...at(c, d));
  const box = (from: number, to: number, low: number, high: number): string => {
    const [[left, top], [right, bottom]] = [at(from, low), at(to, high)];
    return rectangle({ left, top, right, bottom });
  };
  const leads = (length: number): string =>
    segment(0, 0, length, 0) + segment(SYMBOL - length, 0, SYMBOL, 0);
  switch (symbol) {
    case 'inductor': {
      const turns = [14, 22, 30, 38].map((end) => `A4 4 0 0 1 ${at(end, 0).map(round).join(' ')}`);
      return `${leads(6)}M${at(6, 0).map(round).join(' ')}${turns.join('')}`;
    }
    case 'capacitor':
      return leads(19) + segment(19, -10, 19, 10) + segment(25, -10, 25, 10);
    case 'coupled lines':
      return (
        segment(0, 0, 0, -6) +
        segment(0, -6, 4, -6) +
        box(4, 40, -9, -3) +
        box(4, 40, 3, 9) +
        segment(40, 6, SYMBOL, 6) +
        segment(SYMBOL, 6, SYMBOL, 0)
      );
    case 'line':
      return leads(4) + box(4, 40, -5, 5);
    case 'block':
      return leads(4) + box(4, 40, -11, 11);
  }
}

const labelWidth = ({ parts }: SchematicBranch): number =>
  widest(parts.flatMap(({ labels }) => labels));

/** A shunt branch has its labels on its right, under the next series branch. */
function widthOf(branch: SchematicBranch, next?: SchematicBranch): number {
  if (branch.place === 'series') return Math.max(SYMBOL + 2 * LEAD, labelWidth(branch) + 10);
  const needed = labelWidth(branch) + 44;
  return Math.max(2 * LEAD, next?.place === 'series' ? needed - widthOf(next) : needed);
}

function heightsOf(branches: readonly SchematicBranch[]): { above: number; below: number } {
  const extents = branches.map(({ place, parts }) => {
    const lines = parts.map(({ labels }) => labels.length * TEXT_LINE);
    if (place === 'shunt') return [0, parts.length * Math.max(SYMBOL, ...lines) + 2 * LEAD + 22];
    return parts.length > 1 ? [lines[0] + lines[1] + TRAP_SPACING + 20, 0] : [lines[0] + 16, 0];
  });
  return {
    above: Math.max(28, ...extents.map(([up]) => up)),
    below: Math.max(24, ...extents.map(([, down]) => down)),
  };
}

function drawLabels(
  labels: readonly string[],
  x: number,
  top: number,
  anchor: 'start' | 'middle',
): string {
  return labels
    .map((label, k) =>
      text(x, top + (k + 0.5) * TEXT_LINE, label, { anchor, colour: k > 0 ? 'series-1' : 'ink' }),
    )
    .join('');
}

function drawSeries({ parts }: SchematicBranch, left: number, width: number, y: number): string {
  const [from, to] = [left + (width - SYMBOL) / 2, left + (width + SYMBOL) / 2];
  const top = y - (parts.length - 1) * TRAP_SPACING;
  let textTop = top - 14;
  const labels = parts.toReversed().map((part) => {
    textTop -= part.labels.length * TEXT_LINE;
    return drawLabels(part.labels, left + width / 2, textTop, 'middle');
  });
  const symbols = parts.map((part, k) =>
    symbolOf(part, (along, across) => [from + along, top + k * TRAP_SPACING + across]),
  );
  const wires =
    line(left, y, from, y) +
    line(to, y, left + width, y) +
    line(from, y, from, top) +
    line(to, y, to, top);
  return path(wires + symbols.join(''), WIRE) + labels.join('');
}

function drawShunt(
  { parts, open }: SchematicBranch,
  left: number,
  width: number,
  y: number,
): string {
  const x = left + LEAD;
  let outline = line(left, y, left + width, y) + line(x, y, x, y + LEAD);
  let labels = '';
  let top = y + LEAD;
  for (const part of parts) {
    const height = Math.max(SYMBOL, part.labels.length * TEXT_LINE);
    const from = top;
    outline +=
      symbolOf(part, (along, across) => [x - across, from + along]) +
      line(x, top + SYMBOL, x, top + height);
    labels += drawLabels(
      part.labels,
      x + 15,
      top + (height - part.labels.length * TEXT_LINE) / 2,
      'start',
    );
    top += height;
  }
  const ground = [9, 6, 2].map((half, k) =>
    line(x - half, top + 6 + 4 * k, x + half, top + 6 + 4 * k),
  );
  outline += open ? circle(x, top + 3, 3) : line(x, top, x, top + 6) + ground.join('');
  return path(outline, WIRE) + path(circle(x, y, 2.5), { fill: 'ink' }) + labels;
}

/** A ladder from left to right, which goes on in further rows where it is too long. */
export function drawSchematic({ branches, terminals }: SchematicFigure, { width }: Size): Drawing {
  const side = MARGIN + Math.min(widest(terminals), 90) + 18;
  const rows: SchematicBranch[][] = [[]];
  let used = 0;
  for (const [k, branch] of branches.entries()) {
    if (used > 0 && used + widthOf(branch) > width - 2 * side) [used, rows[rows.length]] = [0, []];
    rows[rows.length - 1].push(branch);
    used += widthOf(branch, branches[k + 1]);
  }

  let markup = '';
  let top = 0;
  for (const [index, row] of rows.entries()) {
    const { above, below } = heightsOf(row);
    const y = top + above;
    let left = side;
    for (const [k, branch] of row.entries()) {
      const room = widthOf(branch, row[k + 1]);
      markup += (branch.place === 'series' ? drawSeries : drawShunt)(branch, left, room, y);
      left += room;
    }
    const end = (x: number, toward: number, name: string, outer: boolean): string =>
      path(line(x, y, x + 8 * toward, y) + (outer ? circle(x + 11 * toward, y, 3) : ''), WIRE) +
      text(x + 18 * toward, y, outer ? name : '…', {
        anchor: toward < 0 ? 'end' : 'start',
        maxWidth: 90,
      });
    markup +=
      end(side, -1, terminals[0], index === 0) +
      end(left, 1, terminals[1], index === rows.length - 1);
    top = y + below;
  }
  return { height: top, markup };
}
