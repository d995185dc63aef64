import { InputError, type MeasurementEntry, type NetworkData } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';

type FileEntry = Extract<MeasurementEntry, { kind: 'file' }>;

/** S(row, column), with ports counted from 1. */
export type Entry = readonly [row: number, column: number];

/** A band's edge may have been rounded otherwise than the file's frequency. */
const ROUNDING = 1e-9;
/** -180 dB is past any analyser's range, and is how a file in decibels has to write a zero. */
const NOTHING = 1e-9;

/**
 * The part of a file that a measurement uses: its band, with the ports in the circuit's order. A
 * port that is left out stays terminated as it was measured.
 */
export function selectData(
  data: NetworkData,
  { from = 0, to = Infinity, ports }: Pick<FileEntry, 'from' | 'to' | 'ports'>,
  circuitPorts = ports?.length ?? data.ports,
): NetworkData {
  const chosen = ports ?? data.references.map((_, i) => i + 1);
  checkPorts(data, ports, circuitPorts);
  const kept = [...data.frequencies.keys()].filter(
    (k) =>
      data.frequencies[k] >= from * (1 - ROUNDING) && data.frequencies[k] <= to * (1 + ROUNDING),
  );
  if (kept.length === 0) {
    const hertz = (frequency: number): string => formatNumber(frequency, 'Hz', 7);
    const band = [from > 0 && `from ${hertz(from)}`, to < Infinity && `up to ${hertz(to)}`];
    const [first, last] = [data.frequencies[0], data.frequencies[data.frequencies.length - 1]];
    throw new InputError(
      `The data and the band do not overlap: "${data.file}" covers ${hertz(first)} to ${hertz(last)}, and has no point ${band.filter(Boolean).join(' ')}.`,
    );
  }
  const indices = kept.flatMap((k) =>
    chosen.flatMap((i) => chosen.map((j) => (k * data.ports + i - 1) * data.ports + j - 1)),
  );
  const pick = (part: Float64Array): Float64Array => Float64Array.from(indices, (at) => part[at]);
  return {
    file: data.file,
    ports: chosen.length,
    frequencies: Float64Array.from(kept, (k) => data.frequencies[k]),
    references: chosen.map((port) => data.references[port - 1]),
    s: { re: pick(data.s.re), im: pick(data.s.im) },
  };
}

function checkPorts(data: NetworkData, ports: FileEntry['ports'], circuitPorts: number): void {
  const count = (n: number): string => `${n} port${n === 1 ? '' : 's'}`;
  const has = `"${data.file}" has ${count(data.ports)}`;
  if (circuitPorts === 0)
    throw new InputError(
      `${has}, but the circuit has none. Add ports to the netlist or the design.`,
    );
  if (ports && ports.length !== circuitPorts) {
    throw new InputError(
      `"ports" lists ${count(ports.length)}, but the circuit has ${circuitPorts}. Give the file's port for each.`,
    );
  }
  const absent = ports?.find((port) => port > data.ports);
  if (absent) throw new InputError(`"ports" names port ${absent}, but ${has}.`);
  if (ports || data.ports === circuitPorts) return;
  const advice = data.ports > circuitPorts ? ' Choose among them with "ports".' : '';
  throw new InputError(`${has}, but the circuit has ${circuitPorts}.${advice}`);
}

/** The entries that hold no measurement, as when an analyser drives only one of its ports. */
export function emptyEntries({ ports, frequencies, s }: NetworkData): Entry[] {
  const numbers = Array.from({ length: ports }, (_, i) => i + 1);
  const always = (level: number, row: number, column: number): boolean =>
    frequencies.every((_, k) => {
      const at = (k * ports + row - 1) * ports + column - 1;
      return Math.hypot(s.re[at] - level, s.im[at]) <= NOTHING;
    });
  return numbers.flatMap((column) => {
    // Zeros written in a file of decibels read as ones, which no driven port can give at every port.
    const padded = ports > 1 && numbers.every((row) => always(1, row, column));
    const rows = numbers.filter((row) => padded || always(0, row, column));
    return rows.map((row): Entry => [row, column]);
  });
}

/** The same network against other real reference impedances. */
export function renormalize(data: NetworkData, references: readonly number[]): NetworkData {
  const { ports: n } = data;
  const [re, im] = [data.s.re.slice(), data.s.im.slice()];
  // One port at a time: an impedance step of reflection Γ is joined to it, which is a rank-one change.
  references.forEach((reference, p) => {
    const step = (reference - data.references[p]) / (reference + data.references[p]);
    if (step === 0) return;
    const through = Math.sqrt(1 - step * step);
    for (let first = 0; first < re.length; first += n * n) {
      const at = (i: number, j: number): number => first + i * n + j;
      const [loopRe, loopIm] = [1 - step * re[at(p, p)], -step * im[at(p, p)]];
      const size = loopRe * loopRe + loopIm * loopIm;
      /** The entry times factor / (1 - Γ Spp). */
      const looped = (index: number, factor: number): [number, number] => [
        (factor * (re[index] * loopRe + im[index] * loopIm)) / size,
        (factor * (im[index] * loopRe - re[index] * loopIm)) / size,
      ];
      const others = [...references.keys()].filter((i) => i !== p);
      for (const i of others) {
        const [a, b] = looped(at(i, p), step);
        for (const j of others) {
          re[at(i, j)] += a * re[at(p, j)] - b * im[at(p, j)];
          im[at(i, j)] += a * im[at(p, j)] + b * re[at(p, j)];
        }
      }
      for (const index of others.flatMap((i) => [at(i, p), at(p, i)]))
        [re[index], im[index]] = looped(index, through);
      re[at(p, p)] -= step;
      [re[at(p, p)], im[at(p, p)]] = looped(at(p, p), 1);
    }
  });
  return { file: data.file, ports: n, frequencies: data.frequencies, references, s: { re, im } };
}
