import { nodalEngine } from '@equiripple/analysis';
import {
  parametersOf,
  terminalsOf,
  type Circuit,
  type Quantity,
  type Settings,
} from '@equiripple/core';
import { constant, evaluate, formula, ZERO } from '@equiripple/expressions';
import { expect } from 'vitest';
import { parts } from './index.js';

export interface Setup {
  /** By default, each terminal has a node of its own. Every node but `0` gets a port. */
  nodes?: string[];
  z0?: number | number[];
  settings?: Settings;
}

/** One part between ports, in the nodal engine. */
export function bench(name: string, values: Record<string, number>, setup: Setup = {}) {
  const { z0 = 50, settings = {} } = setup;
  const definition = parts.find((part) => part.name === name)!;
  const nodes = setup.nodes ?? terminalsOf(definition, settings).filter((t) => !t.endsWith('?'));
  const declared = Object.entries(parametersOf(definition, settings));
  expect(declared.map(([key]) => key)).toEqual(expect.arrayContaining(Object.keys(values)));
  const keys = Object.fromEntries(declared.map(([key]) => [key, key]));
  const circuit: Circuit = {
    title: name,
    elements: [{ name: 'X1', definition, nodes, parameters: keys, settings, links: [] }],
    ports: nodes
      .filter((node) => node !== '0')
      .map((node, i) => ({
        name: `P${i + 1}`,
        nodes: [node, '0'],
        impedance: constant(typeof z0 === 'number' ? z0 : z0[i]),
        source: ZERO,
      })),
    parameters: new Map(
      declared.map(([key, { default: fallback }]) => [
        key,
        { name: key, formula: constant(values[key] ?? fallback), written: key in values },
      ]),
    ),
  };

  /** Values by frequency, and with `by` their derivatives by that parameter. */
  async function read(quantity: Quantity, frequencies: ArrayLike<number>, by?: string) {
    const sweep = nodalEngine
      .prepare(circuit, by ? [by] : [])
      .sweep([{ quantity, frequencies: Float64Array.from(frequencies) }]);
    const point = Float64Array.from(by ? [values[by]] : []);
    const [reading] = (await sweep.analyze(point, { derivatives: by !== undefined })).readings;
    const { re, im } = by ? reading.gradient! : reading;
    return Array.from(re, (value, k) => constant(value, im[k]));
  }

  const entry = (kind: 'S' | 'Y' | 'Z') => async (row: number, column: number, f: number) =>
    (await read({ kind, row, column }, [f]))[0];
  const [s, y, z] = [entry('S'), entry('Y'), entry('Z')];
  const noiseFactor = async (f: number) =>
    (await read({ kind: 'noiseFactor', output: 2, input: 1 }, [f]))[0].re;
  return { definition, ports: circuit.ports.length, read, s, y, z, noiseFactor };
}

/** Arithmetic on complex constants, in the notation of `formula`. */
export const complex = (...args: Parameters<typeof formula>) => {
  const { re, im } = evaluate(formula(...args));
  return constant(re, im);
};

type Complex = { re: number; im: number };

export const distance = (a: Complex, b: Complex) => Math.hypot(a.re - b.re, a.im - b.im);

/** Within a fraction of the expected value, or of 1 where that is smaller than 1e-12. */
export function expectNear(actual: Complex | number, expected: Complex | number, fraction = 1e-10) {
  const [a, b] = [actual, expected].map((x) => (typeof x === 'number' ? constant(x) : x));
  const size = distance(b, ZERO);
  const shown = `${a.re} + j${a.im} against ${b.re} + j${b.im}`;
  expect(distance(a, b) / (size < 1e-12 ? 1 : size), shown).toBeLessThan(fraction);
}
