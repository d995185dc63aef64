import type { Network } from '@equiripple/core';
import { calculusOf } from '../responses/calculus.js';
import { createSampler } from '../responses/sampler.js';
import type { Requirement } from './requirement.js';

/** Rounding that is less than this share of a limit is passed over. */
const NEGLIGIBLE = 0.01;

/**
 * How far a response may be off because a simulator printed its inputs to few digits, as in the
 * difference of two near values. 0 if that is negligible.
 */
export async function printingError(
  network: Network,
  { response, limits }: Requirement,
  at: number | null,
  point: Float64Array,
): Promise<number> {
  if (!network.costly) return 0;
  const frequencies = Float64Array.of(at ?? NaN);
  const sampler = createSampler(network, [{ response, frequencies }]);
  const analysis = await sampler.sweep.analyze(point);
  const readings = sampler.inputs(analysis, 0);
  const { partials } = calculusOf(response).expand(frequencies, readings);
  const error = readings.reduce((sum, { re, im, precision = 0 }, i) => {
    const change =
      Math.abs(partials[2 * i].re[0] * re[0]) + Math.abs(partials[2 * i + 1].re[0] * im[0]);
    return sum + (precision * change || 0);
  }, 0);
  const sizes = [sampler.read(analysis, 0).re[0], ...limits.map(({ level }) => level)].map(
    Math.abs,
  );
  return error > NEGLIGIBLE * Math.max(...sizes) ? error : 0;
}
