import type { Network, Warning } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { createSampler } from '../responses/sampler.js';
import { FIRST_POINTS, traceBand, type SearchOptions, type Trace } from './band-search.js';
import type { Band } from './band.js';
import { cornersOf, levelAt, type Limit } from './limit.js';
import type { Sample } from './peaks.js';
import { printingError } from './printed-digits.js';
import { errorOf, isEquality, type Requirement } from './requirement.js';
import { inEachState } from './states.js';

/** How one specification stands at a point. */
export interface SpecOutcome {
  /** If the design file gives it one. */
  readonly name?: string;
  readonly response: string;
  /** The response where its error is largest. */
  readonly worst: number;
  /** That frequency; null for a result that has none. */
  readonly at: number | null;
  /** In a design with states, the worst of them. */
  readonly state?: string;
  /** In the response's unit, unweighted: negative when a limit is broken, and null for a goal alone. */
  readonly margin: number | null;
  /**
   * For a band whose resonances could not be located, as with an external simulator: the widest gap
   * between the frequencies that were checked, in hertz.
   */
  readonly resolution?: number;
  /** Under a goal: its change for a rise of one unit in this limit. Null if no optimum was reached. */
  readonly price?: number | null;
}

/** Searches a requirement's band, for the peaks of the error of each of its limits. */
export async function traceLimits(
  network: Network,
  { response, limits }: Requirement,
  band: Band,
  point: Float64Array,
  options: SearchOptions = {},
): Promise<Trace & { peaksOf(limit: Limit): Promise<Sample[]> }> {
  const trace = await traceBand(network, response, band, point, {
    ...options,
    through: cornersOf(limits),
  });
  const offset = (limit: Limit, frequency: number): number =>
    limit.mask ? levelAt(limit, frequency) : 0;
  return {
    ...trace,
    peaksOf: (limit) =>
      trace.peaks(({ frequency, value }) => limit.sign * (value - offset(limit, frequency))),
  };
}

/** At its samples, or over its whole band when it has none. */
export async function assess(
  network: Network,
  requirement: Requirement,
  point: Float64Array,
): Promise<SpecOutcome> {
  const { response, samples, band, states } = requirement;
  if (states) {
    const each = inEachState(requirement).map((one) => assess(network, one, point));
    return worstState(requirement, await Promise.all(each));
  }
  if (!samples && band) return assessOverBand(network, requirement, band, point);
  const frequencies = samples ?? new Float64Array();
  const sampler = createSampler(network, [{ response, frequencies }]);
  const values = sampler.read(await sampler.sweep.analyze(point), 0).re;
  return worstOf(
    requirement,
    Array.from(frequencies, (frequency, k) => ({ frequency, value: values[k] })),
  );
}

/** Between a few samples that the user chose, a search only warns, and may start more coarsely. */
const FEWEST_POINTS = 65;

/** Over every frequency of a band, whatever its samples. */
async function assessOverBand(
  network: Network,
  requirement: Requirement,
  band: Band,
  point: Float64Array,
): Promise<SpecOutcome> {
  const { samples, limits } = requirement;
  const firstPoints = Math.min(FIRST_POINTS, Math.max(FEWEST_POINTS, samples?.length ?? Infinity));
  const trace = await traceLimits(network, requirement, band, point, { firstPoints });
  const peaks: Sample[] = [];
  for (const limit of limits) peaks.push(...(await trace.peaksOf(limit)));
  const { resolution } = trace;
  return { ...worstOf(requirement, peaks), ...(resolution !== undefined && { resolution }) };
}

function worstOf({ name, response, limits }: Requirement, samples: readonly Sample[]): SpecOutcome {
  const stated = limits.filter(({ goal }) => !goal);
  const judged = stated.length > 0 ? stated : limits;
  const error = ({ frequency, value }: Sample): number =>
    Math.max(...judged.map((limit) => errorOf({ weight: 1 }, limit, value, frequency)));
  const rank = (sample: Sample): number => (Number.isNaN(sample.value) ? Infinity : error(sample));
  const worst = samples.reduce((most, sample) => (rank(sample) > rank(most) ? sample : most));
  return {
    ...(name && { name }),
    response: response.text,
    ...(response.state && { state: response.state }),
    worst: worst.value,
    at: Number.isNaN(worst.frequency) ? null : worst.frequency,
    margin: stated.length > 0 ? 0 - error(worst) : null,
  };
}

/** The weighted error of a requirement at its worst. One that has no value is the worst of all. */
export function worstError(
  { weight, limits }: Requirement,
  { worst, margin }: SpecOutcome,
): number {
  const error = weight * (margin === null ? limits[0].sign * worst : -margin);
  return Number.isNaN(error) ? Infinity : error;
}

function worstState(requirement: Requirement, outcomes: readonly SpecOutcome[]): SpecOutcome {
  return outcomes.reduce((worst, outcome) =>
    worstError(requirement, outcome) > worstError(requirement, worst) ? outcome : worst,
  );
}

export function meetsLimits(outcomes: readonly SpecOutcome[]): boolean {
  return outcomes.every(({ margin }) => margin === null || margin >= 0);
}

export interface Assessment {
  readonly specs: readonly SpecOutcome[];
  readonly warnings: readonly Warning[];
  /** Whether a band was searched. */
  readonly searched: boolean;
}

/** How the requirements stand at a point: all of them, or those with the `chosen` indices. */
export async function assessAll(
  network: Network,
  requirements: readonly Requirement[],
  point: Float64Array,
  chosen: readonly number[] = [...requirements.keys()],
): Promise<Assessment> {
  const specs = chosen.map((): SpecOutcome[] => []);
  const warnings: Warning[] = [];
  // An equality keeps the objective from going below zero, so beside it any limit may end on its edge.
  const rounded = requirements.some(isEquality);
  const judged = async (requirement: Requirement, outcome: SpecOutcome): Promise<SpecOutcome> =>
    rounded ? allowingRounding(network, requirement, outcome, point) : outcome;
  let searched = false;
  const each = chosen.flatMap((k, n) =>
    inEachState(requirements[k]).map((one) => [one, n] as const),
  );
  for (const [requirement, n] of each) {
    const { samples, band, response, location } = requirement;
    const outcome = await judged(requirement, await assess(network, requirement, point));
    const warn = (text: string): unknown =>
      warnings.push({
        message: response.state ? `In the state ${response.state}, ${text}` : text,
        location,
      });
    const spare = isEquality(requirement) ? NaN : (outcome.margin ?? NaN);
    const doubt = spare >= 0 ? await printingError(network, requirement, outcome.at, point) : NaN;
    specs[n].push(doubt > spare ? { ...outcome, margin: spare - doubt } : outcome);
    if (doubt > spare) {
      warn(
        `${response.text} may be off by ${formatNumber(doubt, response.unit, 2)}, since the simulator prints too few digits, so its limit is not shown to hold. Have it print more, or work this out itself.`,
      );
    }
    searched ||= !samples;
    const caution =
      phaseCaution(requirement, outcome) ??
      (await valueCaution(network, requirement, outcome, point));
    if (caution) warn(caution);
    if (!samples || !band || !((outcome.margin ?? -1) >= 0)) continue;
    searched = true;
    const { margin, worst, at } = await judged(
      requirement,
      await assessOverBand(network, requirement, band, point),
    );
    if ((margin ?? 0) >= 0) continue;
    const breach = `${formatNumber(worst, response.unit)} at ${formatNumber(at ?? NaN, 'Hz', 7)}`;
    const message = `${response.text} meets its limit at the samples but breaks it between them: ${breach}. Leave out "points" to hold it at every frequency.`;
    warn(message);
  }
  return {
    specs: specs.map((own, n) => worstState(requirements[chosen[n]], own)),
    warnings,
    searched,
  };
}

/** An equality is held to this share, or to ten times a simulator's precision. */
const ROUNDING = 1e-6;

/**
 * The outcome with a margin of zero, if it misses by no more than rounding: of the response, or of
 * the variables, which is the only measure that a response of zero has.
 */
async function allowingRounding(
  network: Network,
  { response }: Requirement,
  outcome: SpecOutcome,
  point: Float64Array,
): Promise<SpecOutcome> {
  const { worst, at, margin } = outcome;
  if (margin === null || !(margin < 0 && margin > -Infinity)) return outcome;
  let size = Math.abs(worst);
  if (network.differentiable) {
    const sampler = createSampler(network, [{ response, frequencies: Float64Array.of(at ?? NaN) }]);
    const { gradient } = sampler.read(await sampler.sweep.analyze(point, { derivatives: true }), 0);
    gradient?.re.forEach((slope, i) => (size += Math.abs(slope * point[i]) || 0));
  }
  const allowance = Math.max(ROUNDING, 10 * (network.precision ?? 0)) * size;
  return -margin <= allowance && allowance < Infinity ? { ...outcome, margin: 0 } : outcome;
}

/** A phase this many degrees from the middle of its turn is taken for one side of a jump. */
const WRAPPED = 179.9;

function phaseCaution(
  { response, limits, samples }: Requirement,
  { worst, at }: SpecOutcome,
): string | undefined {
  if (!response.dimension?.phases) return undefined;
  const stated = limits.filter(({ goal }) => !goal);
  const centre =
    stated.length < 2 ? 0 : (levelAt(stated[0], at ?? NaN) + levelAt(stated[1], at ?? NaN)) / 2;
  const offset = Math.abs(worst - centre);
  if (offset > 180 + 1e-6)
    return `${response.text} is ${formatNumber(worst, 'deg')}, which may be a whole turn off, since each phase wraps. Give both "min" and "max", or take the phase of a ratio, as in phase(S21 / S31).`;
  if (offset > WRAPPED && !samples)
    return `${response.text} wraps by a whole turn at ${formatNumber(at ?? NaN, 'Hz', 7)}, and no method can follow a jump. Use unwrapped(), or limit gd instead.`;
  return undefined;
}

/** Why a response has no value, or that it meets an upper limit only because no source reaches it. */
async function valueCaution(
  network: Network,
  { response, limits }: Requirement,
  { worst, at }: SpecOutcome,
  point: Float64Array,
): Promise<string | undefined> {
  const driven = response.inputs.some(({ quantity: { kind } }) => kind === 'V' || kind === 'I');
  const isNull =
    driven && (worst === 0 || worst === -Infinity) && limits.every(({ sign }) => sign > 0);
  if (!isNull && !Number.isNaN(worst)) return undefined;
  const sampler = createSampler(network, [{ response, frequencies: Float64Array.of(at ?? NaN) }]);
  const analysis = await sampler.sweep.analyze(point);
  if (!isNull) return analysis.failure && `${response.text} has no value. ${analysis.failure}`;
  return analysis.readings.every(({ re, im }) => re[0] === 0 && im[0] === 0)
    ? `${response.text} reads exactly nothing. Check that a source or a port is connected to it.`
    : undefined;
}
