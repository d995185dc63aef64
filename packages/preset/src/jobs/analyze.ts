import {
  InputError,
  locating,
  RunError,
  Tokens,
  type Circuit,
  type ComplexArray,
  type Framework,
  type Network,
  type Reading,
  type Warning,
} from '@equiripple/core';
import { createSampler, parseResponse, type Response } from '@equiripple/design';
import type { JobOutput } from '../job.js';
import type { Project } from '../project.js';
import { presentAnalysis } from '../report/analysis.js';
import { projectSubject, touchstoneSubject } from './subject.js';

export interface AnalysisOptions {
  /** By default the netlist's sweep, the specifications' frequencies, or those of a Touchstone file. */
  readonly frequencies?: ArrayLike<number>;
  /** By default every S-parameter. */
  readonly responses?: readonly string[];
  /** Names or patterns to give sensitivities by. */
  readonly wrt?: readonly string[];
  /** Values, by name or pattern, in place of those of the netlist and the design. */
  readonly set?: Readonly<Record<string, number>>;
  readonly engine?: string;
  readonly signal?: AbortSignal;
}

/** One value for each frequency, and a complex one as `[re, im]`. */
export type ResponseValues = readonly number[] | readonly (readonly [re: number, im: number])[];

export interface AnalysisResult {
  readonly frequencies: readonly number[];
  /** The ports' reference impedances. */
  readonly references: readonly number[];
  readonly responses: Readonly<Record<string, ResponseValues>>;
  readonly sensitivities: Readonly<Record<string, Readonly<Record<string, ResponseValues>>>>;
}

/** Something to analyse, at the one point where it is to be analysed. */
export interface Subject {
  readonly framework: Framework;
  readonly title: string;
  readonly file: string;
  readonly network: Network;
  readonly point: Float64Array;
  readonly circuit?: Circuit;
  /** What each of the network's variables is called, when sensitivities are wanted. */
  readonly wrt: readonly string[];
  readonly references: readonly number[];
  readonly defaultFrequencies?: Float64Array;
  readonly warnings: readonly Warning[];
  defaultResponses(): Response[];
}

/** A circuit's responses and their exact sensitivities. */
export function analyze(
  project: Project,
  options: AnalysisOptions = {},
): Promise<JobOutput<AnalysisResult>> {
  return analyzeSubject(projectSubject(project, options), options);
}

/** The responses of a Touchstone file's data. */
export function analyzeTouchstone(
  framework: Framework,
  file: string,
  options: AnalysisOptions = {},
): Promise<JobOutput<AnalysisResult>> {
  return analyzeSubject(touchstoneSubject(framework, file, options), options);
}

async function analyzeSubject(
  subject: Subject,
  options: AnalysisOptions,
): Promise<JobOutput<AnalysisResult>> {
  const { framework, file, network, point, wrt, references } = subject;
  const responses = options.responses?.length
    ? [...new Set(options.responses)].map((text) =>
        parseResponse(text, framework.get(Tokens.responses)),
      )
    : subject.defaultResponses();
  const frequencies = options.frequencies
    ? Float64Array.from(options.frequencies)
    : subject.defaultFrequencies;
  if (!frequencies) {
    throw new InputError(
      'No frequencies are given. Use --at, or --from, --to and --points, or put an .ac line in the netlist.',
      { file },
    );
  }

  const sampler = locating({ file }, () =>
    createSampler(
      network,
      responses.map((response) => ({ response, frequencies })),
    ),
  );
  const analysis = await sampler.sweep.analyze(point, {
    derivatives: wrt.length > 0,
    signal: options.signal,
  });
  const readings = responses.map((_, k) => sampler.read(analysis, k));
  if (analysis.failure && readings.every(({ re }) => re.every(Number.isNaN)))
    throw new RunError(analysis.failure);
  const warnings = [
    ...subject.warnings,
    ...(analysis.failure ? [{ message: analysis.failure }] : []),
  ];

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
    frequencies: Array.from(frequencies),
    references,
    responses: byResponse(({ complex }, reading) => column(reading, complex, 0, 1)),
    sensitivities: wrt.length > 0 ? byResponse(sensitivities) : {},
  };
  return {
    result,
    outcome: 'done',
    warnings,
    present: () => presentAnalysis({ subject, frequencies, responses, readings, warnings }),
  };
}

function column(
  { re, im }: ComplexArray,
  complex: boolean,
  first: number,
  stride: number,
): ResponseValues {
  const length = re.length / stride;
  if (!complex) return Array.from({ length }, (_, k) => re[first + k * stride]);
  return Array.from(
    { length },
    (_, k) => [re[first + k * stride], im[first + k * stride]] as const,
  );
}
