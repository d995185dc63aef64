import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  analyze,
  assignTolerances,
  designProblem,
  diagnose,
  estimateYield,
  fit,
  optimize,
  range,
  type Project,
} from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { casePath, equiripple, program, scratch } from '#support';
import { openCase, openText } from '#support/projects';

const preselector = readFileSync(casePath('states/preselector.yaml'), 'utf8');
const withPreselector = (design: string, engine?: string) =>
  openText(
    { 'd.yaml': design, 'preselector.cir': readFileSync(casePath('states/preselector.cir')) },
    { engine },
  );

const DIVIDER = 'Divider\n.param supply=1\nV1 in 0 ac {supply}\nR1 in out 1k\nR2 out 0 1k\n.end\n';
const divider = (design: string, more = {}) =>
  openText({ 'd.yaml': `netlist: c.cir\n${design}`, 'c.cir': DIVIDER, ...more });
const OUT = 'response: mag(V(out)), at: 1k';

const text = (content: string | Uint8Array) =>
  typeof content === 'string' ? content : new TextDecoder().decode(content);
async function valueIn(project: Project, state: string, response = 'mag(V(out))') {
  const { result } = await analyze(project, { state, responses: [response], frequencies: [1e3] });
  return result.responses[response][0];
}

describe('the preselector', () => {
  test('reaches its optimum within 60 analyses, and writes and plots each state', async () => {
    const expected = JSON.parse(readFileSync(casePath('states/expected.json'), 'utf8')).preselector;
    const output = await optimize(openCase('states/preselector.yaml'));
    const { objective, analyses, variables, specs } = output.result;
    expect(objective).toBeLessThanOrEqual(-1.678);
    expect(analyses).toBeLessThanOrEqual(60);
    expect(Object.keys(variables)).toEqual(Object.keys(expected.variables));
    expect(specs.map(({ state }) => state).join()).toBe('low,low,middle,middle,high,high');

    const { files, report } = await output.present();
    const netlist = files.find(({ name }) => name === 'preselector-high.cir')?.content ?? '';
    const alone = await analyze(openText({ 'c.cir': netlist }), {
      responses: ['rl(S11)'],
      frequencies: [Number(specs[4].at)],
    });
    expect(alone.result.references).toEqual([42, 50]);
    expect(alone.result.responses['rl(S11)'][0]).toBeCloseTo(specs[4].worst, 9);
    const [figure] = report.sections.find(({ heading }) => heading === 'Responses')?.figures ?? [];
    const labels = figure.kind === 'curves' ? figure.series.map(({ label }) => label) : [];
    expect([...new Set(labels)]).toEqual(['low', 'middle', 'high']);
  });

  test.each(['nodal', 'cascade', 'large-change'])(
    'has exact and sparse gradients on the %s engine',
    async (engine) => {
      const problem = designProblem(withPreselector(preselector, engine));
      const point = Float64Array.from(problem.variables, ({ start }) => start);
      const { derivatives } = await problem.evaluate(point, { derivatives: true });
      for (const [i, value] of point.entries()) {
        const above = (await problem.evaluate(point.with(i, value * (1 + 1e-6)))).errors;
        const below = (await problem.evaluate(point.with(i, value * (1 - 1e-6)))).errors;
        above.forEach((error, j) => {
          const slope = Number(derivatives?.jacobian.data[j * point.length + i]) * value;
          expect(slope).toBeCloseTo((error - below[j]) / 2e-6, 4);
          expect(problem.sparsity?.errors[j].includes(i)).toBe(slope !== 0);
        });
      }
    },
  );

  test('is perturbed in all its tunings at once', async () => {
    const design = preselector.replace(/ {2}["']L\*.*\n/, '');
    const { result } = await optimize(withPreselector(design), { gradient: 'perturbation' });
    expect(result.analyses).toBeLessThan(3 * result.iterations + 8);
  });

  test('gives its most rejection as a goal', async () => {
    const design = `${preselector.replace(/.*il\(S21\).*\n/g, '')}maximize:
  - { states: low, response: il(S21), at: [118.6MHz, 161.4MHz] }
  - { states: middle, response: il(S21), at: [134.6MHz, 177.4MHz] }
  - { states: high, response: il(S21), at: [150.6MHz, 193.4MHz] }`;
    const { result } = await optimize(withPreselector(design));
    expect(result.specsMet).toBe(true);
    // With 1.68 dB to spare on each limit, it had 16.68 dB.
    expect(result.goal?.value).toBeGreaterThan(17);
  });
});

describe('a spec in every state', () => {
  const SUPPLIES = 'states: { low: { set: { supply: 0.9 } }, high: { set: { supply: 1.2 } } }\n';

  test('is centered between them, and names the worst', async () => {
    const { result } = await optimize(
      divider(
        `${SUPPLIES}variables: { R2: }\nspecs: [{ ${OUT}, min: 0.4 }, { ${OUT}, max: 0.65 }]`,
      ),
    );
    // 0.4 - 0.9 k = 1.2 k - 0.65
    expect(result.variables.R2).toBeCloseTo(1000, 3);
    expect(result.specs.map(({ state }) => state)).toEqual(['low', 'high']);
  });

  test('limits the worst case, the tolerances, the yield and the range', async () => {
    const project = divider(
      `${SUPPLIES}variables: { R2: { fixed: true, tolerance: 30% } }\nspecs: [{ ${OUT}, min: 0.4, max: 0.65 }]`,
    );
    const [low, high] = [800, 13_000 / 11];
    const { result: worst } = await optimize(project, { worstCase: true });
    expect(worst.specs[0]).toMatchObject({
      state: 'low',
      worst: expect.closeTo((0.9 * 7) / 17, 9),
    });
    expect((await assignTolerances(project)).result.tolerances.R2).toBeCloseTo(high / 1000 - 1, 4);
    const { interval } = (await estimateYield(project, { samples: 2000 })).result;
    expect(interval.map((end) => Math.sign(end - (high - low) / 600))).toEqual([-1, 1]);
    const { intervals } = (await range(project, { variable: 'R2' })).result;
    expect(intervals).toEqual([[expect.closeTo(low, 6), expect.closeTo(high, 6)]]);
  });

  test('may be a figure of a curve, or a parameter', async () => {
    const project = openText({
      'd.yaml': `circuit: |
  RC
  V1 in 0 ac 1
  R1 in out 1k
  C1 out 0 1n
states: { small: , large: { set: { C1: 4n } } }
variables: { R1: }
specs:
  - { response: ripple(mag(V(out))), from: 1, to: 100k, max: 0.5 }
  - { response: R1 * C1 * 1e6, min: 0.1 }`,
    });
    const { result } = await optimize(project);
    const product = 2 * Math.PI * 1e5 * result.variables.R1 * 4e-9;
    expect(result.specs).toMatchObject([
      { state: 'large', worst: expect.closeTo(1 - 1 / Math.hypot(1, product), 6) },
      { state: 'small', worst: expect.closeTo(result.variables.R1 / 1000, 9) },
    ]);
  });
});

test('temp, lib, a file and another netlist reach the analysis and the written netlists', async () => {
  const files = {
    'top/d.yaml': `netlist: net/c.cir
states:
  plain:
  hot: { temp: 127 }
  slow: { lib: { file: models.lib, section: ss } }
  hand: { set: { XA.file: in hand.s1p } }
  bench: { netlist: bench.cir }
variables: { R1: { min: 10, max: 20 } }
specs: [{ ${OUT}, min: 0.1 }]`,
    'top/net/c.cir': `Divider\r\n.include corner.inc\r\n.temp 27\r\nV1 in 0 ac 1\r\nR1 in a 10\r\nR2 a out {r} tc1=0.01\r\nXA out touchstone file=free.s1p\r\n.end\r\n`,
    'top/net/corner.inc': '.lib "models.lib" tt\n',
    'top/net/models.lib': '.lib tt\n.param r=40\n.endl\n.lib ss\n.param r=90\n.endl\n',
    'top/net/free.s1p': '# Hz S RI R 50\n1 0 0\n1e6 0 0\n',
    'top/in hand.s1p': '# Hz S RI R 50\n1 0.5 0\n1e6 0.5 0\n',
    'top/bench.cir': 'Bench\nV1 in 0 ac 1\nR1 in out 10\nR2 out 0 90\n',
  };
  const expected = { plain: 0.5, hot: 50 / 140, slow: 50 / 150, hand: 0.75, bench: 0.9 };
  const project = openText(files);
  const output = await optimize(project);
  expect(output.result.specs[0]).toMatchObject({ state: 'slow', worst: expect.closeTo(1 / 3, 9) });
  const written = await output.files?.({ relocate: (path) => `../${path}` });
  const folder = Object.fromEntries(
    written?.map(({ name, content }) => [`out/${name}`, text(content)]) ?? [],
  );
  for (const [state, value] of Object.entries(expected)) {
    expect(await valueIn(project, state)).toBeCloseTo(value, 9);
    const name = `out/${state === 'bench' ? state : 'c'}-${state}.cir`;
    const again = openText({ [name]: folder[name], ...folder, ...files });
    expect(await valueIn(again, '')).toBeCloseTo(value, 9);
  }
});

test('a fit takes each measurement in its state, or with its own values', async () => {
  const project = divider(`states: { double: { set: { supply: 2 } }, loaded: { set: { R2: 500 } } }
variables: { R1: }
measurements:
  - { state: double, at: 1k, values: { mag(V(out)): 0.5 } }
  - { state: loaded, at: 1k, values: { mag(V(out)): ${1 / 7} } }
  - { state: double, set: { R2: 3k }, at: 1k, values: { mag(V(out)): 1 } }
  - { set: { supply: 8 }, at: 1k, values: { mag(V(out)): 2 } }
  - { at: 1k, values: { mag(V(out)): 0.25 } }`);
  const output = await fit(project);
  expect(output.result.variables.R1).toBeCloseTo(3000, 3);
  expect(output.result.objective).toBeLessThan(1e-7);
  expect((await output.present()).files.map(({ name }) => name)).toContain('c-loaded.cir');
  await expect(diagnose(project)).rejects.toThrow(/d.yaml:2: diagnose works on one circuit/);
});

test('a standard value is one for all states, and the bill lists each tuning', async () => {
  const design = preselector.replace('min: 10n, max: 5u', 'min: 10n, max: 5u, series: E96');
  const output = await optimize(withPreselector(design), { stopAt: 0 });
  expect(output.result.specsMet).toBe(true);
  const bill = (await output.files?.())?.find(({ name }) => name === 'bom.csv')?.content ?? '';
  expect(text(bill).match(/^(tune|C\d)[^,]*/gm)).toEqual(['tune@high', 'tune@low', 'tune@middle']);
});

test('a tolerance may reach further one way than the other', async () => {
  const design = (limits: string, more = 'fixed: true') =>
    divider(
      `variables: { R2: { ${more}, tolerance: [-5%, 10%] } }\nspecs: [{ response: R2, ${limits} }]`,
    );
  const { result: worst } = await optimize(design('min: 900, max: 1150', 'min: 1'), {
    worstCase: true,
  });
  expect(worst.variables.R2).toBeCloseTo(1000, 3);
  expect(worst).toMatchObject({
    objective: expect.closeTo(-50, 3),
    worstCase: { nominalObjective: expect.closeTo(-100, 3) },
  });
  const { result: sampled } = await estimateYield(design('min: 1000'), { samples: 3000 });
  expect(sampled.yield).toBeCloseTo(2 / 3, 1);
  // From -10% to +20%.
  expect((await assignTolerances(design('min: 800, max: 1200'))).result.tolerances.R2).toBeCloseTo(
    0.15,
    4,
  );
  expect(
    (await range(design('max: 1200'), { variable: 'R2' })).result.worstCase?.value,
  ).toBeCloseTo(1100, 6);
});

test.each([
  [
    'states: { a: , b: }\nspecs: [{ response: R1, states: [c], min: 1 }]',
    /d.yaml:3: .*no state "c"/,
  ],
  ['states: { a: { set: { suply: 2 } } }', /d.yaml:2: In the state a: .*suply.*supply/],
  [
    'states: { a: { set: { R1: 2 } } }\nvariables: { R1: }',
    /R1 is a variable, so it cannot be set/,
  ],
  ['states: { a: { set: { R1: big } } }', /R1 cannot be set to "big"/],
  ['states: { a: { lib: { file: m.lib, section: ss } } }', /d.yaml:2: .*no ".lib" line/],
  ['states: { a/b: }', /cannot name a state/],
  ['states: { a: , A: }', /given twice/],
  ['states: { a: { temp: -300 } }', /above -273.15/],
  ['variables: { R1: { per: state } }', /has no "states"/],
  ['states: { a: }\nvariables: { R1: { start: { a: 1k } } }', /needs "per: state"/],
  ['states: { a: }\nvariables: { R1: { per: state, max: 2k, start: { a: 3k } } }', /above its max/],
  ['variables: { R1: { tolerance: [5%, 10%] } }', /one end below the value/],
  ['variables: { R1: { tolerance: [-5%, 10] } }', /both with % or both without/],
])('is refused: %j', (design, message) => {
  expect(() => divider(design)).toThrow(message);
});

test('ngspice runs each state at its temperature and its values', async (context) => {
  program(context, 'ngspice');
  const cwd = scratch();
  writeFileSync(
    join(cwd, 'c.cir'),
    'Divider\n.param supply=1\nV1 in 0 {supply}\nR1 in out 1k tc1=0.01\nR2 out 0 3k\n.op\n.end\n',
  );
  writeFileSync(
    join(cwd, 'd.yaml'),
    `netlist: c.cir
simulator: ngspice
states: { hot: { temp: 127 }, high: { set: { supply: 1.2 } } }
variables: { R2: { min: 100, max: 10k } }
specs: [{ response: op(V(out)), min: 0.3, max: 0.6 }]`,
  );
  const result = JSON.parse((await equiripple(['optimize', 'd.yaml', '--json'], { cwd })).stdout);
  const { R2 } = result.variables;
  expect(result.simulations).toBe(2 * result.analyses);
  expect(R2 / (R2 + 2000) - 0.3).toBeCloseTo(0.6 - (1.2 * R2) / (R2 + 1000), 4);
}, 60_000);
