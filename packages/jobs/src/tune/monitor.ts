import { InputError, locating, type Quantity } from '@equiripple/core';
import {
  createSampler,
  quantityResponse,
  type Comparison,
  type Requirement,
  type Response,
} from '@equiripple/design';
import { isCovered } from '@equiripple/identification';
import type { Project } from '@equiripple/project';
import { largestModulus } from '../measured/curves.js';
import type { LoadedMeasurement } from '../measured/measurements.js';
import { ascending, spanOf } from '../report/sweep.js';
import { frequencyRange } from '../report/wording.js';
import { quantitiesOf } from './nominal.js';
import type { MeasurementSet } from './measurement-sets.js';

/**
 * Each quantity that the specifications read, and any other that was measured as it stands, over all
 * its measured frequencies. It is an error if a specification cannot be judged from them.
 */
export async function monitor(
  { requirements }: Project,
  { parts }: MeasurementSet,
): Promise<Comparison[]> {
  const wanted = [
    ...requirements.flatMap(quantitiesOf),
    ...parts.flatMap(({ comparisons }) =>
      comparisons.flatMap(({ response }) => plainQuantity(response) ?? []),
    ),
  ];
  const comparisons = new Map<string, Comparison>();
  for (const quantity of new Map(wanted.map((one) => [JSON.stringify(one), one])).values()) {
    const response = quantityResponse(quantity);
    const values = new Map<number, readonly [number, number]>();
    for (const part of parts) {
      const { frequencies = [], measured } = (await read(part, response)) ?? {};
      frequencies.forEach((f, k) => measured && values.set(f, [measured.re[k], measured.im[k]]));
    }
    if (values.size === 0) continue;
    const frequencies = ascending(values.keys());
    const [re, im] = [0, 1].map((part) => frequencies.map((f) => values.get(f)?.[part] ?? NaN));
    // S-parameters share a scale already; volts and ohms are brought to it.
    const weight = quantity.kind === 'S' ? 1 : 1 / (largestModulus({ re, im }) || 1);
    comparisons.set(response.text, { response, frequencies, measured: { re, im }, weight });
  }
  for (const requirement of requirements) checkCoverage(requirement, comparisons);
  return [...comparisons.values()];
}

/** The quantity that a response is, if it is one with nothing done to it. */
function plainQuantity({ text, inputs }: Response): Quantity | undefined {
  return /^\s*(?:[syz][\d_]+|(?:[syzvi]|meas)\s*\([^()]*\))\s*$/i.test(text)
    ? inputs[0].quantity
    : undefined;
}

async function read(
  { table, comparisons, lacks, entry }: LoadedMeasurement,
  response: Response,
): Promise<Pick<Comparison, 'frequencies' | 'measured'> | undefined> {
  const [{ quantity }] = response.inputs;
  const key = JSON.stringify(quantity);
  const own = comparisons.find((one) => JSON.stringify(plainQuantity(one.response)) === key);
  if (own || !table || !('row' in quantity) || lacks(response)) return own;
  const { frequencies } = table.data;
  const requests = [{ response, frequencies }];
  const sampler = locating(entry.location, () => createSampler(table.network, requests, []));
  return {
    frequencies,
    measured: sampler.read(await sampler.sweep.analyze(new Float64Array()), 0),
  };
}

function checkCoverage(requirement: Requirement, monitored: ReadonlyMap<string, Comparison>): void {
  const { response, location } = requirement;
  const span = spanOf(requirement);
  for (const { text } of quantitiesOf(requirement).map(quantityResponse)) {
    const frequencies = monitored.get(text)?.frequencies;
    if (!frequencies) {
      throw new InputError(
        `Functional tuning needs ${text} itself measured, for the limit on ${response.text}. Measure it, or use the deterministic method.`,
        location,
      );
    }
    if (span.every((frequency) => isCovered(frequencies, frequency))) continue;
    const measured = frequencyRange([frequencies[0], frequencies[frequencies.length - 1]]);
    throw new InputError(
      `The data do not cover the band of ${response.text}, ${frequencyRange(span)}: ${text} was measured at ${measured}.`,
      location,
    );
  }
}
