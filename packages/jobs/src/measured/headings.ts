import { InputError } from '@equiripple/core';

const PREFIXES: Readonly<Record<string, number>> = {
  f: 1e-15,
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  µ: 1e-6,
  μ: 1e-6,
  m: 1e-3,
  '': 1,
  k: 1e3,
  K: 1e3,
  M: 1e6,
  G: 1e9,
  T: 1e12,
};

/** Each way to write a unit, with the unit of a response that it is a multiple of. */
const UNITS: readonly (readonly [written: RegExp, unit: string, factor?: number])[] = [
  [/^mHz$/, 'Hz', 1e-3],
  [/^khz$/i, 'Hz', 1e3],
  [/^mhz$/i, 'Hz', 1e6],
  [/^ghz$/i, 'Hz', 1e9],
  [/^(T?)[Hh][Zz]$/, 'Hz'],
  [/^rad\/s$/i, 'Hz', 1 / (2 * Math.PI)],
  [/^([fpnuµμm]?)(?:s|sec|[Ss]econds?)$/, 's'],
  [/^([pnuµμmkK]?)(?:V|v|[Vv]olts?)$/, 'V'],
  [/^([fpnuµμmkK]?)(?:A|[Aa]mps?)$/, 'A'],
  [/^([uµμmkKMG]?)(?:[ΩΩ]|[Oo]hms?|OHMS?)$/, 'Ω'],
  [/^([pnuµμm]?)S$/, 'S'],
  [/^([fpnuµμm]?)F$/, 'F'],
  [/^([pnuµμm]?)H$/, 'H'],
  [/^([pnuµμmk]?)W$/, 'W'],
  [/^db(v|spl)?$/i, 'dB'],
  [/^(deg|degrees?|°)$/i, 'deg'],
  [/^rad(ians?)?$/i, 'deg', 180 / Math.PI],
  [/^%$/, '', 0.01],
];

function readUnit(text: string): { unit: string; factor: number } | undefined {
  const [written, unit = '', factor] = UNITS.find(([pattern]) => pattern.test(text)) ?? [];
  return written && { unit, factor: factor ?? PREFIXES[written.exec(text)?.[1] ?? ''] ?? 1 };
}

/** `Gain (dB)`, `gain_dB` and `Gain / dB` have the name `gain`. In `V(out)` the brackets hold no unit. */
export function splitHeading(heading: string): { name: string; unit: string } {
  const [, before = '', bracketed, appended] =
    /^(.*?)\s*(?:[([]\s*([^()[\]]*?)\s*[)\]]|(?:\sin\s|[\s_/,])\s*([^\s_/]{2,}))$/.exec(heading) ??
    [];
  const isProbe = /^[vi]\(/i.test(heading) && before.length === 1 && (bracketed?.length ?? 0) < 2;
  const unit = bracketed ?? appended ?? '';
  const hasUnit = !isProbe && readUnit(unit) !== undefined;
  const words = (hasUnit ? before : heading).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return { name: words.join(' '), unit: hasUnit ? unit : '' };
}

/** What takes a column to SI units. Throws an `InputError` if its heading has another unit than `wanted`. */
export function scaleOf(heading: string, wanted: string | undefined, what: string): number {
  const written = splitHeading(heading).unit;
  const { unit, factor = 1 } = readUnit(written) ?? {};
  if (unit === undefined || wanted === undefined || unit === wanted) return factor;
  // Instruments write (S) for seconds.
  if (unit === 'S' && wanted === 's') return factor;
  throw new InputError(
    `The column "${heading}" is in ${written}, but ${what} is ${wanted ? `in ${wanted}` : 'a plain ratio'}.`,
  );
}
