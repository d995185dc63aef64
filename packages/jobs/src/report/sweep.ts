import { isInputError, type Network, type Reading } from '@equiripple/core';
import {
  ascending,
  axisOf,
  cornersOf,
  createSampler,
  isScalar,
  spanOf,
  spread,
  traceLimits,
  type Band,
  type Requirement,
  type Response,
} from '@equiripple/design';
import type { OutputFile, Project } from '@equiripple/project';
import { renderCsv, type CsvColumn, type Role } from '@equiripple/report';

export { ascending, spanOf };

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
  /** By its text, each response that is known only where it is specified, as a noise figure may be. */
  readonly confined?: ReadonlyMap<string, readonly Requirement[]>;
}

/** How far a plot looks past the specifications on each side, as a share of their span. */
const OVERHANG = 0.08;
const POINTS_IN_A_BAND = 41;

/** Prepares a sweep once, for many points. Where a response is not known, it is NaN. */
export function sweeper(
  network: Network,
  responses: readonly Response[],
  grid: Grid | Float64Array,
): (point: Float64Array) => Promise<Swept> {
  const { frequencies, confined } = grid instanceof Float64Array ? { frequencies: grid } : grid;
  const requests = responses.map((response) => {
    const spans = confined?.get(response.text)?.map(spanOf);
    const isKnown = (f: number): boolean => !!spans?.some(([from, to]) => f >= from && f <= to);
    return { response, frequencies: spans ? frequencies.filter(isKnown) : frequencies };
  });
  const sampler = createSampler(network, requests, []);
  return async (point) => {
    const analysis = await sampler.sweep.analyze(point);
    const readings = requests.map(({ frequencies: own }, k): Reading => {
      const reading = sampler.read(analysis, k);
      if (own === frequencies) return reading;
      const places = new Map(Array.from(own, (frequency, i) => [frequency, i]));
      const padded = (part: Float64Array): Float64Array =>
        frequencies.map((frequency) => part[places.get(frequency) ?? -1] ?? NaN);
      return { re: padded(reading.re), im: padded(reading.im) };
    });
    return { role: 'result', frequencies, readings };
  };
}

export async function sweepResponses(
  network: Network,
  responses: readonly Response[],
  grid: Grid | Float64Array,
  point: Float64Array,
  role: Role = 'result',
): Promise<Swept> {
  return { ...(await sweeper(network, responses, grid)(point)), role };
}

/** The frequencies or times at which a simulator itself gives a response. */
export async function ownPoints(
  network: Network,
  response: Response,
  point: Float64Array,
): Promise<Float64Array | undefined> {
  const sampler = createSampler(network, [{ response, frequencies: new Float64Array() }], []);
  const { readings } = await sampler.sweep.analyze(point);
  return readings.find(({ knownAt }) => knownAt)?.knownAt;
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
  for (const requirement of requirements) {
    const { band, limits } = requirement;
    if (!band) continue;
    named.push(...spread(band, POINTS_IN_A_BAND), ...cornersOf(limits, band.from, band.to));
    const trace = await traceLimits(network, requirement, band, point);
    for (const limit of limits)
      named.push(...(await trace.peaksOf(limit)).map(({ frequency }) => frequency));
  }

  const [from, to] = hullOf(requirements);
  const edges = requirements.flatMap(({ band, samples = [] }) =>
    band ? [band.from, band.to] : [...samples],
  );
  const log =
    from > 0 &&
    (requirements.some(({ band }) => band?.log) ||
      isLogarithmic(ascending(edges)) ||
      (to >= 10 * from &&
        axisOf(requirements[0].response).unit === 'Hz' &&
        isLogarithmic(netlist?.circuit.sweep ?? [])));
  // More variables make more ripples.
  const points = Math.min(3001, Math.max(1201, 6 * variables.length + 1));
  const hull = { from, to, log };
  const responses = distinctResponses(requirements);
  const unknownOn = async (band: Band): Promise<Response[]> => {
    const known = await Promise.all(responses.map((one) => reaches(network, one, band, point)));
    return responses.filter((_, k) => !known[k]);
  };
  const band = (await unknownOn(widened(hull))).length === 0 ? widened(hull) : hull;
  const confined = (band === hull ? await unknownOn(hull) : []).map(
    ({ text }) => [text, requirements.filter(({ response }) => response.text === text)] as const,
  );
  return {
    frequencies: ascending([...spread(band, points), ...named]),
    log,
    confined: new Map(confined),
  };
}

function widened({ from, to, log }: Band): Band {
  const factor = from === to ? 1.2 : (to / from) ** OVERHANG;
  if (log || from === to) return { from: from / factor, to: to * factor, log };
  const overhang = OVERHANG * (to - from);
  return { from: from > 2 * overhang ? from - overhang : from, to: to + overhang, log };
}

/** Measured data and a simulator's own sweep end somewhere, and a phase is unwrapped over its band. */
async function reaches(
  network: Network,
  response: Response,
  band: Band,
  point: Float64Array,
): Promise<boolean> {
  if (response.inputs.some(({ derived }) => derived?.from.swept)) return false;
  try {
    const { readings } = await sweepResponses(network, [response], spread(band, 2), point);
    return readings.every(({ re }) => !re.every(Number.isNaN));
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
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
  const swept = responses.find((response) => !isScalar(response));
  const { label, unit } = swept ? axisOf(swept) : { label: 'Frequency', unit: 'Hz' };
  const axis = { heading: `${label}${unit && ` [${unit}]`}`, values: sweeps[0].frequencies };
  return { name: 'sweep.csv', content: renderCsv([axis, ...columns, ...more]) };
}
