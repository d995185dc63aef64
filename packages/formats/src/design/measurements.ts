import { InputError, type MeasurementEntry } from '@equiripple/core';
import type { WrittenDesign } from './schema.js';
import { checkBand, valueOf } from './specs.js';

type WrittenMeasurement = NonNullable<WrittenDesign['measurements']>[number];
type WrittenValue = NonNullable<WrittenMeasurement['values']>[string];

/** One without a name is known by its number. */
export function readMeasurement(
  written: WrittenMeasurement,
  index: number,
  resolve: (path: string) => string,
): MeasurementEntry {
  const { name = String(index + 1), weight = 1, file, from, to, ports, at, values } = written;
  const { state, set } = written;
  if (file !== undefined) {
    if ((at ?? values) !== undefined)
      throw new InputError('A measurement has either "file", or "at" and "values", but not both.');
    checkBand(from, to);
    if (ports && new Set(ports).size < ports.length)
      throw new InputError('"ports" names a port of the file twice.');
    const responses = Array.isArray(written.responses)
      ? Object.fromEntries(written.responses.map((response) => [response, 1]))
      : written.responses;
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
    };
  }
  if (at === undefined || values === undefined || Object.keys(values).length === 0)
    throw new InputError('A measurement needs "file", or both "at" and "values".');
  if ((from ?? to ?? ports ?? written.responses) !== undefined)
    throw new InputError(
      '"from", "to", "ports" and "responses" go with "file", not with "values".',
    );
  const entries = Object.entries(values).map(
    ([key, value]) => [key, complexOf(value, key)] as const,
  );
  return { kind: 'values', name, weight, state, set, at, values: Object.fromEntries(entries) };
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
