import { readFileSync } from 'node:fs';
import { seededRandom, type NetworkData } from '@equiripple/core';
import { writeTouchstone } from '@equiripple/formats';
import { casePath } from '#support';
import { openText } from '#support/projects';
import { referencesOf, scatteringData } from '../packages/project/src/sweeps.js';

export const caseText = (path: string) => readFileSync(casePath(path), 'utf8');

export const steps = (from: number, to: number, points: number) =>
  Float64Array.from({ length: points }, (_, k) => from + ((to - from) * k) / (points - 1));

/** A synthetic measurement of a netlist, with uniform noise of the given amplitude. */
export async function simulate(netlist: string, frequencies: Float64Array, noise = 0, seed = 1) {
  const project = openText({ 'circuit.cir': netlist });
  const references = referencesOf(project.netlist!.circuit);
  const { framework, network } = project;
  const data = await scatteringData(
    framework,
    network,
    references,
    frequencies,
    new Float64Array(),
  );
  const random = seededRandom(seed);
  const blur = (part: Float64Array) => part.map((value) => value + noise * (2 * random() - 1));
  return { ...data, s: { re: blur(data.s.re), im: blur(data.s.im) } };
}

export const measureText = async (...args: Parameters<typeof simulate>) =>
  writeTouchstone(await simulate(...args));

/** A two-port's file with its entries, row by row, taken from other places; -1 gives zeros. */
export function rearranged(data: NetworkData, sources: number[]) {
  const pick = (part: Float64Array) =>
    part.map((_, at) => (sources[at % 4] < 0 ? 0 : part[at - (at % 4) + sources[at % 4]]));
  return writeTouchstone({ ...data, s: { re: pick(data.s.re), im: pick(data.s.im) } });
}
