// The raw file of SPICE 3 (ngspice manual, "Ngspice output: the rawfile"), in binary or in text.
import { InputError } from '@equiripple/core';

/** The results of one analysis. */
export interface Plot {
  /** Such as `AC Analysis`. */
  readonly name: string;
  /** In any analysis but an operating point, the first is what was swept. */
  readonly vectors: readonly Vector[];
}

export interface Vector {
  /** In lower case. */
  readonly name: string;
  /** Such as `voltage` or `time`. */
  readonly type: string;
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** Every plot of a file, less the vectors that ngspice names but has no values for. */
export function readRawFile(bytes: Buffer): Plot[] {
  // One character for each byte, so that a place in the text is a place in the file.
  const text = bytes.toString('latin1');
  const headerEnd = /^(Binary|Values):\r?\n/gm;
  const plots: Plot[] = [];
  for (let start = 0, found; (found = headerEnd.exec(text)); headerEnd.lastIndex = start) {
    const header = bytes.toString('utf8', start, found.index);
    const field = (key: string): string =>
      new RegExp(`^${key}:(.*)`, 'm').exec(header)?.[1].trim() ?? '';
    const columns = header
      .slice(header.search(/^Variables:/m))
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.trim().toLowerCase().split(/\s+/));
    const parts = field('Flags').includes('complex') ? 2 : 1;
    const [points, width] = [Number(field('No. Points')), parts * columns.length];
    const from = headerEnd.lastIndex;
    const { numbers, end } =
      found[1] === 'Binary' ? readBinary(bytes, from, points * width) : readText(text, from, width);
    if (numbers.length !== points * width)
      throw new InputError(`The raw file ends in the middle of its ${field('Plotname')}.`);
    const column = (offset: number): Float64Array =>
      new Float64Array(points).map((_, k) => numbers[k * width + offset]);
    const vectors = columns.flatMap(([, name, type, ...notes], i): Vector[] =>
      notes.includes('dims=0')
        ? []
        : [{ name, type, re: column(parts * i), ...(parts > 1 && { im: column(parts * i + 1) }) }],
    );
    plots.push({ name: field('Plotname'), vectors });
    start = end;
  }
  return plots;
}

interface Data {
  readonly numbers: ArrayLike<number>;
  readonly end: number;
}

function readBinary(bytes: Buffer, from: number, count: number): Data {
  const { length } = bytes.subarray(from, from + 8 * count);
  const numbers = new Float64Array(length >> 3).map((_, k) => bytes.readDoubleLE(from + 8 * k));
  return { numbers, end: from + length };
}

/** Each point begins with its index. */
function readText(text: string, from: number, width: number): Data {
  const next = text.indexOf('\nTitle:', from);
  const end = next < 0 ? text.length : next;
  const words = text.slice(from, end).match(/[^\s,]+/g) ?? [];
  return { numbers: words.filter((_, k) => k % (width + 1) > 0).map(Number), end };
}
