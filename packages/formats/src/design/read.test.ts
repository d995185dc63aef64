import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, root } from '#support';
import { format, resolveConfig } from 'prettier';
import { describe, expect, test } from 'vitest';
import { fuzz } from '../text/fuzz.fixture.js';
import { blocksSection, coarseSection } from './costly.js';
import { readDesign } from './read.js';
import { synthesizeSection } from './synthesize.js';
import { designSchema } from './published-schema.js';

const fromBytes = (bytes: Uint8Array, file: string) =>
  readDesign(file, { read: () => bytes, resolve: (path) => `folder/${path}` });
const read = (text: string, file = 'a.yaml') => fromBytes(Buffer.from(text), file);
/** The text starts on line 2. */
const withNetlist = (text: string) => read(`netlist: a.cir\n${text}`);
const specOf = (fields: string) => withNetlist(`specs: [{ ${fields} }]`).specs[0];

const everything = `version: 1
title: Low-pass filter
netlist: sub dir/filtré.cir
ports: [{ node: in }, { node: 2, reference: no, z0: 75 }]
plugins: [./varactor.js]
variables:
  "L*": { min: 1n, max: 100 nH, tolerance: ±5% }
  C1: { start: 3p, series: e24, tune: 0.5pF, fixed: no }
  gm:
constraints: [L1 + L2 <= 120n]
specs:
  - { response: db(S21), from: 1MHz, to: 1GHz, min: -0.5 }
  - { response: db(S21), at: [2GHz, 3GHz], equals: -40, weight: 0.1 }
  - response: mag(S11)
    from: 1k
    to: 100k
    points: 3
    scale: log
    goal: minimize
measurements:
  - { name: cold, file: a.s2p, to: 6GHz, ports: [2,1], responses: [S21] }
  - { at: 0, values: { V(1): 0.5, V(2): [1, -2], V(3): { mag: 2, deg: 180 } } }
simulator: { ngspice: /opt/ngspice, timeout: 30s }
optimizer: { method: madsen, alpha: 0.5, norm: minimax, methodOptions: { beta: 2m, x: true, y: z } }
`;

test('a design is read into SI units, with its paths resolved and its lines', () => {
  const design = read(everything);
  expect(design).toMatchObject({
    title: 'Low-pass filter',
    netlist: { kind: 'file', file: 'folder/sub dir/filtré.cir' },
    ports: [
      { node: 'in', reference: '0', z0: 50 },
      { node: '2', reference: 'no', z0: 75 },
    ],
    plugins: ['./varactor.js'],
    variables: [
      { pattern: 'L*', min: 1e-9, max: 1e-7, tolerance: { amount: 0.05, relative: true } },
      { start: 3e-12, series: 'E24', fixed: false, tune: { amount: 5e-13, relative: false } },
      { pattern: 'gm', location: { file: 'a.yaml', line: 9 } },
    ],
    constraints: [{ text: 'L1 + L2 <= 120n', location: { line: 10 } }],
    specs: [
      { frequencies: { kind: 'band', from: 1e6, to: 1e9 }, min: -0.5, weight: 1 },
      { frequencies: { kind: 'samples', values: [2e9, 3e9] }, min: -40, max: -40, weight: 0.1 },
      { frequencies: { values: [1e3, 1e4, 1e5], spansBand: true }, location: { line: 14 } },
    ],
    measurements: [
      { name: 'cold', file: 'folder/a.s2p', to: 6e9, ports: [2, 1], responses: { S21: 1 } },
      {
        name: '2',
        at: 0,
        values: { 'V(1)': [0.5, 0], 'V(2)': [1, -2], 'V(3)': [-2, expect.closeTo(0)] },
      },
    ],
    simulator: { kind: 'ngspice', program: '/opt/ngspice', timeout: 30 },
  });
  expect(design.optimizer).toEqual({
    method: 'madsen',
    norm: Infinity,
    methodOptions: { alpha: 0.5, beta: 0.002, x: true, y: 'z' },
  });
});

test('every worked case reads as it stands', () => {
  const files = readdirSync(casePath(''), { recursive: true, encoding: 'utf8' });
  const designs = files.filter((file) => file.endsWith('.yaml'));
  expect(designs.length).toBeGreaterThan(30);
  for (const file of designs) {
    const disk = { read: () => readFileSync(casePath(file)), resolve: (path: string) => path };
    const { variables, sections } = readDesign(file, disk, [
      blocksSection,
      coarseSection,
      synthesizeSection,
    ]);
    expect(sections?.synthesize ?? variables).not.toEqual([]);
  }
});

test.each([undefined, '\t'])('JSON is read too, with the indentation %j', (indent) => {
  const design = { netlist: 'a.cir', specs: [{ response: 'S(2,1)', at: [0, 1e21], max: 1e-7 }] };
  expect(read(JSON.stringify(design, null, indent), 'a.json').specs).toMatchObject([
    { response: 'S(2,1)', frequencies: { values: [0, 1e21] }, max: 1e-7 },
  ]);
});

test('an inline circuit is kept as typed, and knows its first line', () => {
  const text = '* Title\nB1 a 0 {max(a,b)*2}\n';
  expect(read(`title: x\ncircuit: |\n${text.replace(/^./gm, '  $&')}`).netlist).toEqual({
    kind: 'inline',
    text,
    location: { file: 'a.yaml', line: 3 },
  });
});

test('a norm is spelt as on the command line', () => {
  const normOf = (text: string) => withNetlist(`optimizer: { norm: ${text} }`).optimizer.norm;
  expect(['l1', 'L3', '1.5', 'Minimax'].map(normOf)).toEqual([1, 3, 1.5, Infinity]);
  expect(() => normOf('l0.5')).toThrow(/:2: In norm: Expected l1, l2, minimax/);
});

test.each(['il(S21)', 'abs(db(S21) + 3)', '20 * log10(mag(S21))', 'NF', 'meas(gain)'])(
  'a limit of %s may be in dB',
  (response) => expect(specOf(`response: ${response}, max: 2dB`).max).toBe(2),
);

test('a command needs no netlist', () => {
  const { simulator } = read('simulator: { command: [go, -n, 010, "{output}"], output: a.csv }');
  expect(simulator).toMatchObject({ kind: 'command', command: ['go', '-n', '010', '{output}'] });
});

describe('what YAML would misread is read as meant', () => {
  test('numbers', () => {
    expect(specOf('response: x, at: [010, 1e3, 1.10], max: 1').frequencies).toMatchObject({
      values: [10, 1000, 1.1],
    });
    expect(specOf('response: x, at: [690,710], max: 1').frequencies).toMatchObject({
      values: [690, 710],
    });
  });

  test('commas in parentheses', () => {
    expect(specOf('response: max(il(S(2,1)), V(a, b)), max: 1').response).toBe(
      'max(il(S(2,1)), V(a, b))',
    );
    const [measurement] = withNetlist(
      'measurements: [{ at: 1, values: { S(2,1): 1, V(a): 2 } }]',
    ).measurements;
    expect(measurement).toMatchObject({ values: { 'S(2,1)': [1, 0], 'V(a)': [2, 0] } });
  });

  test('stars, beside real aliases', () => {
    const { variables } = withNetlist(
      'variables:\n  L*: &part { min: 1, max: 5 }\n  *: *part\n  *.len: { <<: *part, max: 2 }',
    );
    expect(variables.map(({ pattern, min, max }) => [pattern, min, max])).toEqual([
      ['L*', 1, 5],
      ['*', 1, 5],
      ['*.len', 1, 2],
    ]);
  });
});

const spec = (fields: string) => `specs:\n  - { response: x, ${fields} }`;

test.each([
  ['varaibles: {}', /:2: Unknown key "varaibles". Did you mean "variables"\?/],
  ['specs:\n  - max: 1\n    respones: x', /:4: Unknown key "respones". Did you mean "response"\?/],
  ['optimizer: { max-analyses: 5 }', /"maxAnalyses"\?/],
  ['simulator: { comand: [x] }', /"command"\?/],
  ['simulator: { a: { x: 1 }, b: }', /one simulator/],
  ['simulator: { command: [x] }', /both "command" and "output"/],
  ['version: 2\nnovelty: 1', /:2: This file is of version 2/],
  ['netlist: b.cir', /:2: "netlist" is given twice: here and on line 1/],
  ['circuit: x', /not both/],
  ['variables:\n  L1: {}\n  l1: {}', /:4: The variable "l1" is given twice/],
  ['variables:\n  L1: { min: 2n, max: 1n }', /:3: The bounds of L1 cross/],
  ['variables:\n  L1: { start: 3, max: 1 }', /:3: .*above its max/],
  ['variables:\n  L1:\n    min: 1M', /:4: In min: "1M" is ambiguous/],
  ['variables:\n  L1:\n    min:', /:4: In min: .*found nothing/],
  ['variables:\n  L1: { min:1n }', /:3: Write "min: 1n"/],
  ['variables:\n  L1: { min: 1,5n }', /:3: "1,5n" is ambiguous/],
  ['variables:\n  L1: { tolerance: -5% }', /:3: In tolerance/],
  ['variables:\n  L1: { consistency: 1 }', /per: measurement/],
  ['variables:\n  L1: 3n', /:3: In L1: Expected keys and values/],
  ['variables:\n\tL1: {}', /:3: Indent with spaces/],
  ['variables: { __proto__: {} }', /Unknown key/],
  ['specs: { response: x }', /:2: In specs: Expected a list/],
  ['specs: [{ max: 1 }]', /:2: In specs: "response" is missing/],
  [spec('at: 1'), /:3: The spec for x has no limit/],
  [spec('min: 2, max: 1'), /:3: The limits of x cross/],
  [spec('equals: 2, max: 1'), /"equals" sets both/],
  [spec('max: 1, weight: -1'), /:3: In weight: Expected a number above 0/],
  [spec('max: 0,5'), /:3: "0,5" is ambiguous/],
  [spec('max: 1, at: [1,5GHz]'), /:3: "1,5GHz" is ambiguous.*1\.5GHz/],
  [spec('max: 1, at: [1,5, 2]'), /"1,5" is ambiguous/],
  [spec('max: 1, at: [1,000,000]'), /"1,000" is ambiguous/],
  [spec('max: 1, at: [1,500.5MHz]'), /"1,500.5MHz" is ambiguous.*1500\.5MHz/],
  [spec('max: 1, at: 1GHz, 2GHz'), /Write a list in \[ \]/],
  [spec('max: 1, at: [1, 2x]'), /In at: "2x" has an unknown unit/],
  [spec('max: 1, at: 1, to: 2'), /not both/],
  [spec('max: 1, from: 1'), /both "from" and "to"/],
  [spec('max: 1, from: 2G, to: 1G'), /runs backwards, from 2 GHz to 1 GHz/],
  [spec('max: 1, from: 0, to: 1, scale: log'), /0 Hz/],
  [spec('max: 1, from: 0, to: 1, points: 1e9'), /In points: .*to 5000000/],
  [spec('goal: minimise'), /"minimize"\?/],
  ['measurements: [{ at: 1, values: { x: [1, 2, 3] } }]', /\[re, im\]/],
  ['measurements: [{ file: "C:\\temp\\new.s2p" }]', /control character/],
  ['measurements: [{ at: 1, values: { x: { mag: 3dB, deg: 0 } } }]', /In mag: .*not in dB/],
  ['measurements: [{ at: 1, values: { x: { mag: 3, deg: 1rad } } }]', /In deg: .*in degrees/],
  ['measurements: [{ at: 1, values: { V(out): -6dB } }]', /:2: "V\(out\)" is not in dB/],
  ['specs: [{ response: mag(S21), at: 1, min: -1dB }]', /:2: .* not in dB, but -1 dB/],
  ['specs: [{ response: abs(V(a) / V(b,c)), at: 1, equals: 3 dB }]', /not in dB/],
  ['measurements: [{ file: a, ports: [1, 1] }]', /twice/],
  ['title: Filter: third order', /:2: .*in quotes/],
  ['---\ntitle: x', /second one/],
])('a fault gets its line and cause: %j', (text, message) => {
  expect(() => withNetlist(text)).toThrow(message);
});

test.each([
  ['# nothing', /^a.yaml: The design file is empty/],
  ['```yaml\nnetlist: a\n```', /:1: Remove the lines of ```/],
  ['// Mine\n{ "netlist": "a" }', /:1: A comment starts with "#"/],
  ['title: x', /The design has no circuit/],
  ['circuit: >\n  Title\n  R1 a 0 1', /Write "circuit: \|"/],
  ['R1 a 0 1k', /In the design file: Expected keys and values/],
])('a file that is no design says so: %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  ['size', ' '.repeat(2 ** 23)],
  ['tokens', `[${'1,'.repeat(200_000)}]`],
  ['brackets', '['.repeat(5000) + ']'.repeat(5000)],
  ['indentation', '- '.repeat(100)],
  ['text, with aliases', `a: &a ${'x'.repeat(1e6)}\nb: [${'*a, '.repeat(30)}]`],
  ['formulas', `netlist: a\nconstraints: [${'x'.repeat(1_000_001)}]`],
  ['a circular alias', 'a: &a [*a]'],
  [
    'aliases',
    Array.from({ length: 12 }, (_, i) => `a${i}: &a${i} [${`*a${i - 1}, `.repeat(9)}]`).join('\n'),
  ],
  [
    'points',
    `netlist: a\nspecs:\n${'- { response: x, max: 1, from: 0, to: 1, points: 4e6 }\n'.repeat(2)}`,
  ],
])('a file past the limit on %s is refused', (_, text) => {
  expect(() => read(text)).toThrow(/^a.yaml.*limit/);
});

test('every mutation of a design gives a design or a clear error', () => {
  const json =
    '{"circuit": "t\\nR1 a 0 1\\n", "specs": [{"response": "x", "at": [1, 2], "max": 1}]}';
  const aliased =
    'circuit: |\n  t\n  R1 a 0 1\nvariables:\n  a: &v {min: 1}\n  b: {<<: *v}\n  *: *v\n';
  fuzz(
    [
      ['a.yaml', everything],
      ['a.json', json],
      ['a.yaml', aliased],
    ],
    [
      ...'\n ,:[]{}()*&!|>"?#%~'.split(''),
      '- ',
      '<<',
      '!!binary ',
      '!!set ',
      '!!omap ',
      '0',
      '-1',
      '1e999',
      'constructor',
    ],
    (bytes, file) => {
      const { specs, variables } = fromBytes(bytes, file);
      expect(specs.every(({ weight, location }) => weight > 0 && location?.line)).toBe(true);
      expect(variables.every(({ min = 0, max = min }) => Number.isFinite(min + max))).toBe(true);
    },
  );
});

test('the published schema is current (update it with vitest -u)', async () => {
  const filepath = join(root, 'docs/design.schema.json');
  const text = await format(JSON.stringify(designSchema()), {
    ...(await resolveConfig(filepath)),
    filepath,
  });
  await expect(text).toMatchFileSnapshot(filepath);
});
