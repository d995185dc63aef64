import type { Network } from '@equiripple/core';
import { createSampler } from '../responses/sampler.js';
import { traceBand, type Sample } from './band-search.js';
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

/** Over every frequency of a band, whatever its samples. */
export async function assessOverBand(
  network: Network,
  requirement: Requirement,
  band: Band,
  point: Float64Array,
): Promise<SpecOutcome> {
  const trace = await traceBand(network, requirement.response, band, point);
  const peaks: Sample[] = [];
  for (const { sign } of requirement.limits) peaks.push(...(await trace.peaks(sign)));
  return worstOf(requirement, peaks);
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

export function meetsLimits(outcomes: readonly SpecOutcome[]): boolean {
  return outcomes.every(({ margin }) => margin === null || margin >= 0);
}
