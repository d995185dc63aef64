// What `match` and `filter` share: options in place of a design file, which they write and then run.
import { InputError, isInputError, type JobOption } from '@equiripple/core';
import { checkUnit, formatNumber, parseNumber } from '@equiripple/expressions';
import { writeDesign } from '@equiripple/formats';
import type { JobContext, JobOutput, Project } from '@equiripple/project';
import { relocated } from './design-file.js';
import type { SynthesisResult } from './result.js';
import { synthesize } from './synthesize.js';
import { templateOf } from './unknowns.js';

/** `7MHz:7.3MHz`, or one frequency; with `@45` after it where a level is taken. */
export interface TypedBand {
  readonly from: number;
  readonly to: number;
  readonly decibels?: number;
}

export interface PartOptions {
  readonly z0?: number;
  readonly inductorQ?: number;
  readonly capacitorQ?: number;
  readonly series?: string;
  /** Patterns of Touchstone files. */
  readonly inductors?: string;
  readonly capacitors?: string;
}

export const PART_OPTIONS = {
  z0: {
    type: 'number',
    placeholder: 'ohms',
    min: 1e-6,
    description: 'the impedance of the system (default: 50)',
  },
  inductorQ: {
    type: 'number',
    placeholder: 'q',
    min: 1,
    description: 'the Q of the inductors in the band (default: lossless)',
  },
  capacitorQ: {
    type: 'number',
    placeholder: 'q',
    min: 1,
    description: 'the Q of the capacitors in the band (default: lossless)',
  },
  series: {
    type: 'text',
    placeholder: 'name',
    choices: ['E3', 'E6', 'E12', 'E24', 'E48', 'E96', 'E192'],
    description: 'end on standard values',
  },
  inductors: {
    type: 'text',
    placeholder: 'files',
    description: 'choose the inductors among these Touchstone files, such as "parts/*.s2p"',
  },
  capacitors: {
    type: 'text',
    placeholder: 'files',
    description: 'choose the capacitors among these Touchstone files',
  },
} as const satisfies Record<keyof PartOptions, JobOption>;

/** `level` says whether `@` and a number of decibels may, or must, follow. */
export function parseBand(text: string, level: 'none' | 'optional' | 'required'): TypedBand {
  const [range, decibels, ...extra] = text.split('@').map((part) => part.trim());
  const ends = range.split(':').map((end) => end.trim());
  const form =
    level === 'none' ? '7MHz:7.3MHz' : '40MHz:120MHz@45, with the loss in dB after the @';
  const levelFits = decibels === undefined ? level !== 'required' : level !== 'none';
  if (ends.length > 2 || ends.includes('') || extra.length > 0 || !levelFits)
    throw new InputError(`Write it as ${form}.`);
  const [from, to = from] = ends.map(
    (end) => (checkUnit(end, 'Hz', 'a frequency'), parseNumber(end)),
  );
  // As in 7:7.3MHz, where the unit is meant for both.
  if (
    from > 0 &&
    /\d\.?$/.test(ends[0]) &&
    !/e/i.test(ends[0]) &&
    /[a-z]$/i.test(ends[1] ?? '') &&
    to > 100 * from
  )
    throw new InputError(`Give the first frequency its unit too, or write it as ${ends[0]}Hz.`);
  if (!(from >= 0 && to >= from && to > 0) || (from === to && ends.length > 1))
    throw new InputError(
      `The band is empty: it runs from ${formatNumber(from, 'Hz', 9)} to ${formatNumber(to, 'Hz', 9)}.`,
    );
  if (decibels === undefined) return { from, to };
  checkUnit(decibels, 'dB', 'a loss');
  if (parseNumber(decibels) === 0) throw new InputError('The loss must not be 0 dB.');
  return { from, to, decibels: Math.abs(parseNumber(decibels)) };
}

const hertz = (frequency: number): string => formatNumber(frequency, 'Hz', 15).replace(' ', '');

export function frequencyKeys({ from, to }: TypedBand): object {
  return from === to ? { at: hertz(from) } : { from: hertz(from), to: hertz(to) };
}

/** The `inductors` and `capacitors` of an entry under `synthesize`. Q is given in the middle of `bands`. */
export function stockKeys(options: PartOptions, bands: readonly TypedBand[]): object {
  const f0 = hertz(
    Number(
      (
        (Math.min(...bands.map(({ from }) => from)) + Math.max(...bands.map(({ to }) => to))) /
        2
      ).toPrecision(3),
    ),
  );
  const stock = (kind: string, choose?: string, q?: number): [string, object][] => {
    if (choose && q)
      throw new InputError(
        `The parts of \`${kind}s\` bring their own losses, so leave out \`${kind}Q\`.`,
      );
    const keys = choose
      ? { choose }
      : { ...(q && { q: String(q), f0 }), ...(options.series && { series: options.series }) };
    return Object.keys(keys).length > 0 ? [[`${kind}s`, keys]] : [];
  };
  return Object.fromEntries([
    ...stock('inductor', options.inductors, options.inductorQ),
    ...stock('capacitor', options.capacitors, options.capacitorQ),
  ]);
}

/** Runs the design that a job has written, and keeps it among the results, to be edited and run again. */
export async function synthesizeTyped(
  project: Project,
  options: JobContext,
): Promise<JobOutput<SynthesisResult>> {
  // The design is in no file yet, so its lines would tell the user nothing.
  const output = await synthesize(project, options).catch((error: unknown) => {
    throw isInputError(error) && error.location?.file === project.design.file
      ? new InputError(error.reason)
      : error;
  });
  return {
    ...output,
    warnings: output.warnings.map((warning) =>
      warning.location?.file === project.design.file ? { message: warning.message } : warning,
    ),
    async files(placement = {}) {
      const [{ bytes }] = templateOf(project).netlist.rewrite(new Map(), placement);
      const data = {
        ...(relocated(project.design.written, project, placement) as object),
        circuit: new TextDecoder().decode(bytes),
      };
      const content = writeDesign(data, [
        'What was asked for. Edit it, and run "equiripple synthesize" on it.',
      ]);
      return [...((await output.files?.(placement)) ?? []), { name: 'synthesize.yaml', content }];
    },
  };
}
