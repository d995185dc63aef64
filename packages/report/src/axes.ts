import { scaleOf, ticksOf, type Ruler, type Scale } from './scale.js';
import {
  clamp,
  line,
  MARGIN,
  path,
  rectangle,
  text,
  textWidth,
  widest,
  type Box,
  type Drawing,
} from './svg.js';

export interface Size {
  readonly width: number;
  readonly height?: number;
}

/** Where data are drawn, and on what axes. */
export interface Area {
  readonly box: Box;
  readonly x: Ruler;
  readonly y: Ruler;
}

/** A drawing in which a pixel can be turned back into data. */
export interface Chart extends Drawing {
  readonly areas?: readonly Area[];
}

export interface Plane extends Drawing {
  readonly box: Box;
  readonly across: Scale;
  readonly up: Scale;
}

const AXIS_HEIGHT = 44;
const RIGHT_MARGIN = 20;
/** Enough for most tick labels, so that stacked plots line up and a moving one holds still. */
export const USUAL_LEFT = 64;

/** A framed grid with both axes, from `top` down. */
export function drawPlane(x: Ruler, y: Ruler, top: number, { width, height = 290 }: Size): Plane {
  const ticks = ticksOf(y, height, 'up');
  const left = Math.max(USUAL_LEFT, Math.ceil(widest(ticks.labels)) + 34);
  const box = { left, top, right: width - RIGHT_MARGIN, bottom: top + height };
  const up = scaleOf(y, box.bottom, box.top);
  const rules = (values: readonly number[]): string =>
    values.map((value) => line(box.left, up(value), box.right, up(value))).join('');
  const xAxis = drawXAxis(x, box, width);
  const markup =
    path(rules(ticks.minor), { stroke: 'grid', opacity: 0.5 }) +
    path(rules(ticks.values), { stroke: 'grid' }) +
    xAxis.markup +
    path(rectangle(box), { stroke: 'rule' }) +
    ticks.values
      .map((value, index) =>
        text(left - 7, up(value), ticks.labels[index], { anchor: 'end', colour: 'muted' }),
      )
      .join('') +
    text(MARGIN + 6, top + height / 2, ticks.title, {
      anchor: 'middle',
      turn: 90,
      maxWidth: height,
    });
  return { box, up, across: xAxis.across, markup, height: xAxis.height };
}

/** Grid lines through a box, with labels and a title under it. */
export function drawXAxis(ruler: Ruler, box: Box, width: number): Drawing & { across: Scale } {
  const across = scaleOf(ruler, box.left, box.right);
  const ticks = ticksOf(ruler, box.right - box.left, 'across');
  const rules = (values: readonly number[]): string =>
    values.map((value) => line(across(value), box.top, across(value), box.bottom)).join('');
  const labels = ticks.labels.map((label, index) =>
    text(centred(across(ticks.values[index]), label, 0, width), box.bottom + 13, label, {
      anchor: 'middle',
      colour: 'muted',
    }),
  );
  const markup =
    path(rules(ticks.minor), { stroke: 'grid', opacity: 0.5 }) +
    path(rules(ticks.values), { stroke: 'grid' }) +
    labels.join('') +
    text((box.left + box.right) / 2, box.bottom + 32, ticks.title, {
      anchor: 'middle',
      maxWidth: box.right - box.left,
    });
  return { across, markup, height: box.bottom + AXIS_HEIGHT };
}

/** The nearest centre to `x` that keeps a label between two edges. */
export function centred(x: number, label: string, left: number, right: number): number {
  const half = Math.min(textWidth(label) + 4, right - left) / 2;
  return clamp(x, left + half, right - half);
}
