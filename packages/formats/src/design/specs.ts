import { InputError, type Files, type Frequencies, type Mask, type Spec } from '@equiripple/core';
import { formatNumber, unitOfNumber } from '@equiripple/expressions';
import { quoted } from '../text/quoted.js';
import { maskOf, readMask } from './mask.js';
import type { WrittenDesign } from './schema.js';
import type { Level } from './values.js';

type WrittenSpec = NonNullable<WrittenDesign['specs']>[number];
type WrittenLimit = NonNullable<WrittenSpec['min']>;

/** The numbers that were typed with a unit under some keys of an entry, at any depth. */
export function typedWithUnits(entry: unknown, keys: readonly string[]): string[] {
  const texts = keys.flatMap((key) => textsIn(Reflect.get(Object(entry), key)));
  return texts
    .map((text) => text.replace(/^(?:±|\+\/?-)/, ''))
    .filter((level) => unitOfNumber(level) ?? level.endsWith('%'));
}

function textsIn(value: unknown): string[] {
  return typeof value === 'string' ? [value] : Object.values(Object(value)).flatMap(textsIn);
}

/** `typed` is the entry as it was typed. `source` is the design file, for the path of a mask. */
export function readSpec(
  written: WrittenSpec,
  typed: unknown,
  source: { readonly file: string; readonly files: Files },
): Spec {
  const { name, response, equals, goal, weight = 1, group } = written;
  if (equals !== undefined && (written.min ?? written.max) !== undefined)
    throw new InputError('"equals" sets both limits, so it cannot go with "min" or "max".');
  const [lower, upper] = [written.min ?? equals, written.max ?? equals].map(
    (limit) => limit && limitOf(response, limit, source),
  );
  if ((lower ?? upper ?? goal) === undefined)
    throw new InputError(`The spec for ${response} has no limit. Give min, max, equals or goal.`);
  const min = lower?.values.reduce((a, b) => Math.max(a, b));
  const max = upper?.values.reduce((a, b) => Math.min(a, b));
  const masks = (lower?.mask ?? upper?.mask) && { min: lower?.mask, max: upper?.mask };
  if (min !== undefined && max !== undefined && min > max && !masks)
    throw new InputError(`The limits of ${response} cross: min, ${min}, is above max, ${max}.`);

  const sides = [lower, upper].flatMap((side) => side ?? []);
  const levels = sides.flatMap((side) => side.levels).filter(unitOfNumber);
  const frequencies = [
    ...typedWithUnits(typed, ['at', 'from', 'to']),
    ...sides.flatMap((side) => side.corners ?? []),
  ];
  return {
    ...(name !== undefined && { name }),
    response,
    frequencies: frequenciesOf(written),
    min,
    max,
    ...(masks && { masks }),
    goal,
    ...(written.states !== undefined && { states: [written.states].flat() }),
    weight,
    group,
    typed: { levels, frequencies },
  };
}

interface Side {
  readonly values: readonly number[];
  readonly mask?: Mask;
  /** As typed: its levels, and the frequencies of its corners. */
  readonly levels: readonly string[];
  readonly corners?: readonly string[];
}

function limitOf(
  response: string,
  limit: WrittenLimit,
  { file, files }: { readonly file: string; readonly files: Files },
): Side {
  if ('value' in limit) return { values: [valueOf(response, limit)], levels: [limit.text] };
  if ('file' in limit) {
    const { mask, levels } = readMask(files.resolve(limit.file, file), files);
    return { values: mask.map(([, level]) => level), mask, levels };
  }
  const mask = maskOf(limit.map((corner) => corner.map(({ value }) => value)));
  return {
    values: limit.map(([, level]) => valueOf(response, level)),
    mask,
    levels: limit.map(([, { text }]) => text),
    corners: limit.map(([{ text }]) => text),
  };
}

/** Quantities, and the functions that leave them plain ratios, volts or ohms. */
const PLAIN_TERM = /\b(?:(?:[syzvi]|zin)\([^()]*\)|[syz]\d\d\b|(?:mag|abs|vswr|re|im)\()/gi;

/** Catches `mag(S21 / S31)` above `-1dB`, whose form gives it no unit to check, and which would always hold. */
export function valueOf(response: string, { value, inDecibels }: Level): number {
  if (!inDecibels || /[a-z]/i.test(response.replace(PLAIN_TERM, ''))) return value;
  throw new InputError(
    `${quoted(response)} is not in dB, but ${value} dB is given for it. Use db(...), or give a plain number.`,
  );
}

export function checkBand(from: number | undefined, to: number | undefined): void {
  if (from === undefined || to === undefined || from <= to) return;
  throw new InputError(
    `The band runs backwards, from ${formatNumber(from, 'Hz')} to ${formatNumber(to, 'Hz')}.`,
  );
}

function frequenciesOf({ at, from, to, points, scale }: WrittenSpec): Frequencies {
  const log = scale === 'log';
  const hasBand = (from ?? to ?? points) !== undefined;
  if (at !== undefined) {
    if (hasBand) throw new InputError('Give either "at", or "from" and "to", but not both.');
    const values = [at].flat();
    if (values.length === 0) throw new InputError('"at" lists no frequency.');
    return { kind: 'samples', values, log };
  }
  if (!hasBand) return { kind: 'unstated' };
  if (from === undefined || to === undefined)
    throw new InputError('A band needs both "from" and "to".');
  checkBand(from, to);
  if (log && from <= 0) throw new InputError('A logarithmic band cannot start at 0 Hz.');
  if (from === to) return { kind: 'samples', values: [from], log };
  if (points === undefined) return { kind: 'band', from, to, log };
  if (points === 1) throw new InputError('A band needs 2 points or more. For one, use "at".');
  const values = Array.from({ length: points }, (_, i) =>
    log ? from * (to / from) ** (i / (points - 1)) : from + ((to - from) * i) / (points - 1),
  );
  values[points - 1] = to;
  return { kind: 'samples', values, log, spansBand: true };
}
