import { centred, type Area, type Chart, type Size } from './axes.js';
import type { Locus, SmithFigure } from './figure.js';
import { drawLegend, seriesKeys, type Key } from './legend.js';
import { extent } from './range.js';
import { quantity, scaleOf, type Scale } from './scale.js';
import {
  circle,
  clamp,
  clipped,
  line,
  MARGIN,
  path,
  rectangle,
  round,
  text,
  textWidth,
  type Box,
  type Paint,
} from './svg.js';
import { palette, type Colour } from './theme.js';
import { cull, drawTrace, project, ROLES, thinByDistance, type Trace } from './trace.js';

/** An end of a locus: its markup, and its label with the place of that. */
interface End {
  readonly mark: string;
  readonly label: string;
  readonly x: number;
  readonly y: number;
}

/** Normalized resistances and reactances. */
const GRID = [0.2, 0.5, 1, 2, 5];
const FINE_GRID = [0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.5, 2];
const MAGNIFIED_WITHIN = 0.45;
/** Beyond this |Γ| the chart itself would be too small to read, so a locus runs off the edge. */
const GREATEST_REACH = 4;
const LIMIT_PAINT: Paint = { stroke: 'ink', width: 1.2, dash: '1 3' };

export function drawSmith({ loci, limits = [], view }: SmithFigure, size: Size): Chart {
  const colourOf = palette();
  const radii = [...new Set(limits)].filter((limit) => limit > 0 && limit < GREATEST_REACH);
  const limitKey: Key = {
    label: radii.length === 1 ? `Limit, |Γ| = ${quantity(radii[0], '', 3)}` : 'Limits on |Γ|',
    sample: (x, y) => path(circle(x, y, 6), LIMIT_PAINT),
  };
  const keys = [...seriesKeys(loci, colourOf), ...(radii.length > 0 ? [limitKey] : [])];
  const legend = drawLegend(keys, size.width);

  const results = loci.filter(({ role = 'result' }) => role === 'result');
  const reachOf = (some: readonly Locus[]): number =>
    extent([
      [0],
      radii,
      ...some.map(({ real, imaginary }) =>
        Array.from(real, (part, k) => Math.hypot(part, imaginary[k])),
      ),
    ])[1];
  const side = Math.min(size.height ?? 420, size.width);
  const areas: Area[] = [];
  const panel = (left: number, reach: number, ends: boolean): string => {
    const box = { left, right: left + side, top: legend.height, bottom: legend.height + side };
    const about = (middle = 0): Area['x'] => ({
      label: '',
      range: [middle - reach, middle + reach],
    });
    const area = { box, x: about(view?.real), y: about(view?.imaginary) };
    areas.push(area);
    return drawPanel(loci, radii, area, { colourOf, ends: ends && results.length <= 2 });
  };
  const whole = clamp(reachOf(loci), 1, GREATEST_REACH) * (1 + 64 / side);
  const centre = Math.max(1.3 * reachOf(results), 0.01);
  // A good match is a speck on the whole chart, so its centre is magnified beside it.
  const panels =
    !view && results.length > 0 && centre < MAGNIFIED_WITHIN && size.width >= 2 * side + 3 * MARGIN
      ? panel(size.width / 2 - side - MARGIN, whole, false) +
        panel(size.width / 2 + MARGIN, centre, true)
      : panel((size.width - side) / 2, view?.reach ?? whole, true);
  return { height: legend.height + side + 4, markup: legend.markup + panels, areas };
}

function drawPanel(
  loci: readonly Locus[],
  radii: readonly number[],
  { box, x, y }: Area,
  { colourOf, ends }: { readonly colourOf: (label: string) => Colour; readonly ends: boolean },
): string {
  const reach = (x.range[1] - x.range[0]) / 2;
  const across = scaleOf(x, box.left, box.right);
  const up = scaleOf(y, box.bottom, box.top);
  const rings = radii.map((limit) => circle(across(0), up(0), across(limit) - across(0)));
  let curves = '';
  const marked: End[] = [];
  for (const role of ROLES)
    for (const locus of loci.filter((one) => (one.role ?? 'result') === role)) {
      const trace = project(locus.real, locus.imaginary, across, up);
      const colour = colourOf(locus.label);
      curves += drawTrace(trace, cull(trace, thinByDistance(trace, 0.7), box), role, colour);
      if (role === 'result' && ends) marked.push(...endsOf(locus, trace, colour, box));
    }
  const chart = clipped(
    box,
    drawChart(across, up, reach) + path(rings.join(''), LIMIT_PAINT) + curves + drawEnds(marked),
  );
  if (reach > 1) return chart;
  const central = x.range[0] === -reach && y.range[0] === -reach;
  const caption = central ? `Center, out to |Γ| = ${quantity(reach, '', 2)}` : 'Part of the chart';
  return (
    chart +
    path(rectangle(box), { stroke: 'rule' }) +
    text(box.left + 8, box.top + 13, caption, { colour: 'muted', halo: true })
  );
}

function drawChart(across: Scale, up: Scale, reach: number): string {
  const unit = across(1) - across(0);
  const style = { colour: 'muted', size: 10, anchor: 'middle' } as const;
  let grid = line(across(-1), up(0), across(1), up(0));
  let labels = '';
  for (const value of reach > 1 ? GRID : FINE_GRID) {
    grid += circle(across(value / (1 + value)), up(0), unit / (1 + value));
    const labelled = unit > 110 || value === 1;
    if (labelled && Math.abs((value - 1) / (value + 1)) < 0.9 * reach)
      labels += text(across((value - 1) / (value + 1)) - 3, up(0) + 8, String(value), {
        ...style,
        anchor: 'end',
      });
    for (const sign of [1, -1]) {
      // The arc of constant reactance x runs from Γ = 1 to the rim at Γ = (jx − 1) / (jx + 1).
      const real = (value ** 2 - 1) / (value ** 2 + 1);
      const imaginary = (2 * sign * value) / (value ** 2 + 1);
      const radius = round(unit / value);
      grid +=
        `M${round(across(1))} ${round(up(0))}A${radius} ${radius} 0 0 ${sign > 0 ? 1 : 0} ` +
        `${round(across(real))} ${round(up(imaginary))}`;
      const name = `${sign > 0 ? '+' : '−'}j${value}`;
      if (labelled && reach > 1)
        labels += text(across(real) + 17 * real, up(imaginary) - 11 * imaginary, name, style);
    }
  }
  return (
    path(grid, { stroke: 'rule', width: 0.7 }) +
    path(circle(across(0), up(0), unit), { stroke: 'muted', width: 1.1 }) +
    labels
  );
}

/** A ring at the first frequency and a dot at the last. */
function endsOf({ frequencies }: Locus, { x, y }: Trace, colour: Colour, box: Box): End[] {
  const last = x.length - 1;
  if (!frequencies || last < 0 || Number.isNaN(x[0] + y[0] + x[last] + y[last])) return [];
  return [...new Set([0, last])].map((index) => {
    const label = quantity(frequencies[index], 'Hz', 5);
    const fill = index === 0 ? 'paper' : colour;
    // The higher end is labelled above and the lower one below, so that the two never meet.
    const above = index === (y[0] <= y[last] ? 0 : last);
    return {
      mark: path(circle(x[index], y[index], 3.5), { fill, stroke: colour, width: 1.5 }),
      label,
      x: centred(x[index], label, box.left, box.right),
      y: y[index] + (above ? -13 : 13),
    };
  });
}

/** A label that would be printed over that of another locus is left out. */
function drawEnds(ends: readonly End[]): string {
  const meet = (a: End, b: End): boolean =>
    Math.abs(a.y - b.y) < 12 && Math.abs(a.x - b.x) < textWidth(a.label + b.label) / 2;
  const labelled: End[] = [];
  for (const end of ends) if (!labelled.some((other) => meet(end, other))) labelled.push(end);
  const style = { anchor: 'middle', size: 11, halo: true } as const;
  return [
    ...ends.map(({ mark }) => mark),
    ...labelled.map(({ x, y, label }) => text(x, y, label, style)),
  ].join('');
}
