import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineProblem, solve, Tokens, type Simulator } from '@equiripple/core';
import { spaceMapping } from '@equiripple/optimizers';
import {
  createEquiripple,
  estimateYield,
  memoryFiles,
  openProject,
  optimize,
} from '@equiripple/preset';
import { journalCache, simulatorsPlugin } from '@equiripple/simulators';
import { describe, expect, onTestFinished, test } from 'vitest';
import { casePath, program, root } from '#support';
import { stubSolver } from './costly.fixture.js';

const DESIGN = readFileSync(casePath('space-mapping/filter.yaml'), 'utf8');
const COARSE = readFileSync(casePath('space-mapping/coarse.cir'), 'utf8');
const SLOW = 120_000;

function onDisk(file: string) {
  const files = {
    resolve: (path: string, from: string) => join(from, '..', path),
    read: readFileSync,
  };
  return openProject(createEquiripple({ files, plugins: [simulatorsPlugin] }), file);
}

describe('a coarse model', () => {
  test('guides any costly function', async () => {
    const shape = ([a, b]: ArrayLike<number> & Iterable<number>) =>
      [1, 2, 3].map((t) => a * Math.exp(-b * t) - 1 / (t + 1));
    const variables = [
      { start: 2, min: 0.1 },
      { start: 1, min: 0.01 },
    ];
    let calls = 0;
    const costly = defineProblem({
      variables,
      norm: 2,
      errors: ([a, b]) => (calls++, shape([1.1 * a, 0.9 * b + 0.01 * a])),
    });
    const result = await solve(costly, {
      method: spaceMapping(defineProblem({ variables, norm: 2, errors: shape })),
    });
    // The least squares fit of a·exp(-bt) to these three values, by SciPy, leaves this much.
    expect(result.objective).toBeLessThan(1.02 * 0.015837);
    expect(calls).toBe(result.analyses);
    expect(calls).toBeLessThan(12);
  });

  test(
    'meets the stub filter in six runs of its stand-in solver',
    async (context) => {
      program(context, 'python3');
      const notes = [];
      const onEvent = (event) => event.type === 'note' && notes.push(event.topic);
      const output = await optimize(onDisk(casePath('space-mapping/filter.yaml')), {
        stopAt: 0,
        onEvent,
      });
      const { specsMet, analyses, simulations, coarseAnalyses } = output.result;
      if (process.env.FIGURES) console.log({ analyses, coarseAnalyses });
      expect([specsMet, simulations]).toEqual([true, analyses]);
      expect(analyses).toBeLessThanOrEqual(6);
      expect(coarseAnalyses).toBeGreaterThan(100);
      expect(notes.slice(-3)).toEqual(['prediction', 'costly run', 'mapping']);
      const { sections } = (await output.present()).report;
      const [overlay] = sections.find(({ heading }) => heading === 'Costly runs')!.figures!;
      expect(overlay).toMatchObject({
        series: [{ label: 'solver' }, { label: 'mapped' }, { label: 'coarse' }],
      });
    },
    SLOW,
  );

  test(
    'copes with noise, a failed run and continuous bands, and repeats no run when resumed',
    async () => {
      const solver = stubSolver({ seed: 1, noise: 0.002, fails: (run) => run === 2 });
      const entries = [];
      const run = (maxAnalyses: number) => {
        const project = solver.open(DESIGN.replace(/points: \d+, /g, ''), COARSE);
        const journal = journalCache({
          entries: [...entries],
          record: (entry) => entries.push(entry),
        });
        project.framework.provide(Tokens.simulationCache, () => journal);
        return optimize(project, { stopAt: 0, maxAnalyses });
      };
      expect((await run(3)).result.specsMet).toBe(false);
      const { result } = await run(40);
      expect(result.specsMet).toBe(true);
      expect([solver.runs.length, new Set(solver.runs).size]).toEqual([
        result.analyses,
        result.analyses,
      ]);
    },
    SLOW,
  );

  test(
    'improves a goal while the solver keeps the hard limits',
    async () => {
      const goal = 'minimize: { response: db(S21), from: 3GHz, to: 3.4GHz, points: 5 }';
      const project = stubSolver({ seed: 1 }).open(
        DESIGN.replace(/ {2}- .*from: 3GHz.*/, goal),
        COARSE,
      );
      const { result } = await optimize(project, { stopAt: -40 });
      expect(result).toMatchObject({ specsMet: true, status: 'target-reached' });
      expect(result.analyses).toBeLessThan(10);
    },
    SLOW,
  );

  test.each([
    ['coarse: c.cir\nnetlist: c.cir', 'stands in for a "simulator"'],
    ['netlist: c.cir\nblocks: { b: { command: [x], output: b.csv } }', 'must end in .s1p'],
    ['netlist: c.cir\nblocks: { b: { output: b.s1p } }', 'either "command" or "offline"'],
  ])('refuses %j', (design, message) => {
    const files = memoryFiles({ 'd.yaml': design, 'c.cir': COARSE });
    expect(() => openProject(createEquiripple({ files }), 'd.yaml')).toThrow(message);
  });
});

describe('a block', () => {
  /** A stand-in: a series coil that has a tenth more inductance than it is told, and some loss. */
  function coils(design: string) {
    const runs: number[] = [];
    const at = Array.from({ length: 41 }, (_, k) => 0.5e9 + 5e7 * k);
    const solver: Simulator = {
      name: 'command',
      description: 'A stand-in',
      options: { command: '', output: '' },
      prepare: () => ({
        simulate({ nH }) {
          runs.push(nH);
          const x = at.map((f) => 2.2e-9 * Math.PI * f * nH);
          const through = {
            at,
            re: x.map((v) => 10050 / (10100.25 + v * v)),
            im: x.map((v) => (-100 * v) / (10100.25 + v * v)),
          };
          const back = { at, re: through.re.map((v) => 1 - v), im: through.im.map((v) => -v) };
          return {
            results: { S11: back, S22: back, S21: through, S12: through, 'Z0(1)': 50, 'Z0(2)': 50 },
          };
        },
      }),
    };
    const files = memoryFiles({
      'd.yaml': `netlist: c.cir\n${design}\nspecs:\n  - { response: rl(S11), at: [0.9GHz, 1GHz], min: 20 }\n  - { response: il(S21), at: 2GHz, min: 10 }`,
      'c.cir':
        'Tee\n.param l=7\nP1 a 0 port=1\nX1 a b coil nH={l}\nC1 b 0 3p\nX2 b c coil nH={l}\nP2 c 0 port=2',
      'coil.cir': 'Coil\n.param nH=1\nP1 a 0 port=1\nL1 a b {nH*1n}\nP2 b 0 port=2',
    });
    return {
      runs,
      project: openProject(
        createEquiripple({ files, plugins: [{ name: 'stand-in', simulators: [solver] }] }),
        'd.yaml',
      ),
    };
  }
  const block = (more = '') => `blocks: { coil: { command: [x], output: coil.s2p${more} } }`;

  test('runs once for equal instances, while the parts around it are optimized', async () => {
    const { runs, project } = coils(`${block()}\nvariables: { C1: {} }`);
    const { result } = await optimize(project);
    expect([runs, result.simulations]).toEqual([[7], 1]);
    expect(result.analyses).toBeGreaterThan(3);
  });

  test.each(['', ', coarse: coil.cir'])(
    'meets limits in few runs, with "%s"',
    async (more) => {
      const { runs, project } = coils(
        `${block(more)}\nvariables: { C1: { min: 1p }, l: { min: 2, max: 30 } }`,
      );
      const output = await optimize(project, { stopAt: 0 });
      await output.present();
      expect(output.result).toMatchObject({ specsMet: true, simulations: runs.length });
      expect(runs.length).toBeLessThanOrEqual(more ? 3 : 7);
    },
    SLOW,
  );

  test(
    'with a coarse model gives the yield of its solver, as an estimate',
    async () => {
      const variables =
        'variables: { C1: { start: 3.25p, tolerance: 5% }, l: { start: 9.5, tolerance: 8% } }';
      const mapped = coils(`${block(', coarse: coil.cir')}\n${variables}`);
      const estimate = await estimateYield(mapped.project, { samples: 100 });
      const truth = await estimateYield(coils(`${block()}\n${variables}`).project, {
        samples: 100,
      });
      if (process.env.FIGURES) console.log(truth.result.yield, estimate.result.yield);
      expect(truth.result.yield * (1 - truth.result.yield)).toBeGreaterThan(0.05);
      expect(Math.abs(estimate.result.yield - truth.result.yield)).toBeLessThan(0.03);
      expect([mapped.runs.length, estimate.result.analyses]).toEqual([6, 6]);
      expect(estimate.warnings[0].message).toMatch(/an estimate .* 5 of 5/);
    },
    SLOW,
  );

  test(
    'of nec2c takes under half the runs of one black box',
    async (context) => {
      program(context, 'nec2c');
      const project = onDisk(join(root, 'examples/antenna-block/antenna.yaml'));
      const { result } = await optimize(project, { stopAt: 0 });
      expect(result.specsMet).toBe(true);

      const seen = new Set<string>();
      const sweep = (probes) => ({
        async analyze(values: Float64Array) {
          const cached = seen.has(values.join());
          seen.add(values.join());
          return { ...(await project.network.sweep(probes, []).analyze(values)), cached };
        },
      });
      const network = {
        engine: 'box',
        differentiable: false,
        costly: true,
        precision: 1e-5,
        sweep,
      };
      const maxAnalyses = process.env.FIGURES ? 150 : 2 * result.simulations! - 1;
      const box = await optimize(
        { ...project, netlist: undefined, network },
        { stopAt: 0, maxAnalyses },
      );
      if (process.env.FIGURES)
        console.log(result.simulations, box.result.analyses, box.result.specsMet);
      expect(box.result.specsMet && box.result.analyses < 2 * result.simulations!).toBe(false);
    },
    4 * SLOW,
  );
});

test('offline, a run goes on from the files that are brought back', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'offline-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'load.cir'), 'Load\n.param r=20\nP1 a 0 port=1\nR1 a 0 {r}');
  writeFileSync(
    join(folder, 'd.yaml'),
    'simulator: { offline: { folder: runs, output: load.s1p } }\ncoarse: load.cir\nvariables: { r: { min: 5 } }\nspecs: [{ response: mag(S11), at: 1GHz, max: 0.02 }]',
  );
  for (let run = 1; ; run++) {
    const answer = await optimize(onDisk(join(folder, 'd.yaml')), { stopAt: 0 }).catch(
      (error) => error as Error,
    );
    if (!(answer instanceof Error)) {
      expect(answer.result).toMatchObject({ specsMet: true, analyses: run - 1 });
      expect(readdirSync(join(folder, 'runs'))).toHaveLength(2 * (run - 1));
      return;
    }
    const path = join(folder, 'runs', `load-00${run}`);
    expect(answer.message).toContain(`Save the result as ${path}.s1p`);
    const { r } = JSON.parse(readFileSync(`${path}.json`, 'utf8'));
    writeFileSync(`${path}.s1p`, `# GHz Z RI R 50\n1 ${(1.2 * r + 3) / 50} 0\n`);
  }
});
