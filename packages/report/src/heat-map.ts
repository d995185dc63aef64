import type { Size } from './axes.js';
import type { HeatMapFigure } from './figure.js';
import { extent } from './range.js';
import { isPlottable, quantity, withUnit } from './scale.js';
import {
  clamp,
  MARGIN,
  path,
  rectangle,
  text,
  widest,
  type Box,
  type Drawing,
  type Paint,
} from './svg.js';

/** Steps of colour on each side of zero. */
const LEVELS = 8;
/** What a logarithmic scale spans below the greatest magnitude. */
const DECADES = 4;
/** In pixels. Smaller cells are pooled, and the pool shows its strongest. */
const SMALLEST_CELL = 2;
const LABEL_PITCH = 13;
const KEY_HEIGHT = 40;

export function drawHeatMap(figure: HeatMapFigure, { width, height = 560 }: Size): Drawing {
  const { rows, columns } = figure;
  const rowLabelWidth = Math.min(widest(rows), 0.25 * width);
  const left = MARGIN + rowLabelWidth + 6;
  const room = (width - MARGIN - left) / Math.max(1, columns.length);
  const cellWidth = Math.min(Math.max(48, widest(columns) + 12), room);
  const cellHeight = Math.min(22, height / Math.max(1, rows.length));
  const box = {
    left,
    top: KEY_HEIGHT,
    right: left + cellWidth * columns.length,
    bottom: KEY_HEIGHT + cellHeight * rows.length,
  };
  const [low, high] = extent([[0], ...figure.values]);
  const greatest = Math.max(-low, high) || 1;

  const small = { size: 11, colour: 'muted' } as const;
  const rowLabels = spaced(rows, cellHeight).map(([label, offset]) =>
    text(left - 6, box.top + offset, label, { ...small, anchor: 'end', maxWidth: rowLabelWidth }),
  );
  const upright = widest(columns) <= cellWidth - 4;
  const labelHeight = upright ? 12 : Math.min(widest(columns), 140);
  const columnLabels = spaced(columns, cellWidth).map(([label, offset]) =>
    upright
      ? text(left + offset, box.bottom + 12, label, { ...small, anchor: 'middle' })
      : text(left + offset, box.bottom + 6, label, {
          ...small,
          anchor: 'end',
          turn: 90,
          maxWidth: labelHeight,
        }),
  );
  const markup =
    drawKey(figure, greatest, low < 0, width) +
    drawCells(figure, greatest, box) +
    path(rectangle(box), { stroke: 'rule' }) +
    rowLabels.join('') +
    columnLabels.join('');
  return { height: box.bottom + labelHeight + 12, markup };
}

/** As many labels as have room, each with the offset of its cell's middle. */
function spaced(labels: readonly string[], cell: number): [string, number][] {
  const stride = Math.ceil(LABEL_PITCH / cell);
  return labels.flatMap((label, index): [string, number][] =>
    index % stride === 0 ? [[label, (index + 0.5) * cell]] : [],
  );
}

function drawCells(figure: HeatMapFigure, greatest: number, box: Box): string {
  const { rows, columns, values } = figure;
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const across = Math.min(columns.length, Math.max(1, Math.floor(width / SMALLEST_CELL)));
  const down = Math.min(rows.length, Math.max(1, Math.floor(height / SMALLEST_CELL)));
  const pooled = new Float64Array(across * down);
  for (let row = 0; row < rows.length; row++)
    for (let column = 0; column < columns.length; column++) {
      const value = values[row]?.[column];
      const cell =
        Math.floor((row * down) / rows.length) * across +
        Math.floor((column * across) / columns.length);
      if (isPlottable(value) && Math.abs(value) > Math.abs(pooled[cell])) pooled[cell] = value;
    }

  // One path for each level, and one rectangle for each run of it along a row.
  const levels = pooled.map((value) => levelOf(value / greatest, figure.value.scale));
  const outlines = new Map<number, string>();
  for (let row = 0; row < down; row++)
    for (let from = 0, to = 1; from < across; from = to++) {
      const level = levels[row * across + from];
      while (to < across && levels[row * across + to] === level) to++;
      if (level === 0) continue;
      const run = rectangle({
        left: box.left + (from * width) / across,
        right: box.left + (to * width) / across,
        top: box.top + (row * height) / down,
        bottom: box.top + ((row + 1) * height) / down,
      });
      outlines.set(level, (outlines.get(level) ?? '') + run);
    }
  const cells = [...outlines].map(([level, outline]) => path(outline, paintOf(level)));
  return `<g shape-rendering="crispEdges">${cells.join('')}</g>`;
}

/** From −LEVELS to LEVELS, for a share of the greatest magnitude. Level 0 is left blank. */
function levelOf(share: number, scale: HeatMapFigure['value']['scale']): number {
  const strength = scale === 'log' ? 1 + Math.log10(Math.abs(share)) / DECADES : Math.abs(share);
  return Math.sign(share) * clamp(Math.ceil(strength * LEVELS), 0, LEVELS);
}

/** One hue at rising strength reads the same in grey, in dark and to any eye. */
function paintOf(level: number): Paint {
  const opacity = Number(((Math.abs(level) / LEVELS) ** 1.4).toFixed(2));
  return { fill: level < 0 ? 'series-2' : 'series-1', opacity };
}

function drawKey(
  { value }: HeatMapFigure,
  greatest: number,
  signed: boolean,
  width: number,
): string {
  const step = signed ? 12 : 20;
  const left = MARGIN + 22;
  const zero = left + (signed ? LEVELS * step : 0);
  const right = zero + LEVELS * step;
  let markup = '';
  for (let level = signed ? -LEVELS : 1; level <= LEVELS; level++) {
    const from = zero + (level > 0 ? level - 1 : level) * step;
    const swatch = rectangle({ left: from, right: from + step, top: 2, bottom: 12 });
    if (level !== 0) markup += path(swatch, paintOf(level));
  }
  const least = value.scale === 'log' ? greatest / 10 ** DECADES : 0;
  const label = (x: number, content: string): string =>
    text(x, 22, content, { anchor: 'middle', size: 11, colour: 'muted' });
  const title = withUnit(value.label, value.unit) + (least > 0 ? ', on a log scale' : '');
  return (
    markup +
    (signed ? label(left, quantity(-greatest, '', 2)) : '') +
    label(zero, (signed && least > 0 ? '±' : '') + quantity(least, '', 2)) +
    label(right, quantity(greatest, '', 2)) +
    text(right + 12, 7, title, { maxWidth: width - right - 20 })
  );
}
