// What a plot shows once it is zoomed, and some of its traces are switched off.
import { bisectLeft, bisectRight } from 'd3-array';
import type { Area } from '../axes.js';
import { axesOf } from '../curves.js';
import type { Interval, Numbers } from '../figure.js';
import { scaleOf, valueOf } from '../scale.js';
import type { ReadableFigure } from './traces.js';

/** The part of the plane in view. Curves use only `x`, and fit their other axis to what is there. */
export interface Zoom {
  readonly x: Interval;
  readonly y: Interval;
}

/** A hidden trace keeps its place with no points, so that the others keep their colours. */
export function viewed(
  figure: ReadableFigure,
  hidden: ReadonlySet<string>,
  zoom?: Zoom,
): ReadableFigure {
  if (hidden.size === 0 && !zoom) return figure;
  if (figure.kind === 'smith') {
    const loci = figure.loci.map((one) =>
      hidden.has(one.label) ? { ...one, real: [], imaginary: [] } : one,
    );
    const middle = ([low, high]: Interval): number => (low + high) / 2;
    const view = zoom && {
      real: middle(zoom.x),
      imaginary: middle(zoom.y),
      reach: (zoom.x[1] - zoom.x[0]) / 2,
    };
    return { ...figure, loci, view };
  }
  const shown = {
    ...figure,
    x: axesOf(figure).x,
    series: figure.series.map((one) => (hidden.has(one.label) ? { ...one, x: [], y: [] } : one)),
    envelopes: figure.envelopes?.filter(({ label }) => !hidden.has(label)),
    limits: figure.limits?.filter(({ series }) => series === undefined || !hidden.has(series)),
  };
  if (!zoom) return shown;
  const [from, to] = zoom.x;
  // With one point beyond each end, since the line to it is in view.
  const within = <T extends { x: Numbers; y: Numbers }>(curve: T): T => {
    const [first, end] = [bisectLeft(curve.x, from), bisectRight(curve.x, to)];
    const reaches = end > 0 && first < curve.x.length;
    return {
      ...curve,
      y: reaches ? Array.from(curve.y).slice(Math.max(0, first - 1), end + 1) : [],
    };
  };
  const { y } = axesOf({
    ...shown,
    y: { ...figure.y, range: undefined },
    series: shown.series.map(within),
    limits: shown.limits?.map(within),
    envelopes: [],
    markers: [],
  });
  return { ...shown, x: { ...figure.x, range: zoom.x }, y };
}

/**
 * The view after its content has grown by `factor` about a pixel, and then moved by some pixels.
 * It keeps within `whole`, and is nothing when it has become the whole.
 */
export function zoomed(
  { box, x, y }: Area,
  whole: Area,
  factor: number,
  about: readonly [number, number],
  shift: readonly [number, number] = [0, 0],
): Zoom | undefined {
  const along = (axis: 'x' | 'y', start: number, end: number, k: 0 | 1): Interval | undefined => {
    const ruler = { x, y }[axis];
    const before = (pixel: number): number =>
      valueOf(ruler, start, end, about[k] + (pixel - shift[k] - about[k]) / factor);
    const [low, high] = [start, end].map((pixel) => scaleOf(whole[axis], 0, 1)(before(pixel)));
    if (!(high - low < 1 - 1e-9)) return undefined;
    const span = Math.max(high - low, SMALLEST_SHARE);
    const first = Math.min(1 - span, Math.max(0, (low + high - span) / 2));
    return [valueOf(whole[axis], 0, 1, first), valueOf(whole[axis], 0, 1, first + span)];
  };
  const across = along('x', box.left, box.right, 0);
  return across && { x: across, y: along('y', box.bottom, box.top, 1) ?? whole.y.range };
}

/** Of the whole axis. Much closer, the ticks would run out of digits. */
const SMALLEST_SHARE = 1e-5;
