import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Network } from '@equiripple/core';
import { designProblem, optimize, range, validIntervals, type Project } from '@equiripple/preset';
import { describe, expect, it } from 'vitest';
import { casePath, equiripple, scratch } from '#support';
import { openCase, openText } from '#support/projects';

const read = (name: string) => readFileSync(casePath(`tunable-filter/${name}`), 'utf8');
const expected = JSON.parse(read('expected.json'));
const CASES = ['100hz', '700hz', '700hz-untunable'];
const STARTS = [0.1, 1, 3.49, 10, 184, 3e3, 1e5];

const filter = (design: string) => openText({ 'd.yaml': design, 'filter.cir': read('filter.cir') });
const startingAt = (name: string, options: string) =>
  filter(read(`${name}.yaml`).replace(/R4: \{.*\}/, `R4: { ${options} }`));
const inline = (circuit: string, variables: object, specs: object[], more = {}) =>
  openText({
    'd.json': JSON.stringify({ circuit: `title\n${circuit}`, variables, specs, ...more }),
  });

const PORTS = 'P1 in 0 port=1 z0=50\nP2 out 0 port=2 z0=50\n';
const LOWPASS = `${PORTS}L1 in a 8n\nC1 a 0 3.4p\nL2 a out 8n`;
const TRAP = `${PORTS}R1 in out 1\nL1 out a 20n\nR2 a b 0.2\nC1 b 0 5p`;
const DIVIDER = 'V1 in 0 ac 1\nR1 in out 1k\nR2 out 0 1k';

/** The objective over every frequency, by analysing the circuit itself. */
async function objectiveAt(project: Project, value: number) {
  const problem = designProblem(project);
  const point = Float64Array.from(project.variables, ({ start }, i) => (i === 0 ? value : start));
  if (problem.refine) return (await problem.refine(point)).objective;
  return Math.max(...(await problem.evaluate(point)).errors);
}

/** The limits change from holding to broken at every end, and nowhere else on a grid. */
async function expectTrue(project: Project, [from, to]: number[], points = 60, margin = 1e-5) {
  const { result } = await range(project);
  const intervals = result.intervals.map(([low, high]) => [low ?? -Infinity, high ?? Infinity]);
  const ends = intervals.flat().filter((end) => end > from && end < to);
  const grid = Array.from({ length: points }, (_, k) => from * (to / from) ** (k / (points - 1)));
  for (const value of [...grid, ...ends.flatMap((x) => [x * (1 - margin), x * (1 + margin)])]) {
    const objective = await objectiveAt(project, value);
    expect([value, objective <= 0]).toEqual([
      value,
      intervals.some(([low, high]) => low <= value && value <= high),
    ]);
    expect(result.optimum.objective).toBeLessThanOrEqual(objective + 1e-4 * Math.abs(objective));
  }
  return result;
}

describe.each(CASES)('the tunable filter at %s', (name) => {
  const { intervals, optimum } = expected[name];

  it.each(STARTS)('has the published intervals and its optimum from %f Ω', async (start) => {
    const { result, outcome } = await range(startingAt(name, `start: ${start}, min: 0`));
    expect(result.exact).toBe(true);
    expect(result.intervals.length).toBe(intervals.length);
    result.intervals.flat().forEach((end, k) => {
      expect(Math.abs(Number(end) / intervals.flat()[k] - 1)).toBeLessThan(2e-5);
    });
    expect(Number(result.optimum.value) / optimum.value).toBeCloseTo(1, 6);
    expect(result.optimum.objective).toBeCloseTo(optimum.objective, 6);
    expect(result.analyses).toBeLessThanOrEqual(16);
    expect(outcome).toBe(intervals.length > 0 ? 'done' : 'unmet');
  });

  it.each(['min: 0', 'min: 0.1, max: 100k'])('is optimized globally with %s', async (bounds) => {
    for (const start of STARTS) {
      const project = startingAt(name, `start: ${start}, ${bounds}`);
      const { result } = await optimize(project, { method: 'biquadratic' });
      expect(result.objective).toBeCloseTo(optimum.objective, 6);
      expect(result.message).toContain('global optimum');
      expect(result.analyses).toBeLessThanOrEqual(20);
    }
  });
});

describe('limits on any function of one modulus', () => {
  const same = (response: string, level: (squared: number) => number, falling = false) => {
    const [max, min] = falling ? ['min', 'max'] : ['max', 'min'];
    const specs = [
      { response, at: [690, 710], [max]: level(0.5) },
      { response, at: [692, 708], [min]: level(0.5) },
      { response, at: [700], [min]: level(1), [max]: level(1.21) },
    ];
    return filter(JSON.stringify({ netlist: 'filter.cir', variables: { R4: {} }, specs }));
  };

  it.each([
    same('db(V(out))', (x) => 10 * Math.log10(x)),
    same('rl(V(out))', (x) => -10 * Math.log10(x), true),
    same('mag(V(out))', Math.sqrt),
    same('1 / (1 + mag(V(out)) * mag(V(out) ))', (x) => 1 / (1 + x), true),
    same('mag(V(out) / V(src))^3', (x) => x ** 1.5),
  ])('give the same interval, and the optimizer the same optimum (%#)', async (project) => {
    const { result } = await range(project);
    expect(result.exact).toBe(true);
    expect(result.intervals[0][0]).toBeCloseTo(3.488146, 6);
    expect(result.intervals[0][1]).toBeCloseTo(3.501181, 6);
    const { result: run } = await optimize(project, { method: 'biquadratic' });
    expect(run.objective).toBeCloseTo(result.optimum.objective, 5);
  });

  it('follow VSWR on both sides of total reflection', async () => {
    const circuit = 'P1 in 0 port=1 z0=50\nR1 in 0 60';
    const specs = [{ response: 'vswr(S11)', at: 1e6, max: 2 }];
    const { result } = await range(inline(circuit, { R1: { min: -1e3 } }, specs));
    expect(result.intervals.flat()).toEqual([-100, -25, 25, 100].map((x) => expect.closeTo(x, 6)));
    expect(result.poles).toEqual([expect.closeTo(-50, 6)]);
    expect(result.optimum.objective).toBeCloseTo(-1, 6);
  });

  it.each([
    { response: 'db(S21) + 20 * log10(f / 1e9)', at: [0.5e9, 1e9], min: -6.5 },
    { response: 're(Zin(1))', at: [0.8e9], min: 45, max: 70 },
    { response: 'im(S11)', at: [0.8e9], min: -0.1, max: 0.1 },
    { response: 'abs(db(S21) + 3)', at: [1e9], max: 1 },
  ])('are exact for $response', async (spec) => {
    const result = await expectTrue(inline(LOWPASS, { C1: {} }, [spec]), [1e-14, 1e-9]);
    expect(result.exact).toBe(true);
    expect(result.intervals.length).toBeGreaterThan(0);
  });
});

describe('the feasible set', () => {
  it('may be several intervals, the last with no end', async () => {
    const specs = [{ response: 'db(S21)', at: [300e6, 600e6], min: -3 }];
    const result = await expectTrue(inline(TRAP, { C1: {} }, specs), [1e-14, 1e-7]);
    expect(result.intervals.length).toBe(3);
    expect(result).toMatchObject({ center: null, tolerance: null, exact: true });
    expect(result.intervals[2][1]).toBeNull();
  });

  it('has no optimum value where the error falls for ever', async () => {
    const specs = [{ response: 'mag(V(out))', at: 0, min: 0.75 }];
    const { result } = await range(inline(DIVIDER, { R2: {} }, specs));
    expect(result.intervals).toEqual([[expect.closeTo(3000, 6), null]]);
    expect(result.optimum).toMatchObject({ value: null, objective: expect.closeTo(-0.25, 8) });
  });

  it('has its optimum in a narrow interval, though the way there leads over an endless one', async () => {
    const circuit = `${PORTS}L1 in a 304n\nC1 a out 8.3p\nR1 out 0 5k`;
    const specs = [{ response: 'db(S21)', at: 100e6, min: -20, max: -3 }];
    const result = await expectTrue(inline(circuit, { C1: {} }, specs), [1e-14, 1e-8]);
    expect(result.optimum.objective).toBeCloseTo(-8.5, 6);
  });

  it('keeps to the constraints, and is not narrowed by a goal', async () => {
    const specs = [{ response: 'mag(V(out))', at: 0, min: 0.25, goal: 'maximize' }];
    const project = inline(DIVIDER, { R2: {}, R1: {} }, specs, { constraints: ['R1 + R2 <= 5k'] });
    const { result } = await range(project, { variable: 'r2' });
    expect(result.intervals).toEqual([[expect.closeTo(1000 / 3, 6), 4000]]);
    expect(result.optimum.value).toBe(4000);
  });

  it('holds over a whole band, through which a notch moves', async () => {
    const specs = [{ response: 'db(S21)', from: 450e6, to: 600e6, min: -6 }];
    const project = inline(TRAP.replace('20n', '2u').replace('5p', '0.05p'), { C1: {} }, specs);
    const result = await expectTrue(project, [1e-14, 2e-13], 25);
    expect(result).toMatchObject({
      exact: true,
      intervals: [
        [0, expect.any(Number)],
        [expect.any(Number), null],
      ],
    });
  });

  it('holds at a ripple inside a band', async () => {
    const specs = [{ response: 'rl(S11)', from: 1e6, to: 1e9, min: 15 }];
    const result = await expectTrue(inline(LOWPASS, { C1: {} }, specs), [1e-12, 1e-11], 12);
    expect(result).toMatchObject({ exact: true, intervals: [expect.anything()] });
  });
});

describe('a response that is not bilinear', () => {
  const match = [{ response: 'mag(S11)', at: [0.95e9, 1.05e9], max: 0.2 }];
  const LINE = 'P1 in 0 port=1 z0=50\nX1 in out tline z0=70.7 deg=80 f0=1g\nR1 out 0 100';
  const TWINS = `${PORTS}.param l=8n\nL1 in a {l}\nC1 a 0 3.4p\nL2 a out {l}`;

  it.each([
    [inline(LINE, { 'X1.deg': { min: 1, max: 360 } }, match), [1, 360], 2],
    [inline(LINE, { 'X1.z0': { min: 10, max: 200 } }, match), [10, 200], 1],
    [inline(TWINS, { l: { min: 1e-9, max: 3e-8 } }, match), [1e-9, 3e-8], 1],
    [
      inline(LOWPASS, { C1: { max: 2e-11 } }, [
        { response: 'phase(S21)', at: 5e8, min: -45, max: -40 },
      ]),
      [1e-13, 2e-11],
      1,
    ],
  ])('is searched, and said not to be exact (%#)', async (project, span, count) => {
    const result = await expectTrue(project, span);
    expect(result.exact).toBe(false);
    expect(result.intervals.length).toBe(count);
    expect((await range(project)).warnings[0].message).toContain('not exact');
    expect(await validIntervals(project, [project.variables[0].start], 0)).toBeUndefined();
  });

  it('is followed past the edge of the search, to its end or for ever', async () => {
    const pair = 'V1 in 0 ac 1\n.param r=1k\nR1 in a 100\nR2 a 0 {r}\nR3 a b 100\nR4 b 0 {r}';
    const rangeWith = async (limits: object) => {
      const specs = [{ response: 'mag(V(b))', at: 0, min: 0.7, ...limits }];
      return expectTrue(inline(pair, { r: { min: 1 } }, specs), [1, 1e8]);
    };
    expect((await rangeWith({ max: 0.99 })).intervals[0][1]).toBeGreaterThan(29e3);
    expect(await rangeWith({})).toMatchObject({
      intervals: [[expect.closeTo(731.88, 2), null]],
      optimum: { value: null },
    });
  });

  it('gives a short line a whole turn, and no negative length', async () => {
    const project = inline(LINE, { 'X1.deg': { start: 5 } }, match);
    const { intervals } = await expectTrue(project, [1, 360]);
    expect(intervals.map(([low]) => Math.floor(Number(low) / 180))).toEqual([0, 1]);
  });

  it('takes no phase from a circuit that a part of zero has cut in two', async () => {
    const circuit = `${PORTS}L1 in a 304n\nC1 a out 8.3p`;
    const specs = [{ response: 'phase(S21)', at: 100e6, min: -10, max: 10 }];
    const { result } = await range(inline(circuit, { C1: {} }, specs));
    expect(result.intervals.length).toBe(1);
    expect(Number(result.optimum.value) / 8.3323e-12).toBeCloseTo(1, 4);
  });

  it('is told from one that is, whatever the element', async () => {
    const inverse = `${PORTS}.param w=2\nL1 in a 8n\nC1 a 0 {7p/w}\nL2 a out 8n`;
    expect((await expectTrue(inline(inverse, { w: { min: 0.01 } }, match), [0.1, 50])).exact).toBe(
      true,
    );
  });

  it('stops its search at the budget', async () => {
    const { result, warnings } = await range(inline(LINE, { 'X1.deg': {} }, match), {
      maxAnalyses: 30,
    });
    expect(result).toMatchObject({ version: 1, status: 'budget-spent', analyses: 30 });
    expect(warnings.at(-1)?.message).toContain('ended before');
  });
});

describe('manufacture', () => {
  it('says whether an outcome is tunable', async () => {
    const tunable = async (tune: string) =>
      (await range(startingAt('100hz', `start: 200, tune: ${tune}`))).result.tunable;
    expect([await tunable('5%'), await tunable('7%'), await tunable('13')]).toEqual([
      false,
      true,
      true,
    ]);
  });

  it('finds a worst case that lies inside the tolerance', async () => {
    const specs = [{ response: 'db(S21)', at: 500e6, min: -20 }];
    const { result } = await range(inline(TRAP, { C1: { tolerance: '20%' } }, specs));
    const resonant = 1 / (20e-9 * (2 * Math.PI * 500e6) ** 2);
    expect(Number(result.worstCase?.value) / resonant).toBeCloseTo(1, 4);
    expect(result.worstCase?.objective).toBeGreaterThan(20);
  });

  it('centers one variable after another', async () => {
    const specs = [
      { response: 'il(S21)', at: [3e8, 6e8, 9e8], max: 0.5 },
      { response: 'il(S21)', at: 3e9, min: 18 },
    ];
    const project = inline(LOWPASS, { 'L*': {}, C1: {} }, specs);
    const { result, warnings } = await range(project, { center: true });
    expect(warnings).toEqual([]);
    const point = Object.values(result.variables);
    for (const [i, value] of point.entries()) {
      const [[low, high]] = (await validIntervals(project, point, i)) ?? [];
      expect(Math.abs((low + high) / 2 - value)).toBeLessThan(0.01 * (high - low));
    }
  });
});

it.each(['L1', 'L2', 'L3', 'C1'])(
  'is exact in %s of the example, at 1 MHz too',
  async (variable) => {
    const project = openCase(join(import.meta.dirname, '../examples/range/lowpass.yaml'));
    expect((await range(project, { variable })).result.exact).toBe(true);
  },
);

describe('input', () => {
  it('may name a parameter that is no variable', async () => {
    const project = startingAt('100hz', 'start: 184');
    const { result } = await range(project, { variable: 'c1' });
    expect(result.variable).toBe('C1');
    expect(Number(result.center) / 0.728556e-6).toBeCloseTo(1, 1);
  });

  it('is refused with its cause', async () => {
    const specs = [{ response: 'mag(V(out))', at: 0, min: 0.25 }];
    const both = inline(DIVIDER, { 'R*': {} }, specs);
    await expect(range(both)).rejects.toThrow('`variable`: R1, R2');
    await expect(range(both, { variable: 'R22' })).rejects.toThrow(/R22.*R2/);
    await expect(range(both, { variable: 'R*' })).rejects.toThrow('matches 2');
    await expect(optimize(both, { method: 'biquadratic' })).rejects.toThrow('one variable');
    await expect(range(inline(DIVIDER, { R1: {} }, []))).rejects.toThrow('no "specs"');
    await expect(range(inline(DIVIDER, { R1: { tolerance: 2000 } }, specs))).rejects.toThrow(
      /R1.*positive/,
    );
    const goal = [{ response: 'mag(V(out))', at: 0, goal: 'maximize' }];
    await expect(range(inline(DIVIDER, { R1: {} }, goal))).rejects.toThrow('only goals');
  });

  it('that is too large gives a slider nothing', async () => {
    const project = openCase('multiplexer/mux16.yaml');
    const point = project.variables.map(({ start }) => start);
    expect(await validIntervals(project, point, 0)).toBeUndefined();
  });
});

it('is a command, with a report and an exit status', async () => {
  const done = await equiripple([
    'range',
    casePath('tunable-filter/100hz.yaml'),
    '--variable',
    'R4',
  ]);
  expect(done.status).toBe(0);
  expect(done.stdout).toContain('from 181.126 Ω to 187.166 Ω');
  expect(readFileSync(join(done.cwd, '100hz-result/report.html'), 'utf8')).toContain(
    'Valid intervals',
  );
  const unmet = await equiripple([
    'range',
    casePath('tunable-filter/700hz-untunable.yaml'),
    '--json',
  ]);
  expect(unmet.status).toBe(3);
  expect(JSON.parse(unmet.stdout)).toMatchObject({ intervals: [], center: null, tolerance: null });
});

describe('a simulator of which nothing is known', () => {
  /** A stand-in whose one result is the square of its variable. It runs `before` each time. */
  function simulated(variable: object, before: (x: number, signal?: AbortSignal) => void) {
    const design = {
      simulator: { command: ['unused', '{variables}', '{output}'], output: 'out.csv' },
      variables: { w: { start: 2, ...variable } },
      specs: [{ response: 'meas(area)', max: 9 }],
    };
    const network: Network = {
      engine: 'stand-in',
      differentiable: false,
      sweep: (probes) => ({
        analyze([w], request) {
          before(w, request?.signal);
          return {
            readings: probes.map(() => ({ re: Float64Array.of(w * w), im: Float64Array.of(0) })),
          };
        },
      }),
    };
    return openText({ 'd.json': JSON.stringify(design) }, { simulate: () => network });
  }

  it('is given no negative value, unless "min" allows it', async () => {
    const tried: number[] = [];
    const { result, warnings } = await range(simulated({}, (w) => tried.push(w)));
    expect(Math.min(...tried)).toBeGreaterThan(0);
    expect(result.intervals).toEqual([[0, expect.closeTo(3, 6)]]);
    expect(warnings.at(-1)?.message).toContain('not tried below zero');
    const signed = await range(simulated({ min: -5 }, () => {}));
    expect(signed.result.intervals).toEqual([[expect.closeTo(-3, 6), expect.closeTo(3, 6)]]);
  });

  it('is stopped in mid-run, and not run again', async () => {
    const controller = new AbortController();
    let runs = 0;
    const project = simulated({ tolerance: '5%' }, (_, signal) => {
      if (++runs === 10) controller.abort();
      expect(signal?.aborted).toBe(controller.signal.aborted);
      signal?.throwIfAborted();
    });
    const { result, outcome } = await range(project, { signal: controller.signal });
    expect([runs, outcome, result.status, result.worstCase]).toEqual([
      10,
      'interrupted',
      'interrupted',
      null,
    ]);
    expect(result.intervals).not.toEqual([]);
  });
});

it('is exact in a few runs of a command that writes seven digits', async () => {
  const cwd = scratch();
  const solver = `const fs = require('node:fs');
const { R } = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
const rows = [1, 2].map((f) => [f, ((R - 50 * f) / (R + 50 * f)).toPrecision(7), 0].join(' '));
fs.writeFileSync(process.argv[3], ['# GHz S RI R 50', ...rows, ''].join('\\n'));`;
  const command = [process.execPath, 'solver.cjs', '{variables}', '{output}'];
  const design = {
    simulator: { command, output: 'out.s1p' },
    variables: { R: { start: 61, min: 1, max: 1000 } },
    specs: [{ response: 'mag(S11)', at: [1e9], max: 0.2 }],
  };
  writeFileSync(join(cwd, 'solver.cjs'), solver);
  writeFileSync(join(cwd, 'd.json'), JSON.stringify(design));
  const result = JSON.parse((await equiripple(['range', 'd.json', '--json'], { cwd })).stdout);
  expect(result.exact).toBe(true);
  expect(result.analyses).toBeLessThan(15);
  expect(result.intervals).toEqual([[expect.closeTo(100 / 3, 3), expect.closeTo(75, 3)]]);
}, 60_000);
