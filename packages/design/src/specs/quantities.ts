import { complexZeros, type ErrorForm, type Network, type Quantities } from '@equiripple/core';
import type { Response } from '../responses/response.js';
import { createSampler } from '../responses/sampler.js';
import { innerOf, separableOf } from '../responses/separable.js';
import type { ErrorSource } from './blocks.js';
import { levelAt } from './limit.js';
import { responseOf } from './states.js';

/** The quantities behind some errors, as functions of all the network's variables. */
export function quantitiesOf(network: Network, sources: readonly ErrorSource[]): Quantities {
  // An upper and a lower limit at one frequency share a reading.
  const wanted = new Map<Response, Map<number, number>>();
  const places = sources.map(({ requirement, frequency, state }) => {
    const response = responseOf(requirement, state);
    const frequencies = wanted.get(response) ?? new Map<number, number>();
    wanted.set(response, frequencies);
    if (!frequencies.has(frequency)) frequencies.set(frequency, frequencies.size);
    return { response, k: frequencies.get(frequency) as number };
  });
  const requests = [...wanted].map(([response, frequencies]) => ({
    response: innerOf(response),
    frequencies: Float64Array.from(frequencies.keys()),
  }));

  return {
    forms: sources.map((source, j) =>
      formOf(source, [...wanted.keys()].indexOf(places[j].response)),
    ),
    reader(by) {
      const sampler = createSampler(network, requests, by);
      return async (point, request) => {
        const analysis = await sampler.sweep.analyze(point, request);
        const readings = new Map(
          [...wanted.keys()].map((key, r) => [key, sampler.read(analysis, r)]),
        );
        const values = complexZeros(places.length);
        const columns = analysis.readings[0]?.gradient ? by.length : 0;
        const gradient = complexZeros(places.length * columns);
        places.forEach(({ response, k }, j) => {
          const reading = readings.get(response);
          for (const part of reading ? (['re', 'im'] as const) : []) {
            values[part][j] = reading?.[part][k] ?? NaN;
            for (let c = 0; c < columns; c++)
              gradient[part][j * columns + c] = reading?.gradient?.[part][k * columns + c] ?? NaN;
          }
        });
        const analyses = analysis.cached ? 0 : 1;
        return { ...values, gradient: columns > 0 ? gradient : undefined, analyses };
      };
    },
  };
}

function formOf(
  { requirement, limit, frequency, state }: ErrorSource,
  specification: number,
): ErrorForm {
  const { weight, band, samples } = requirement;
  const response = responseOf(requirement, state);
  const { sign, goal } = limit;
  const level = levelAt(limit, frequency);
  const isDirect = response.inputs.every(({ derived }) => !derived);
  const separable = isDirect ? separableOf(response) : undefined;
  const obstacle = response.inputs.some(
    ({ quantity, derived }) => quantity.kind === 'measured' && !derived,
  )
    ? `only the simulator knows how ${response.text} is made`
    : `${response.text} is not a function of one modulus`;
  return {
    specification,
    response: response.text,
    goal,
    insideBand: !samples && !!band && frequency > band.from && frequency < band.to,
    exact: separable
      ? { part: separable.part, outer: separable.outer(frequency), sign, level, weight }
      : obstacle,
  };
}
