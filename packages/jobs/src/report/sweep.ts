import { isInputError, type Network, type Reading } from '@equiripple/core';
import {
  createSampler,
  spread,
  traceBand,
  type Band,
  type Requirement,
  type Response,
} from '@equiripple/design';
import type { OutputFile, Project } from '@equiripple/project';
import { renderCsv, type CsvColumn, type Role } from '@equiripple/report';

/** Some responses along frequency, in one state of the circuit or as measured. */
export interface Swept {
  readonly role: Role;
  /** Ascending. */
  readonly frequencies: Float64Array;
  /** One for each response. */
  readonly readings: readonly Reading[];
}

export interface Grid {
  readonly frequencies: Float64Array;
  readonly log: boolean;
}

/** How far a plot looks past the specifications on each side, as a share of their span. */
const OVERHANG = 0.08;
const POINTS_IN_A_BAND = 41;

/** Prepares a sweep once, for many points. */
export function sweeper(
  network: Network,
  responses: readonly Response[],
  frequencies: Float64Array,
): (point: Float64Array) => Promise<Swept> {
  const requests = responses.map((response) => ({ response, frequencies }));
  const sampler = createSampler(network, requests, []);
  return async (point) => {
    const analysis = await sampler.sweep.analyze(point);
    const readings = responses.map((_, k) => sampler.read(analysis, k));
    return { role: 'result', frequencies, readings };
  };
}

export async function sweepResponses(
  network: Network,
  responses: readonly Response[],
  frequencies: Float64Array,
  point: Float64Array,
  role: Role = 'result',
): Promise<Swept> {
  return { ...(await sweeper(network, responses, frequencies)(point)), role };
}

/** The lowest and highest frequency of a specification; NaN for a result that has none. */
export function spanOf({ band, samples = Float64Array.of(NaN) }: Requirement): [number, number] {
  if (band) return [band.from, band.to];
  const sorted = samples.toSorted();
  return [sorted[0], sorted[sorted.length - 1]];
}

export function hasFrequency(requirement: Requirement): boolean {
  return !Number.isNaN(spanOf(requirement)[0]);
}

/** From the lowest frequency of some specifications to their highest. */
export function hullOf(requirements: readonly Requirement[]): [number, number] {
  const edges = requirements.flatMap(spanOf);
  return [Math.min(...edges), Math.max(...edges)];
}

export function distinctResponses(requirements: readonly Requirement[]): Response[] {
  return [...new Map(requirements.map(({ response }) => [response.text, response])).values()];
}

/** Whether ascending frequencies are spread more evenly on a logarithmic axis than on a linear one. */
export function isLogarithmic(frequencies: ArrayLike<number>): boolean {
  const { length } = frequencies;
  const [first, last] = [frequencies[0], frequencies[length - 1]];
  if (!(length > 2 && first > 0 && last >= 10 * first)) return false;
  const median = Math.sqrt(frequencies[(length - 1) >> 1] * frequencies[length >> 1]);
  const linear = (median - first) / (last - first);
  const logarithmic = Math.log(median / first) / Math.log(last / first);
  return Math.abs(logarithmic - 0.5) < Math.abs(linear - 0.5);
}

/**
 * Frequencies at which to plot a project's specifications: a little beyond them where the circuit
 * can be analysed there, and through every peak that a band has at `point`, however narrow.
 */
export async function plotGrid(project: Project, point: Float64Array): Promise<Grid | undefined> {
  const { network, netlist, variables } = project;
  const requirements = project.requirements.filter(hasFrequency);
  if (requirements.length === 0) return undefined;
  const named = requirements.flatMap(({ samples = [] }) => [...samples]);
  for (const { band, response, limits } of requirements) {
    if (!band) continue;
    named.push(...spread(band, POINTS_IN_A_BAND));
    const trace = await traceBand(network, response, band, point);
    for (const { sign } of limits)
      named.push(
        ...(await trace.peaks(({ value }) => sign * value)).map(({ frequency }) => frequency),
      );
  }

  const [from, to] = hullOf(requirements);
  const edges = requirements.flatMap(({ band, samples = [] }) =>
    band ? [band.from, band.to] : [...samples],
  );
  const log =
    from > 0 &&
    (requirements.some(({ band }) => band?.log) ||
      isLogarithmic(ascending(edges)) ||
      (to >= 10 * from && isLogarithmic(netlist?.circuit.sweep ?? [])));
  // More variables make more ripples.
  const points = Math.min(3001, Math.max(1201, 6 * variables.length + 1));
  const hull = { from, to, log };
  for (const band of [widened(hull), hull]) {
    if (await reaches(network, distinctResponses(requirements), band, point))
      return { frequencies: ascending([...spread(band, points), ...named]), log };
  }
  return { frequencies: ascending(named), log };
}

function widened({ from, to, log }: Band): Band {
  const factor = from === to ? 1.2 : (to / from) ** OVERHANG;
  if (log || from === to) return { from: from / factor, to: to * factor, log };
  const overhang = OVERHANG * (to - from);
  return { from: from > 2 * overhang ? from - overhang : from, to: to + overhang, log };
}

/** Measured data and a simulator's own sweep end somewhere. */
async function reaches(
  network: Network,
  responses: readonly Response[],
  band: Band,
  point: Float64Array,
): Promise<boolean> {
  try {
    const { readings } = await sweepResponses(network, responses, spread(band, 2), point);
    return readings.every(({ re }) => !re.every(Number.isNaN));
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

export function ascending(frequencies: Iterable<number>): Float64Array {
  return Float64Array.from(new Set(frequencies)).sort();
}

/** One column for a real quantity, and two for a complex one. */
export function csvColumns(
  heading: string,
  complex: boolean,
  { re, im }: Pick<Reading, 're' | 'im'>,
): CsvColumn[] {
  if (!complex) return [{ heading, values: re }];
  return [
    { heading: `re ${heading}`, values: re },
    { heading: `im ${heading}`, values: im },
  ];
}

/** `sweep.csv`, from sweeps over the same frequencies. */
export function sweepFile(
  responses: readonly Response[],
  sweeps: readonly Swept[],
  more: readonly CsvColumn[] = [],
): OutputFile {
  const columns = sweeps.flatMap(({ role, readings }) =>
    responses.flatMap(({ text, unit, complex }, k) => {
      const heading = `${text}${role === 'result' ? '' : ` ${role}`}${unit && ` [${unit}]`}`;
      return csvColumns(heading, complex, readings[k]);
    }),
  );
  const frequency = { heading: 'Frequency [Hz]', values: sweeps[0].frequencies };
  return { name: 'sweep.csv', content: renderCsv([frequency, ...columns, ...more]) };
}
