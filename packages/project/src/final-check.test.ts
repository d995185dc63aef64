import { optimize, type Project } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { openText } from '#support/projects';
import { finalCheck } from './final-check.js';

const DIVIDER = {
  'd.yaml': `netlist: c.cir
variables: { XA.R1: { min: 1, max: 1k } }
specs: [{ response: mag(V(out)), at: 1kHz, min: 0.4 }]`,
  'c.cir': 'Divider\n.include parts/leg.lib\nV1 in 0 ac 1\nXA in out leg\nXB out 0 leg',
  'parts/leg.lib': '.include value.inc\n.subckt leg a b\nR1 a b {r}\n.ends',
  'parts/value.inc': '.param r=100',
};

test('a value in an included subcircuit is written, read again and analysed once', async () => {
  const check = await finalCheck(openText(DIVIDER), Float64Array.of(300));
  expect(check).toMatchObject({ specsMet: false, analyses: 1 });
  expect(check.specs[0].worst).toBeCloseTo(0.25, 12);
});

test('the verdict is that of the written file, whatever the search believed', async () => {
  const project = openText(DIVIDER);
  const netlist = {
    ...project.netlist,
    rewrite: (values, options) =>
      project.netlist.rewrite(new Map([...values.keys()].map((key) => [key, 900])), options),
  };
  const { result, outcome } = await optimize({ ...project, netlist } as Project);
  expect(result.objective).toBeLessThan(0);
  expect([result.specsMet, outcome]).toEqual([false, 'unmet']);
  expect(result.specs[0].worst).toBeCloseTo(0.1, 12);
});

test('with no point, nothing is met', async () => {
  expect((await finalCheck(openText(DIVIDER), undefined)).specsMet).toBe(false);
});

test('a costly run is used again, and its band says how finely it is known', async () => {
  let runs = 0;
  const at = [1e3, 2e3, 5e3, 6e3];
  const simulate = ({ x }) => {
    runs++;
    return { results: { gain: { at, re: at.map((f) => x - f / 1e3), im: at.map(() => 0) } } };
  };
  const project = openText(
    {
      'd.yaml': `simulator: line
variables: { x: { start: 1, min: 0, max: 8 } }
specs: [{ response: meas(gain), from: 1kHz, to: 6kHz, min: 1 }]`,
    },
    {
      plugins: [
        {
          name: 'p',
          simulators: [{ name: 'line', description: '', prepare: () => ({ simulate }) }],
        },
      ],
    },
  );
  const { result, present } = await optimize(project);
  expect(result).toMatchObject({ specsMet: true, checkAnalyses: 0, analyses: runs });
  expect(result.specs[0].resolution).toBe(3000);
  expect((await present()).report.verdict.detail).toContain('up to 3 kHz apart');
});

test('a miss is shown with digits enough to see it', async () => {
  const design = DIVIDER['d.yaml'].replace('min: 1,', 'min: 150.0001,');
  const { present } = await optimize(openText({ ...DIVIDER, 'd.yaml': design }));
  expect((await present()).report.verdict.detail).toContain('is 399.9998 mV');
});

test('a report asks for a noise figure only where it is specified', async () => {
  const { present } = await optimize(
    openText({
      'd.yaml': `circuit: |
  Stage
  P1 in 0 port=1
  L1 in g 5n
  XQ g out touchstone file=q.s2p
  P2 out 0 port=2
variables: { L1: {} }
specs:
  - { response: NF, from: 1.4GHz, to: 1.6GHz, max: 2 }
  - { response: db(S21), from: 0.6GHz, to: 3GHz, min: 0 }`,
      'q.s2p': `# GHz S MA R 50
0.5 0.8 -40 6 150 0.03 65 0.6 -20
4 0.45 -120 2 50 0.1 40 0.35 -85
1.4 0.88 0.47 56 0.28
1.6 0.92 0.45 64 0.27`,
    }),
    { maxAnalyses: 3 },
  );
  const { figures } = (await present()).report.sections.find(
    ({ heading }) => heading === 'Responses',
  );
  const [{ x, y }] = figures.find(({ title }) => title === 'NF').series;
  const known = x.filter((_, k) => Number.isFinite(y[k]));
  expect([known[0], known.at(-1)]).toEqual([1.4e9, 1.6e9]);
});
