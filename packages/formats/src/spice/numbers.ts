import { InputError } from '@equiripple/core';
import { quoted } from '../text/quoted.js';

const POWERS: Readonly<Record<string, number>> = {
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  m: -3,
  '': 0,
  k: 3,
  meg: 6,
  g: 9,
  t: 12,
};

/** µ, and what its bytes become when UTF-8, Shift JIS, GBK or DOS text is taken for Windows-1252. */
const MICRO = /Âµ|Î¼|ƒÊ|¦Ì|[µμæ]/g;
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edED]([+-]?\d+))?([A-Za-z\xaa-\uffff]*)$/;
const PREFIX = /^(?:meg|mil|[fpnumkgt])/i;
/** The marking code of IEC 60062, where the multiplier stands for the point: 4k7, 2n2, R47. */
const MARKING = /^([+-]?\d+|(?=r))(meg|[fpnumkgtrl])(\d*)(f|h|ohms?|ω)?$/iu;
const UNIT =
  /^(|r|ohms?|ω|f|farads?|h|henry|henries|hz|s|sec|[va](?:ac|dc)?|volts?|amps?|m|mhos?|db|deg|°)$/iu;

export const plainMicro = (text: string): string => text.replace(MICRO, 'u');

export const startsLikeNumber = (text: string): boolean => /^[+-]?\.?\d/.test(text);

/**
 * A number as SPICE reads it, or nothing for a text that is not one. `warn` hears of each spelling
 * that SPICE takes in a way that the writer may not have meant.
 * @param isReactive Whether it is an inductance or a capacitance, where `a` cannot be amperes.
 */
export function readNumber(
  text: string,
  warn: (message: string) => void,
  isReactive = false,
): number | undefined {
  const [, digits, exponent, letters] = NUMBER.exec(plainMicro(text)) ?? [];
  if (digits === undefined || letters.toLowerCase() === 'l') return readMarking(text, warn);
  const isAtto = (isReactive ? /^a[fh]?$/i : /^a[fh]$/i).test(letters);
  const prefix = isAtto ? letters[0] : (PREFIX.exec(letters)?.[0] ?? '');
  const unit = letters.slice(prefix.length);
  const scale = prefix.toLowerCase();
  if (/^j$/i.test(unit))
    throw new InputError(`${quoted(text)} is imaginary, and only a port's z0 may be complex.`);
  if (scale === 'm' && /^hz$/i.test(unit))
    warn(`${quoted(text)} is millihertz to SPICE. Write ${digits}meg for megahertz.`);
  else if (prefix === 'M' && /^(ohms?|ω)$/iu.test(unit))
    warn(`${quoted(text)} is milliohms to SPICE. Write ${digits}meg for megohms.`);
  else if (prefix === 'F' && unit === '')
    warn(`${quoted(text)} is femto to SPICE. Write ${digits} alone for farads.`);
  else if (isAtto)
    warn(`${quoted(text)} is read as ${digits}e-18. ngspice has atto from version 41.`);
  else if (letters === 'a')
    warn(
      `SPICE ignores the "a" in ${quoted(text)}, but from version 41 ngspice takes it for atto, 1e-18.`,
    );
  else if (unit !== '' && !UNIT.test(unit))
    warn(`SPICE ignores the ${quoted(unit)} in ${quoted(text)}.`);
  const power = Number(exponent ?? 0) + (isAtto ? -18 : (POWERS[scale] ?? 0));
  // Shifting the exponent in the text gives the double nearest to what was typed.
  const value = Number(`${digits}e${power}`) * (scale === 'mil' ? 25.4e-6 : 1);
  if (!Number.isFinite(value)) throw new InputError(`${quoted(text)} is too large.`);
  return value;
}

function readMarking(text: string, warn: (message: string) => void): number | undefined {
  const [, whole, mark, fraction] = MARKING.exec(plainMicro(text)) ?? [];
  if (mark === undefined || whole + fraction === '') return undefined;
  const scale = mark.toLowerCase();
  const value = Number(`${whole}.${fraction}e${scale === 'l' ? -3 : (POWERS[scale] ?? 0)}`);
  const caveat =
    mark === 'M' ? 'M is milli to SPICE' : 'ngspice does so only with "set ngbehavior=lt"';
  warn(`${quoted(text)} is read as ${writeNumber(value)}: ${caveat}.`);
  return value;
}

/** The fewest digits that read back as the same double, with SPICE's suffix. */
export function writeNumber(value: number): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const power = 3 * Math.floor(Number(exponent) / 3);
  const suffix = Object.keys(POWERS).find((key) => POWERS[key] === power);
  if (!suffix || exponent === '-1' || exponent === '-2') return String(value);
  const point = 1 + Number(exponent) - power;
  const digits = mantissa.replace('.', '').padEnd(point, '0');
  const fraction = digits.length > point ? `.${digits.slice(point)}` : '';
  return `${value < 0 ? '-' : ''}${digits.slice(0, point)}${fraction}${suffix}`;
}
