import { InputError } from './errors.js';
import { suggestion } from './suggest.js';

/** What an option may be. */
export interface OptionRule {
  /** Completes "must be". */
  readonly expected: string;
  holds(value: unknown): boolean;
}

export function numberRule(expected: string, holds: (value: number) => boolean): OptionRule {
  return { expected, holds: (value) => typeof value === 'number' && holds(value) };
}

export const Rules = {
  positive: numberRule('a number above 0', (value) => value > 0 && value < Infinity),
  count: numberRule('a whole number above 0', (value) => Number.isInteger(value) && value > 0),
  switch: { expected: 'true or false', holds: (value) => typeof value === 'boolean' },
  function: { expected: 'a function', holds: (value) => typeof value === 'function' },
} satisfies Record<string, OptionRule>;

/**
 * Refuses any option that is given and breaks its rule. Options also come from design files and
 * plain JavaScript, so their types prove nothing.
 */
export function checkOptions<Given extends object>(
  owner: string,
  options: Given,
  rules: { readonly [Name in keyof Given]?: OptionRule },
): void {
  for (const [name, value] of Object.entries(options)) {
    const rule = rules[name as keyof Given];
    if (value === undefined || !rule || rule.holds(value)) continue;
    const given = typeof value === 'number' ? value : JSON.stringify(value);
    throw new InputError(
      `The option "${name}" of ${owner} must be ${rule.expected}, not ${given}.`,
    );
  }
}

/** For a fault in a program's call. A warning and not an error, so that released programs still run. */
export function warn(message: string): void {
  console.warn(`Equiripple: ${message}`);
}

/** Names each option that is given and is not `known`, since it will have no effect. */
export function warnOfUnknownOptions(
  owner: string,
  options: object,
  known: readonly string[],
): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const hint = suggestion(name, known) || ` It has ${known.join(', ')}.`;
    warn(`${owner} has no option "${name}", and ignores it.${hint}`);
  }
}

/** The part of some options that another function knows, to pass on to it. */
export function pickOptions<Given extends object, Name extends string>(
  options: Given,
  names: readonly Name[],
): Pick<Given, Name & keyof Given> {
  const entries = Object.entries(options).filter(([name]) => names.includes(name as Name));
  return Object.fromEntries(entries) as Pick<Given, Name & keyof Given>;
}
