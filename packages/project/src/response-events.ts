import type { EmittedEvent } from '@equiripple/core';
import { createSampler, inEachState, spread } from '@equiripple/design';
import type { Project } from './project.js';

const BAND_POINTS = 101;

/** Gives the `responses` event for a point. A variable that is not named stays at its start. */
export function responseReader({
  network,
  requirements,
  variables,
}: Project): (values: Readonly<Record<string, number>>) => Promise<EmittedEvent> {
  const requests = requirements.flatMap(inEachState).flatMap(({ response, samples, band }) => {
    const frequencies = samples ?? (band && spread(band, BAND_POINTS));
    return frequencies?.every(Number.isFinite) ? [{ response, frequencies }] : [];
  });
  const sampler = createSampler(network, requests);
  return async (values) => {
    const point = Float64Array.from(variables, ({ name, start }) => values[name] ?? start);
    const analysis = await sampler.sweep.analyze(point, {});
    const responses = requests.map(({ response, frequencies }, k) => ({
      response: response.text,
      ...(response.state && { state: response.state }),
      frequencies: [...frequencies],
      values: [...sampler.read(analysis, k).re],
    }));
    return { type: 'responses', variables: values, responses };
  };
}
