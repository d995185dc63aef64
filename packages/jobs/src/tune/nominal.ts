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
import { largestModulus } from '../measured/curves.js';
import type { TuningContext } from './context.js';

const POINTS_IN_A_BAND = 41;
/**
 * To first order, a transmission cannot tell which end of a symmetric circuit is out of tune. If no
 * specification reads a reflection, that of the input is added as a hint, with this weight.
 */
const HINT_WEIGHT = 0.2;

/** What a specification reads of the circuit. */
export function quantitiesOf({ response }: Requirement): Quantity[] {
  const all = response.inputs.map(({ quantity }) => quantity);
  const distinct = new Map(all.map((quantity) => [JSON.stringify(quantity), quantity]));
  return [...distinct.values()].filter(({ kind }) => kind !== 'reference');
}

/**
 * The nominal circuit's response wherever the specifications look, as the desired one of (3.57) of
 * Zhang, 1987. Each quantity counts against its own size there, so a stopband weighs as a passband.
 * `hinted` is for a circuit that has been identified, of which every quantity is known.
 */
export async function nominalResponse(
  { project, context }: TuningContext,
  hinted = false,
): Promise<Comparison[]> {
  const { requirements } = project;
  const reflects = requirements
    .flatMap(quantitiesOf)
    .some((one) => 'row' in one && one.row === one.column);
  const requests = requirements.flatMap((requirement) => {
    const { samples, band } = requirement;
    const frequencies = samples ?? (band ? spread(band, POINTS_IN_A_BAND) : new Float64Array());
    const own = quantitiesOf(requirement);
    const hints =
      hinted && !reflects
        ? own.flatMap((one) => (one.kind === 'S' ? { ...one, row: one.column } : []))
        : [];
    return [...own, ...hints].map((quantity, k) => {
      return { response: quantityResponse(quantity), frequencies, hint: k >= own.length };
    });
  });
  const sampler = createSampler(project.network, requests, []);
  const nominal = Float64Array.from(project.variables, ({ start }) => start);
  const analysis = await sampler.sweep.analyze(nominal, { signal: context.signal });
  context.spend(analysis.cached ? 0 : 1);
  return requests.map(({ hint, ...request }, r) => {
    const measured = sampler.read(analysis, r);
    return {
      ...request,
      measured,
      weight: hint ? HINT_WEIGHT : 1 / (largestModulus(measured) || 1),
    };
  });
}

/** The least-squares problem of coming near some responses. */
export function matchProblem(
  network: Network,
  variables: readonly DesignVariable[],
  comparisons: readonly Comparison[],
  constraints: readonly LinearConstraint[] = [],
): MeasurementProblem {
  const measurements = [{ name: '', comparisons }];
  return measurementProblem({ network, variables, constraints, measurements, norm: 2 });
}
