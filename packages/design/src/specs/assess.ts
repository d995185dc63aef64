import type { Network, Warning } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { createSampler } from '../responses/sampler.js';
import { FIRST_POINTS, traceBand } from './band-search.js';
import type { Sample } from './peaks.js';
import { errorOf, type Band, type Limit, type Requirement } from './requirement.js';

/** How one specification stands at a point. */
export interface SpecOutcome {
  readonly response: string;
  /** The response where its error is largest. */
  readonly worst: number;
  /** That frequency; null for a result that has none. */
  readonly at: number | null;
  /** In the response's unit, unweighted: negative when a limit is broken, and null for a goal alone. */
  readonly margin: number | null;
  /**
   * For a band whose resonances could not be located, as with an external simulator: the widest gap
   * between the frequencies that were checked, in hertz.
   */
  readonly resolution?: number;
}

/** At its samples, or over its whole band when it has none. */
export async function assess(
  network: Network,
  requirement: Requirement,
  point: Float64Array,
): Promise<SpecOutcome> {
  const { response, samples, band } = requirement;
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
  const { response, samples } = requirement;
  const firstPoints = Math.min(FIRST_POINTS, Math.max(FEWEST_POINTS, samples?.length ?? Infinity));
  const trace = await traceBand(network, response, band, point, { firstPoints });
  const peaks: Sample[] = [];
  for (const { sign } of requirement.limits)
    peaks.push(...(await trace.peaks(({ value }) => sign * value)));
  const { resolution } = trace;
  return { ...worstOf(requirement, peaks), ...(resolution !== undefined && { resolution }) };
}

function worstOf(requirement: Requirement, samples: readonly Sample[]): SpecOutcome {
  const hard = requirement.limits.filter(({ goal }) => !goal);
  const limits: readonly Limit[] = hard.length > 0 ? hard : requirement.limits;
  const error = ({ value }: Sample): number =>
    Number.isNaN(value)
      ? Infinity
      : Math.max(...limits.map((limit) => errorOf(requirement, limit, value)));
  const { frequency, value } = samples.reduce((worst, sample) =>
    error(sample) > error(worst) ? sample : worst,
  );
  return {
    response: requirement.response.text,
    worst: value,
    at: Number.isNaN(frequency) ? null : frequency,
    margin:
      hard.length > 0 ? Math.min(...hard.map(({ sign, level }) => sign * (level - value))) : null,
  };
}

/** An equality is held to this share, or to ten times a simulator's precision. */
const ROUNDING = 1e-6;

function isEquality({ limits }: Requirement): boolean {
  const [upper, lower] = limits.filter(({ goal }) => !goal);
  return lower !== undefined && upper.level === lower.level;
}

/**
 * The outcome with a margin of zero, if it misses by no more than rounding: of the response, or of
 * the variables, which is the only yardstick that a response of zero has.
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

/** Whether all that a response reads is zero at its worst, as in a part that no source reaches. */
async function isZero(
  network: Network,
  { response, limits }: Requirement,
  { at }: SpecOutcome,
  point: Float64Array,
): Promise<boolean> {
  const driven = response.inputs.some(({ quantity: { kind } }) => kind === 'V' || kind === 'I');
  if (!driven || limits.some(({ sign }) => sign < 0)) return false;
  const sampler = createSampler(network, [{ response, frequencies: Float64Array.of(at ?? NaN) }]);
  const readings = sampler.inputs(await sampler.sweep.analyze(point), 0);
  return readings.every(({ re, im }) => re[0] === 0 && im[0] === 0);
}

export function meetsLimits(outcomes: readonly SpecOutcome[]): boolean {
  return outcomes.every(({ margin }) => margin === null || margin >= 0);
}

export interface Assessment {
  readonly specs: readonly SpecOutcome[];
  /** For each, a figure that grows as it gets worse. */
  readonly severities: readonly number[];
  readonly warnings: readonly Warning[];
  /** Whether a band was searched. */
  readonly searched: boolean;
}

/** A worst phase beyond this, in degrees, is taken for one side of a jump. */
const WRAPPED = 179.9;

/** How the requirements stand at a point: all of them, or those with the `chosen` indices. */
export async function assessAll(
  network: Network,
  requirements: readonly Requirement[],
  point: Float64Array,
  chosen: readonly number[] = [...requirements.keys()],
): Promise<Assessment> {
  const specs: SpecOutcome[] = [];
  const severities: number[] = [];
  const warnings: Warning[] = [];
  // An equality keeps the objective from going below zero, so beside it any limit may end on its edge.
  const rounded = requirements.some(isEquality);
  const judged = async (requirement: Requirement, outcome: SpecOutcome): Promise<SpecOutcome> =>
    rounded ? allowingRounding(network, requirement, outcome, point) : outcome;
  let searched = false;
  for (const requirement of chosen.map((k) => requirements[k])) {
    const { samples, band, response, location } = requirement;
    const outcome = await judged(requirement, await assess(network, requirement, point));
    specs.push(outcome);
    const severity = -(outcome.margin ?? -requirement.limits[0].sign * outcome.worst);
    severities.push(Number.isNaN(severity) ? Infinity : severity);
    searched ||= !samples;
    if (!samples && response.unit === 'deg' && Math.abs(outcome.worst) > WRAPPED) {
      const message = `${response.text} wraps from -180 to 180 degrees at ${formatNumber(outcome.at ?? NaN, 'Hz', 7)}, and no method can follow a jump. Take the delay out first, as in phase(S21 * exp(j * 2 * pi * f * 1ns)), or limit gd instead.`;
      warnings.push({ message, location });
    }
    if (
      outcome.worst === (response.unit === 'dB' ? -Infinity : 0) &&
      (await isZero(network, requirement, outcome, point))
    ) {
      const message = `${response.text} reads exactly nothing. Check that a source or a port is connected to it.`;
      warnings.push({ message, location });
    }
    if (!samples || !band || !((outcome.margin ?? -1) >= 0)) continue;
    searched = true;
    const { margin, worst, at } = await judged(
      requirement,
      await assessOverBand(network, requirement, band, point),
    );
    if ((margin ?? 0) >= 0) continue;
    const breach = `${formatNumber(worst, response.unit)} at ${formatNumber(at ?? NaN, 'Hz', 7)}`;
    const message = `${response.text} meets its limit at the samples but breaks it between them: ${breach}. Leave out "points" to hold it at every frequency.`;
    warnings.push({ message, location });
  }
  return { specs, severities, warnings, searched };
}
