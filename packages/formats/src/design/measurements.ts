import { InputError, type MeasurementEntry } from '@equiripple/core';
import { checkUnit } from '@equiripple/expressions';
import type { WrittenDesign } from './schema.js';
import { mismatch } from './shapes.js';
import { checkBand, typedWithUnits, valueOf } from './specs.js';

type WrittenMeasurement = NonNullable<WrittenDesign['measurements']>[number];
type WrittenValue = NonNullable<WrittenMeasurement['values']>[string];

/** In `columns`, these words mark the column that the others are over. */
const isAxis = (text: string): boolean => /^(f|freq|frequency|time|sweep)$/i.test(text);

/** One without a name is known by its number. */
export function readMeasurement(
  written: WrittenMeasurement,
  index: number,
  resolve: (path: string) => string,
  typedValues: unknown,
): MeasurementEntry {
  const { name = String(index + 1), weight = 1, file, ports, at, values } = written;
  const { state, set, columns } = written;
  // Only a table may be over something other than frequency.
  const [from, to] = [written.from, written.to].map((end) => {
    if (!end || columns) return end?.value;
    checkUnit(end.text, 'Hz', 'a band');
    if (end.value < 0) throw new InputError(mismatch('a frequency of 0 or more', end.text));
    return end.value;
  });
  if (file !== undefined) {
    if ((at ?? values) !== undefined)
      throw new InputError('A measurement has either "file", or "at" and "values", but not both.');
    checkBand(from, to);
    if (ports && new Set(ports).size < ports.length)
      throw new InputError('"ports" names a port of the file twice.');
    if (columns && (ports ?? written.responses))
      throw new InputError(
        '"ports" and "responses" go with a Touchstone file, not with "columns".',
      );
    const listed = columns
      ? Object.values(columns).filter((text) => !isAxis(text))
      : written.responses;
    const responses = Array.isArray(listed)
      ? Object.fromEntries(listed.map((response) => [response, 1]))
      : listed;
    if (columns && Object.keys(responses ?? {}).length === 0)
      throw new InputError('"columns" names no response.');
    if (responses && Object.keys(responses).length === 0)
      throw new InputError('"responses" is empty. Leave it out to compare every S-parameter.');
    return {
      kind: 'file',
      name,
      weight,
      state,
      set,
      file: resolve(file),
      from,
      to,
      ports,
      responses,
      columns,
    };
  }
  if (at === undefined || values === undefined || Object.keys(values).length === 0)
    throw new InputError('A measurement needs "file", or both "at" and "values".');
  if ((from ?? to ?? ports ?? written.responses ?? columns) !== undefined)
    throw new InputError(
      '"from", "to", "ports", "columns" and "responses" go with "file", not with "values".',
    );
  const entries = Object.entries(values).map(
    ([key, value]) => [key, complexOf(value, key)] as const,
  );
  const typed = Object.fromEntries(
    Object.entries(values).map(([key, value]) => {
      const own: unknown = Reflect.get(Object(typedValues), key);
      return [
        key,
        'mag' in value ? typedWithUnits(own, ['mag']) : typedWithUnits(typedValues, [key]),
      ];
    }),
  );
  return {
    kind: 'values',
    name,
    weight,
    state,
    set,
    at,
    typed,
    values: Object.fromEntries(entries),
  };
}

function complexOf(value: WrittenValue, response: string): readonly [re: number, im: number] {
  if ('inDecibels' in value) return [valueOf(response, value), 0];
  if (!Array.isArray(value)) {
    const angle = (value.deg * Math.PI) / 180;
    return [value.mag * Math.cos(angle), value.mag * Math.sin(angle)];
  }
  if (value.length === 2) return [value[0], value[1]];
  throw new InputError(`The value of ${response} must be a number, [re, im] or { mag, deg }.`);
}
