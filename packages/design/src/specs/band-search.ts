import type { EvaluationRequest, Network } from '@equiripple/core';
import { calculusOf } from '../responses/calculus.js';
import { quantitiesRead, type Response } from '../responses/response.js';
import { createSampler } from '../responses/sampler.js';
import { cover, type Band } from './band.js';
import { locatePeaks, type Sample } from './peaks.js';

interface Probed extends Sample {
  /** The parts of the response's inputs. They are smooth where the response itself has cusps. */
  readonly inputs: readonly number[];
  /** The parts of what the response divides by. */
  readonly divisors: readonly number[];
}

/** A response over a whole band, at one point. */
export interface Trace {
  /** Ascending, and as dense as the response needs. */
  readonly samples: readonly Sample[];
  /** Where the poles are not known, or are too many: the widest gap, in hertz, in which a spur could hide. */
  readonly resolution?: number;
  /** Every local maximum of a function of the samples, the ends included, located closely. */
  peaks(height: (sample: Sample) => number): Promise<Sample[]>;
}

export interface SearchOptions extends Pick<EvaluationRequest, 'signal'> {
  /** Of the even grid that the search starts from. */
  readonly firstPoints?: number;
  /** Frequencies that must be among the samples. */
  readonly through?: Iterable<number>;
}

export const FIRST_POINTS = 257;
/** Where the first grid of a band from 0 Hz begins, as a share of its top. */
const LOWEST = 1e-9;
/** How closely a cubic must predict the middle of an interval, relative to the values around it. */
const TOLERANCE = 1e-4;
const MAX_HALVINGS = 24;
const MAX_POINTS = 200_000;
/** Nearer than this to a pole, relative to its frequency, a response is mostly rounding error. */
const FINEST = 1e-11;
/** An S-parameter is computed beside others of size 1, so it is not followed below this. */
const LEAST_S = 1e-10;
/** Two frequencies this close, relative to their size, are one. */
const SAME = 1e-12;

/**
 * Samples a band adaptively. The first grid passes through every resonance that the network knows
 * of. An interval is then halved while a cubic through its neighbours cannot predict the complex
 * inputs, or while a divisor of the response passes close to zero in it. No derivative is needed, so
 * this serves group delay and external simulators too.
 */
export async function traceBand(
  network: Network,
  response: Response,
  band: Band,
  point: Float64Array,
  { signal, firstPoints = FIRST_POINTS, through = [] }: SearchOptions = {},
): Promise<Trace> {
  let knownAt: Float64Array | undefined;
  async function probe(at: ArrayLike<number>): Promise<Probed[]> {
    const frequencies = Float64Array.from(at);
    const sampler = createSampler(network, [{ response, frequencies }]);
    const analysis = await sampler.sweep.analyze(point, { signal });
    const readings = sampler.inputs(analysis, 0);
    knownAt ??= readings.find((reading) => reading.knownAt)?.knownAt;
    const [inputs, divisors] = [readings, calculusOf(response).divisors(frequencies, readings)].map(
      (list) => list.flatMap(({ re, im }) => [re, im]),
    );
    const values = sampler.read(analysis, 0).re;
    return Array.from(frequencies, (frequency, k) => ({
      frequency,
      value: values[k],
      inputs: inputs.map((part) => part[k]),
      divisors: divisors.map((part) => part[k]),
    }));
  }

  // A band from 0 Hz has no lowest decade, and a corner far below the first sample leaves no trace.
  const { from, to } = { ...band, from: band.from || LOWEST * band.to };
  const even = [...(band.from === 0 ? [0] : []), ...cover({ ...band, from }, firstPoints)];
  // This comes first, since it refuses a band that the circuit's data do not cover.
  let grid = await probe(even);
  const crowded = quantitiesRead(response).flatMap((quantity) =>
    finerThan(even, network.resonances?.(point, quantity, [from, to]) ?? []),
  );
  const more = [...new Set([...crowded, ...through, ...(knownAt ?? [])])].filter(
    (frequency) => frequency > band.from && frequency < to,
  );
  if (more.length > 0) grid = distinct([...(await probe(more)), ...grid]);

  // Far below its largest value, an input is rounding noise and not worth following.
  const floors = grid[0].inputs.map((_, i) =>
    grid.reduce(
      (most, { inputs }) => Math.max(most, 1e-7 * Math.abs(inputs[i]) || 0),
      response.inputs[i >> 1].quantity.kind === 'S' && !response.inputs[i >> 1].slope ? LEAST_S : 0,
    ),
  );
  const tolerance = Math.max(TOLERANCE, 10 * (network.precision ?? 0));
  let open = grid.slice(1).map((_, i) => i);
  for (
    let level = 0;
    level < MAX_HALVINGS && open.length > 0 && grid.length < MAX_POINTS;
    level++
  ) {
    const coarse = grid;
    const middles = await probe(
      open.map((i) => (coarse[i].frequency + coarse[i + 1].frequency) / 2),
    );
    const still: number[] = [];
    grid = [];
    for (let i = 0, next = 0; i < coarse.length; i++) {
      const sample = coarse[i];
      grid.push(sample);
      if (open[next] !== i) continue;
      const middle = middles[next++];
      grid.push(middle);
      if (middle.frequency - sample.frequency < FINEST * middle.frequency) continue;
      const rough = isUnpredicted(coarse, i, middle, floors, tolerance);
      if (rough || nearsZero(sample, middle)) still.push(grid.length - 2);
      if (rough || nearsZero(middle, coarse[i + 1])) still.push(grid.length - 1);
    }
    open = still;
  }

  const samples = grid;
  const known = knownAt ?? samples.map(({ frequency }) => frequency);
  return {
    samples,
    resolution:
      network.resonances && !knownAt && samples.length < MAX_POINTS
        ? undefined
        : widestGap(known, band),
    peaks: (height) => locatePeaks(samples, height, probe),
  };
}

/** Those of some ascending frequencies that lie closer together than the grid does around them. */
function finerThan(grid: readonly number[], frequencies: ArrayLike<number>): number[] {
  const finer: number[] = [];
  for (let k = 0, i = 1; k + 1 < frequencies.length; k++) {
    while (grid[i] < frequencies[k]) i++;
    if (frequencies[k + 1] - frequencies[k] < (grid[i] - grid[i - 1]) / 2)
      finer.push(frequencies[k], frequencies[k + 1]);
  }
  return finer;
}

function distinct(samples: Probed[]): Probed[] {
  return samples
    .sort((a, b) => a.frequency - b.frequency)
    .filter(
      ({ frequency }, i) =>
        i === 0 || frequency - samples[i - 1].frequency > SAME * Math.abs(frequency),
    );
}

function widestGap(frequencies: ArrayLike<number>, { from, to }: Band): number {
  let widest = 0;
  for (let k = 1; k < frequencies.length; k++) {
    if (frequencies[k] > from && frequencies[k - 1] < to)
      widest = Math.max(widest, frequencies[k] - frequencies[k - 1]);
  }
  return widest;
}

/**
 * Whether a divisor turns by more than 45 degrees. A zero near the band is smooth in the inputs, but
 * makes a spike in a group delay.
 */
function nearsZero({ divisors: a }: Probed, { divisors: b }: Probed): boolean {
  for (let k = 0; k < a.length; k += 2)
    if (a[k] * b[k] + a[k + 1] * b[k + 1] < Math.abs(a[k] * b[k + 1] - a[k + 1] * b[k]))
      return true;
  return false;
}

/** Whether the middle of interval i is not what the cubic through the four nearest samples predicts. */
function isUnpredicted(
  grid: readonly Probed[],
  i: number,
  middle: Probed,
  floors: readonly number[],
  tolerance: number,
): boolean {
  const first = Math.max(0, Math.min(i - 1, grid.length - 4));
  const nodes = grid.slice(first, first + 4);
  for (let part = 0; part < middle.inputs.length; part++) {
    let predicted = 0;
    let size = floors[part] + floors[part ^ 1];
    for (let n = 0; n < nodes.length; n++) {
      const { inputs } = nodes[n];
      predicted += lagrangeWeight(nodes, n, middle.frequency) * inputs[part];
      size = Math.max(size, Math.abs(inputs[part]), Math.abs(inputs[part ^ 1]));
    }
    if (Math.abs(middle.inputs[part] - predicted) > tolerance * size) return true;
  }
  return false;
}

function lagrangeWeight(nodes: readonly Sample[], n: number, frequency: number): number {
  let weight = 1;
  for (let k = 0; k < nodes.length; k++) {
    const other = nodes[k].frequency;
    if (k !== n) weight = (weight * (frequency - other)) / (nodes[n].frequency - other);
  }
  return weight;
}
