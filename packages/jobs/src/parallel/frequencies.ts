import { complexZeros, type Executor, type Network, type Reading } from '@equiripple/core';
import { createSampler, type Response } from '@equiripple/design';
import { shareOut } from './share-out.js';
import { TASK, taskOf } from './tasks.js';

/** Some responses of a network at one point. */
export interface Reader {
  readonly network: Network;
  readonly point: Float64Array;
  readonly responses: readonly Response[];
  readonly derivatives: boolean;
}

export interface Readings {
  /** One for each response. */
  readonly readings: readonly Reading[];
  readonly failure?: string;
}

/** A whole number of the engines' blocks. */
const LEAST = 32;

export async function readAt(
  { network, point, responses, derivatives }: Reader,
  frequencies: Float64Array,
  signal?: AbortSignal,
): Promise<Readings> {
  const requests = responses.map((response) => ({ response, frequencies }));
  const sampler = createSampler(network, requests);
  const analysis = await sampler.sweep.analyze(point, { derivatives, signal });
  return {
    readings: responses.map((_, k) => sampler.read(analysis, k)),
    failure: analysis.failure,
  };
}

/** The same as `readAt`, with an executor's threads for a long sweep. */
export async function readShared(
  reader: Reader,
  frequencies: Float64Array,
  executor: Executor,
  signal?: AbortSignal,
): Promise<Readings> {
  const total = frequencies.length;
  if (total <= 16 * LEAST) return readAt(reader, frequencies, signal);
  let taken = 0;
  const take = (count: number): { here(): Promise<Readings>; task(): Float64Array } => {
    const part = frequencies.subarray(taken, (taken += count));
    return { here: () => readAt(reader, part), task: () => taskOf([TASK.frequencies], [part]) };
  };
  const columns = reader.point.length;
  const readings = reader.responses.map((): Reading => ({
    ...complexZeros(total),
    gradient: reader.derivatives ? complexZeros(columns * total) : undefined,
  }));
  let failure: string | undefined;
  let filled = 0;
  const work = { total, least: LEAST, most: Infinity, seconds: 0.1, take };
  for await (const piece of shareOut(work, executor, signal)) {
    failure ??= piece.failure;
    piece.readings.forEach((part, k) => {
      for (const key of ['re', 'im'] as const) {
        readings[k][key].set(part[key], filled);
        if (part.gradient) readings[k].gradient?.[key].set(part.gradient[key], filled * columns);
      }
    });
    filled += piece.readings[0].re.length;
  }
  return { readings, failure };
}
