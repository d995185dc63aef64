import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { designSchema } from '@equiripple/formats';
import { analyze, designTemplate } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { casePath, equiripple, root, scratch } from '#support';
import { openCase, openText } from '#support/projects';

const withSpecs = (path: string) =>
  writeFileSync(path, readFileSync(path, 'utf8').replaceAll('# - { response', '- { response'));

async function init(netlist: string, ...args: string[]) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'my filter #2.cir'), netlist);
  const run = await equiripple(['init', 'my filter #2.cir', ...args], { cwd });
  return { ...run, design: join(cwd, 'my filter #2.yaml') };
}

test('the design runs once its specs are taken in, and names a schema that is beside it', async () => {
  const netlist = join(root, 'examples/optimize/lowpass.cir');
  const { status, cwd } = await equiripple(['init', netlist, '--out', 'designs']);
  expect(status).toBe(0);
  const design = join(cwd, 'designs/lowpass.yaml');
  const [, schema] =
    /^# yaml-language-server: \$schema=(.*)/.exec(readFileSync(design, 'utf8')) ?? [];
  expect(JSON.parse(readFileSync(join(cwd, 'designs', schema), 'utf8'))).toEqual(designSchema());

  expect((await equiripple(['optimize', design])).stderr).toMatch(/^error: .*spec/);
  withSpecs(design);
  const result = JSON.parse((await equiripple(['optimize', design, '--json'])).stdout);
  expect(Object.keys(result.variables)).toEqual(['C1', 'L2', 'R2', 'C3', 'L4', 'R4', 'C5']);
  expect(result.specsMet).toBe(true);
});

test('it varies what a designer chooses, and every number and name reads back', async () => {
  const { design } = await init(`Filter: "draft" #2, [rev]
.param zline=70 fc=1g r1=3meg
V1 in 0 ac 1
R1 in a 1k
R2 a 0 {r1}
C1 a 0 1
C2 a 0 -2p
C3 a 0 0
X1 a b tline z0={zline} deg=90 f0={fc}
X2 b out coax din=1m dout=3m er=2.1 len=5
XP out part
.subckt part n
R1 n 0 50
.ends`);
  withSpecs(design);
  const { title, variables, warnings } = openCase(design);
  expect(title).toBe('Filter: "draft" #2, [rev]');
  expect(warnings).toEqual([]);
  expect(Object.fromEntries(variables.map(({ key, min, max }) => [key, [min, max]]))).toEqual({
    zline: [7, 700],
    r1: [3e5, 3e7],
    'r1.value': [100, 1e4],
    'c1.value': [0.1, 10],
    'c2.value': [-2e-11, -2e-13],
    'c3.value': [0, Infinity],
    'x1.deg': [9, 900],
    'x2.len': [0.5, 50],
  });
  expect(readFileSync(design, 'utf8')).toMatch(
    /take out V1[^]*ports: .*node: in.*node: out[^]*# fc: /,
  );
});

test.for([
  ['V1 src 0 ac 1\nRS src in 50\nC1 in 0 3p\nL1 in out 16n\nRL out 0 200', ['C1', 'L1'], -1.938],
  ['.param z=75 v=2\nV1 a 0 ac {v}\nR1 a b {z}\nL1 b c 1n\nR2 c 0 {z}', ['L1'], 0],
  ['I1 0 a ac 1m\nRsrc a 0 1k\nL1 a b 1n\nRload b 0 1k', ['L1'], 0],
  [
    'V1 in 0 dc 0 ac 1\nX1 in out s\n.subckt s a b\nR1 a b 1k\nC1 b 0 1f\n.ends',
    ['X1.R1', 'X1.C1'],
    0,
  ],
  ['V1 /in GND AC 1\nR1 /in Net-_C1-Pad1_ 1k\nC1 Net-_C1-Pad1_ GND 1f\n.temp 50', ['R1', 'C1'], 0],
  [
    'V1 in 0 ac 1\nR1 in Net-(C1-Pad1) 1k\nC1 Net-(C1-Pad1) 0 1f\nR2 Net-(C1-Pad1) 0 1k',
    ['R1', 'C1', 'R2'],
    -6.0206,
  ],
] as const)('the source and the terminations stay fixed: %#', async ([cards, names, gain]) => {
  const files = { 'a.cir': `Title\n${cards}\n.ac lin 3 1k 3k` };
  const { circuit } = openText(files).netlist!;
  const draft = designTemplate({ circuit, netlist: 'a.cir' });
  const project = openText({ 'a.yaml': draft.replaceAll('# - {', '- {'), ...files });
  expect(project.variables.map(({ name }) => name)).toEqual(names);
  expect(draft).not.toMatch(/^# ports:/m);
  const { responses } = (await analyze(project)).result;
  expect(Object.values(responses)[0][0]).toBeCloseTo(gain, 3);
});

test('a nonlinear netlist gets ngspice', async () => {
  const { design } = await init('Clamp\nV1 a 0 1\nR1 a b 1k\nD1 b 0 d\n.model d D\n.op');
  expect(readFileSync(design, 'utf8')).toMatch(/^simulator: ngspice[^]*^ {2}R1: \{ min: 100,/m);
});

test('nothing is overwritten, and bad input writes nothing', async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'taken'));
  writeFileSync(join(cwd, 'taken/lowpass.yaml'), 'mine');
  const netlist = join(root, 'examples/optimize/lowpass.cir');
  const refusals: [string[], RegExp][] = [
    [[netlist, '--out', 'taken'], /never overwritten/],
    [[casePath('transformer/two-section-a.yaml')], /design file already/],
    [['absent.cir'], /no file "absent.cir"/],
  ];
  for (const [args, message] of refusals) {
    const { status, stderr } = await equiripple(['init', ...args], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
  expect(readFileSync(join(cwd, 'taken/lowpass.yaml'), 'utf8')).toBe('mine');
  expect(existsSync(join(cwd, 'equiripple.schema.json'))).toBe(false);
});
