import {
  complexZeros,
  type AnalysisRequest,
  type Network,
  type Reading,
  type Table,
} from '@equiripple/core';
import { formatNumber, unary } from '@equiripple/expressions';
import { traceBand } from '../specs/band-search.js';
import { ascending, spanOf, type Coverage } from '../specs/band.js';
import { axisOf } from './analyses.js';
import { unwrappedPhase, type Figure, type Measure } from './figures.js';
import type { Derivation, Response } from './response.js';
import { createSampler } from './sampler.js';

export interface CurveOptions {
  readonly over: Coverage;
  /** Frequencies that must be among the samples. */
  readonly through?: readonly number[];
  /** Its figures rest on crossings, which must be closed in on. Its peaks always are. */
  readonly crosses?: boolean;
  /** Grows as a figure gets worse for its specification. By default, the least is the worst. */
  readonly badness?: (value: number) => number;
}

const FIRST_POINTS = 65;
/** So many times, the intervals beside the samples that a figure rests on are cut in so many. */
const [ROUNDS, PIECES] = [4, 16];

interface CurveReader {
  /** What the reading has taken so far. */
  readonly account: { cached: boolean; precision?: number; failure?: string };
  readonly read: (
    x: Float64Array,
    derivatives?: boolean,
    by?: readonly number[],
  ) => Promise<Reading & Table>;
  /** `searched` is the real response whose peaks and dips are wanted. */
  readonly sample: (options: CurveOptions, searched: Response) => Promise<Table>;
  readonly isInterpolated: () => boolean;
}

/** Reads one response at one point. */
function curveReader(
  network: Network,
  response: Response,
  values: Float64Array,
  { signal }: AnalysisRequest,
): CurveReader {
  const account: CurveReader['account'] = { cached: true };
  let knownAt: Float64Array | undefined;

  async function read(
    x: Float64Array,
    derivatives = false,
    by?: readonly number[],
  ): Promise<Reading & Table> {
    const sampler = createSampler(network, [{ response, frequencies: x }], by);
    const analysis = await sampler.sweep.analyze(values, { signal, derivatives });
    account.cached &&= analysis.cached === true;
    account.precision ??= analysis.precision;
    account.failure ??= analysis.failure;
    knownAt ??= sampler.inputs(analysis, 0).find((reading) => reading.knownAt)?.knownAt;
    return { ...sampler.read(analysis, 0), x };
  }

  /** A simulator's own samples, or else a search of the band with its peaks and dips. */
  async function sample({ over, through = [] }: CurveOptions, searched: Response): Promise<Table> {
    if (over.samples) return read(ascending(over.samples));
    const [from, to] = spanOf(over);
    const stated = [from, to].filter(Number.isFinite);
    const ends = await read(Float64Array.from(stated));
    if (account.failure) return { ...ends, re: Float64Array.of(NaN) };
    if (knownAt)
      return read(ascending([...stated, ...through, ...knownAt.filter((f) => f > from && f < to)]));
    const band = { from, to, log: from > 0 };
    const options = { signal, through, firstPoints: FIRST_POINTS };
    const trace = await traceBand(network, searched, band, values, options);
    const peaks = await trace.peaks(({ value }) => value);
    const dips = await trace.peaks(({ value }) => -value);
    const all = [...trace.samples, ...peaks, ...dips].map(({ frequency }) => frequency);
    return read(ascending([...through, ...all]));
  }
  return { account, read, sample, isInterpolated: () => knownAt !== undefined };
}

/** A complex curve is searched by its modulus. */
function realForm(curve: Response): Response {
  return curve.complex ? { ...curve, complex: false, formula: unary('abs', curve.formula) } : curve;
}

/** Some figures of one curve, each a reading that is the same at every frequency. */
export function figuresOf(
  curve: Response,
  measures: readonly Measure[],
  options: CurveOptions,
): Derivation {
  const { over, badness = (value) => -value } = options;
  const searched = realForm(curve);
  const ends = Float64Array.from(spanOf(over).filter(Number.isFinite));
  const measured = (table: Table): Figure[] =>
    table.re.some(Number.isNaN)
      ? measures.map(() => ({ value: NaN, terms: [{ index: 0, re: NaN, im: NaN }] }))
      : measures.map((measure) =>
          measure(table).reduce((a, b) => (badness(b.value) > badness(a.value) ? b : a)),
        );

  /** Without its crossing a figure has no value, or a lower bound where a higher value is no worse. */
  function trueValue({ value, missing, atLeast = NaN }: Figure): number {
    if (!missing) return value;
    return badness(2 * Math.abs(atLeast) + 1) < badness(atLeast) ? atLeast : NaN;
  }

  return {
    curve,
    over,
    sweep(network, frequencies, { by, searching }) {
      // What cannot be read is refused now, while its line is known.
      createSampler(network, [{ response: curve, frequencies: ends }], []);
      return {
        async analyze(values, request = {}) {
          const { account, read, sample, isInterpolated } = curveReader(
            network,
            curve,
            values,
            request,
          );
          let table = await sample(options, searched);
          let figures = measured(table);
          const indices = (): number[] =>
            figures.flatMap(({ terms }) => terms.map(({ index }) => index));
          for (let round = 0; round < ROUNDS && options.crosses && !isInterpolated(); round++) {
            const finer = ascending(
              [...new Set(indices())].flatMap((index) => around(table.x, index)),
            );
            if (finer.length === 0) break;
            table = merged(table, await read(finer));
            figures = measured(table);
          }

          const at = ascending(indices().map((index) => table.x[index]));
          const slopes =
            request.derivatives && network.differentiable ? await read(at, true, by) : undefined;
          const readings = figures.map((figure): Reading => {
            const value = searching ? figure.value : trueValue(figure);
            if (figure.missing && Number.isNaN(value)) {
              const [from, to] = [0, -1].map((k) =>
                formatNumber(table.x.at(k) ?? NaN, axisOf(curve).unit),
              );
              account.failure ??= `${curve.text} ${figure.missing} between ${from} and ${to}.`;
            }
            return {
              re: frequencies.map(() => value),
              im: frequencies.map(() => 0),
              gradient: slopes && chained(figure, table, slopes, frequencies.length),
            };
          });
          return { ...account, readings };
        },
      };
    },
  };
}

/** New abscissae in the two intervals beside one. */
function around(x: Float64Array, index: number): number[] {
  const sides = [x[index - 1], x[index + 1]].filter((side) => Math.abs(side / x[index] - 1) > 1e-8);
  return sides.flatMap((side) =>
    Array.from({ length: PIECES - 1 }, (_, k) => x[index] + ((side - x[index]) * (k + 1)) / PIECES),
  );
}

function merged(a: Table, b: Table): Table {
  const [x, re, im] = (['x', 're', 'im'] as const).map((key) => [...a[key], ...b[key]]);
  const order = [...x.keys()]
    .sort((i, j) => x[i] - x[j])
    .filter((k, n, all) => n === 0 || x[k] - x[all[n - 1]] > 1e-12 * Math.abs(x[k]));
  const pick = (list: number[]): Float64Array => Float64Array.from(order, (k) => list[k]);
  return { x: pick(x), re: pick(re), im: pick(im) };
}

/** A figure's gradient from those of its samples, repeated for so many frequencies. */
function chained(
  { terms }: Figure,
  table: Table,
  { x, gradient }: Reading & Table,
  repeats: number,
): Reading['gradient'] {
  if (!gradient) return undefined;
  const columns = gradient.re.length / x.length;
  const result = complexZeros(repeats * columns);
  for (const { index, re, im } of terms) {
    const row = x.indexOf(table.x[index]) * columns;
    for (let v = 0; v < columns; v++)
      result.re[v] += re * gradient.re[row + v] + im * gradient.im[row + v];
  }
  for (let k = 1; k < repeats; k++) result.re.copyWithin(k * columns, 0, columns);
  return result;
}

/** The phase of a curve in degrees, continuous from the lower end of a band. */
export function unwrapping(curve: Response, from: number, to: number): Derivation {
  const searched = realForm(curve);
  const over = { band: { from, to, log: false } };
  // A search of the band asks at one point many times over.
  const latest = new WeakMap<Network, { point: string; table: Table; phase: Float64Array }>();
  return {
    curve,
    over,
    swept: true,
    sweep(network, frequencies, { by }) {
      createSampler(network, [{ response: curve, frequencies }], []);
      return {
        async analyze(values, request = {}) {
          const { account, read, sample } = curveReader(network, curve, values, request);
          const { re, im, gradient } = await read(frequencies, request.derivatives, by);
          let known = latest.get(network);
          if (known?.point !== values.join()) {
            const table = await sample({ over }, searched);
            known = { point: values.join(), table, phase: unwrappedPhase(table) };
            latest.set(network, known);
          }
          const { table, phase } = known;
          const degrees = frequencies.map((frequency, k) => {
            const angle = Math.atan2(im[k], re[k]);
            const turns = Math.round((phase[indexAt(table.x, frequency)] - angle) / (2 * Math.PI));
            return (angle * 180) / Math.PI + 360 * turns;
          });
          const slopes = gradient?.re.map((byRe, i, { length }) => {
            const k = Math.floor(i / (length / frequencies.length));
            return (
              (180 / Math.PI) *
              ((re[k] * gradient.im[i] - im[k] * byRe) / (re[k] ** 2 + im[k] ** 2))
            );
          });
          const real = (part: Float64Array): Reading => ({ re: part, im: part.map(() => 0) });
          const reading = { ...real(degrees), gradient: slopes && real(slopes) };
          return { ...account, readings: [reading] };
        },
      };
    },
  };
}

/** Of the last abscissa that is not above a value, or else of the first. */
function indexAt(x: Float64Array, value: number): number {
  let [low, high] = [0, x.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}
