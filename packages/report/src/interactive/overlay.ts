// The readout and the markers, as SVG over a drawn plot.
import type { Area } from '../axes.js';
import { scaleOf, type Scale } from '../scale.js';
import { circle, clamp, line, path, rectangle, text, widest } from '../svg.js';
import type { Reading } from './traces.js';

const LINE_HEIGHT = 16;

export function scalesOf({ box, x, y }: Area): { across: Scale; up: Scale } {
  return { across: scaleOf(x, box.left, box.right), up: scaleOf(y, box.bottom, box.top) };
}

/** A ring on each reading that is in view, with a `name` over it and on curves a `rule` through it. */
export function drawReadings(
  area: Area,
  readings: readonly Reading[],
  rule: boolean,
  name = '',
): string {
  const { box } = area;
  const { across, up } = scalesOf(area);
  const points = readings
    .map(({ x, y }) => [across(x), up(y)])
    .filter(([x]) => x >= box.left - 0.5 && x <= box.right + 0.5);
  const inView = points.filter(([, y]) => y >= box.top && y <= box.bottom);
  const [first] = rule ? points : inView;
  if (!first) return '';
  const [x, y] = first;
  return (
    (rule ? path(line(x, box.top, x, box.bottom), { stroke: 'muted', dash: '2 3' }) : '') +
    path(inView.map((point) => circle(point[0], point[1], 3.5)).join(''), {
      stroke: 'ink',
      fill: 'paper',
      width: 1.5,
    }) +
    (name && text(x + 5, rule ? box.top + 9 : y - 10, name, { bold: true, halo: true }))
  );
}

/** Lines of text in a box, on the side of `x` that has more room. */
export function drawReadout(
  { box }: Area,
  width: number,
  x: number,
  lines: readonly string[],
): string {
  const fitting = Math.max(2, Math.floor((box.bottom - box.top - 16) / LINE_HEIGHT));
  const shown = lines.slice(0, fitting);
  const wide = Math.min(widest(shown) + 20, width - 4);
  const left = clamp(x > width / 2 ? x - wide - 12 : x + 12, 2, width - wide - 2);
  const frame = {
    left,
    right: left + wide,
    top: box.top + 4,
    bottom: box.top + 12 + LINE_HEIGHT * shown.length,
  };
  const rows = shown.map((row, k) =>
    text(left + 8, frame.top + 12 + LINE_HEIGHT * k, row, { bold: k === 0, maxWidth: wide - 10 }),
  );
  return path(rectangle(frame), { fill: 'paper', stroke: 'rule', opacity: 0.94 }) + rows.join('');
}
