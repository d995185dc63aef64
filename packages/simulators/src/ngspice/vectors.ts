// From the quantities that responses read to ngspice's vectors, and back.
import {
  InputError,
  type Circuit,
  type Quantity,
  type ResultReader,
  type Trace,
} from '@equiripple/core';
import type { Plot, Vector } from './raw-file.js';

/** By card, with how the name of its plot begins. */
export const ANALYSES = {
  op: 'Operating Point',
  ac: 'AC Analysis',
  sp: 'SP Analysis',
  dc: 'DC transfer',
  tran: 'Transient Analysis',
  noise: 'Noise Spectral',
} as const;

export type AnalysisName = keyof typeof ANALYSES;

/** A quantity is one vector of an analysis, or the first less the second. */
export interface VectorChoice {
  readonly analysis: AnalysisName;
  /** As `.save` takes them. */
  readonly names: readonly string[];
}

/** The name of a `.meas` result, which is printed and is no vector. */
export function printedName(quantity: Quantity): string | undefined {
  return quantity.kind === 'measured' && !quantity.analysis ? quantity.name : undefined;
}

/** Throws an `InputError` for a quantity that no vector holds. */
export function vectorsOf(quantity: Quantity, { ports }: Circuit): VectorChoice {
  switch (quantity.kind) {
    case 'V': {
      const [first, second] = quantity.nodes;
      if (first === '0') throw new InputError('Put ground second, as in -V(out).');
      return {
        analysis: 'ac',
        names: [`v(${first})`, ...(second === '0' ? [] : [`v(${second})`])],
      };
    }
    case 'I':
      return { analysis: 'ac', names: [currentOf(quantity.element, 'ac')] };
    case 'S':
    case 'Y':
    case 'Z': {
      const name = `${quantity.kind.toLowerCase()}_${quantity.row}_${quantity.column}`;
      return { analysis: 'sp', names: [name] };
    }
    case 'reference': {
      const port = ports.at(quantity.port - 1);
      if (!port) throw new InputError(`The netlist has no source with portnum ${quantity.port}.`);
      return { analysis: 'sp', names: [`@${port.name.toLowerCase()}[z0]`] };
    }
    case 'measured': {
      const { analysis = 'op', name } = quantity;
      if (analysis === 'noise') return { analysis, names: [`${name}_spectrum`] };
      const [, element] = /^i\((.*)\)$/.exec(name) ?? [];
      const [, device, parameter] = /^@(.*)(\[.*)$/.exec(name) ?? [];
      const own = element ? currentOf(element, analysis) : device && `@${flat(device)}${parameter}`;
      return { analysis, names: [own || name] };
    }
    default:
      throw new InputError(
        'ngspice does not give this response. It gives V, I, S, Y, Z, op, tran, dc, inoise, onoise and meas.',
      );
  }
}

/** ngspice calls the `M1` of subcircuit `XA` by its letter first: `m.xa.m1`. */
function flat(element: string): string {
  const path = element.split('.');
  return path.length > 1 && path[0].startsWith('x') ? `${path.at(-1)?.[0]}.${element}` : element;
}

/** The parameter that holds the current into the first terminal, where that is no unknown. */
const CURRENTS: Readonly<Record<string, string>> = { r: 'i', c: 'i', d: 'id', i: 'current' };

function currentOf(element: string, analysis: AnalysisName): string {
  const name = flat(element);
  const parameter = CURRENTS[name[0]];
  if (/^[vlehb]/.test(name)) return `i(${name})`;
  if (parameter && analysis !== 'ac') return `@${name}[${parameter}]`;
  const other = analysis === 'ac' ? '' : `, or name its parameter, as in @${element}[id]`;
  throw new InputError(
    `ngspice keeps no ${analysis} current of ${element}. Put a source of 0 V in series and take I of that${other}.`,
  );
}

/** The vectors of one run that are kept, as JSON-safe data. Numbers are doubles in base 64. */
export type Vectors = Partial<Record<AnalysisName, KeptPlot | { readonly fault: string }>>;

interface KeptPlot {
  readonly at?: string;
  readonly unit?: string;
  readonly values: Record<string, readonly string[]>;
}

const UNITS: Readonly<Record<string, string>> = {
  frequency: 'Hz',
  time: 's',
  voltage: 'V',
  current: 'A',
};

/** A raw file wraps some names by their type, as in `i(@r1[i])` and `v(s_2_1)`. */
export function plainName({ name }: Vector): string {
  return name.replace(/^[vi]\((@.*|[syz]_\d+_\d+)\)$/, '$1');
}

export function plotsOf(analysis: AnalysisName, plots: readonly Plot[]): Plot[] {
  return plots.filter(
    ({ name }) => name.startsWith(ANALYSES[analysis]) && !name.includes('linear'),
  );
}

/** `pieces` are the analysis, and then any single points of it that were run apart. */
export function keepVectors(
  analysis: AnalysisName,
  names: readonly string[],
  pieces: readonly Plot[],
): KeptPlot | { fault: string } {
  const joined = (name: string, part: 're' | 'im'): number[] =>
    pieces.flatMap(({ vectors }) => [
      ...(vectors.find((vector) => plainName(vector) === name)?.[part] ?? []),
    ]);
  const [{ vectors }] = pieces;
  const [scale] = vectors;
  const at = analysis === 'op' ? [0] : joined(plainName(scale), 're');
  const direction = Math.sign(scale.re[1] - scale.re[0]);
  if (analysis === 'dc' && scale.re.some((x, k) => Math.sign(x - scale.re[k - 1]) === -direction))
    return { fault: 'The .dc card sweeps two sources. Make the second one of the "states".' };
  const order = [...at.keys()]
    .sort((a, b) => at[a] - at[b])
    .filter((k, i, all) => i === 0 || at[k] - at[all[i - 1]] > 1e-12 * Math.abs(at[k]));
  const pack = (values: readonly number[]): string =>
    Buffer.from(Float64Array.from(order, (k) => values[k]).buffer).toString('base64');

  const values: KeptPlot['values'] = {};
  for (const vector of vectors) {
    const name = plainName(vector);
    if (!names.includes(name) && !(analysis === 'sp' && /^[syz]_\d+_\d+$/.test(name))) continue;
    // With `set sqrnoise`, a density is one of power.
    const re = joined(name, 're').map((x) => (vector.type.includes('^2') ? Math.sqrt(x) : x));
    values[name] = vector.im ? [pack(re), pack(joined(name, 'im'))] : [pack(re)];
  }
  return analysis === 'op' ? { values } : { at: pack(at), unit: UNITS[scale.type] ?? '', values };
}

export function readVectors(
  vectors: Vectors,
  { analysis, names }: VectorChoice,
): ReturnType<ResultReader> {
  const plot = vectors[analysis] ?? { fault: `No .${analysis} analysis was run.` };
  if ('fault' in plot) throw new InputError(plot.fault);
  const at = plot.at === undefined ? undefined : unpack(plot.at);
  const [re, im] = [0, 1].map(() => new Float64Array(at?.length ?? 1));
  names.forEach((name, i) => {
    const { [name]: parts } = plot.values as Partial<KeptPlot['values']>;
    if (!parts) throw new InputError(`The .${analysis} analysis has no vector ${name}.`);
    [re, im].forEach((sum, part) =>
      unpack(parts[part] ?? '').forEach((x, k) => (sum[k] += i === 0 ? x : -x)),
    );
  });
  // A port's impedance is saved at every frequency, and is asked for at any or none.
  if (names[0].endsWith('[z0]') && analysis === 'sp') return { re: [re[0]] };
  // A waveform has corners at the edges of its sources.
  return { at, unit: plot.unit, re, im, smooth: analysis !== 'tran' } satisfies Trace;
}

function unpack(text: string): Float64Array {
  // The copy is aligned, as a slice of Node's pool need not be.
  return new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer);
}
