// The single values of a design file.
import { InputError, suggestion, type Spread } from '@equiripple/core';
import { checkUnit, parseNumber } from '@equiripple/expressions';
import { looksLikePath } from '../text/paths.js';
import { mismatch, scalar, type Shape } from './shapes.js';

const NUMERIC = { type: ['number', 'string'] };

/** A number with an optional prefix and unit, of which `holds` must be true. `unit` is empty for a plain number. */
export function quantity(
  what = '',
  holds: (value: number, text: string) => boolean = () => true,
  unit?: string,
): Shape<number> {
  return scalar((text) => {
    checkUnit(text, unit, 'it');
    const value = parseNumber(text);
    if (!holds(value, text)) throw new InputError(mismatch(what, text));
    return value;
  }, NUMERIC);
}

/** A value of a response, and whether it was typed in dB. */
export interface Level {
  readonly value: number;
  readonly inDecibels: boolean;
  readonly text: string;
}

export function level(): Shape<Level> {
  return scalar((text) => {
    const [, percentage] = /^(.*\d)\s*%$/.exec(text) ?? [];
    const value = percentage ? parseNumber(percentage) / 100 : parseNumber(text);
    return { value, inDecibels: /db$/i.test(text), text };
  }, NUMERIC);
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Shape<number> {
  const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of ${least} or more`;
  return quantity(
    `a whole number ${range}`,
    (n) => Number.isInteger(n) && n >= least && n <= most,
    '',
  );
}

export function oneOf<const Word extends string>(...words: readonly Word[]): Shape<Word> {
  return scalar(
    (text) => {
      const word = words.find((known) => known.toLowerCase() === text.toLowerCase());
      if (word) return word;
      throw new InputError(mismatch(words.join(' or '), text) + suggestion(text, words));
    },
    { enum: words },
  );
}

export function flag(): Shape<boolean> {
  return scalar(
    (text) => {
      if (/^(?:true|yes|on|false|no|off)$/i.test(text)) return /^(?:true|yes|on)$/i.test(text);
      throw new InputError(mismatch('true or false', text));
    },
    { type: 'boolean' },
  );
}

export function words(): Shape<string> {
  return scalar((text) => text, NUMERIC);
}

export function path(): Shape<string> {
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

/** `50`, `50-10j`, `50 + j10 ohm`, or the path of a one-port's data. */
export function impedance(): Shape<{ z0: number; reactance?: number } | { file: string }> {
  return scalar((text) => {
    if (looksLikePath(text)) return { file: text };
    const [, real = text, sign, before, after] =
      /^(.*?[^e])\s*([+−-])\s*(?:(.+?)\s*[ji]|j\s*(.+?))\s*(?:ohms?|Ω)?$/iu.exec(text) ?? [];
    checkUnit(real, 'Ω', 'it');
    const z0 = parseNumber(real);
    if (!(z0 > 0)) throw new InputError(mismatch('a number above 0', real));
    return sign
      ? { z0, reactance: (sign === '+' ? 1 : -1) * parseNumber(before ?? after) }
      : { z0 };
  }, NUMERIC);
}

export function spread(): Shape<Spread> {
  return scalar((text) => {
    const digits = text.replace(/^(?:±|\+\/?-)/, '').trim();
    const relative = digits.endsWith('%');
    const amount = relative ? parseNumber(digits.slice(0, -1)) / 100 : parseNumber(digits);
    if (amount < 0) throw new InputError(mismatch('an amount or a percentage of 0 or more', text));
    return { amount, relative };
  }, NUMERIC);
}

/** The p of a norm: `l1`, `l2.5`, `minimax`, or a number alone. Nothing, for any other text. */
export function parseNorm(text: string): number | undefined {
  const p = /^minimax$/i.test(text) ? Infinity : Number(text.replace(/^l/i, ''));
  return p >= 1 ? p : undefined;
}

export function norm(): Shape<number> {
  return scalar((text) => {
    const p = parseNorm(text);
    if (p !== undefined) return p;
    throw new InputError(mismatch('l1, l2, minimax or a number of 1 or more', text));
  }, NUMERIC);
}

/** An option of a plugin, whose type only its spelling tells. */
export function option(): Shape<number | string | boolean> {
  return scalar(
    (text) => {
      if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
      return /^[+-]?\.?\d/.test(text) ? parseNumber(text) : text;
    },
    { type: ['number', 'string', 'boolean'] },
  );
}
