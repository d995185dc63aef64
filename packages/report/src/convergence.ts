import { drawPlane, type Size } from './axes.js';
import type { ConvergenceFigure, Series } from './figure.js';
import { drawLegend, seriesKeys, type Key } from './legend.js';
import { extent, opened } from './range.js';
import { isPlottable, padded, quantity, type Ruler } from './scale.js';
import { circle, clipped, line, path, type Drawing, type Paint } from './svg.js';
import { palette } from './theme.js';
import { drawTrace, project, thin } from './trace.js';

const GOAL_PAINT: Paint = { stroke: 'pass', width: 1.3, dash: '6 4' };

export function drawConvergence(figure: ConvergenceFigure, size: Size): Drawing {
  const { goal, xLabel = 'Analyses' } = figure;
  const series = figure.series.map(toSteps).map(({ label, ...steps }, _, all) => {
    // The roles of one label end as the first does, so that they keep one name and one colour.
    const { y } = all.find((one) => one.label === label) ?? steps;
    const end = y[y.length - 1];
    return {
      ...steps,
      label: end === undefined ? label : `${label}, ending at ${quantity(end, '', 5)}`,
    };
  });
  const colourOf = palette();
  const goalKeys: Key[] = goal
    ? [{ label: goal.label, sample: (x, y) => path(line(x - 9, y, x + 9, y), GOAL_PAINT) }]
    : [];
  const legend = drawLegend([...seriesKeys(series, colourOf), ...goalKeys], size.width);
  const most = Math.max(1, extent(series.map(({ x }) => x))[1]);
  const { box, across, up, ...plane } = drawPlane(
    { label: xLabel, range: [0, 1.02 * most], whole: true },
    objectiveRuler(figure),
    legend.height + 2,
    { height: 220, ...size },
  );

  let curves = '';
  let ends = '';
  if (goal && isPlottable(goal.value))
    curves += path(line(box.left, up(goal.value), box.right, up(goal.value)), GOAL_PAINT);
  for (const { label, role = 'result', x, y } of series) {
    const trace = project(x, y, across, up);
    curves += drawTrace(trace, thin(trace), role, colourOf(label));
    const last = x.length - 1;
    if (role !== 'result' || last < 0) continue;
    ends += path(circle(trace.x[last], trace.y[last], 3.5), { fill: colourOf(label) });
  }
  const markup = legend.markup + plane.markup + clipped(box, curves) + ends;
  return { height: plane.height, markup };
}

/** Each value holds until the next is found. */
function toSteps(series: Series): Series {
  const x: number[] = [];
  const y: number[] = [];
  for (let index = 0; index < series.x.length; index++) {
    if (!isPlottable(series.x[index]) || !isPlottable(series.y[index])) continue;
    if (y.length > 0) {
      x.push(series.x[index]);
      y.push(y[y.length - 1]);
    }
    x.push(series.x[index]);
    y.push(series.y[index]);
  }
  return { ...series, x, y };
}

/** Linear, unless the fall is so great that a linear axis would hide where it ends. */
function objectiveRuler({ series, goal, yLabel: label = 'Objective' }: ConvergenceFigure): Ruler {
  const values = series.map(({ y }) => Array.from(y).filter((value) => isPlottable(value)));
  const [low, high] = opened(extent([...values, goal ? [goal.value] : []]));
  const reach = Math.max(-low, high);
  const ends = values.map((list) => Math.abs(list.findLast((value) => value !== 0) ?? reach));
  const end = Math.max(Math.min(reach, ...ends), 1e-18 * reach);
  if (reach < 50 * end) return { label, range: padded([low, high], 'linear') };
  if (low > 1e-18 * reach) return { label, scale: 'log', range: padded([low, high], 'log') };
  const linearWithin = 10 ** Math.floor(Math.log10(end));
  const range = [Math.min(2 * low, -linearWithin / 2), Math.max(2 * high, linearWithin)] as const;
  return { label, range, linearWithin };
}
