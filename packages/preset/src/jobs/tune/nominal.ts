import type { LinearConstraint, Network, Quantity } from '@equiripple/core';
import {
  createSampler,
  measurementProblem,
  quantityResponse,
  spread,
  type Comparison,
  type DesignVariable,
  type MeasurementProblem,
  type Requirement,
} from '@equiripple/design';
import type { Workshop } from './workshop.js';

const POINTS_IN_A_BAND = 41;

/** What a specification reads of the circuit. */
export function quantitiesOf({ response }: Requirement): Quantity[] {
  const all = response.inputs.map(({ quantity }) => quantity);
  const distinct = new Map(all.map((quantity) => [JSON.stringify(quantity), quantity]));
  return [...distinct.values()].filter(({ kind }) => kind !== 'reference');
}

/**
 * The nominal circuit's response wherever the specifications look, as the desired one of (3.57) of
 * Zhang, 1987. Each quantity counts against its own size there, so a stopband weighs as a passband.
 */
export async function nominalResponse({ project, context }: Workshop): Promise<Comparison[]> {
  const requests = project.requirements.flatMap((requirement) => {
    const { samples, band } = requirement;
    const frequencies = samples ?? (band ? spread(band, POINTS_IN_A_BAND) : new Float64Array());
    return quantitiesOf(requirement).map((quantity) => {
      return { response: quantityResponse(quantity), frequencies };
    });
  });
  const sampler = createSampler(project.network, requests, []);
  const nominal = Float64Array.from(project.variables, ({ start }) => start);
  const analysis = await sampler.sweep.analyze(nominal, { signal: context.signal });
  context.spend(analysis.cached ? 0 : 1);
  return requests.map((request, r) => {
    const measured = sampler.read(analysis, r);
    const size = measured.re.reduce(
      (most, re, k) => Math.max(most, Math.hypot(re, measured.im[k])),
      0,
    );
    return { ...request, measured, weight: 1 / (size || 1) };
  });
}

/** The least-squares problem of coming near some responses. */
export function matching(
  network: Network,
  variables: readonly DesignVariable[],
  comparisons: readonly Comparison[],
  constraints: readonly LinearConstraint[] = [],
): MeasurementProblem {
  const measurements = [{ name: '', comparisons }];
  return measurementProblem({ network, variables, constraints, measurements, norm: 2 });
}
