import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { objectiveOf } from '@equiripple/core';
import { sqp } from '@equiripple/optimizers';
import {
  assignTolerances,
  designProblem,
  estimateYield,
  optimize,
  type Project,
  type WorstCaseDesignResult,
  type YieldDesignResult,
} from '@equiripple/preset';
import { designForWorstCase } from '@equiripple/tolerance';
import { describe, expect, test } from 'vitest';
import { casePath, equiripple, program, root, scratch } from '#support';
import { openCase, openText } from '#support/projects';

const example = (path: string) => join(root, 'examples', path);
const expected = (name: string) =>
  JSON.parse(readFileSync(casePath(`${name}/expected.json`), 'utf8'));

/** The largest error at any vertex, by brute force. */
async function overAllVertices(project: Project, center: number[], widths: number[]) {
  const problem = designProblem(project);
  let worst = -Infinity;
  for (let bits = 0; bits < 2 ** center.length; bits++) {
    const vertex = Float64Array.from(
      center,
      (value, i) => value + ((bits >> i) & 1 ? 1 : -1) * widths[i],
    );
    worst = Math.max(worst, objectiveOf((await problem.evaluate(vertex)).errors, 'minimax'));
  }
  return worst;
}

function edited(path: string, netlist: string, edit: (design: string) => string) {
  return openText({
    'design.yaml': edit(readFileSync(path, 'utf8')),
    [netlist]: readFileSync(join(path, '..', netlist), 'utf8'),
  });
}

const lowpass = (edit: (design: string) => string) =>
  edited(casePath('lowpass/yield.yaml'), 'lowpass.cir', edit);
const filter = (edit: (design: string) => string) =>
  edited(example('worst-case/filter.yaml'), 'filter.cir', edit);
const densely = (design: string) => design.replaceAll('GHz, min', 'GHz, points: 1500, min');

describe('worst case', () => {
  test('the amplifier goes from +0.168 to -0.087 over all 32 vertices', async () => {
    const project = openCase('amplifier/amplifier.yaml');
    const { start, centered } = expected('amplifier').amplifier;
    const result: WorstCaseDesignResult = (await optimize(project, { worstCase: true })).result;
    expect(result.history[0].objective).toBeCloseTo(start.worstCaseObjective, 4);
    expect(result.objective).toBeCloseTo(centered.worstCaseObjective, 3);
    expect(result.specs[0].margin).toBeCloseTo(-result.objective, 8);
    expect(result.worstCase?.checked).toBe('all-vertices');
    expect(result.analyses).toBeLessThanOrEqual(150);
    const center = Object.values(result.variables);
    const widths = center.map((value, i) => (i === 0 ? 0 : 0.05 * value));
    expect(await overAllVertices(project, center, widths)).toBeLessThan(-0.087);
  });

  test('broyden takes at most 60% of the analyses of perturbation', async () => {
    const project = openCase('amplifier/amplifier.yaml');
    const { result: broyden } = await optimize(project, { worstCase: true, gradient: 'broyden' });
    const { result: perturbation } = await optimize(project, {
      worstCase: true,
      gradient: 'perturbation',
    });
    expect(Math.max(broyden.objective, perturbation.objective)).toBeLessThan(-0.087);
    expect(broyden.analyses).toBeLessThanOrEqual(0.6 * perturbation.analyses);
  });

  test('a continuous band holds between its samples, at every vertex', async () => {
    const { result } = await optimize(
      filter((design) => `${design}optimizer: { worstCase: true }`),
    );
    expect(result.history[0].objective).toBeGreaterThan(0);
    expect(result.specsMet).toBe(true);
    const center = Object.values(result.variables);
    const widths = center.map((value) => (value > 1e-9 ? 0.03 * value : 0.1e-12));
    expect(await overAllVertices(filter(densely), center, widths)).toBeCloseTo(result.objective, 3);
  });

  test.each([0, undefined])(
    'a null of one corner is no optimum, with a model of size %s',
    async (modelSize) => {
      const project = openText({
        'd.yaml': `circuit: "Load\\nP1 a 0 port=1 z0=50\\nR1 a 0 45"
variables: { R1: { min: 10, max: 200, tolerance: 30% } }
specs: [{ response: mag(S11), at: 1GHz, max: 0.1 }]`,
      });
      const options = { method: sqp(), modelSize };
      const { point } = await designForWorstCase(
        designProblem(project),
        project.variables,
        options,
      );
      // 0.7 R · 1.3 R = 50²
      expect(point[0]).toBeCloseTo(50 / Math.sqrt(0.91), 1);
    },
  );

  test('stops at a target, on the checked figure', async () => {
    const project = openCase('amplifier/amplifier.yaml');
    const { result } = await optimize(project, { worstCase: true, stopAt: 0 });
    expect(result).toMatchObject({
      status: 'target-reached',
      worstCase: { checked: 'all-vertices' },
    });
    expect(result.objective).toBeLessThanOrEqual(0);
  });
});

describe('tolerance assignment', () => {
  test.each(['adjoint', 'broyden'])('the low-pass filter costs 33.36, by %s', async (gradient) => {
    const project = openCase('lowpass/lowpass.yaml');
    const { result } = await assignTolerances(project, { gradient });
    expect(result.cost).toBeLessThan(33.36);
    for (const [name, fraction] of Object.entries<number>(expected('lowpass').lowpass.tolerances))
      expect(result.tolerances[name]).toBeCloseTo(fraction, 3);
    const center = Object.values(result.variables);
    const widths = Object.values(result.tolerances).map((fraction, i) => fraction * center[i]);
    expect(await overAllVertices(project, center, widths)).toBeLessThanOrEqual(0);
  });

  test('a miss too slight for the method to see does not end the rounds', async () => {
    const project = openText({
      'design.yaml': `netlist: bandpass.cir
variables: {"L*": {tolerance: 2%}, C1: {tolerance: 1.5p}, C3: {tolerance: 1.5p}, C2: {tolerance: 0.1p}, R1: {fixed: true, tolerance: 20%}}
specs:
  - {response: rl(S11), from: 89MHz, to: 112MHz, min: 11 }
  - {response: db(S21), at: [60MHz,165MHz], max: -25}
`,
      'bandpass.cir': `t
VP1 a 0 dc 0 ac 1 portnum 1 z0 50
VP2 b 0 dc 0 ac 0 portnum 2 z0 50
L1 a 0 2.3141955664777336e-08
C1 a 0 1.0945615952906618e-10
L2 a m 3.0435730283940125e-07
C2 m b 8.322552366667004e-12
L3 b 0 2.3141955664777336e-08
C3 b 0 1.0945615952906618e-10
R1 b 0 5000.0
.end
`,
    });
    const { result } = await assignTolerances(project);
    expect(result).toMatchObject({ status: 'converged', worstCase: { checked: 'all-vertices' } });
    const center = Object.values(result.variables);
    const widths = Object.values(result.tolerances).map((fraction, i) => fraction * center[i]);
    expect(await overAllVertices(project, center, widths)).toBeLessThanOrEqual(0);
  });

  test('with a trimmer the parts are cheaper, and a scan of it rescues every vertex', async () => {
    const fixed = await assignTolerances(openCase(example('tolerance/fixed.yaml')));
    const project = openCase(example('tolerance/trimmed.yaml'));
    const { cost, variables, tolerances } = (await assignTolerances(project)).result;
    expect(cost).toBeLessThan((fixed.result.cost ?? 0) / 3);
    const problem = designProblem(project);
    for (const [a, b] of [
      [-1, -1],
      [-1, 1],
      [1, -1],
      [1, 1],
    ]) {
      let best = Infinity;
      for (let setting = -1000; setting <= 1000; setting++) {
        const inductance = variables.L1 * (1 + a * tolerances.L1);
        const capacitance = variables.C1 * (1 + b * tolerances.C1 + setting / 10_000);
        const { errors } = await problem.evaluate(Float64Array.of(inductance, capacitance));
        best = Math.min(best, objectiveOf(errors, 'minimax'));
      }
      expect(best).toBeLessThan(1e-3);
    }
  });
});

describe('yield', () => {
  test('the low-pass filter goes from 58.9% to over 87%', async () => {
    const project = openCase('lowpass/yield.yaml');
    const { result: before } = await estimateYield(project, { samples: 40_000 });
    expect(before.interval[0]).toBeLessThan(expected('lowpass').yield.start);
    expect(before.interval[1]).toBeGreaterThan(expected('lowpass').yield.start);
    expect(before.causes[0].name).toBe('C1');
    const after = (await optimize(project, { forYield: true })).result as YieldDesignResult;
    expect(after.yield).toBeGreaterThan(0.87);
    expect(after.analyses).toBe(after.searchAnalyses + 10_000);
    expect(after.searchAnalyses).toBeLessThan(3500);
  });

  test('a continuous band catches a notch that is narrower than any first grid', async () => {
    const design = (frequencies: string) =>
      openText({
        'd.yaml': `netlist: c.cir
variables: { R1: { tolerance: 20% }, C1: { tolerance: 2% } }
specs: [{ response: il(S21), ${frequencies}, max: 3.522 }]`,
        'c.cir':
          'Notch\nP1 a 0 port=1 z0=50\nP2 a 0 port=2 z0=50\nL1 a b 100u\nR1 b c 50\nC1 c 0 25f\n',
      });
    // At its resonance the branch is R1 alone, whose loss is within the limit above 50 ohms.
    const { result } = await estimateYield(design('from: 80MHz, to: 120MHz'), { samples: 300 });
    expect(result.interval[0]).toBeLessThan(0.5);
    expect(result.interval[1]).toBeGreaterThan(0.5);
    const sampled = await estimateYield(design('from: 80MHz, to: 120MHz, points: 101'), {
      samples: 300,
    });
    expect(sampled.result.yield).toBeGreaterThan(0.9);
  });
});

test.each([
  ['worst case', (project: Project) => optimize(project, { worstCase: true })],
  ['tolerances', (project: Project) => assignTolerances(project)],
  ['yield', (project: Project) => optimize(project, { forYield: true, samples: 100 })],
])('%s: series, constraints and fixed parts hold', async (_, job) => {
  const project = lowpass(
    (design) =>
      `${design
        .replace('L1: { min', 'L1: { fixed: true, min')
        .replace('C1: { min', 'C1: { series: E12, min')}constraints: [L1 + L2 <= 3.5]`,
  );
  const { variables } = (await job(project)).result;
  expect(variables.L1).toBe(1.6);
  expect([1, 1.2]).toContain(variables.C1);
  expect(variables.L2).toBeGreaterThan(1.6);
  expect(variables.L2).toBeLessThanOrEqual(1.9 + 1e-8);
});

test.each([
  [/, tolerance: 15%/g, '', /No variable has a tolerance.*L1, C1, L2/],
  [
    'C1: { min: 0.1, tolerance: 15%',
    'C1: { tolerance: 5',
    /design.yaml:5: .* of C1, 5, lets it .* go negative/,
  ],
  ['L2: { min: 0.1, tolerance: 15%', 'L2: { tolerance: 70%, distribution: normal', /of L2, 70%/],
])('bad tolerances are refused by name: %s', async (from, to, message) => {
  const project = lowpass((design) => design.replace(from, to));
  await expect(estimateYield(project)).rejects.toThrow(message);
  await expect(assignTolerances(project)).rejects.toThrow(message);
  await expect(optimize(project, { worstCase: true })).rejects.toThrow(message);
  await expect(optimize(project, { forYield: true })).rejects.toThrow(message);
});

describe('the command', { timeout: 60_000 }, () => {
  test.each([
    [['yield', example('yield/match.yaml'), '--samples', '500'], 'Parts that cause failures'],
    [
      ['optimize', example('yield/match.yaml'), '--for-yield', '--samples', '500'],
      'Failures by specification',
    ],
    [['optimize', casePath('amplifier/amplifier.yaml'), '--worst-case'], 'Worst-case envelope'],
    [['tolerance', example('tolerance/trimmed.yaml')], 'Assigned tolerances'],
  ])('%j writes its report', async (args, text) => {
    const { status, cwd } = await equiripple([...args, '--out', 'out']);
    expect(status).toBe(0);
    expect(readFileSync(join(cwd, 'out/report.html'), 'utf8')).toContain(text);
  });

  test('Ctrl-C gives the yield of the samples so far', async () => {
    const args = ['yield', casePath('lowpass/yield.yaml'), '--samples', '1e9', '--out', 'out'];
    const { status, cwd } = await equiripple(args, {
      started: (child) => child.stderr?.once('data', () => child.kill('SIGINT')),
    });
    expect(status).toBe(130);
    expect(JSON.parse(readFileSync(join(cwd, 'out/result.json'), 'utf8')).samples).toBeGreaterThan(
      0,
    );
  });

  test('an external simulator gives the worst case of a divider', async (context) => {
    program(context, 'ngspice');
    const cwd = scratch();
    const netlist =
      'Divider\nV1 in 0 1\nR1 in out 1k\nR2 out 0 2k\n.dc V1 0 2 1\n.meas dc out find v(out) at=1\n.end\n';
    const design = `netlist: c.cir
simulator: ngspice
variables: { R1: { fixed: true, tolerance: 5% }, R2: { min: 100, max: 5k, tolerance: 5% } }
specs: [{ response: meas(out), min: 0.45, max: 0.55 }]`;
    writeFileSync(join(cwd, 'c.cir'), netlist);
    writeFileSync(join(cwd, 'd.yaml'), design);
    const { stdout } = await equiripple(['optimize', 'd.yaml', '--worst-case', '--json'], { cwd });
    // 1.05 / (0.95 + 1.05) - 0.55
    expect(JSON.parse(stdout).objective).toBeCloseTo(-0.025, 4);
  });
});

test.for([{}, { gradient: 'perturbation' }])(
  'a load is centred where both ends of its tolerance reflect alike: %o',
  async (options) => {
    const project = openText({
      'd.yaml': `circuit: "Load\\nP1 a 0 port=1\\nR1 a 0 45"
variables: { R1: { min: 10, max: 200, tolerance: 30% } }
specs: [{ response: mag(S11), at: 1GHz, max: 0.1 }]`,
    });
    const { result } = await optimize(project, { ...options, worstCase: true });
    expect(result.variables.R1).toBeCloseTo(50 / Math.sqrt(0.7 * 1.3), 2);
    expect((await optimize(project, options)).result.status).toBe('converged');
  },
);
