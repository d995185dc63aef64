import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { nodalEngine } from '@equiripple/analysis';
import { Registry, type Circuit, type ElementDefinition, type Quantity } from '@equiripple/core';
import { elementsPlugin } from '@equiripple/elements';
import { evaluate, parameterResolution, symbol } from '@equiripple/expressions';
import { memoryFiles } from '@equiripple/preset';
import { scratch } from '#support';
import { readNetlist, type NetlistOptions } from './read.js';

export const elements = new Registry<ElementDefinition>('element');
for (const element of elementsPlugin.elements ?? []) elements.add(element, 'elements');

/** Reads the first of some files. */
export function readFiles(
  contents: Record<string, string | Uint8Array>,
  options: Partial<NetlistOptions> = {},
) {
  const [file] = Object.keys(contents);
  return readNetlist({ file }, { files: memoryFiles(contents), elements, ...options });
}

/** Reads cards, under a title line, as the file a.cir. */
export const read = (cards: string, options?: Partial<NetlistOptions>) =>
  readFiles({ 'a.cir': `Title\n${cards}\n` }, options);

export const valueOf = ({ circuit }: { circuit: Circuit }, key: string) =>
  evaluate(parameterResolution(circuit)(symbol(key))).re;

export type Complex = readonly [re: number, im: number];

/** Each of some quantities at each frequency, with some parameters given other values. */
export async function measureAll(
  circuit: Circuit,
  quantities: readonly Quantity[],
  list: readonly number[],
  values: ReadonlyMap<string, number> = new Map(),
) {
  const frequencies = Float64Array.from(list);
  const { readings } = await nodalEngine
    .prepare(circuit, [...values.keys()])
    .sweep(quantities.map((quantity) => ({ quantity, frequencies })))
    .analyze(Float64Array.from(values.values()));
  return readings.flatMap(({ re, im }) => list.map((_, k): Complex => [re[k], im[k]]));
}

export const measure = (
  circuit: Circuit,
  quantity: Quantity,
  frequencies: readonly number[],
  values?: ReadonlyMap<string, number>,
) => measureAll(circuit, [quantity], frequencies, values);

export const voltage = (node: string): Quantity => ({ kind: 'V', nodes: [node, '0'] });

/** Runs one analysis of a netlist in ngspice, and gives its frequencies and the vectors asked for. */
export function runNgspice(ngspice: string, netlist: string, analysis: string, vectors: string[]) {
  const folder = scratch();
  const commands = `set numdgt=17\n${analysis}\nwrdata out.txt ${vectors.join(' ')}\nquit`;
  const cards = netlist.replace(/^\.control[^]*?^\.endc|^\.end\s*$/gim, '');
  writeFileSync(join(folder, 'in.cir'), `${cards}\n.control\n${commands}\n.endc\n.end\n`);
  const options = { cwd: folder, encoding: 'utf8', timeout: 20_000 } as const;
  const { stderr } = spawnSync(ngspice, ['-b', 'in.cir'], options);
  expect(existsSync(join(folder, 'out.txt')), stderr.replace(/^Note.*\n/gm, '')).toBe(true);
  const rows = readFileSync(join(folder, 'out.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  return {
    frequencies: rows.map(([frequency]) => frequency),
    vectors: vectors.map((_, v) => rows.map((row): Complex => [row[3 * v + 1], row[3 * v + 2]])),
  };
}

export function expectClose(actual: readonly Complex[], expected: readonly Complex[]) {
  expect(actual).toHaveLength(expected.length);
  const floor = 1e-6 * Math.max(...expected.map((value) => Math.hypot(...value)));
  expected.forEach(([re, im], k) => {
    const error = Math.hypot(actual[k][0] - re, actual[k][1] - im);
    expect(error, `${actual[k].join()} against ${re},${im}`).toBeLessThanOrEqual(
      1e-8 * (Math.hypot(re, im) + floor),
    );
  });
}
