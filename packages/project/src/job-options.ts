import { InputError, suggestion, type JobOption, type Warning } from '@equiripple/core';
import { checkUnit, parseNumber, unitOfNumber } from '@equiripple/expressions';
import { parseNorm } from '@equiripple/formats';
import type { Job, JobOptions } from './job.js';

/** The options of a job that optimizes. Their values go to `minimize` as they are. */
export const RUN_OPTIONS = {
  method: {
    type: 'text',
    placeholder: 'name',
    description: 'sqp, madsen, hald-madsen, least-pth, or a plugin’s optimizer',
  },
  gradient: {
    type: 'text',
    placeholder: 'name',
    description: 'adjoint, perturbation, broyden or weighted-broyden',
  },
  stopAt: {
    type: 'number',
    placeholder: 'objective',
    description: 'end when the objective is at or below this; 0 means "when the limits hold"',
  },
  maxAnalyses: { type: 'integer', min: 1, description: 'the most analyses to spend' },
  starts: {
    type: 'integer',
    min: 1,
    max: 100_000,
    description: 'optimize from this many starting points, and keep the best',
  },
  decompose: { type: 'switch', description: 'solve a large problem as a sequence of small ones' },
  seed: {
    type: 'integer',
    min: 0,
    max: 2 ** 31 - 1,
    description: 'for everything random (default: 1)',
  },
} as const satisfies Record<string, JobOption>;

export const SAMPLES_OPTION: JobOption = {
  type: 'integer',
  min: 1,
  description:
    'Monte Carlo samples for a yield (default: 10000, or 500 with an external simulator)',
};

export const NORM_OPTION: JobOption = {
  type: 'text',
  placeholder: 'norm',
  description: 'l1 (default), l2, minimax, or any p of 1 or more',
  parse(text) {
    const p = parseNorm(text);
    if (p !== undefined) return p;
    throw new InputError('It must be l1, l2, minimax or a number of 1 or more.');
  },
};

/** A number, or its text if it has a unit, which can be checked only once the design is read. */
export function parseQuantity(text: string): number | string {
  const value = parseNumber(text);
  return unitOfNumber(text) ? text : value;
}

/** The value of what `parseQuantity` gave, for a subject whose unit may be unknown. */
export function valueInUnit(
  typed: number | string,
  unit: string | undefined,
  subject: string,
): number {
  if (typeof typed === 'number') return typed;
  checkUnit(typed, unit, subject);
  return parseNumber(typed);
}

/** An option's value once this text has been given for it. `earlier` is its value so far. */
export function parseOption(option: JobOption, text: string, earlier?: unknown): unknown {
  if (!option.repeatable) return parseValue(option, text, earlier);
  return [...((earlier ?? []) as unknown[]), parseValue(option, text)];
}

function parseValue(option: JobOption, text: string, earlier?: unknown): unknown {
  if (option.parse) return option.parse(text, earlier);
  const { type, choices, min = -Infinity, max = Infinity } = option;
  if (choices && !choices.includes(text))
    throw new InputError(`Allowed choices are ${choices.join(', ')}.`);
  if (type === 'text') return text;
  if (type === 'integer') checkUnit(text, '', 'a count');
  const value = parseNumber(text);
  if (value >= min && value <= max && (type === 'number' || Number.isSafeInteger(value)))
    return value;
  const lower = max < Infinity ? ` from ${min} to ${max}` : ` of at least ${min}`;
  const range = min > -Infinity ? lower : max < Infinity ? ` of at most ${max}` : '';
  throw new InputError(`It must be a ${type === 'integer' ? 'whole ' : ''}number${range}.`);
}

/** Every job may be given these, so that one job can hand its options on to another. */
const COMMON = Object.keys({
  signal: 0,
  onEvent: 0,
  onProgress: 0,
  emit: 0,
  withResponses: 0,
  executor: 0,
  checkpoint: 0,
  method: 0,
  methodOptions: 0,
  gradient: 0,
  gradientOptions: 0,
  engine: 0,
  stopAt: 0,
  maxAnalyses: 0,
  starts: 0,
  decompose: 0,
  strategies: 0,
  worstCase: 0,
  forYield: 0,
  norm: 0,
  samples: 0,
  seed: 0,
  threads: 0,
} satisfies Record<keyof JobOptions, 0>);

/** Refuses options that lack a required one, and warns of each that the job does not have. */
export function checkJobOptions({ name, options = {} }: Job, given: object): Warning[] {
  const present = Object.keys(given).filter((key) => Reflect.get(given, key) !== undefined);
  const missing = Object.keys(options).find(
    (key) => options[key].required && !present.includes(key),
  );
  if (missing) throw new InputError(`The job "${name}" needs \`${missing}\`.`);
  const known = [...Object.keys(options), ...COMMON];
  return present
    .filter((key) => !known.includes(key))
    .map((key) => ({
      message: `The job "${name}" has no option "${key}", and ignores it.${suggestion(key, known)}`,
    }));
}
