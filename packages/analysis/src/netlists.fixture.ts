import { readFileSync } from 'node:fs';
import {
  createFramework,
  seededRandom,
  Tokens,
  type Analysis,
  type ElementDefinition,
  type Probe,
  type Quantity,
} from '@equiripple/core';
import { elementsPlugin } from '@equiripple/elements';
import { readNetlist } from '@equiripple/formats';
import { modelCircuit } from './circuit/models.js';
import { nodalEngine } from './nodal/engine.js';

export const S = (row: number, column: number): Quantity => ({ kind: 'S', row, column });
export const Y = (row: number, column: number): Quantity => ({ kind: 'Y', row, column });
export const Z = (row: number, column: number): Quantity => ({ kind: 'Z', row, column });
export const V = (node: string, other = '0'): Quantity => ({ kind: 'V', nodes: [node, other] });
export const I = (element: string): Quantity => ({ kind: 'I', element });
export const F: Quantity = { kind: 'noiseFactor', output: 2, input: 1 };

export const probe = (quantity: Quantity, frequencies: number[], slope = false): Probe => ({
  quantity,
  slope,
  frequencies: Float64Array.from(frequencies),
});

/** Two 50 Ω ports, at the nodes `in` and `out`. The first has a source of 1 V. */
export const PORTS = 'VP1 in 0 dc 0 ac 1 portnum 1 z0 50\nVP2 out 0 dc 0 ac 0 portnum 2 z0 50';

/** Prepares a netlist that has no title line. The variables are keys of its parameters. */
export function prepare(lines: string, variables: string[] = [], extra: ElementDefinition[] = []) {
  const framework = createFramework([elementsPlugin, { name: 'test', elements: extra }]);
  const { circuit } = readNetlist(
    { file: 'test.cir', text: `Test\n${lines}\n` },
    {
      files: { resolve: (path) => path, read: (path) => readFileSync(path) },
      elements: framework.get(Tokens.elements),
    },
  );
  const network = nodalEngine.prepare(circuit, variables);
  const { nominal } = modelCircuit(circuit, variables);
  const analyze = (probes: Probe[], values = nominal) =>
    network.sweep(probes).analyze(values, { derivatives: true }) as Analysis;
  const read = (quantity: Quantity, frequency: number, slope = false) => {
    const [{ re, im }] = analyze([probe(quantity, [frequency], slope)]).readings;
    return [re[0], im[0]];
  };
  return { network, nominal, analyze, read };
}

/** A circuit with two ports and every kind of SPICE element, in which each node has a path to ground. */
export function randomCircuit(seed: number) {
  const random = seededRandom(seed);
  const near = (typical: number) => (typical * 10 ** (2 * random() - 1)).toPrecision(6);
  const nodes = Array.from({ length: 4 + Math.floor(8 * random()) }, (_, k) => `n${k}`);
  const anywhere = ['0', ...nodes];
  const pair = () => {
    const first = Math.floor(random() * anywhere.length);
    const second = first + 1 + Math.floor(random() * nodes.length);
    return `${anywhere[first]} ${anywhere[second % anywhere.length]}`;
  };
  /** An element in series with a resistor, so that it closes no loop of sources. */
  const padded = (name: string, rest: string) => {
    const [from, to] = pair().split(' ');
    return [`${name} ${from} p${name} ${rest}`, `R${name} p${name} ${to} ${near(50)}`];
  };
  const lines = [
    `VP1 n0 0 dc 0 ac 1 portnum 1 z0 ${near(50)}`,
    `VP2 n1 0 dc 0 ac 0 portnum 2 z0 ${near(50)}`,
    ...nodes.flatMap((node, k) => [
      `R${k} ${node} ${anywhere[Math.floor(random() * (k + 1))]} ${near(100)}`,
      `C${k} ${pair()} ${near(2e-12)}`,
    ]),
    `L1 ${pair()} ${near(1e-8)}`,
    ...padded('L2', near(1e-8)),
    `K1 L1 L2 ${(1.8 * random() - 0.9).toFixed(4)}`,
    `T1 pT1 0 ${pair()} z0=${near(50)} td=${near(2e-10)}`,
    `RT1 pT1 n2 ${near(50)}`,
    ...padded('V1', `dc 0 ac ${near(1)} ${(360 * random()).toFixed(2)}`),
    `I1 ${pair()} dc 0 ac ${near(0.01)}`,
    ...padded('E1', `${pair()} ${near(0.5)}`),
    ...padded('H1', `V1 ${near(20)}`),
    `G1 ${pair()} ${pair()} ${near(0.005)}`,
    `F1 ${pair()} V1 ${near(0.5)}`,
  ];
  const valued = lines.filter((line) => /^[RLCKEFGHI]|^V1/.test(line));
  const variables = valued.map((line) => `${line.split(' ')[0].toLowerCase()}.value`);
  return { text: lines.join('\n'), nodes, variables: [...variables, 't1.z0', 't1.td'] };
}
