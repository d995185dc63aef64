import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { casePath, program, scratch } from '#support';
import type { Quantity } from '@equiripple/core';
import {
  F,
  I,
  prepare,
  probe,
  randomCircuit,
  S,
  V,
  Y,
  Z,
} from '../packages/analysis/src/netlists.fixture.js';

/** Runs one analysis in ngspice, and returns a row of numbers for each frequency. */
function simulate(ngspice: string, netlist: string, analysis: string, vectors: string[]) {
  const folder = scratch();
  const control = [
    'set numdgt=16',
    'set wr_singlescale',
    analysis,
    `wrdata out ${vectors.join(' ')}`,
    'quit',
  ];
  writeFileSync(
    join(folder, 'in.cir'),
    `Test\n${netlist}\n.control\n${control.join('\n')}\n.endc\n.end\n`,
  );
  execFileSync(ngspice, ['-b', 'in.cir'], { cwd: folder, stdio: 'ignore' });
  const lines = readFileSync(join(folder, 'out'), 'utf8').trim().split('\n');
  return lines.map((line) => line.trim().split(/\s+/).map(Number));
}

/** The largest difference from ngspice, as a share of each vector's largest value or of `floor`. */
function disagreement(
  ngspice: string,
  netlist: string,
  analysis: string,
  vectors: Record<string, Quantity>,
  floor = 1e-3,
) {
  const rows = simulate(ngspice, netlist, analysis, Object.keys(vectors));
  const frequencies = rows.map(([f]) => f);
  const probes = Object.values(vectors).map((quantity) => probe(quantity, frequencies));
  const shares = prepare(netlist)
    .analyze(probes)
    .readings.flatMap(({ re, im }, v) => {
      const theirs = rows.map((row) => row.slice(1 + 2 * v, 3 + 2 * v));
      const scale = Math.max(floor, ...theirs.map((pair) => Math.hypot(...pair)));
      return theirs.map(([x, y], k) => Math.hypot(re[k] - x, im[k] - y) / scale);
    });
  expect(shares.length).toBeGreaterThan(0);
  return Math.max(...shares);
}

const SEEDS = Array.from({ length: 15 }, (_, seed) => seed);

test('voltages and currents of random circuits', (context) => {
  const ngspice = program(context, 'ngspice');
  for (const seed of SEEDS) {
    const { text, nodes } = randomCircuit(seed);
    const vectors = Object.fromEntries([
      ...nodes.map((node) => [`v(${node})`, V(node)]),
      ...['v1', 'l1', 'l2', 'e1', 'h1', 'vp1', 'vp2'].map((name) => [`i(${name})`, I(name)]),
    ]);
    expect(disagreement(ngspice, text, 'ac dec 3 1 10g', vectors), `seed ${seed}`).toBeLessThan(
      1e-9,
    );
  }
});

test('S, Y and Z parameters of random circuits', (context) => {
  const ngspice = program(context, 'ngspice');
  const vectors = Object.fromEntries(
    Object.entries({ S, Y, Z }).flatMap(([letter, quantity]) =>
      [1, 2].flatMap((i) => [1, 2].map((j) => [`${letter}_${i}_${j}`, quantity(i, j)])),
    ),
  );
  for (const seed of SEEDS) {
    // ngspice leaves a current source on while it drives the ports.
    const text = randomCircuit(seed).text.replace(/^I1 .*\n/m, '');
    expect(disagreement(ngspice, text, 'sp dec 3 10meg 10g', vectors), `seed ${seed}`).toBeLessThan(
      1e-9,
    );
  }
});

test.for(['ladder-200', 'mesh-30'])('the output of %s', (name, context) => {
  const netlist = `*${readFileSync(casePath(`speed/${name}.cir`), 'utf8').replace('.end', '')}`;
  const vectors = { 'v(out)': V('out') };
  expect(disagreement(program(context, 'ngspice'), netlist, 'ac dec 3 1 2g', vectors)).toBeLessThan(
    1e-9,
  );
});

test('the noise factor of a resistive network', (context) => {
  const network = 'R1 in a 33\nR2 a 0 120\nR3 a out 18\nR4 in out 470\nR5 out 0 910';
  // The input-referred density is that of the source's 50 Ω times the noise factor, if the load is silent.
  const bench = `V1 s 0 dc 0 ac 1\nRS s in 50\n${network}\nRL out 0 75 noisy=0\n.temp 16.85`;
  const analysis = 'noise v(out) v1 lin 3 1meg 3meg\nsetplot noise1';
  const [[f, density]] = simulate(program(context, 'ngspice'), bench, analysis, [
    'inoise_spectrum',
  ]);
  const { read } = prepare(`P1 in 0 port=1 z0=50\nP2 out 0 port=2 z0=75\n${network}`);
  expect(read(F, f)[0] / (density ** 2 / (4 * 1.380649e-23 * 290 * 50))).toBeCloseTo(1, 5);
});
