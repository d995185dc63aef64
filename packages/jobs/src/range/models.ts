import type { Reading } from '@equiripple/core';
import { createSampler, type ErrorSource, type Response } from '@equiripple/design';
import {
  bilinearAt,
  bilinearFromSlope,
  bilinearFromThree,
  biquadraticOf,
  feasibleSet,
  composedCurve,
  globalMinimax,
  middleOf,
  poleOf,
  type Bilinear,
  type ErrorCurve,
  type Interval,
  type Observation,
  type Optimum,
} from '@equiripple/tolerance';
import { carrierOf, type Carrier } from './carrier.js';
import type { Effort, Line } from './line.js';

/** The answer for some errors, at their own frequencies. */
export interface ExactAnswer {
  readonly intervals: readonly Interval[];
  readonly optimum: Optimum;
  /** One for each error. */
  readonly curves: readonly ErrorCurve[];
  /** The values within the bounds at which a response is infinite. */
  readonly poles: readonly number[];
}

/** Why there is no exact answer, as a clause. */
export interface Obstacle {
  readonly obstacle: string;
}

/** The complex quantity behind each error, at one value of the variable. */
interface Analysed {
  readonly at: number;
  readonly values: readonly Observation[];
  /** Present after an adjoint analysis. */
  readonly slopes?: readonly Observation[];
}

/** The relative misfit that rules out a bilinear model at once, and the one that confirms it. */
const [REFUTED, CONFIRMED] = [1e-3, 1e-7];
/** Below this, a response is rounding in any unit. */
const FLOOR = 1e-13;
const MOST_ENDS_CHECKED = 6;
/** In sizes of the variable. Further out, a response has reached its limit and has no slope left. */
const NEARBY = 1e4;

/**
 * Builds a bilinear model behind each error, and solves with those. No element's name is trusted:
 * the models must predict further analyses, near and far, at the optimum and at the intervals' ends.
 */
export async function solveExactly(
  line: Line,
  sources: readonly ErrorSource[],
  effort: Effort,
): Promise<ExactAnswer | Obstacle> {
  const { project, variable, bounds, start } = line;
  const carriers = sources.flatMap(({ requirement }) => carrierOf(requirement.response) ?? []);
  const foreign = sources.find(({ requirement }) => !carrierOf(requirement.response));
  if (foreign) {
    const { text, inputs } = foreign.requirement.response;
    const opaque = inputs.some(({ quantity }) => quantity.kind === 'measured');
    return {
      obstacle: opaque
        ? `only the simulator knows how ${text} is made`
        : `${text} is not a function of one modulus`,
    };
  }
  const read = reader(line, sources, carriers, effort);
  const analysed: Analysed[] = [];
  const analyze = async (at: number, slope = false): Promise<Analysed> => {
    const known = analysed.find((one) => one.at === at && (one.slopes || !slope));
    if (known) return known;
    await effort.spend();
    return analysed[analysed.push(await read(at, slope)) - 1];
  };
  const { differentiable } = project.network;
  // A command's digits are known only once it has run, and too few of them can confirm nothing.
  const noise = (): number => Math.min(1e3 * (project.network.precision ?? 0), REFUTED);
  const misfit = (models: readonly Bilinear[], tolerance: number): number =>
    models.findIndex((model, j) =>
      analysed.some(({ values }) => strays(model, values[j], tolerance + noise())),
    );

  let [anchor, failed] = [start, -1];
  // A start far from a sharp resonance gives few digits of it. The second fit is at the optimum.
  for (let attempt = 0; attempt < 2; attempt++) {
    const values = companions(line, anchor);
    const base = await analyze(anchor, differentiable);
    for (const at of values) await analyze(at);
    const models = base.values.map((value, j) => {
      // A response that hardly moves near the anchor shows its pole only where it has moved most.
      const [first, second] = analysed
        .filter(({ at }) => at !== base.at)
        .map((one) => one.values[j])
        .sort((a, b) => distance(b, value) - distance(a, value));
      return base.slopes
        ? bilinearFromSlope(value, base.slopes[j].value, first)
        : bilinearFromThree(value, first, second);
    });
    if (!models.every(({ u, a, b }) => [...u, ...a, ...b].every(Number.isFinite))) {
      if (attempt > 0) return { obstacle: 'the circuit cannot be analysed at every value' };
      anchor = values[1];
      continue;
    }
    failed = misfit(models, REFUTED);
    if (failed >= 0) break;

    const curves = sources.map(({ requirement: { weight }, limit, frequency }, j) => {
      const { part } = carriers[j];
      const model = biquadraticOf(models[j], part);
      return composedCurve(model, { ...limit, weight }, carriers[j].gauge(frequency));
    });
    const intervals = feasibleSet(
      curves.filter((_, j) => !sources[j].limit.goal),
      bounds,
    );
    const optimum = globalMinimax(curves, start, bounds);
    const within = (x: number): boolean => x > bounds[0] && x < bounds[1];
    const telling = [optimum.value, ...intervals.flat().slice(0, MOST_ENDS_CHECKED)].filter(within);
    for (const at of telling) await analyze(at);
    failed = misfit(models, CONFIRMED);
    const poles = models.flatMap((model) => poleOf(model) ?? []).filter(within);
    if (failed < 0) return { intervals, optimum, curves, poles };
    anchor = telling.find((at) => Math.abs(at) < NEARBY * line.size) ?? anchor;
  }
  const { text } = sources[failed].requirement.response;
  return { obstacle: `the response behind ${text} is not bilinear in ${variable.name}` };
}

/** Negative where the circuit is singular. */
function distance({ value: p }: Observation, { value: q }: Observation): number {
  const gap = Math.hypot(p[0] - q[0], p[1] - q[1]);
  return Number.isFinite(gap) ? gap : -1;
}

function strays(model: Bilinear, { at, value }: Observation, tolerance: number): boolean {
  const [re, im] = bilinearAt(model, at);
  const size = Math.hypot(...value) + Math.hypot(...model.u);
  // Where the circuit is singular there is nothing to compare.
  return Math.hypot(re - value[0], im - value[1]) > tolerance * size + FLOOR;
}

/** Two values near an anchor and two far from it, in no simple ratio that a period could share. */
function companions({ bounds: [low, high], size }: Line, anchor: number): number[] {
  const reach = Math.abs(anchor) || size;
  const [below, above] = [
    Math.min(anchor - low, 97.3 * reach),
    Math.min(high - anchor, 97.3 * reach),
  ];
  const roomier = above >= below ? Math.min(above, 3 * reach) : -Math.min(below, 3 * reach);
  const distant = [anchor - 0.9871 * below, anchor + 0.9871 * above];
  return [
    anchor + 0.3137 * roomier,
    anchor + 0.7193 * roomier,
    ...distant.map((x) => (x === anchor ? middleOf([anchor, anchor + roomier]) : x)),
  ];
}

function reader(
  { project, index, ...line }: Line,
  sources: readonly ErrorSource[],
  carriers: readonly Carrier[],
  { signal }: Effort,
): (at: number, slope: boolean) => Promise<Analysed> {
  const wanted = new Map<Response, Map<number, number>>();
  const places = sources.map(({ frequency }, j) => {
    const { inner } = carriers[j];
    const frequencies = wanted.get(inner) ?? new Map<number, number>();
    wanted.set(inner, frequencies.set(frequency, frequencies.get(frequency) ?? frequencies.size));
    return { inner, k: frequencies.get(frequency) ?? 0 };
  });
  const requests = [...wanted].map(([response, frequencies]) => ({
    response,
    frequencies: Float64Array.from(frequencies.keys()),
  }));
  const requestOf = new Map(requests.map(({ response }, r) => [response, r]));
  const sampler = createSampler(project.network, requests, [index]);
  return async (at, slope) => {
    const analysis = await sampler.sweep.analyze(line.pointAt(at), { derivatives: slope, signal });
    const readings = requests.map((_, r) => sampler.read(analysis, r));
    const pick = (from: readonly Reading[]): Observation[] =>
      places.map(({ inner, k }) => {
        const { re, im } = from[requestOf.get(inner) ?? 0];
        return { at, value: [re[k], im[k]] };
      });
    const gradients = readings.flatMap(({ gradient }) => gradient ?? []);
    const complete = slope && gradients.length === readings.length;
    return { at, values: pick(readings), slopes: complete ? pick(gradients) : undefined };
  };
}
