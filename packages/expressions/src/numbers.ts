import { InputError } from '@equiripple/core';

const SI_PREFIXES: Readonly<Record<string, number>> = {
  a: -18,
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  µ: -6,
  μ: -6,
  m: -3,
  k: 3,
  K: 3,
  M: 6,
  G: 9,
  g: 9,
  T: 12,
  t: 12,
};

/** The units that the framework works in, by their spellings in lower case. Each may take a prefix. */
// prettier-ignore
const UNITS = new Map(Object.entries({
  hz: 'Hz', f: 'F', h: 'H', ohm: 'Ω', ohms: 'Ω', ω: 'Ω', s: 's', sec: 's',
  v: 'V', a: 'A', w: 'W', m: 'm', db: 'dB', deg: 'deg', '°': 'deg',
}));
// prettier-ignore
const UNIT_NAMES: Readonly<Record<string, string>> = {
  Hz: 'hertz', F: 'farads', H: 'henries', Ω: 'ohms', s: 'seconds', S: 'siemens',
  V: 'volts', A: 'amperes', W: 'watts', m: 'meters', deg: 'degrees',
};
/** Other lengths, in meters. */
const LENGTHS = new Map(Object.entries({ cm: 0.01, mil: 25.4e-6, in: 0.0254 }));

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d+))?\s*(.*)$/is;

/**
 * A number as design files and the command line write it: `3950MHz`, `10k`, `1.4 pF`, `2meg`.
 * Throws an `InputError`, without a location, for anything that could be misread.
 */
export function parseNumber(text: string): number {
  const [, digits, exponent = '0', suffix] = NUMBER.exec(text.trim().replace(/^−/, '-')) ?? [];
  if (digits === undefined || /^,\d/.test(suffix)) {
    const hint = /\d,\d/.test(text) ? ' Write a decimal point, and no thousands separator.' : '';
    throw new InputError(`"${text}" is not a number.${hint}`);
  }
  const [shift, factor] = readSuffix(suffix, digits, text);
  // Shifting the exponent in the text gives the double nearest to what was typed.
  const value = Number(`${digits}e${Number(exponent) + shift}`) * factor;
  if (!Number.isFinite(value)) throw new InputError(`"${text}" is too large.`);
  return value;
}

/** The unit that a number was typed with. Nothing, if it has none or is no number. */
export function unitOfNumber(text: string): string | undefined {
  const suffix = NUMBER.exec(text.trim().replace(/^−/, '-'))?.[3];
  return suffix ? splitSuffix(suffix)?.[2] : undefined;
}

/**
 * Throws an `InputError` if a number was typed with a unit other than its subject's. That is empty
 * for a plain number, and absent if it is not known.
 */
export function checkUnit(text: string, unit: string | undefined, subject: string): void {
  const typed = unitOfNumber(text);
  // Case is ignored, so siemens are read as seconds. A loss in dB/m may be typed in dB.
  if (!typed || unit === undefined || unit.split('/')[0].toLowerCase() === typed.toLowerCase())
    return;
  const wanted = unit ? `is in ${UNIT_NAMES[unit] ?? unit}` : 'has no unit';
  throw new InputError(`"${text}" is in ${UNIT_NAMES[typed] ?? typed}, but ${subject} ${wanted}.`);
}

type Suffix = [shift: number, factor: number, unit?: string];

function splitSuffix(suffix: string): Suffix | undefined {
  if (Object.hasOwn(SI_PREFIXES, suffix)) return [SI_PREFIXES[suffix], 1];
  const lower = suffix.toLowerCase();
  if (UNITS.has(lower) || LENGTHS.has(lower))
    return [0, LENGTHS.get(lower) ?? 1, UNITS.get(lower) ?? 'm'];
  const [shift, unit] = lower.startsWith('meg')
    ? [6, lower.slice(3)]
    : [SI_PREFIXES[suffix[0]] ?? SI_PREFIXES[lower[0]], lower.slice(1)];
  return shift !== undefined && (unit === '' || UNITS.has(unit))
    ? [shift, 1, UNITS.get(unit)]
    : undefined;
}

function readSuffix(suffix: string, digits: string, text: string): Suffix {
  if (suffix === '') return [0, 1];
  const ambiguity = ambiguityOf(suffix, digits);
  if (ambiguity) throw new InputError(`"${text}" is ambiguous${ambiguity}`);
  const known = splitSuffix(suffix);
  if (known) return known;
  // The marking code of IEC 60062, in which the multiplier stands for the point.
  const [, mark, fraction, unit] = /^(meg|[pnuµμmkgr])(\d+)(\D*)$/i.exec(suffix) ?? [];
  const prefix = /^r$/i.test(mark) ? '' : mark === 'M' ? 'meg' : mark;
  const marking =
    mark && !digits.includes('.') ? ` Write ${digits}.${fraction}${prefix}${unit}.` : '';
  const hint = /rad$/i.test(suffix) ? ' Write an angle in degrees.' : marking;
  throw new InputError(`"${text}" has an unknown unit or prefix, "${suffix}".${hint}`);
}

/** For a suffix that SPICE and SI read differently, the rest of a message that says so. */
function ambiguityOf(suffix: string, digits: string): string | undefined {
  if (suffix === 'F')
    return `: F is femto in SPICE and farad elsewhere. Write ${digits}fF, or ${digits} alone.`;
  if (/^m(?:hz|hZ|HZ)$/.test(suffix))
    return `. Write ${digits}MHz for megahertz or ${digits}mHz for millihertz.`;
  const mega = ': M is milli in SPICE and mega elsewhere. Write';
  if (suffix === 'M')
    return `${mega} ${digits}meg, ${digits}m, or add the unit, as in ${digits}MHz.`;
  // Only hertz and ohms come by the million. 10MA is more likely SPICE's way to write milliamperes.
  if (suffix[0] === 'M' && /^m(?:[hfmsavw]|sec)$/i.test(suffix))
    return `${mega} a lower-case m for milli, or meg for mega.`;
  return undefined;
}

const PRINTED_PREFIXES = ['a', 'f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const PREFIXED_UNITS = new Set(['Hz', 'F', 'H', 'Ω', 'S', 's', 'V', 'A', 'W', 'm']);

/** A number in engineering notation: `4.7 nF`, `3.98 GHz`, `-0.0515`. Only SI units take a prefix. */
export function formatNumber(value: number, unit = '', digits = 5): string {
  const rounded = Number(value.toPrecision(digits));
  const thousands = Math.floor(Number(Math.abs(rounded).toExponential().split('e')[1]) / 3);
  const prefix = PREFIXED_UNITS.has(unit) ? PRINTED_PREFIXES[thousands + 6] : undefined;
  if (prefix !== undefined)
    return `${Number((rounded / 1000 ** thousands).toPrecision(digits))} ${prefix}${unit}`;
  const plain =
    rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7)
      ? rounded.toExponential()
      : String(rounded);
  return `${plain} ${unit}`.trim();
}
