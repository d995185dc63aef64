import type { Reading } from '@equiripple/core';
import { axisOf, levelAt, spread, type Requirement, type Response } from '@equiripple/design';
import type { CurvesFigure, Envelope, Limit, Marker, Series } from '@equiripple/report';
import { reflectedPort } from './smith.js';
import { describeLimits, type Judged } from './specs.js';
import { hasFrequency, hullOf, spanOf, type Swept } from './sweep.js';
import { cell, frequencyRange } from './wording.js';

export interface ResponsePlots {
  readonly responses: readonly Response[];
  readonly sweeps: readonly Swept[];
  readonly log: boolean;
  /** Drawn as masks, on the responses of the same text. */
  readonly requirements?: readonly Requirement[];
  /** The worst point of each goal is marked. */
  readonly specs?: readonly Judged[];
  /** Labelled with the text of their responses. */
  readonly envelopes?: readonly Envelope[];
}

/** A real quantity to plot: a response, or the magnitude or phase of a complex one. */
export interface View {
  readonly text: string;
  readonly unit: string;
  readonly logarithmic?: boolean;
  values(reading: Reading): Float64Array;
}

/** With more curves than this, a plot has no room for how they were before. */
const MOST_WITH_BEFORE = 6;
/** More samples than this are drawn as a line, as separate marks would run together. */
const MOST_MARKS = 40;
/** Limits whose action takes less than this share of a plot's height get a plot of their own. */
const CLOSE_UP_SHARE = 0.15;
const MASK_POINTS = 60;
const MOST_CLOSE_UPS = 3;
/** About as many decibels as a plot with limits shows. */
const DECIBELS_IN_VIEW = 60;

export function viewsOf({ text, unit, complex }: Response): View[] {
  if (!complex) return [{ text, unit, values: ({ re }) => re }];
  const modulus: View['values'] = ({ re, im }) => re.map((part, k) => Math.hypot(part, im[k]));
  const decibels: View['values'] = (reading) =>
    modulus(reading).map((size) => 20 * Math.log10(size));
  return [
    unit === '' || unit === 'V'
      ? { text: `db(${text})`, unit: 'dB', values: decibels }
      : { text: `mag(${text})`, unit, logarithmic: true, values: modulus },
    {
      text: `phase(${text})`,
      unit: 'deg',
      values: ({ re, im }) => re.map((part, k) => (Math.atan2(im[k], part) * 180) / Math.PI),
    },
  ];
}

/** A plot for each response, or for each family such as a multiplexer's channels, with close-ups. */
export function responseFigures(plots: ResponsePlots): CurvesFigure[] {
  const { responses, sweeps, log, specs = [], envelopes = [] } = plots;
  const requirements = (plots.requirements ?? []).filter(hasFrequency);
  const views = responses.flatMap((response, k) =>
    viewsOf(response).map((view) => ({
      ...view,
      axis: axisOf(response),
      reflection: reflectedPort(response) !== undefined,
      series: sweeps.map(({ role, frequencies, readings }): Series => {
        return { label: view.text, role, x: frequencies, y: view.values(readings[k]) };
      }),
    })),
  );
  // V(out) is plotted as db(V(out)), which may be specified as well.
  const members = [...new Map(views.map((view) => [view.text, view])).values()];
  // A mask does not say whose it is, so a few responses with limits are better apart.
  const families = groupBy(members, ({ text }) => familyOf(text).toLowerCase()).flatMap((family) =>
    requirements.length > 0 && family.length < 4 ? family.map((one) => [one]) : [family],
  );

  return families.flatMap((family) => {
    const [{ text, unit, logarithmic, axis }] = family;
    const texts = new Set(family.map((member) => member.text));
    const own = requirements.filter(({ response }) => texts.has(response.text));
    const quantity = family.length === 1 ? text : familyOf(text);
    const title = family.length === 1 ? text : `${text} to ${family[family.length - 1].text}`;
    const goals = specs.filter(
      ({ response, margin, at }) => texts.has(response) && margin === null && at !== null,
    );
    const figure = shortenLabels({
      kind: 'curves',
      name: quantity,
      title,
      x: { label: axis.label, unit: axis.unit, scale: log ? 'log' : 'linear' },
      y: { label: quantity, unit, scale: logarithmic ? 'log' : 'linear' },
      // Reflections first, so that each has the colour that it has on the Smith chart.
      series: family
        .toSorted((a, b) => Number(b.reflection) - Number(a.reflection))
        .flatMap(({ series }) => series),
      envelopes: envelopes.filter(({ label }) => texts.has(label)),
      limits: [...own.flatMap(masksOf), ...goals.map(goalLevel)],
      markers: goals.map(goalMarker),
    });
    if (own.length === 0 && sweeps.length === 1 && envelopes.length === 0)
      return [mergeEqualCurves(figure)];
    return [...separateBefore(figure), ...closeUps(figure, own)];
  });
}

const QUANTITY = /\b([syz])(?:\d\d|_\d+_\d+|\s*\([^()]*\))|\b(zin|v|i)\s*\([^()]*\)/gi;

/** A response without its ports and nodes: `il(S)`. */
function familyOf(text: string): string {
  return text.replace(QUANTITY, '$1$2');
}

/** In a family, the axis names the function, and so `S(2,1)` will do for `il(S(2,1))`. */
function shortenLabels(figure: CurvesFigure): CurvesFigure {
  if (new Set(figure.series.map(({ label }) => label)).size === 1) return figure;
  return {
    ...figure,
    series: figure.series.map((one) => ({ ...one, label: shortLabel(one.label) })),
    envelopes: figure.envelopes?.map((one) => ({ ...one, label: shortLabel(one.label) })),
    limits: figure.limits?.map((one) => ({ ...one, series: one.series && shortLabel(one.series) })),
  };
}

function shortLabel(text: string): string {
  const quantities = text.match(QUANTITY) ?? [];
  return quantities.length === 1 ? quantities[0] : text;
}

/** S12 would hide under S21 in a reciprocal circuit, so one curve bears both names. */
function mergeEqualCurves(figure: CurvesFigure): CurvesFigure {
  const series: Series[] = [];
  for (const one of figure.series) {
    const values = Array.from(one.y);
    const twin = series.findIndex(({ y }) =>
      values.every(
        (value, k) => Math.abs(value - y[k]) <= 1e-6 * Math.abs(value) || Object.is(value, y[k]),
      ),
    );
    if (twin < 0) series.push(one);
    else series[twin] = { ...one, label: `${series[twin].label} = ${one.label}` };
  }
  return { ...figure, series };
}

function masksOf(requirement: Requirement): Limit[] {
  const { response, limits, band, samples } = requirement;
  const discrete = !band && samples !== undefined && samples.length <= MOST_MARKS;
  const [from, to] = spanOf(requirement);
  return limits
    .filter(({ goal }) => !goal)
    .map((limit): Limit => {
      const at = (frequency: number): readonly [number, number] => [
        frequency,
        levelAt(limit, frequency),
      ];
      const inner = (limit.mask ?? []).filter(([frequency]) => frequency > from && frequency < to);
      // A straight line is a curve on a logarithmic axis.
      const between =
        limit.mask && from > 0 ? spread({ from, to, log: true }, MASK_POINTS) : [from, to];
      const corners = discrete
        ? Array.from(samples.toSorted(), at)
        : [...inner, ...Array.from(between, at)].sort((a, b) => a[0] - b[0]);
      const [x, y] = [0, 1].map((k) => Float64Array.from(corners, (corner) => corner[k]));
      return { kind: limit.sign > 0 ? 'upper' : 'lower', x, y, discrete, series: response.text };
    });
}

/** A goal has no mask, so the level that it reached shows its band, and how equal the ripples are. */
function goalLevel({ requirement, worst }: Judged): Limit {
  return { kind: 'target', label: 'Worst value', x: spanOf(requirement), y: [worst, worst] };
}

function goalMarker({ requirement, at, worst }: Judged): Marker {
  return { x: at ?? NaN, y: worst, label: cell(worst, requirement.response.unit) };
}

function separateBefore(figure: CurvesFigure): CurvesFigure[] {
  const before = figure.series.filter(({ role }) => role === 'before');
  if (before.length <= MOST_WITH_BEFORE) return [figure];
  return [
    {
      ...figure,
      name: `${figure.name} before`,
      title: `${figure.title}, before`,
      series: before.map((one) => ({ ...one, role: 'result' })),
      envelopes: [],
      markers: [],
    },
    { ...figure, series: figure.series.filter((one) => !before.includes(one)) },
  ];
}

/** Half a decibel of ripple cannot be seen beside 60 dB of stopband. */
function closeUps(figure: CurvesFigure, requirements: readonly Requirement[]): CurvesFigure[] {
  const results = figure.series.filter(({ role }) => role !== 'before');
  const edges = (figure.envelopes ?? []).flatMap(({ label, x, lower, upper }) =>
    [lower, upper].map((y) => ({ label, x, y })),
  );
  const [least, greatest] = extent(figure.series.flatMap(({ y }) => Array.from(y)));
  const height = Math.min(greatest - least, figure.y.unit === 'dB' ? DECIBELS_IN_VIEW : Infinity);

  const banded = requirements.filter(
    ({ band, limits }) => band && limits.every(({ mask }) => !mask),
  );
  const figures = groupBy(banded, describeLimits).flatMap((alike): CurvesFigure[] => {
    const values = alike.flatMap((requirement) => {
      const [from, to] = spanOf(requirement);
      const { text } = requirement.response;
      return [...results, ...edges]
        .filter(({ label }) => label === text || label === shortLabel(text))
        .flatMap(({ x, y }) => Array.from(y).filter((_, k) => x[k] >= from && x[k] <= to));
    });
    const levels = alike[0].limits.flatMap(({ goal, level }) => (goal ? [] : level));
    // One channel that is far out should not deny the others their close-up.
    const whole = extent([...values, ...levels]);
    const [low, high] =
      whole[1] - whole[0] < CLOSE_UP_SHARE * height
        ? whole
        : extent([...extent(values, 0.1), ...levels]);
    if (!(high > low && high - low < CLOSE_UP_SHARE * height)) return [];
    const [from, to] = hullOf(alike);
    const overhang = figure.x.scale === 'log' ? 0 : 0.02 * (to - from);
    const room = 0.15 * (high - low);
    return [
      {
        ...figure,
        name: `${figure.name} close-up`,
        title: `${figure.title}, close up over ${frequencyRange([from, to], 7, figure.x.unit)}`,
        x: { ...figure.x, range: [Math.max(0, from - overhang), to + overhang] },
        y: { ...figure.y, range: [low - room, high + room] },
        series: results.length > 1 ? results : figure.series,
        limits: figure.limits?.filter(({ x }) => x[0] < to && x[x.length - 1] > from),
      },
    ];
  });
  return figures.slice(0, MOST_CLOSE_UPS);
}

/** The least and the greatest, once this share of the values is trimmed from each end. */
function extent(values: readonly number[], trim = 0): [number, number] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const trimmed = Math.floor(trim * sorted.length);
  return [sorted[trimmed], sorted[sorted.length - 1 - trimmed]];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}
