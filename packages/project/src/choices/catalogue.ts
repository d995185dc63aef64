import {
  InputError,
  isInputError,
  Tokens,
  type Catalogue,
  type Framework,
  type NetworkData,
  type Warning,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { readLibrary, readNetlist } from '@equiripple/formats';
import { loadNetwork } from '../data-files.js';
import { prepareOnEngine } from '../engine-choice.js';
import { orderParts, type Complex, type Rank, type Scattering } from './ordering.js';
import { expandPattern, wildcard } from './patterns.js';

export interface Part extends Rank {
  /** As the pattern or the library spells it. */
  readonly name: string;
  /** What a netlist names: a resolved path, or a subcircuit. */
  readonly source: string;
}

export interface OpenCatalogue {
  /** In rising order of their values. */
  readonly parts: readonly Part[];
  /** Absent if the values only number the parts. */
  readonly unit?: string;
  readonly warnings: readonly Warning[];
}

/** What a part must be to stand on one line of a netlist. */
export interface Place {
  /** Ports of a file, or pins of a subcircuit. */
  readonly size: number;
  /** The frequencies that its data must cover. */
  readonly band?: readonly [low: number, high: number];
  /** At which to compare the parts. */
  readonly frequency?: number;
  /** Another simulator runs the netlist, so a subcircuit that cannot be read here may still do. */
  readonly foreign: boolean;
}

interface Candidate extends Pick<Part, 'name' | 'source'> {
  /** Throws an `InputError` if it is broken. Gives a clause that says why, if it does not fit. */
  measure(): Scattering | string | undefined;
}

const MOST_PARTS = 20_000;
/** How many parts get a warning each, or a name in a warning that they share. */
const MOST_NAMED = 12;

/** Reads every part, leaves out those that do not fit, and puts the rest in order. */
export function openCatalogue(
  framework: Framework,
  catalogue: Catalogue,
  place: Place,
  designFile: string,
): OpenCatalogue {
  const candidates =
    catalogue.library === undefined
      ? touchstoneFiles(framework, catalogue.patterns, place, designFile)
      : subcircuits(framework, catalogue.library, catalogue.patterns, place);
  if (candidates.length > MOST_PARTS) {
    throw new InputError(
      `The catalogue has ${candidates.length} parts, past the limit of ${MOST_PARTS}.`,
    );
  }
  const kept: { candidate: Candidate; measured?: Scattering }[] = [];
  const broken: { name: string; error: InputError }[] = [];
  const misfits = new Map<string, string[]>();
  for (const candidate of candidates) {
    const { name } = candidate;
    try {
      const measured = candidate.measure();
      if (typeof measured !== 'string') kept.push({ candidate, measured });
      else misfits.set(measured, [...(misfits.get(measured) ?? []), name]);
    } catch (error) {
      if (!isInputError(error)) throw error;
      broken.push({ name, error });
    }
  }

  const others = broken.slice(MOST_NAMED).map(({ name }) => name);
  const warnings: Warning[] = [
    ...broken.slice(0, MOST_NAMED).map(({ name, error: { reason, location } }) => {
      return { message: `The part "${name}" cannot be read, and is skipped. ${reason}`, location };
    }),
    ...(others.length > 0
      ? [{ message: `These cannot be read either: ${others.join(', ')}.` }]
      : []),
    ...[...misfits].map(([why, names]) => {
      const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
      return { message: `Left out, ${why}: ${names.slice(0, MOST_NAMED).join(', ')}${more}.` };
    }),
  ];
  if (kept.length === 0)
    throw new InputError(`No part of the catalogue can be used. ${warnings.at(-1)?.message}`);
  const { unit, ranks } = orderParts(
    kept.map(({ measured }) => measured),
    place.frequency ?? 0,
  );
  const parts = kept.map(({ candidate: { name, source } }, k) => ({ name, source, ...ranks[k] }));
  return { parts: parts.sort((a, b) => a.value - b.value), unit, warnings };
}

function touchstoneFiles(
  framework: Framework,
  patterns: readonly string[],
  { size, band, frequency = 0 }: Place,
  designFile: string,
): Candidate[] {
  const files = framework.get(Tokens.files);
  const names = patterns.flatMap((pattern) => {
    const found = expandPattern(pattern, designFile, files);
    if (found.length === 0) throw new InputError(`No file matches "${pattern}".`);
    return found;
  });
  const sources = new Map(names.map((name) => [files.resolve(name, designFile), name]));
  return [...sources].map(([source, name]) => ({
    name,
    source,
    measure() {
      const { data } = loadNetwork(framework, source);
      const { ports, frequencies } = data;
      if (ports !== size) return `as the element has ${size} ports and they have ${ports}`;
      const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]];
      if (!band || (low <= band[0] * (1 + 1e-12) && high >= band[1] * (1 - 1e-12)))
        return scatteringAt(data, frequency);
      return `as their data do not cover ${band.map((f) => formatNumber(f, 'Hz')).join(' to ')}`;
    },
  }));
}

function scatteringAt({ ports, frequencies, references, s }: NetworkData, f: number): Scattering {
  const below = Math.max(
    0,
    frequencies.findLastIndex((known) => known <= f),
  );
  const above = Math.min(below + 1, frequencies.length - 1);
  const share =
    Math.max(0, f - frequencies[below]) / (frequencies[above] - frequencies[below] || Infinity);
  const at = (values: Float64Array, entry: number): number =>
    (1 - share) * values[below * ports ** 2 + entry] + share * values[above * ports ** 2 + entry];
  const entries = Array.from({ length: ports ** 2 }, (_, k): Complex => [at(s.re, k), at(s.im, k)]);
  return { s: entries, references };
}

function subcircuits(
  framework: Framework,
  file: string,
  patterns: readonly string[],
  { size, frequency = 0, foreign }: Place,
): Candidate[] {
  const library = readLibrary(file, framework.get(Tokens.files));
  const found = patterns.flatMap((pattern) => {
    const fits = wildcard(pattern);
    const matching = library.subcircuits.filter(({ name }) => fits(name));
    if (matching.length > 0) return matching;
    const some = library.subcircuits.slice(0, 4).map(({ name }) => name);
    const hint = some.length > 0 ? `Its first are ${some.join(', ')}.` : 'It defines none.';
    throw new InputError(`No subcircuit of "${file}" matches "${pattern}". ${hint}`);
  });
  return [...new Set(found)].map(({ name, pins, location }) => ({
    name,
    source: name,
    measure() {
      if (pins !== size) return `as the element has ${size} nodes and they have ${pins}`;
      try {
        return measureSubcircuit(framework, file, library.textFor(name), name, pins, frequency);
      } catch (error) {
        if (!isInputError(error)) throw error;
        if (!foreign) throw new InputError(error.reason, location);
        return undefined;
      }
    },
  }));
}

/** The first two pins are ports of 50 ohms, and any others are grounded. */
function measureSubcircuit(
  framework: Framework,
  file: string,
  definition: string,
  name: string,
  pins: number,
  frequency: number,
): Scattering | undefined {
  const ports = [1, 2].slice(0, pins);
  const nodes = Array.from({ length: pins }, (_, k) => (k < 2 ? `n${k + 1}` : '0'));
  const cards = ports.map((port) => `P${port} n${port} 0 port=${port}`);
  const text = ['Part', ...cards, `XPART ${nodes.join(' ')} ${name}`, definition].join('\n');
  const files = framework.get(Tokens.files);
  const { circuit } = readNetlist(
    { file, text },
    { files, elements: framework.get(Tokens.elements) },
  );
  if (pins > 3 || frequency === 0) return undefined;
  const frequencies = Float64Array.of(frequency);
  const probes = ports.flatMap((row) =>
    ports.map((column) => ({ quantity: { kind: 'S', row, column } as const, frequencies })),
  );
  const analysis = prepareOnEngine(framework, circuit, [])
    .sweep(probes)
    .analyze(new Float64Array());
  if (analysis instanceof Promise || analysis.failure) return undefined;
  const s = analysis.readings.map(({ re, im }): Complex => [re[0], im[0]]);
  return { s, references: ports.map(() => 50) };
}
