import { median, rollup } from 'd3-array';
import type { Size } from './axes.js';
import type { VariableRow, VariablesFigure } from './figure.js';
import { drawLegend, type Key } from './legend.js';
import { extent, opened } from './range.js';
import { drawRowLabels, MOST_ROWS, ROW_HEIGHT, rowY, withFootnote } from './rows.js';
import { isPlottable, quantity, scaleOf } from './scale.js';
import { circle, line, MARGIN, path, round, text, widest, type Drawing } from './svg.js';

interface SizedRow extends VariableRow {
  /** What a move of this variable is measured against. */
  readonly size: number;
}

export function drawVariables({ variables }: VariablesFigure, { width }: Size): Drawing {
  const shown = mostNotable(sized(variables.filter((one) => isPlottable(one.start + one.result))));
  const keys: Key[] = [
    { label: 'Start', sample: drawStart },
    { label: 'Result', sample: (x, y) => drawResult(x, y, false) },
  ];
  if (shown.some(isAtBound))
    keys.push({ label: 'Result at a bound', sample: (x, y) => drawResult(x, y, true) });
  if (shown.some(({ lower, upper }) => !isBound(lower) || !isBound(upper)))
    keys.push({ label: 'No bound', sample: (x, y) => drawTrack(x - 10, x + 10, y, false) });
  const legend = drawLegend(keys, width);
  const top = legend.height + ROW_HEIGHT;

  const cells = (pick: (one: VariableRow) => number | undefined, digits: number): string[] =>
    shown.map((one) => {
      const value = pick(one);
      return isBound(value) ? quantity(value, one.unit, digits) : '';
    });
  const [lowers, uppers] = [cells(({ lower }) => lower, 4), cells(({ upper }) => upper, 4)];
  const [starts, results] = [cells(({ start }) => start, 5), cells(({ result }) => result, 5)];
  const labels = drawRowLabels(
    shown.map(({ label }) => label),
    top,
    0.22 * width,
  );
  const resultEnd = width - MARGIN;
  const startEnd = resultEnd - widest(['Result', ...results]) - 18;
  const left = labels.right + widest(lowers) + 26;
  const right = Math.max(left + 20, startEnd - widest(['Start', ...starts]) - widest(uppers) - 30);

  // Rows without bounds share one scale of relative change, so that their moves compare.
  const reach = Math.min(1, extent([[1e-9], shown.map(relativeMove)])[1]);
  const end = { anchor: 'end' } as const;
  const small = { colour: 'muted', size: 11 } as const;
  const rows = shown.map((variable, row) => {
    const y = rowY(top, row);
    const across = scaleOf({ label: '', ...trackOf(variable, reach) }, left, right);
    const [from, to] = [across(variable.start), across(variable.result)];
    const half = (edge: number, bound: number | undefined): string =>
      drawTrack(edge, (left + right) / 2, y, isBound(bound)) +
      (isBound(bound)
        ? path(line(across(bound), y - 5, across(bound), y + 5), { stroke: 'muted', width: 1.3 })
        : '');
    return (
      half(left, variable.lower) +
      half(right, variable.upper) +
      path(line(from, y, to, y), { stroke: 'series-1', width: 3, opacity: 0.45 }) +
      drawStart(from, y) +
      drawResult(to, y, isAtBound(variable)) +
      text(left - 9, y, lowers[row], { ...small, ...end }) +
      text(right + 9, y, uppers[row], small) +
      text(startEnd, y, starts[row], { ...end, colour: 'muted' }) +
      text(resultEnd, y, results[row], end)
    );
  });
  const headings =
    text(startEnd, rowY(top, -1), 'Start', { ...end, bold: true, colour: 'muted' }) +
    text(resultEnd, rowY(top, -1), 'Result', { ...end, bold: true });
  const drawing = {
    height: top + shown.length * ROW_HEIGHT + 6,
    markup: legend.markup + headings + labels.markup + rows.join(''),
  };
  const note = `${shown.length} of ${variables.length} variables: those at a bound, then those that moved most.`;
  return shown.length < variables.length ? withFootnote(drawing, note, width) : drawing;
}

/** A start of zero says nothing of a variable's size, so it takes that of others in its unit. */
function sized(variables: readonly VariableRow[]): SizedRow[] {
  const usual = rollup(
    variables,
    (alike) => median(alike, ({ start }) => Math.abs(start) || undefined),
    ({ unit }) => unit,
  );
  return variables.map((one) => ({
    ...one,
    size: Math.abs(one.start) || usual.get(one.unit) || Math.abs(one.result) || 1,
  }));
}

/** As many as fit, in their own order. */
function mostNotable(variables: readonly SizedRow[]): readonly SizedRow[] {
  const ranked = variables.toSorted(
    (a, b) => Number(isAtBound(b)) - Number(isAtBound(a)) || relativeMove(b) - relativeMove(a),
  );
  const chosen = new Set(ranked.slice(0, MOST_ROWS));
  return variables.filter((variable) => chosen.has(variable));
}

function relativeMove({ start, result, size }: SizedRow): number {
  return Math.abs(result - start) / size;
}

function isBound(value: number | undefined): value is number {
  return value !== undefined && isPlottable(value);
}

/** Whether a variable ended at one of its bounds, to within what an optimizer can tell. */
export function isAtBound({ start, result, lower, upper }: VariableRow): boolean {
  return [lower, upper].some(
    (bound) => isBound(bound) && Math.abs(result - bound) <= 1e-7 * Math.abs(bound || start),
  );
}

function trackOf(
  { start, result, lower, upper, size }: SizedRow,
  reach: number,
): { range: readonly [number, number]; scale: 'linear' | 'log' } {
  const room = 1.1 * Math.max(reach * size, Math.abs(result - start));
  const ends = [isBound(lower) ? lower : start - room, isBound(upper) ? upper : start + room];
  const range = opened(extent([ends, [start, result]]));
  const logarithmic =
    isBound(lower) && isBound(upper) && isPlottable(range[0], 'log') && range[1] >= 50 * range[0];
  return { range, scale: logarithmic ? 'log' : 'linear' };
}

function drawTrack(from: number, to: number, y: number, bounded: boolean): string {
  return path(line(from, y, to, y), { stroke: 'rule', dash: bounded ? undefined : '1 4' });
}

function drawStart(x: number, y: number): string {
  return path(circle(x, y, 4), { fill: 'paper', stroke: 'muted', width: 1.3 });
}

function drawResult(x: number, y: number, atBound: boolean): string {
  return atBound
    ? path(`M${round(x)} ${round(y - 6)}l6 6l-6 6l-6 -6Z`, { fill: 'series-2' })
    : path(circle(x, y, 4), { fill: 'series-1' });
}
