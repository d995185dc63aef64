import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze, fit } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { casePath, equiripple, program, root, scratch, sharedPath } from '#support';
import { openCase, openText } from '#support/projects';
import { caseText, measureText, rearranged, simulate, steps } from './measured.fixture.js';

const published: Record<string, number> = JSON.parse(caseText('fet/expected.json')).variables;

/** The variables that miss the published ones by more than 1%, or 0.02 Ω for `ri`. */
const misses = (variables: Record<string, number>) =>
  Object.keys(published).filter((name) => {
    const allowed = name.startsWith('ri@') ? 0.02 : 0.01 * published[name];
    return !(Math.abs(variables[name] - published[name]) <= allowed);
  });

describe('the FET at three biases', () => {
  test.for([
    ['three-biases', 0, 0],
    ['three-biases-outliers', 7.66176, 9],
  ] as const)('%s returns the published values', async ([name, objective, outliers]) => {
    const { result } = await fit(openCase(`fet/${name}.yaml`));
    expect(misses(result.variables)).toEqual([]);
    expect(result.analyses).toBeLessThanOrEqual(20);
    expect(result.objective).toBeCloseTo(objective, 4);
    expect(result.outliers).toHaveLength(outliers);
    expect(result).toMatchObject({ portSwapped: [], identifiability: { rank: 25, tradeOffs: [] } });
  });

  test('l2 is misled by the outliers', async () => {
    const { result, warnings } = await fit(openCase('fet/three-biases-outliers.yaml'), { norm: 2 });
    expect(misses(result.variables).length).toBeGreaterThan(12);
    expect(result.portSwapped).toEqual([]);
    expect(warnings.map(({ message }) => message).join()).toContain('the l1 norm ignores them');
  });

  test('weighted Broyden takes under a third of the analyses of plain perturbation', async () => {
    const project = openCase('fet/three-biases.yaml');
    const plain = await fit(project, {
      gradient: 'perturbation',
      gradientOptions: { grouped: false },
    });
    const { result } = await fit(project, { gradient: 'weighted-broyden' });
    expect([misses(plain.result.variables), misses(result.variables)]).toEqual([[], []]);
    expect(result.analyses).toBeLessThanOrEqual(Math.min(79, plain.result.analyses / 3));
  });

  test.for([{ norm: Infinity }, { norm: 1.5 }, { decompose: true }])(
    'also with %o',
    async (options) => {
      const { result } = await fit(openCase('fet/three-biases.yaml'), options);
      expect(misses(result.variables)).toEqual([]);
    },
  );

  test('keeps to its budget, checks and all', async () => {
    const options = { gradient: 'perturbation', maxAnalyses: 30 };
    const { result } = await fit(openCase('fet/three-biases.yaml'), options);
    expect(result).toMatchObject({ status: 'budget-spent', analyses: 30, identifiability: null });
  });

  test('finds the one file whose ports are exchanged', async () => {
    const files = ['three-biases.yaml', 'fet.cir', 'bias1.s2p', 'bias2.s2p', 'bias3.s2p'];
    const contents = Object.fromEntries(files.map((file) => [file, caseText(`fet/${file}`)]));
    contents['bias2.s2p'] = contents['bias2.s2p'].replace(
      /^(\d+) (\S+ \S+) (\S+ \S+) (\S+ \S+) (\S+ \S+)/gm,
      '$1 $5 $4 $3 $2',
    );
    const { result, warnings } = await fit(openText(contents));
    expect(result.portSwapped).toEqual(['bias2']);
    expect(warnings[0].message).toMatch(/"bias2" look port-swapped.*ports: \[2, 1\]/);

    contents[files[0]] = contents[files[0]].replace('bias2.s2p', 'bias2.s2p, ports: [2, 1]');
    expect(misses((await fit(openText(contents))).result.variables)).toEqual([]);
  });
});

test("a maker's inductor", async (context) => {
  const { result, warnings } = await fit(openCase(sharedPath(context, 'cases/inductor/fit.yaml')));
  expect(result.objective).toBeLessThanOrEqual(10.023);
  expect(warnings).toEqual([]);
});

describe('two circuits with every parameter free', () => {
  // Table 3.3 of Zhang, 1987, on a stand-in for its figure.
  const original = {
    c1: 0.044e-12,
    c2: 0.0389e-12,
    cdg: 0.0416e-12,
    cgs: 0.6869e-12,
    cds: 0.19e-12,
    ci: 0.01e-12,
    rg: 0.549,
    rd: 1.367,
    rs: 1.048,
    ri: 1.0842,
    rds: 376.1,
    lg: 0.3158e-9,
    ld: 0.2515e-9,
    ls: 0.0105e-9,
    gm: 0.0423,
    tau: 7.4035e-12,
  };
  const changes = { c1: 0.02e-12, c2: 0.02e-12, lg: 0.15e-9, ld: 0.15e-9 };
  const carrier = (values: Record<string, number>) => `FET on a carrier
.param ${Object.entries(values)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ')}
VP1 a 0 ac 1 portnum 1 z0 50
CA a 0 {c1}
LA a ga {lg}
RA ga g {rg}
XQ g d s fet cgs={cgs} ri={ri} cdg={cdg} rds={rds} cds={cds} gm={gm} tau={tau}
CX g s {ci}
RX s sa {rs}
LX sa 0 {ls}
RB d db {rd}
LB db b {ld}
CB b 0 {c2}
VP2 b 0 portnum 2 z0 50`;

  async function changed(consistency: number) {
    const band = steps(4e9, 18e9, 8);
    const start = Object.entries(original).map(([name, x], i) => [name, x * (i % 2 ? 1.3 : 0.8)]);
    const design = {
      circuit: carrier(Object.fromEntries(start)),
      variables: Object.fromEntries(
        Object.keys(original).map((name) => [name, { min: 0, per: 'measurement', consistency }]),
      ),
      measurements: ['a', 'b'].map((name) => ({ name, file: `${name}.s2p` })),
    };
    const { result } = await fit(
      openText({
        'pair.json': JSON.stringify(design),
        'a.s2p': await measureText(carrier(original), band, 2e-4, 1),
        'b.s2p': await measureText(carrier({ ...original, ...changes }), band, 2e-4, 2),
      }),
    );
    return Object.keys(original).filter(
      (name) => Math.abs(result.variables[`${name}@b`] / result.variables[`${name}@a`] - 1) > 0.002,
    );
  }

  test('the consistency penalty leaves changes only where they were made', async () => {
    expect(await changed(0.05)).toEqual(Object.keys(changes));
    expect((await changed(0)).length).toBeGreaterThan(8);
  });
});

const pad = (r1: number, l1: string, c1: string, z0 = [50, 50]) => `Lossy L-section
VP1 a 0 ac 1 portnum 1 z0 ${z0[0]}
R1 a m ${r1}
L1 m b ${l1}
C1 b 0 ${c1}
VP2 b 0 portnum 2 z0 ${z0[1]}`;
const [guess, truth] = [pad(10, '8n', '2p'), pad(15, '10n', '3p')];
const band = steps(1e8, 2e9, 20);
const TRUE_VALUES = { R1: 15, L1: 10e-9, C1: 3e-12 };

function padDesign(data: string, measurement = '', more = '', circuit = guess) {
  const variables = more.includes('variables:') ? '' : 'variables: { R1: {}, L1: {}, C1: {} }';
  return openText({
    'pad.yaml': `netlist: pad.cir\n${variables}\nmeasurements:\n  - { name: m, file: m.s2p, ${measurement} }\n${more}`,
    'pad.cir': circuit,
    'm.s2p': data,
  });
}

function expectValues(found: Record<string, number>, wanted: object = TRUE_VALUES, digits = 5) {
  for (const [name, value] of Object.entries(wanted))
    expect(found[name] / value, name).toBeCloseTo(1, digits);
}

describe('the data', () => {
  test("are converted from the file's reference impedances", async () => {
    const data = await measureText(pad(15, '10n', '3p', [75, 20]), band);
    expectValues((await fit(padDesign(data))).result.variables);
  });

  test.for(['[S21, S11]', '{ db(S21): 0.1, phase(S11): 0.01 }', '[Z11, Y21]'])(
    'are compared as %s',
    async (responses) => {
      const { result } = await fit(
        padDesign(await measureText(truth, band), `responses: ${responses}`),
      );
      expectValues(result.variables);
    },
  );

  test('may be typed, at several frequencies', async () => {
    const responses = ['V(b)', 'db(S11)'];
    const { result: read } = await analyze(openText({ 'a.cir': truth }), {
      frequencies: [3e8, 1e9],
      responses,
    });
    const measurements = read.frequencies.map((at, k) => ({
      at,
      values: Object.fromEntries(responses.map((text) => [text, read.responses[text][k]])),
    }));
    const design = { circuit: guess, variables: { R1: {}, L1: {}, C1: {} }, measurements };
    const output = await fit(openText({ 'typed.json': JSON.stringify(design) }));
    expectValues(output.result.variables);
    expect(JSON.stringify((await output.present()).report)).toContain('At 300 MHz');
  });

  test('are weighted', async () => {
    const typed = (weight: number) => `circuit: "r\\nI1 0 a ac 1\\nR1 a 0 5"
variables: { R1: {} }
measurements: [{ at: 0, values: { V(a): 1 } }, { at: 0, values: { V(a): 2 }, weight: ${weight} }]`;
    const { result } = await fit(openText({ 'w.yaml': typed(3) }), { norm: 2 });
    expect(result.variables.R1).toBeCloseTo((1 + 9 * 2) / 10, 6);
    expect(result.objective).toBeCloseTo(Math.hypot(0.9, 0.3), 6);
  });

  test('may be zero, as at the null of a bridge', async () => {
    const design = `circuit: "b\\nV1 a 0 ac 1\\nR1 a p 100\\nR2 p 0 330\\nR3 a n 470\\nR4 n 0 1k"
variables: { R4: {} }
measurements: [{ at: 0, values: { "V(p,n)": 0 } }]`;
    const { result, warnings } = await fit(openText({ 'b.yaml': design }), { norm: 2 });
    expect(result.variables.R4).toBeCloseTo(1551, 2);
    expect([result.misfit, warnings]).toEqual([expect.closeTo(0, 6), []]);
  });

  test('from a one-path analyser lose their zeros', async () => {
    const data = rearranged(await simulate(truth, band), [0, -1, 2, -1]);
    const { result, warnings } = await fit(padDesign(data));
    expectValues(result.variables);
    expect(warnings[0].message).toMatch(/S\(1,2\) and S\(2,2\) .* all zeros, as from a one-path/);
    await expect(fit(padDesign(data.replace('R 50', 'R 75')))).rejects.toThrow(
      /cannot be converted from 75 Ω/,
    );
  });

  test('of a passive circuit are seen to be port-swapped, through noise', async () => {
    const data = rearranged(await simulate(truth, band, 0.02), [3, 2, 1, 0]);
    expect((await fit(padDesign(data))).result.portSwapped).toEqual(['m']);
  });

  test('are not called port-swapped for being noisy, or for a poor model', async () => {
    const other = truth.replace('C1 b 0 3p', 'C1 b 0 3p\nC2 a 0 1.5p\nR2 b 0 100');
    for (const data of [await measureText(truth, band, 0.15), await measureText(other, band)]) {
      const { result } = await fit(padDesign(data));
      expect(result.misfits.m).toBeGreaterThan(0.1);
      expect(result).toMatchObject({ portSwapped: [], outliers: [] });
    }
  });
});

describe('the variables', () => {
  test('that the data cannot decide are named', async () => {
    const circuit = guess.replace('R1 a m 10', 'R1 a n 4\nR2 n m 4\n.param unused=1');
    const variables = 'variables: { R1: {}, R2: {}, unused: {}, L1: {}, C1: { max: 2.9p } }';
    const { result } = await fit(padDesign(await measureText(truth, band), '', variables, circuit));
    expect(result.atBounds).toContain('C1');
    expect(result.identifiability).toMatchObject({
      rank: 3,
      withoutEffect: ['unused'],
      tradeOffs: [{ variables: ['R1', 'R2'], exact: true }],
      uncertainties: { R1: null, R2: null, unused: null },
    });
  });

  test('may be fixed, constrained, or from a series', async () => {
    const more = `variables: { R1: { start: 15, fixed: true }, L1: { series: E6 }, C1: {} }
constraints: [C1 <= 2.95p]`;
    const data = await measureText(pad(15, '10.2n', '3p'), band);
    const { result } = await fit(padDesign(data, '', more), { starts: 2 });
    expectValues(result.variables, { R1: 15, L1: 10e-9, C1: 2.95e-12 });
    expect(result.identifiability?.freeVariables).toBe(2);
  });
});

test.for([
  [
    'from: 5GHz',
    guess,
    /pad.yaml:4: The data and the band do not overlap: "m.s2p" covers 100 MHz to 2 GHz/,
  ],
  [
    '',
    guess.replace(/VP2.*/, ''),
    /pad.yaml:4: "m.s2p" has 2 ports, but the circuit has 1. Choose/,
  ],
  ['ports: [1]', guess, /"ports" lists 1 port, but the circuit has 2/],
  ['ports: [1, 3]', guess, /"ports" names port 3, but "m.s2p" has 2 ports/],
  ['responses: [S31]', guess, /S31 needs port 3/],
  ['responses: [V(a)]', guess, /V\(a\) cannot be found from the S-parameters/],
  ['}\n  - { at: 1k, values: { V(nowhere): 1 }', guess, /pad.yaml:5: .*nowhere/],
  ['}\n  - { at: 1k, values: { db(S21): [1, 2] }', guess, /db\(S21\) is real/],
] as const)('bad input: %s', async ([measurement, circuit, message]) => {
  const data = await measureText(truth, band);
  await expect(fit(padDesign(data, measurement, '', circuit))).rejects.toThrow(message);
});

describe('the command', () => {
  test('writes a netlist for each measurement, and the report', async () => {
    const { status, stdout, cwd } = await equiripple([
      'fit',
      join(root, 'examples/fit/varactor.yaml'),
    ]);
    expect([status, stdout]).toEqual([0, expect.stringContaining('apart from 1 outlier')]);
    const read = (name: string) => readFileSync(join(cwd, 'varactor-result', name), 'utf8');
    expect(read('1V/varactor.cir')).toMatch(/cj=4\.70\d*p/);
    expect(read('8V/varactor.cir')).toMatch(/cj=1\.10\d*p/);
    expect(read('report.html')).toContain('Measured against fitted: 8V');
  });

  test('refuses a norm below 1', async () => {
    const { status, stderr } = await equiripple([
      'fit',
      casePath('fet/three-biases.yaml'),
      '--norm',
      '0.5',
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('l1, l2, minimax')]);
  });

  async function fitExternally(files: Record<string, string>) {
    const cwd = scratch();
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const run = await equiripple(['fit', 'design.yaml', '--json', '--out', 'out'], { cwd });
    expect([run.status, run.stderr]).toEqual([0, '']);
    return { cwd, result: JSON.parse(run.stdout) };
  }

  test('fits through a command, and counts each of its runs', { timeout: 60_000 }, async () => {
    const { cwd, result } = await fitExternally({
      'design.yaml': `simulator: { command: [${JSON.stringify(process.execPath)}, rc.cjs, "{variables}", "{output}"], output: rc.s1p }
variables: { g: { start: 0.5 }, b: { start: 0.5 } }
measurements: [{ file: m.s1p }]`,
      'rc.cjs': `const fs = require('fs');
const { g, b } = JSON.parse(fs.readFileSync(process.argv[2]));
fs.appendFileSync('runs', '.');
const line = (f) => [f, ...[1 - g * g - (b * f) ** 2, -2 * b * f].map((x) => x / ((1 + g) ** 2 + (b * f) ** 2))].join(' ');
fs.writeFileSync(process.argv[3], ['# GHz S RI R 50', ...[1, 2, 3].map(line)].join('\\n'));`,
      'm.s1p': await measureText(
        'RC\nVP1 a 0 ac 1 portnum 1 z0 75\nR1 a 0 80\nC1 a 0 2p',
        steps(1e9, 3e9, 3),
      ),
    });
    expectValues(result.variables, { g: 50 / 80, b: 50 * 2e-12 * 2e9 * Math.PI }, 4);
    expect(readFileSync(join(cwd, 'runs'), 'utf8')).toHaveLength(result.analyses);
  });

  test('fits through ngspice', { timeout: 60_000 }, async (context) => {
    program(context, 'ngspice');
    const { result } = await fitExternally({
      'design.yaml': `netlist: rc.cir
simulator: ngspice
variables: { R1: {}, C1: {} }
measurements: [{ at: 0, values: { meas(low): 2000, meas(high): ${2000 / Math.hypot(1, 4 * Math.PI * 0.1)} } }]`,
      'rc.cir': `RC\nI1 0 a dc 0 ac 1\nR1 a 0 1.5k\nC1 a 0 70n\n.ac lin 3 0 2k\n.save all
.meas ac low find vm(a) at=0\n.meas ac high find vm(a) at=1k\n.end\n`,
    });
    expectValues(result.variables, { R1: 2000, C1: 100e-9 }, 3);
  });
});

test.for([
  ['S21', 'L1 a b 10n', /misses a measurement by .* `starts`/],
  ['gd(S21)', 'L1 a b 10n\nC1 b 0 4p', /gd\(S21\) comes from differences/],
] as const)('a doubtful match of %s is a warning', async ([response, parts, warning]) => {
  const { warnings } = await fit(
    openText({
      'd.json': JSON.stringify({
        circuit: `title\nP1 a 0 port=1 z0=50\nP2 b 0 port=2 z0=50\n${parts}`,
        variables: { L1: {} },
        measurements: [{ file: 'm.s2p', responses: [response] }],
      }),
      'm.s2p': '# GHz S MA R 50\n1 0.1 0 0.5 -20 0.5 -20 0.1 0\n2 0.1 0 0.5 -70 0.5 -70 0.1 0\n',
    }),
  );
  expect(warnings.map(({ message }) => message).join()).toMatch(warning);
});
