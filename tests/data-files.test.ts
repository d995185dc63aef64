import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { equiripple, program, root, scratch } from '#support';
import { openCase, openText } from '#support/projects';
import type { FileFormat } from '@equiripple/core';
import {
  analyze,
  createEquiripple,
  fit,
  memoryFiles,
  openCircuit,
  optimize,
  outputOf,
  runJob,
} from '@equiripple/preset';

/** A made-up format: a word, and then a frequency and a reflection on each line. */
const gamma: FileFormat = {
  name: 'gamma',
  description: 'Real reflections',
  recognizes: (_, head) => head.startsWith('GAMMA'),
  readNetwork(bytes) {
    const numbers = Float64Array.from(new TextDecoder().decode(bytes).split(/\s+/).slice(1));
    const [frequencies, re] = [0, 1].map((part) => numbers.filter((_, i) => i % 2 === part));
    return { data: { ports: 1, frequencies, references: [50], s: { re, im: re.map(() => 0) } } };
  },
};
const plugins = [{ name: 'gamma', formats: [gamma] }];

describe.for([
  ["a plugin's format", 'GAMMA\n1e9 0.5\n2e9 0.5'],
  ['Touchstone of any name', '! A load\n# GHz S RI R 50\n1 0.5 0\n2 0.5 0'],
])('%s', ([, text]) => {
  const data = { 'load.txt': text };
  const at = { frequencies: [1.5e9], responses: ['mag(S11)'] };

  test('is read by the touchstone element, and as a z0', async () => {
    for (const cards of [
      'port=1\nX1 a touchstone file=load.txt',
      'port=1 z0=load.txt\nR1 a 0 50',
    ]) {
      const project = openText({ 'a.cir': `Title\nP1 a 0 ${cards}`, ...data }, { plugins });
      expect((await analyze(project, at)).result.responses['mag(S11)'][0]).toBeCloseTo(0.5, 12);
    }
  });

  test('is a measurement', async () => {
    const design = 'netlist: a.cir\nvariables: { R1: {} }\nmeasurements: [{ file: load.txt }]';
    const files = { 'd.yaml': design, 'a.cir': 'Title\nP1 a 0 port=1\nR1 a 0 90', ...data };
    expect((await fit(openText(files, { plugins }))).result.variables.R1).toBeCloseTo(150, 6);
  });

  test('is the file of analyze, and of no other job', async () => {
    const input = {
      framework: createEquiripple({ files: memoryFiles(data), plugins }),
      file: 'load.txt',
    };
    const { result } = await outputOf(runJob('analyze', input, at));
    expect(result).toMatchObject({ responses: { 'mag(S11)': [expect.closeTo(0.5, 12)] } });
    await expect(outputOf(runJob('optimize', input, {}))).rejects.toThrow(
      'Name it under "measurements"',
    );
  });
});

test.for([
  ['GAMMA\n2e9 0.5\n1e9 0.5', 'The format "gamma" gave frequencies that do not rise.'],
  ['CITIFILE A.01.00\nNAME DATA', 'This is a CITIfile.'],
])('the data %j are refused', ([text, message]) => {
  const files = { 'a.cir': 'Title\nP1 a 0 port=1\nX1 a touchstone file=load', load: text };
  expect(() => openText(files, { plugins })).toThrow(`load: ${message}`);
});

describe('a table', () => {
  // 1 kΩ into 100 nF, at 1 kHz and 10 kHz.
  const [[g1, p1], [g2, p2]] = [1e3, 1e4].map((f) => {
    const x = 2 * Math.PI * f * 1e-4;
    return [-10 * Math.log10(1 + x * x), (-Math.atan(x) * 180) / Math.PI];
  });
  const BODE = '{ gain: db(V(out)), phase: phase(V(out)) }';
  const fitted = (name: string, text: string, columns = BODE) =>
    fit(
      openText({
        'd.yaml': `netlist: a.cir\nvariables: { C1: {} }\nmeasurements: [{ file: ${name}, columns: ${columns} }]`,
        'a.cir': 'Title\nV1 in 0 ac 1\nR1 in out 1k\nC1 out 0 60n',
        [name]: text,
      }),
    );
  const radians = (degrees: number) => (degrees * Math.PI) / 180;

  test.for([
    ['a.csv', `Frequency,Gain,Phase\n1000,${g1},${p1}\n10000,${g2},${p2}\n`],
    [
      'a.csv',
      `Gain (dB);f / kHz;Phase [rad]\r\n${g2};10;${radians(p2)}\r\n${g1};1;${radians(p1)}`.replaceAll(
        '.',
        ',',
      ),
    ],
    [
      'a.csv',
      `Model,X100\nPoints,2\nNo,Freq,Gain,Phase\n,MHz,dB,deg\n1,0.001,${g1},${p1}\n2,0.01,${g2},${p2}\nEND`,
    ],
    ['a.txt', `# Freq (Hz) Gain (dB) Phase (deg)\n1e3 ${g1} ${p1 + 360}\n1e4 ${g2} ${p2}`],
    ['a.frd', `* Made by hand\n1000\t${g1}\t${p1}\n10000\t${g2}\t${p2}`],
    ['a.csv', `1000,${g1}\n10000,${g2}`, '{ 2: db(V(out)) }'],
    [
      'a.csv',
      `V(out) (mV),X\n${1e3 * 10 ** (g1 / 20)},1000`,
      '{ X: frequency, V(out): mag(V(out)) }',
    ],
  ])('is fitted: %s %#', async ([name, text, columns]) => {
    const { result } = await fitted(name, text, columns);
    expect(result.variables.C1 / 100e-9).toBeCloseTo(1, 6);
    expect(result.misfit).toBeLessThan(1e-6);
  });

  test.for([
    ['f,gian,phase\n1,2,3', BODE, 'has no column "gain". Did you mean "gian"?'],
    ['f,gain (V),phase\n1,2,3', BODE, 'is in V, but db(V(out)) is in dB'],
    ['f,gain (dB)\n1,2', '{ gain: mag(V(out)) }', 'is in dB, but mag(V(out)) is in V'],
    ['time,gain,phase\n1,2,3', BODE, 'no column headed "frequency"'],
    ['f,gain,phase\n1,2,3\n2,x,3\n3,2,1', BODE, 'a.csv:3: "x" is not a number'],
    ['f,gain,phase\n1,2,3\n2,NaN,3', BODE, 'a.csv:3: db(V(out)) is not finite'],
    ['f,gain,phase\n#N/A,2,3\n2,2,3', BODE, 'a.csv:2: "#N/A" is not a number'],
    ['f,gain\n1,2', '{ gain: V(out) }', 'is complex'],
    ['f,gain\n1,2', '{ f: frequency }', 'names no response'],
    ['# Hz S RI R 50\n1 2 3', BODE, 'This is a Touchstone file'],
  ])('is refused: %j', async ([text, columns, message]) => {
    await expect(async () => fitted('a.csv', text, columns)).rejects.toThrow(message);
  });

  test('may be over time or a swept source, through ngspice', async (context) => {
    program(context, 'ngspice');
    const rows = (count: number, row: (k: number) => number[]) =>
      Array.from({ length: count }, (_, k) => row(k - 3).join()).join('\n');
    const files = {
      'step.csv': `Time (ms),CH1 (mV)\n${rows(30, (k) => [k / 10, 1e3 * (1 - Math.exp(-k / 4.7))])}`,
      'sweep.csv': `Vin,Out\n${rows(7, (k) => [k / 2, k / 8])}`,
      'a.cir': `Title\nV1 in 0 dc 0 pulse(0 1 0 1n 1n 1 2)\nR1 in out 1k\nC1 out 0 300n
R2 in d 1k\nR3 d 0 500\n.tran 10u 3m\n.dc V1 -2 2 0.5\n.end`,
      'd.yaml': `netlist: a.cir\nsimulator: ngspice\nvariables: { C1: {}, R3: {} }\nmeasurements:
  - { file: step.csv, columns: { CH1: tran(V(out)) }, from: 0s }
  - { file: sweep.csv, columns: { Out: dc(V(d)) } }`,
    };
    const cwd = scratch();
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const { stdout } = await equiripple(['fit', 'd.yaml'], { cwd });
    expect(stdout).toMatch(/0 s – 2.6 ms[^]*C1 +300 nF +(469\.9|470\.0)[^]*R3 +500 Ω +333\.3/);
  });

  test('of the example gives back its values', async () => {
    const { result } = await fit(openCase(`${root}/examples/table/speaker.yaml`));
    const made = { Re: 6.2, Le: 0.45e-3, Rm: 38, Lm: 30e-3, Cm: 400e-6 };
    for (const [name, value] of Object.entries(made))
      expect(result.variables[name] / value).toBeCloseTo(1, 2);
  });
});

test('a circuit that is built in code is optimized, and written as a netlist', async () => {
  const framework = createEquiripple({ files: memoryFiles({}) });
  const elements = [
    { name: 'V1', nodes: ['in', 0], value: 2 },
    { name: 'R1', nodes: ['in', 'out'], value: '2 * r' },
    { name: 'X1', kind: 'resistor', nodes: ['out', 0], value: 100 },
  ];
  const design = { variables: { r: {} }, specs: [{ response: 'mag(V(out))', at: 0, equals: 0.5 }] };
  const output = await optimize(
    openCircuit(framework, { parameters: { r: 40 }, elements }, design),
  );
  expect(output.result.variables.r).toBeCloseTo(150, 4);
  expect((await output.present()).files.map(({ name }) => name)).toContain('circuit.cir');
  for (const wrong of [
    { name: 'R1 a' },
    { value: '1}\n.include x' },
    { value: NaN },
    { kind: 'tline' },
  ])
    expect(() => openCircuit(framework, { elements: [{ ...elements[1], ...wrong }] })).toThrow(
      /R1/,
    );
});
