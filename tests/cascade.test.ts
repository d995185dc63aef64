import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cascadeEngine, type Equivalent } from '@equiripple/analysis';
import type { Analysis, Reading } from '@equiripple/core';
import { analyze, optimize } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { casePath, equiripple, root } from '#support';
import { openCase } from '#support/projects';

const FOUR_BRANCH = 'four-branch/network.cir';
const BRANCHES = [1, 2, 3, 4];
const VARIABLES = ['p1', 'p2', 'p3', 'p4', 'p5', 'p6', 'p7', 'p8'];

/** To the digits that are printed, give or take the last: the thesis computed in single precision. */
const printed = (values: number[], unit = 1e-5) =>
  values.map((value) => expect.closeTo(value, -Math.log10(2 * (unit + 2e-7 * Math.abs(value)))));

// Zhang (1987), at 1 Hz with 100 V at the common port. A row has the real and imaginary parts of branches
// 1 to 4. The rows are the value (Table 5.2), its derivatives by p1 to p8 (Tables 5.3 to 5.5), and its
// derivative by angular frequency (Table 5.9). Our copy of Table 5.5 has 0.0005, a digit short, for
// branch 1 by p8.
const TABLES = {
  outputVoltage: [
    [0.03624, -0.07487, -0.07595, -0.06875, 0.05983, -0.04039, -15.00361, 1.16405],
    [-0.09888, 0.1969, 0.01602, 0.01904, -0.12152, 0.0792, -0.06148, 0.43382],
    [-0.02178, 0.03689, 0.00008, 0.00013, -0.00083, 0.00037, -0.00081, 0.00263],
    [0.4184, -1.0273, 0.4234, 0.49683, -3.17461, 2.09775, -1.54074, 11.39034],
    [-0.00015, 0.00018, 0.02421, 0.02442, -0.00152, 0.00078, -0.00123, 0.005],
    [0, 0, 0, 0, -0.84583, -1.25308, 0, 0],
    [0.42131, -1.01718, -1.05647, -0.85004, 0.75952, -0.57964, -1.32161, 10.30781],
    [0.00216, 0.00231, 0.00347, -0.00175, 0.00061, 0.00267, 0.16241, 0.04932],
    [0.03997, -0.13157, -0.14168, -0.09279, 0.08734, -0.0813, -12.42431, 0.17372],
    [-0.17778, 0.3312, 0.03944, 0.08791, -0.441, 0.26906, 2.39068, 7.36235],
  ],
  theveninVoltage: [
    [0.03008, -0.07785, 0.03529, -0.30176, 0.03193, -0.08172, -15.65346, -2.31876],
    [-0.08217, 0.20531, -0.01837, 0.07139, -0.06664, 0.16342, -0.20599, -0.0302],
    [-0.01556, 0.04023, -0.00019, 0.00043, -0.00058, 0.00095, -0.00125, -0.00039],
    [0.33572, -1.06095, -0.47001, 1.87577, -1.72106, 4.29805, -5.40867, -0.75803],
    [-0.00014, 0.0002, -0.01427, 0.08775, -0.00097, 0.00183, -0.00237, -0.0006],
    [0, 0, 0, 0, -0.46211, 1.18227, 0, 0],
    [0.33964, -1.05097, 0.24151, -4.04905, 0.36033, -1.10264, -4.8948, -0.65144],
    [0.00235, 0.00213, 0.01021, 0.00537, 0.00246, 0.00225, 0.15861, 0.0355],
    [0.02916, -0.13486, -0.01986, -0.50186, 0.03119, -0.14165, -13.35199, -1.80362],
    [-0.14889, 0.34666, -0.1088, 0.09567, -0.24384, 0.59055, 0.15888, 0.5101],
  ],
  theveninImpedance: [
    [0.00003, -0.08225, 0.72129, 2.4149, 0.00004, -0.6908, 0.02515, 0.23408],
    [-0.00017, 0.00707, 0.00019, 0.00077, -0.00016, 0.0045, 0.00038, 0.03072],
    [-0.00003, 0.0425, 0, 0, -0.00001, 0.00003, -0.00003, 0.00019],
    [0.00085, 0.02364, 0.00501, 0.02006, -0.00334, 0.11797, 0.01498, 0.80592],
    [0, 0, 0.0616, 0.11222, -0.00001, 0.00005, -0.00003, 0.00036],
    [0, 0, 0, 0, -0.00129, 30.93848, 0, 0],
    [0.00066, 0.02605, 0.17452, 0.29796, 0.00051, 0.02879, 0.0186, 0.72854],
    [0, 0, 0, 0.00001, 0, 0, -0.00052, 0.0035],
    [0.00005, 0, 0.00058, -0.00028, 0.00005, 0, 0.04283, -0.05844],
    [-0.00028, 0.02219, 0.73081, 1.32535, -0.00051, 0.28101, -0.00138, 0.50624],
  ],
};

describe.each(['nodal', 'cascade'])('the four-branch network on the %s engine', (engine) => {
  const expected = JSON.parse(readFileSync(casePath('four-branch/expected.json'), 'utf8'));
  const ofBranches = (response: (port: number) => string) => BRANCHES.map((k) => response(k + 1));

  /** The value of each response, and then its derivative by each variable. */
  async function table(responses: string[]) {
    const options = { engine, responses, frequencies: [1], wrt: VARIABLES };
    const { result } = await analyze(openCase(FOUR_BRANCH), options);
    return [
      responses.flatMap((response) => result.responses[response][0]),
      ...VARIABLES.map((name) =>
        responses.flatMap((response) => result.sensitivities[response][name][0]),
      ),
    ];
  }

  test.each([
    // Insertion loss is against a direct connection, and with equal terminations that is a match.
    ['insertionLoss', ofBranches((port) => `il(S(${port},1))`)],
    ['branchReturnLoss', ofBranches((port) => `rl(S(${port},${port}))`)],
    ['commonReturnLoss', ['rl(S11)']],
  ])('%s and its sensitivities', async (name, responses) => {
    const rows = [expected[name], ...VARIABLES.map((by) => expected.sensitivities[by][name])];
    expect(await table(responses)).toEqual(rows.map((row) => printed([row].flat())));
  });

  test.each([
    ['branchVoltage', ofBranches((port) => `50 * S(${port},1)`), 1e-5],
    ['groupDelay', ofBranches((port) => `gd(S(${port},1))`), 1e-5],
    ['insertionLossSlopePerHz', ofBranches((port) => `-slope(S(${port},1))`), 1e-3],
  ])('%s', async (name, responses, unit) => {
    expect((await table(responses))[0]).toEqual(printed(expected[name].flat(), unit));
  });

  // At a port of 1 Ω, the Thevenin equivalent follows from the voltage on it and the impedance that it sees.
  const ofOutputs = {
    outputVoltage: ofBranches((port) => `100 * V(out${port - 1})`),
    theveninVoltage: ofBranches((port) => `100 * V(out${port - 1}) * (1 + Zin(${port}))`),
    theveninImpedance: ofBranches((port) => `Zin(${port})`),
  };
  test.each(['outputVoltage', 'theveninVoltage', 'theveninImpedance'] as const)(
    'the thesis’s tables of %s',
    async (name) => {
      const responses = ofOutputs[name];
      // The derivative of R is R times that of ln R, whose parts are its gain slope and its group delay.
      const byOmega = responses.map(
        (r) => `${r} * (slope(${r}) * ${Math.LN10 / 20} / ${2 * Math.PI} - j * gd(${r}))`,
      );
      const rows = [...(await table(responses)), (await table(byOmega))[0]];
      expect(rows).toEqual(TABLES[name].map((row) => printed(row)));
    },
  );

  test('the slope of branch return loss, in Table 5.9', async () => {
    const [row] = await table(ofBranches((port) => `-slope(S(${port},${port})) / ${2 * Math.PI}`));
    expect(row).toEqual(printed([-0.00484, -0.00153, -0.0059, -0.11597]));
  });
});

test.each([
  ['theveninVoltage', 100],
  ['theveninImpedance', 1],
] as const)('the forward analysis gives the tables of %s directly', (kind, drive) => {
  const network = cascadeEngine.prepare(openCase(FOUR_BRANCH).netlist!.circuit, VARIABLES);
  const read = (slope: boolean) => {
    const probes = BRANCHES.map((k) => {
      const quantity: Equivalent = { kind, element: `VP${k + 1}`, node: `out${k}` };
      return { quantity, slope, frequencies: Float64Array.of(1) };
    });
    const point = Float64Array.of(1, 2, 0.06, 3, 0.05, 0.05, 2, 1);
    return (network.equivalents(probes).analyze(point, { derivatives: true }) as Analysis).readings;
  };
  const row = (parts: readonly Reading[], k: number, factor = drive) =>
    parts.flatMap(({ re, im }) => [factor * re[k], factor * im[k]]);
  const gradients = read(false).map(({ gradient }) => gradient!);
  expect([
    row(read(false), 0),
    ...VARIABLES.map((_, v) => row(gradients, v)),
    row(read(true), 0, drive / (2 * Math.PI)),
  ]).toEqual(TABLES[kind].map((values) => printed(values)));
});

describe('the choice of engine', () => {
  test('--engine cascade on a mesh says why not', async () => {
    const mesh = casePath('speed/mesh-30.cir');
    const args = ['analyze', mesh, '--engine', 'cascade', '--at', '1g', '--response', 'V(out)'];
    const { status, stderr } = await equiripple(args);
    expect(stderr).toMatch(/cascade engine cannot analyse this circuit\. \w+ closes a loop/);
    expect(status).toBe(2);
  });

  test.each([
    ['speed/mesh-30.cir', 'nodal'],
    ['speed/ladder-200.cir', 'nodal'],
    ['transformer/two-section-a.yaml', 'nodal'],
    ['multiplexer/mux5.yaml', 'cascade'],
    ['multiplexer/mux16.yaml', 'cascade'],
  ])('auto gives %s to the %s engine', (path, engine) => {
    expect(openCase(path).network.engine).toBe(engine);
  });
});

describe('examples', () => {
  const example = (path: string, engine: string) =>
    openCase(join(root, 'examples', path), { engine });

  test('a filter converges within its group-delay limits, to one optimum on both engines', async () => {
    const run = async (engine: string) =>
      (await optimize(example('group-delay/filter.yaml', engine))).result;
    const [nodal, cascade] = [await run('nodal'), await run('cascade')];
    for (const result of [nodal, cascade])
      expect(result).toMatchObject({ status: 'converged', specsMet: true });
    expect(cascade.objective).toBeCloseTo(nodal.objective, 3);

    // The delay again, from differences of phase alone.
    const frequencies = Array.from({ length: 241 }, (_, k) => 3988e6 + k * 1e5);
    const options = { frequencies, responses: ['phase(S21)'], set: cascade.variables };
    const { result } = await analyze(example('group-delay/filter.yaml', 'nodal'), options);
    const phases = result.responses['phase(S21)'] as number[];
    const delays = phases.slice(1).map((phase, k) => ((phases[k] - phase + 360) % 360) / 360 / 1e5);
    expect(Math.min(...delays)).toBeGreaterThan(32e-9);
    expect(Math.max(...delays)).toBeLessThan(33e-9);
  });

  test('the multiplexer meets its limits on the cascade engine', async () => {
    const { result } = await optimize(example('multiplexer/mux5.yaml', 'cascade'), { stopAt: 0 });
    expect(result).toMatchObject({ status: 'target-reached', specsMet: true });
  });
});
