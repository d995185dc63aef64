import { drawXAxis, type Size } from './axes.js';
import type { BarsFigure } from './figure.js';
import { areaKey, drawLegend } from './legend.js';
import { extent, opened, rangeOf } from './range.js';
import { drawRowLabels, MOST_ROWS, ROW_HEIGHT, rowY, withFootnote } from './rows.js';
import { padded, quantity } from './scale.js';
import { clamp, line, MARGIN, path, rectangle, text, widest, type Drawing } from './svg.js';
import { STATUS_SIGNS } from './table-text.js';

const BAND_PAINT = { fill: 'muted', opacity: 0.2 } as const;

export function drawBars(figure: BarsFigure, { width }: Size): Drawing {
  const { axis, bandLabel = 'Tolerance' } = figure;
  const bars = figure.bars.slice(0, MOST_ROWS);
  const banded = bars.some(({ band }) => band);
  const legend = drawLegend(banded ? [areaKey(bandLabel, BAND_PAINT)] : [], width);
  const top = legend.height;
  const labels = drawRowLabels(
    bars.map(({ label }) => label),
    top,
    0.32 * width,
  );
  const notes = bars.map(
    ({ value, status, text: note = quantity(value, axis.unit, 3) }) =>
      `${note}${status ? ` ${STATUS_SIGNS[status]}` : ''}`,
  );
  const noteWidth = Math.min(widest(notes), 0.28 * width);
  const box = {
    left: labels.right + 14,
    right: width - MARGIN - noteWidth - 14,
    top,
    bottom: top + bars.length * ROW_HEIGHT,
  };
  const range = rangeOf(axis, () => {
    const lists = [[0], ...bars.map(({ value, band = [] }) => [value, ...band])];
    return padded(opened(extent(lists)), 'linear', 0.02);
  });
  const xAxis = drawXAxis({ ...axis, range }, box, width);
  const across = (value: number): number => xAxis.across(clamp(value, ...range));
  const signed = range[0] < 0;

  const rows = bars.map(({ value, band, status }, row) => {
    const y = rowY(top, row);
    const span = (from: number, to: number, half: number): string =>
      Number.isNaN(from + to)
        ? ''
        : rectangle({ left: across(from), right: across(to), top: y - half, bottom: y + half });
    const bySign = signed && value < 0 && !banded ? 'series-2' : 'series-1';
    const alarm = status === 'pass' ? undefined : status;
    return (
      (band ? path(span(band[0], band[1], 9), BAND_PAINT) : '') +
      path(span(0, value, banded ? 4.5 : 6.5), { fill: alarm ?? bySign }) +
      text(width - MARGIN, y, notes[row], { anchor: 'end', colour: alarm, maxWidth: noteWidth })
    );
  });
  const zero = path(line(across(0), box.top, across(0), box.bottom), { stroke: 'muted' });
  const drawing = {
    height: xAxis.height,
    markup: legend.markup + labels.markup + xAxis.markup + rows.join('') + zero,
  };
  return bars.length < figure.bars.length
    ? withFootnote(drawing, `The first ${bars.length} of ${figure.bars.length}.`, width)
    : drawing;
}
