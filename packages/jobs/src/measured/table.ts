import {
  InputError,
  locating,
  suggestion,
  Tokens,
  type DataTable,
  type Framework,
  type MeasurementEntry,
} from '@equiripple/core';
import { axisOf, measuredResponse, type Comparison, type Response } from '@equiripple/design';
import { readTableFile } from '@equiripple/formats';
import { scaleOf, splitHeading } from './headings.js';

type FileEntry = Extract<MeasurementEntry, { kind: 'file' }>;

const AXIS_HEADINGS: Readonly<Record<string, RegExp>> = {
  Hz: /^(f|freq|frequency|stimulus)$/,
  s: /^(t|time)$/,
};
const ROW_NUMBERS = /^(index|no|n|row|point|sample)$/;
/** A band's edge may have been rounded otherwise than the file's value. */
const ROUNDING = 1e-9;

/** The columns of a table as measured responses, over frequency, time or a swept source. */
export function tableComparisons(framework: Framework, entry: FileEntry): Comparison[] {
  const {
    file,
    columns = {},
    responses = {},
    from = -Infinity,
    to = Infinity,
    weight,
    location,
  } = entry;
  const bytes = framework.get(Tokens.files).read(file);
  const table = readTableFile(framework.get(Tokens.formats).all(), bytes, file);
  const named = Object.entries(columns).map(([key, text]) => ({
    text,
    index: find(table, key, file),
  }));
  const measured = named
    .filter(({ text }) => Object.hasOwn(responses, text))
    .map(({ text, index }) => ({ index, response: realResponse(text, framework) }));
  const { unit, label } = axisOf(measured[0].response);
  const other = measured.find(({ response }) => axisOf(response).unit !== unit);
  if (other)
    throw new InputError(
      `${other.response.text} is not over the same axis as ${measured[0].response.text}.`,
    );

  const valuesOf = (index: number, wanted: string | undefined, what: string): number[] => {
    const scale = locating({ file }, () => scaleOf(table.headings[index], wanted, what));
    return Array.from(table.column(index), (value) => value * scale);
  };
  const taken = measured.map(({ index }) => index);
  const axis =
    named.find(({ text }) => !Object.hasOwn(responses, text))?.index ??
    axisColumn(table, unit, taken, file);
  const abscissae = valuesOf(axis, unit || undefined, label.toLowerCase());
  const refuse = (row: number, what: string): never => {
    throw new InputError(`${what}. Mend the row, or leave it out with "from" or "to".`, {
      file,
      line: table.lines?.[row],
    });
  };
  const rows = [...abscissae.keys()]
    .filter(
      (k) =>
        !(
          abscissae[k] < from - ROUNDING * Math.abs(from) ||
          abscissae[k] > to + ROUNDING * Math.abs(to)
        ),
    )
    .sort((a, b) => abscissae[a] - abscissae[b]);
  if (rows.length === 0) throw new InputError(`"${file}" has no row between "from" and "to".`);
  for (const k of rows)
    if (!Number.isFinite(abscissae[k]) || (unit && abscissae[k] < 0))
      refuse(k, `The ${label.toLowerCase()} is ${abscissae[k]}`);

  const frequencies = Float64Array.from(rows, (k) => abscissae[k]);
  return measured.map(({ index, response }) => {
    const values = valuesOf(index, response.dimension?.unit, response.text);
    const re = Float64Array.from(rows, (k) =>
      Number.isFinite(values[k]) ? values[k] : refuse(k, `${response.text} is not finite`),
    );
    return { response, frequencies, measured: { re, im: re.map(() => 0) }, weight, location };
  });
}

function realResponse(text: string, framework: Framework): Response {
  const response = measuredResponse(text, framework.get(Tokens.responses));
  if (!response.complex) return response;
  throw new InputError(
    `${text} is complex, and a column is real. Say which part it holds, such as mag(${text}) or re(${text}).`,
  );
}

/** A column by its heading, with or without the unit; by its unit; or by its number, from 1. */
function find({ headings }: DataTable, key: string, file: string): number {
  const [wanted, parts] = [splitHeading(key), headings.map(splitHeading)];
  const tests: ((index: number) => boolean)[] = [
    (k) => headings[k] === key,
    (k) =>
      parts[k].name === wanted.name &&
      [parts[k].unit.toLowerCase(), ''].includes(wanted.unit.toLowerCase()),
    (k) => parts[k].unit.toLowerCase() === key.toLowerCase(),
    (k) => parts[k].name === 'magnitude' && /^(mag|spl|level|gain|amplitude)$/.test(wanted.name),
    (k) => String(k + 1) === key,
  ];
  for (const test of tests) {
    const found = [...headings.keys()].filter(test);
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw new InputError(
        `"${file}" has ${found.length} columns "${key}". Give its number, from 1.`,
      );
  }
  const listed = headings.some(Boolean)
    ? suggestion(key, headings) ||
      ` It has ${headings
        .slice(0, 20)
        .map((one) => `"${one}"`)
        .join(', ')}.`
    : ' It has no headings, so give the number of the column, from 1.';
  throw new InputError(`"${file}" has no column "${key}".${listed}`);
}

/** The column that is headed as the axis, or else the first that holds no response and no row numbers. */
function axisColumn(
  { headings }: DataTable,
  unit: string,
  taken: readonly number[],
  file: string,
): number {
  const parts = headings.map(splitHeading);
  const free = [...parts.keys()].filter(
    (k) => !taken.includes(k) && !ROW_NUMBERS.test(parts[k].name),
  );
  const headed = free.find((k) => AXIS_HEADINGS[unit]?.test(parts[k].name));
  const [first] = free.filter((k) => headings[k] !== '' || !headings.some(Boolean));
  const isOtherAxis = Object.values(AXIS_HEADINGS).some((name) =>
    name.test(parts[first]?.name ?? ''),
  );
  if (headed !== undefined || (first !== undefined && !isOtherAxis && (!unit || first === 0)))
    return headed ?? first;
  const word = unit === 'Hz' ? 'frequency' : unit === 's' ? 'time' : 'sweep';
  throw new InputError(
    `"${file}" has no column headed "${word}". Name it under "columns", as in "heading: ${word}".`,
  );
}
