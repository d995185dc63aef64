// Schemas of single values. Each reads the text that was typed, and tells editors of the types that
// YAML and JSON would give that text.
import { InputError, isInputError, suggestion, type Spread } from '@equiripple/core';
import { parseNumber } from '@equiripple/expressions';
import * as z from 'zod/mini';
import { quoted } from '../text/quoted.js';

export type Value<T> = z.ZodMiniType<T>;

/** A scalar that `read` interprets, or refuses with an `InputError`. */
export function scalar<T>(read: (text: string) => T, published: object): Value<T> {
  const reader = z.transform((input: unknown, context): T => {
    try {
      if (typeof input !== 'string') throw new InputError(mismatch('one value', input));
      return read(input);
    } catch (error) {
      if (!isInputError(error)) throw error;
      context.issues.push({ code: 'custom', message: error.reason, input });
      return z.NEVER;
    }
  });
  return z.pipe(z.unknown(), reader).register(z.globalRegistry, { ...published });
}

export function mismatch(expected: string, found: unknown): string {
  if (found === null || found === undefined) return `Expected ${expected}, but found nothing.`;
  const what =
    typeof found === 'string' ? quoted(found) : Array.isArray(found) ? 'a list' : 'keys and values';
  return `Expected ${expected}, but found ${what}.`;
}

const NUMERIC = { type: ['number', 'string'] };

/** A number with an optional prefix and unit, of which `holds` must be true. */
export function quantity(what = '', holds: (value: number) => boolean = () => true): Value<number> {
  return scalar((text) => {
    const value = parseNumber(text);
    if (!holds(value)) throw new InputError(mismatch(what, text));
    return value;
  }, NUMERIC);
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Value<number> {
  const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of ${least} or more`;
  return quantity(`a whole number ${range}`, (n) => Number.isInteger(n) && n >= least && n <= most);
}

export function oneOf<const Word extends string>(...words: readonly Word[]): Value<Word> {
  return scalar(
    (text) => {
      const word = words.find((known) => known.toLowerCase() === text.toLowerCase());
      if (word) return word;
      throw new InputError(mismatch(words.join(' or '), text) + suggestion(text, words));
    },
    { enum: words },
  );
}

export function flag(): Value<boolean> {
  return scalar(
    (text) => {
      if (/^(?:true|yes|on|false|no|off)$/i.test(text)) return /^(?:true|yes|on)$/i.test(text);
      throw new InputError(mismatch('true or false', text));
    },
    { type: 'boolean' },
  );
}

export function words(): Value<string> {
  return scalar((text) => text, NUMERIC);
}

export function path(): Value<string> {
  return scalar(
    (text) => {
      if (text.trim() === '') throw new InputError(mismatch('a path', null));
      if (!/\p{Cc}/u.test(text)) return text;
      throw new InputError(
        'The path holds a control character: in double quotes, \\t and \\n are escapes. Write it with / or in single quotes.',
      );
    },
    { type: 'string' },
  );
}

export function spread(): Value<Spread> {
  return scalar((text) => {
    const digits = text.replace(/^(?:±|\+\/?-)/, '').trim();
    const relative = digits.endsWith('%');
    const amount = relative ? parseNumber(digits.slice(0, -1)) / 100 : parseNumber(digits);
    if (amount < 0) throw new InputError(mismatch('an amount or a percentage of 0 or more', text));
    return { amount, relative };
  }, NUMERIC);
}

const NORMS = new Map([
  ['l1', 1],
  ['l2', 2],
  ['minimax', Infinity],
]);

export function norm(): Value<number> {
  return scalar((text) => {
    const p = NORMS.get(text.toLowerCase()) ?? Number(text);
    if (p >= 1) return p;
    throw new InputError(mismatch('l1, l2, minimax or a number of 1 or more', text));
  }, NUMERIC);
}

/** An option of a plugin, whose type only its spelling tells. */
export function option(): Value<number | string | boolean> {
  return scalar(
    (text) => {
      if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
      return /^[+-]?\.?\d/.test(text) ? parseNumber(text) : text;
    },
    { type: ['number', 'string', 'boolean'] },
  );
}
