import { casePath } from '#support';
import { readFileSync } from 'node:fs';
import { renderFigure, type Figure } from '@equiripple/report';
import { describe, expect, test } from 'vitest';
import {
  analyze,
  createEquiripple,
  memoryFiles,
  openProject,
  optimize,
  type JobOptions,
  type Presentation,
} from '@equiripple/preset';
import { isLogarithmic } from './sweep.js';
import { cell } from './wording.js';

function open(design: object, netlist: string) {
  const files = memoryFiles({
    'design.json': JSON.stringify({ netlist: 'circuit.cir', ...design }),
    'circuit.cir': netlist,
  });
  return openProject(createEquiripple({ files }), 'design.json');
}

async function optimized(design: object, netlist: string, options?: JobOptions) {
  return (await optimize(open(design, netlist), options)).present();
}

function figuresOf<Kind extends Figure['kind']>({ report }: Presentation, kind: Kind) {
  return report.sections
    .flatMap(({ figures = [] }) => figures)
    .filter((figure): figure is Extract<Figure, { kind: Kind }> => figure.kind === kind);
}

const LOW_PASS = 'RC\nV1 in 0 ac 1\nR1 in out 1k\nC1 out 0 1u\n';
const lowPassGain = (frequency: number, resistance: number) =>
  1 / Math.hypot(1, 2 * Math.PI * frequency * resistance * 1e-6);

describe('an RC filter that its bound keeps from its limit', () => {
  const design = {
    variables: { R1: { min: 500 } },
    specs: [{ response: 'mag(V(out))', from: 1, to: 1000, scale: 'log', min: 0.5 }],
  };

  test('has the verdict, the margin and the bound in its tables', async () => {
    const { report, summary } = await optimized(design, LOW_PASS);
    expect(report.verdict).toMatchObject({
      tone: 'fail',
      headline: 'The specification is not met',
    });
    const margin = (lowPassGain(1000, 500) - 0.5) * 1000;
    expect(summary[0].rows[0].cells.slice(-2)).toEqual(['1 kHz', `${margin.toFixed(0)} mV`]);
    const [{ status, cells }] = summary[1].rows;
    expect([status, cells.at(-1)]).toEqual(['warning', 'at min']);
  });

  test('plots the true response before and after, with the violation marked', async () => {
    const [figure] = figuresOf(await optimized(design, LOW_PASS), 'curves');
    expect(figure.x.scale).toBe('log');
    expect(figure.series.map(({ role }) => role)).toEqual(['result', 'before']);
    for (const { role, x, y } of figure.series) {
      for (let k = 0; k < x.length; k += 50)
        expect(y[k]).toBeCloseTo(lowPassGain(x[k], role === 'before' ? 1000 : 500), 7);
    }
    expect(renderFigure(figure)).toContain('Violation');
  });

  test('gives the sensitivity that a difference gives', async () => {
    const [{ bars }] = figuresOf(await optimized(design, LOW_PASS), 'bars');
    expect(bars[0].value).toBeCloseTo(lowPassGain(1000, 502.5) - lowPassGain(1000, 497.5), 6);
  });
});

test('a notch far narrower than the grid is in the plot', async () => {
  const trap = 'Trap\nV1 in 0 ac 1\nR1 in out 1\nL1 out a 1m\nC1 a b 1p\nR2 b 0 0.01\n';
  const design = {
    variables: { R1: { min: 1, max: 2 } },
    specs: [{ response: 'db(V(out))', from: '1MHz', to: '9MHz', min: -1 }],
  };
  const [{ series }] = figuresOf(await optimized(design, trap, { maxAnalyses: 1 }), 'curves');
  expect(Math.min(...Array.from(series[0].y))).toBeCloseTo(20 * Math.log10(0.01 / 1.01), 1);
});

test('a multiplexer has its channels on one plot, a Smith chart and its dictionary', async () => {
  const channels = [12100, 12060, 12020, 11980, 11940].map((centre, k) => ({
    response: `il(S(${k + 2},1))`,
    at: [1e6 * centre],
    max: 2,
  }));
  const match = { response: 'rl(S11)', from: '11922MHz', to: '12118MHz', points: 50, min: 20 };
  const shown = await optimized(
    { variables: { 'XF*.m*': {} }, specs: [match, ...channels] },
    readFileSync(casePath('multiplexer/mux5.cir'), 'utf8'),
    { decompose: true, maxAnalyses: 12 },
  );
  const losses = figuresOf(shown, 'curves').find(({ name }) => name === 'il(S)')!;
  const labels = ['S(2,1)', 'S(3,1)', 'S(4,1)', 'S(5,1)', 'S(6,1)'];
  expect([...new Set(losses.series.map(({ label }) => label))]).toEqual(labels);
  expect(losses.limits!.map(({ series }) => series)).toEqual(labels);
  expect(figuresOf(shown, 'smith')[0].limits).toEqual([expect.closeTo(0.1, 12)]);
  const [{ values }] = figuresOf(shown, 'heatmap');
  for (const row of values) expect(Math.max(...Array.from(row))).toBeCloseTo(100, 9);
  expect(shown.summary[1].rows.length).toBeLessThanOrEqual(30);
}, 30_000);

test('an analysis keeps the order given in its CSV, and plots in ascending order', async () => {
  const options = { frequencies: [1000, 10, 100], responses: ['V(out)'], wrt: ['R1'] };
  const shown = await (await analyze(open({}, LOW_PASS), options)).present();
  const [headings, first] = String(shown.files[0].content).split('\r\n');
  expect(headings).toBe(
    'Frequency [Hz],re V(out) [V],im V(out) [V],re d V(out) / d R1,im d V(out) / d R1',
  );
  const [frequency, re, im] = first.split(',').map(Number);
  expect([frequency, Math.hypot(re, im)]).toEqual([
    1000,
    expect.closeTo(lowPassGain(1000, 1000), 12),
  ]);
  expect(Array.from(figuresOf(shown, 'curves')[0].series[0].x)).toEqual([10, 100, 1000]);
  const [{ bars }] = figuresOf(shown, 'bars');
  expect(bars[0].value).toBeCloseTo(lowPassGain(100, 1005) - lowPassGain(100, 995), 6);
});

test('of every node of a long ladder, a few are plotted and all are in the CSV', async () => {
  const rungs = Array.from(
    { length: 80 },
    (_, k) => `R${k} n${k} n${k + 1} 1k\nC${k} n${k + 1} 0 1n`,
  );
  const project = open({}, ['Ladder', 'V1 n0 0 ac 1', ...rungs].join('\n'));
  const shown = await (await analyze(project, { frequencies: [100, 1000], wrt: ['R*'] })).present();
  expect(figuresOf(shown, 'curves')[0].series).toHaveLength(40);
  const [, plots, slopes] = shown.report.sections;
  expect([plots.text, slopes.tables]).toEqual([expect.stringContaining('first 40 of 81'), []]);
  expect(String(shown.files[0].content)).toContain('im d V(n80) / d R79');
});

test.each([
  [[0.1, 0.2], 'Both specifications are met'],
  [[0.1, 2, 3], '2 of 3 specifications are not met'],
  [[2, 3], 'Neither specification is met'],
  [[2, 3, 4], 'None of the 3 specifications is met'],
])('a gain near 1 against the least values %j', async (least, headline) => {
  const specs = least.map((min) => ({ response: 'mag(V(out))', at: 1, min }));
  const { report } = await optimized({ variables: { R1: {} }, specs }, LOW_PASS, {
    maxAnalyses: 1,
  });
  expect(report.verdict.headline).toBe(headline);
});

test('what stands for infinity in a result is shown as that', () => {
  expect([Number.MAX_VALUE, -Infinity, 3].map((value) => cell(value, 'dB'))).toEqual([
    '∞',
    '-∞',
    '3 dB',
  ]);
});

test.each([
  [[10, 100, 1e3, 1e4], true],
  [[1e6, 1e9, 2e9, 3e9], false],
  [[0, 1, 10, 100], false],
  [[11e9, 11.1e9, 13e9], false],
])('whether %j is logarithmic', (frequencies, expected) => {
  expect(isLogarithmic(frequencies)).toBe(expected);
});
