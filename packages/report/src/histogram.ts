import { drawPlane, type Size } from './axes.js';
import type { HistogramFigure, Interval } from './figure.js';
import { areaKey, drawLegend } from './legend.js';
import { extent, opened } from './range.js';
import { isPlottable, padded, quantity, type Scale } from './scale.js';
import {
  clamp,
  clipped,
  line,
  MARGIN,
  path,
  rectangle,
  text,
  textWidth,
  type Box,
  type Drawing,
} from './svg.js';

export interface Bin {
  readonly range: Interval;
  readonly count: number;
  readonly failed: boolean;
}

export function drawHistogram(figure: HistogramFigure, size: Size): Drawing {
  const bins = binsOf(figure);
  const rules = (
    [
      ['Lower limit', figure.lower, -1],
      ['Nominal', figure.nominal, 0],
      ['Upper limit', figure.upper, 1],
    ] as const
  ).flatMap(([name, value = NaN, side]) => (isPlottable(value) ? [{ name, value, side }] : []));
  const count = (failed: boolean): number =>
    bins.reduce((sum, bin) => sum + (bin.failed === failed ? bin.count : 0), 0);
  const missing = figure.samples.length - count(true) - count(false);
  const keys = [
    areaKey(`${count(false)} ${rules.some(({ side }) => side) ? 'within limits' : 'samples'}`, {
      fill: 'series-1',
    }),
    ...(count(true) > 0 ? [areaKey(`${count(true)} outside`, { fill: 'fail' })] : []),
    ...(missing > 0 ? [areaKey(`${missing} with no value`, { stroke: 'rule' })] : []),
  ];
  const legend = drawLegend(keys, size.width);

  const span = extent([...bins.map(({ range }) => range), rules.map(({ value }) => value)]);
  const tallest = bins.reduce((most, bin) => Math.max(most, bin.count), 1);
  const { box, across, up, ...plane } = drawPlane(
    { ...figure.axis, range: padded(opened(span), 'linear') },
    { label: 'Samples', range: [0, 1.08 * tallest], whole: true },
    legend.height + 18,
    { height: 200, ...size },
  );
  const bars = (failed: boolean): string =>
    bins
      .filter((bin) => bin.failed === failed)
      .map(({ range, count }) => {
        const left = across(range[0]) + 0.5;
        const right = Math.max(left + 1, across(range[1]) - 0.5);
        // One stray sample among thousands must still show.
        return rectangle({ ...box, left, right, top: Math.min(up(count), box.bottom - 2) });
      })
      .join('');
  const lines = rules.map(({ value, side }) => {
    const x = across(value);
    return (
      path(rectangle({ ...box, left: x, right: x + 8 * side }), { fill: 'ink', opacity: 0.14 }) +
      path(line(x, box.top, x, box.bottom), { stroke: 'ink', dash: side ? undefined : '4 4' })
    );
  });
  const names = rules.map(({ name, value }) => ({
    value,
    label: `${name} ${quantity(value, figure.axis.unit, 6)}`,
  }));
  const markup =
    legend.markup +
    plane.markup +
    path(bars(false), { fill: 'series-1' }) +
    path(bars(true), { fill: 'fail' }) +
    clipped(box, lines.join('')) +
    drawNames(names, across, box);
  return { height: plane.height, markup };
}

/** Each name stands over its rule, or as near as its neighbours allow. */
function drawNames(
  names: readonly { value: number; label: string }[],
  across: Scale,
  box: Box,
): string {
  let taken = MARGIN;
  let needed = names.reduce((sum, { label }) => sum + textWidth(label) + 8, 0);
  return names
    .toSorted((a, b) => a.value - b.value)
    .map(({ value, label }) => {
      const half = textWidth(label) / 2 + 4;
      const x = clamp(across(value), taken + half, box.right + MARGIN - needed + half);
      taken = x + half;
      needed -= 2 * half;
      return text(x, box.top - 10, label, { anchor: 'middle', size: 11 });
    })
    .join('');
}

/** Bins of one width, with an edge on each limit. A sample exactly on a limit is within it. */
export function binsOf(figure: HistogramFigure): Bin[] {
  const samples = Array.from(figure.samples).filter((value) => isPlottable(value));
  const [lower, upper] = [figure.lower ?? -Infinity, figure.upper ?? Infinity];
  const [low, high] = opened(extent([samples]));
  const [from, to] = extent([[low, high, lower, upper]]);
  let width = Math.max((high - low) / clamp(Math.sqrt(samples.length), 5, 50), (to - from) / 200);
  const between = Math.ceil((upper - lower) / width);
  if (upper - lower > 1e-6 * width && between < Infinity) width = (upper - lower) / between;

  const origin = [lower, upper, low].find((edge) => isPlottable(edge)) ?? 0;
  const lastWithin = Math.round((upper - origin) / width) - 1;
  const bins = new Map<number, Bin>();
  for (const value of samples) {
    let index = Math.floor((value - origin) / width);
    index = value > upper ? Math.max(index, lastWithin + 1) : Math.min(index, lastWithin);
    if (value < lower) index = Math.min(index, -1);
    else if (lower === upper && value === lower) index = -0.5;
    bins.set(index, {
      range: [origin + index * width, origin + (index + 1) * width],
      count: (bins.get(index)?.count ?? 0) + 1,
      failed: value < lower || value > upper,
    });
  }
  return [...bins.values()];
}
