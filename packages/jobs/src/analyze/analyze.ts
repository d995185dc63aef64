import {
  InputError,
  locating,
  RunError,
  Tokens,
  type ComplexArray,
  type Framework,
  type Reading,
} from '@equiripple/core';
import {
  axisOf,
  checkAbscissae,
  isScalar,
  mixedModeEntries,
  parseResponse,
  type Response,
} from '@equiripple/design';
import { withPairs, type JobOutput, type Project } from '@equiripple/project';
import { readAt, readShared, type Reader } from '../parallel/frequencies.js';
import { ownPoints } from '../report/sweep.js';
import { presentAnalysis } from './report.js';
import {
  projectTarget,
  touchstoneTarget,
  type AnalysisOptions,
  type AnalysisTarget,
} from './target.js';

export type { AnalysisOptions };

/** One value for each frequency, and a complex one as `[re, im]`. */
export type ResponseValues = readonly number[] | readonly (readonly [re: number, im: number])[];

export interface AnalysisResult {
  readonly frequencies: readonly number[];
  /** The ports' reference impedances: the real part of a complex one, and the R of one from a file. */
  readonly references: readonly number[];
  readonly responses: Readonly<Record<string, ResponseValues>>;
  readonly sensitivities: Readonly<Record<string, Readonly<Record<string, ResponseValues>>>>;
}

/** A circuit's responses and their exact sensitivities. */
export function analyze(
  project: Project,
  options: AnalysisOptions = {},
): Promise<JobOutput<AnalysisResult>> {
  return analyzeTarget(projectTarget(project, options), options);
}

/** The responses of a Touchstone file's data. */
export function analyzeTouchstone(
  framework: Framework,
  file: string,
  options: AnalysisOptions = {},
): Promise<JobOutput<AnalysisResult>> {
  return analyzeTarget(touchstoneTarget(framework, file, options), options);
}

function frequenciesOf(
  target: AnalysisTarget,
  { frequencies }: AnalysisOptions,
): Float64Array | undefined {
  return frequencies ? Float64Array.from(frequencies) : target.defaultFrequencies;
}

export function readerOf(target: AnalysisTarget, options: AnalysisOptions): Reader {
  const { network, point, wrt, circuit, references } = target;
  const { pairs } = options;
  const ports = circuit ?? (references.length > 0 ? references : undefined);
  const definitions = withPairs(target.framework, pairs, ports).get(Tokens.responses);
  const texts = options.responses?.length ? options.responses : pairs && mixedModeEntries(pairs);
  const given = frequenciesOf(target, options);
  const readAt = given && !Number.isNaN(given[0]) ? { samples: given } : undefined;
  // A figure such as ugf is of the sweep that was asked for, or else of the netlist's.
  const isSweep = new Set(given).size > 1 && options.frequencies !== undefined;
  const over = isSweep || !(target.names?.sweep ?? network.costly) ? readAt : undefined;
  const responses = texts
    ? [...new Set(texts)].map((text) =>
        parseResponse(text, definitions, { ...target.names, over, readAt }),
      )
    : target.defaultResponses();
  return { network, point, responses, derivatives: wrt.length > 0 };
}

/** Those that were asked for, or else the target's own. A waveform has the times of its simulation. */
async function abscissaeOf(
  target: AnalysisTarget,
  responses: readonly Response[],
  options: AnalysisOptions,
): Promise<Float64Array | undefined> {
  const [first, ...others] = responses.filter((response) => !isScalar(response));
  const other = others.find((response) => axisOf(response).unit !== axisOf(first).unit);
  if (other)
    throw new InputError(
      `${first.text} and ${other.text} are over different axes. Analyse them apart.`,
    );
  const given = frequenciesOf(target, options);
  if (options.frequencies)
    checkAbscissae(first ?? responses[0], options.typed ?? [], { samples: given });
  else if (first && axisOf(first).analysis !== 'ac')
    return ownPoints(target.network, first, target.point);
  return given ?? (first ? undefined : Float64Array.of(NaN));
}

async function analyzeTarget(
  target: AnalysisTarget,
  options: AnalysisOptions,
): Promise<JobOutput<AnalysisResult>> {
  const { file, wrt, references } = target;
  const reader = locating({ file }, () => readerOf(target, options));
  const { responses } = reader;
  const frequencies = await abscissaeOf(target, responses, options);
  if (!frequencies) {
    throw new InputError(
      'No frequencies are given. Use `frequencies`, or `from`, `to` and `points`, or put an .ac line in the netlist.',
      { file },
    );
  }

  checkSize(target, responses, frequencies.length);

  const { executor, signal } = options;
  const inPieces = responses.every(({ inputs }) => inputs.every(({ derived }) => !derived));
  const reading =
    executor?.threads && target.circuit && inPieces
      ? readShared(reader, frequencies, executor, signal)
      : readAt(reader, frequencies, signal);
  const { readings, failure } = await reading.catch((error: unknown) =>
    locating({ file }, () => {
      throw error;
    }),
  );
  if (failure && readings.every(({ re }) => re.every(Number.isNaN))) throw new RunError(failure);
  const warnings = [...target.warnings, ...(failure ? [{ message: failure }] : [])];

  const byResponse = <T>(make: (response: Response, reading: Reading) => T): Record<string, T> =>
    Object.fromEntries(
      responses.map((response, k) => [response.text, make(response, readings[k])]),
    );
  const sensitivities = (
    { complex }: Response,
    { gradient }: Reading,
  ): Record<string, ResponseValues> =>
    Object.fromEntries(
      wrt.map((name, v) => [name, gradient ? column(gradient, complex, v, wrt.length) : []]),
    );
  const result: AnalysisResult = {
    frequencies: numbersOf(frequencies, 0, 1),
    references,
    responses: byResponse(({ complex }, reading) => column(reading, complex, 0, 1)),
    sensitivities: wrt.length > 0 ? byResponse(sensitivities) : {},
  };
  return {
    result,
    outcome: 'done',
    warnings,
    present: () => presentAnalysis({ target, frequencies, responses, readings, warnings }),
  };
}

/** An answer of this size is still one string of JSON. */
const MOST_NUMBERS = 20_000_000;

function checkSize(
  { file, wrt }: AnalysisTarget,
  responses: readonly Response[],
  points: number,
): void {
  const parts = responses.reduce((sum, { complex }) => sum + (complex ? 2 : 1), 0);
  const numbers = points * (1 + parts * (1 + wrt.length));
  if (numbers <= MOST_NUMBERS) return;
  throw new InputError(
    `The answer would have ${numbers} numbers, past the limit of ${MOST_NUMBERS} numbers. Ask for fewer responses, sensitivities or points.`,
    { file },
  );
}

function column(
  { re, im }: ComplexArray,
  complex: boolean,
  first: number,
  stride: number,
): ResponseValues {
  const real = numbersOf(re, first, stride);
  return complex ? real.map((value, k) => [value, im[first + k * stride]] as const) : real;
}

/** Several times faster than `Array.from`, which boxes each number, and than a list that grows. */
function numbersOf(numbers: Float64Array, first: number, stride: number): number[] {
  // A fraction first, so that the list is laid out for doubles once and for all.
  const list = [0.5];
  list.length = numbers.length / stride;
  for (let k = 0; k < list.length; k++) list[k] = numbers[first + k * stride];
  return list;
}
