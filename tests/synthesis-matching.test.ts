import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { equiripple, root, scratch, sharedPath } from '#support';
import { openCase, openText } from '#support/projects';
import { optimize, synthesize } from '@equiripple/preset';
import { describe, expect, it } from 'vitest';
import { ladderGain, sweep } from '../packages/synthesis/src/networks.fixture.js';

const example = (name) => join(root, 'examples/synthesize', name);

/** 20 Ω, 400 nH and 6.4 pF in series, which resonate near 100 MHz. */
const LOAD = ['.subckt load a', 'R1 a b 20', 'L1 b c 400n', 'C1 c 0 6.4p', '.ends'].join('\n');
const loadAt = (f) => [20, 2 * Math.PI * f * 400e-9 - 1 / (2 * Math.PI * f * 6.4e-12)];

function open(entry, rest, { z0 = 50, load = LOAD, plugins } = {}) {
  const circuit = `Match\nVP1 in 0 dc 0 ac 1 portnum 1 z0 ${z0}\nXM in out unknown\nXA out load\n${load}\n.end\n`;
  return openText(
    {
      'match.json': JSON.stringify({
        circuit,
        synthesize: { XM: { form: 'match', ...entry } },
        ...rest,
      }),
    },
    { plugins },
  );
}
const mostPower = (from, to) => ({ maximize: { response: 'Gt(XA)', from, to } });
const textOf = async (output) => JSON.stringify((await output.present()).summary);

it('matches a measured antenna on two bands as well as a search of every ladder', async (context) => {
  const { goal, withoutNetwork } = JSON.parse(
    readFileSync(sharedPath(context, 'cases/matching/expected.json'), 'utf8'),
  )['two-bands'];
  const { result } = await synthesize(
    openCase(sharedPath(context, 'cases/matching/two-bands.yaml')),
  );
  expect(result.goal.value).toBeGreaterThan(goal - 0.001);
  const bySize = new Map(
    result.alternatives
      .toReversed()
      .map(({ networks, goal: { value } }) => [networks.XM.order, value]),
  );
  expect(bySize.get(0)).toBeCloseTo(withoutNetwork, 3);
  expect([
    bySize.get(0) < bySize.get(1),
    bySize.get(1) < bySize.get(2),
    bySize.get(2) < result.goal.value,
  ]).toEqual([true, true, true]);
});

describe('a match', () => {
  it('delivers what it says from a complex source, and names the Bode-Fano bound', async () => {
    const output = await synthesize(open({ parts: 3 }, mostPower(92e6, 108e6), { z0: '30-40j' }));
    const { goal, networks } = output.result;
    const gains = sweep(92e6, 108e6).map((f) =>
      ladderGain(networks.XM.parts, f, [30, -40], loadAt(f)),
    );
    expect(10 * Math.log10(Math.min(...gains))).toBeCloseTo(goal.value, 4);
    expect(goal.value).toBeGreaterThan(-1);
    expect(goal.value).toBeLessThan(networks.XM.bodeFano.gain);
    expect(await textOf(output)).toMatch(/close to 20 Ω and 400 nH and 6.4 pF in series/);
  });

  it('says so when the bare load is as good', async () => {
    const lossy = { q: 50, f0: 1e8 };
    const output = await synthesize(
      open({ parts: 2, inductors: lossy, capacitors: lossy }, mostPower(9e7, 1.1e8), {
        load: '.subckt load a\nR1 a 0 50\n.ends',
      }),
    );
    expect(output.result.networks.XM).toMatchObject({ order: 0, parts: [] });
    expect(output.result.goal.value).toBeCloseTo(0, 9);
    expect(await textOf(output)).toMatch(/The bare load is as good/);
  });

  it('warns when the best return loss delivers less than no network', async () => {
    const lossy = { q: 3, f0: 1e8 };
    const specs = [{ response: 'rl(S11)', from: 95e6, to: 105e6, min: 10 }];
    const output = await synthesize(
      open({ parts: 2, inductors: lossy, capacitors: lossy }, { specs }),
    );
    expect(await textOf(output)).toMatch(/delivers less power than a plain connection/);
  });

  it('takes a line where no inductor or capacitor will do', async () => {
    const useless = {
      inductors: { min: '1H', max: '2H' },
      capacitors: { min: '1e-18', max: '2e-18' },
    };
    const project = open(
      { parts: 1, lines: { min: 20, max: 120 }, ...useless },
      mostPower(0.99e9, 1.01e9),
      { load: '.subckt load a\nR1 a 0 200\n.ends' },
    );
    const [{ kind, z0, deg, f0 }] = (await synthesize(project)).result.networks.XM.parts;
    expect([kind, z0, (deg * 1e9) / f0]).toEqual([
      'line',
      expect.closeTo(100, 0),
      expect.closeTo(90, 0),
    ]);
  });

  it('keeps a harmonic down as a hard limit', async () => {
    const specs = [{ response: 'Gt(XA)', from: 190e6, to: 210e6, max: -45 }];
    const { result } = await synthesize(open({ parts: 3 }, { ...mostPower(98e6, 102e6), specs }));
    expect([result.specsMet, result.goal.value > -0.5]).toEqual([true, true]);
  });

  it('chooses its inductors from a catalogue', async (context) => {
    const inductors = { choose: join(sharedPath(context, 'public/parts/0603CT'), '*.s2p') };
    const folder = scratch();
    cpSync(example('synthetic-whip.s1p'), join(folder, 'whip.s1p'));
    const args = [
      'match',
      'whip.s1p',
      '--band',
      '430MHz:440MHz',
      '--parts',
      '2',
      '--inductors',
      inductors.choose,
      '--series',
      'E12',
      '--out',
      'out',
      '--json',
    ];
    const { goal, networks, choices } = JSON.parse(
      (await equiripple(args, { cwd: folder })).stdout,
    );
    expect(Object.values(choices)).toEqual(networks.XM.parts.flatMap(({ choice }) => choice ?? []));
    expect(readFileSync(join(folder, 'out/bom.csv'), 'utf8')).toMatch(/0603CT_/);
    const again = await optimize(openCase(join(folder, 'out/design.yaml')), { maxAnalyses: 1 });
    expect(again.result.goal.value).toBeCloseTo(goal.value, 9);
  });

  it('serves both states of a load, and writes a design that says the same', async () => {
    const cwd = scratch();
    const { stdout, status } = await equiripple(
      ['synthesize', example('antenna.yaml'), '--out', 'out', '--json'],
      { cwd },
    );
    const { goal, specs } = JSON.parse(stdout);
    const again = await optimize(openCase(join(cwd, 'out/design.yaml')), { maxAnalyses: 1 });
    expect([status, again.result.goal.value, again.result.specs[0].worst]).toEqual([
      0,
      expect.closeTo(goal.value, 9),
      expect.closeTo(specs[0].worst, 9),
    ]);
    expect(readFileSync(join(cwd, 'out/report.html'), 'utf8')).toContain('XM: match');
  });

  it('finds both networks around a transistor', async () => {
    const circuit = [
      'Amplifier',
      'P1 in 0 port=1',
      'XIN in g unknown',
      'XQ g d 0 fet gm=40m cgs=0.6p ri=12 cds=0.15p rds=250 cdg=5f',
      'XOUT d out unknown',
      'P2 out 0 port=2',
    ].join('\n');
    const band = { from: 3.95e9, to: 4.05e9 };
    const design = {
      circuit,
      synthesize: { XIN: { form: 'match', parts: 2 }, XOUT: { form: 'match', parts: 2 } },
      specs: [
        { response: 'rl(S11)', ...band, min: 18 },
        { response: 'rl(S22)', ...band, min: 18 },
        { response: 'db(S21)', ...band, min: 14 },
      ],
    };
    const { result } = await synthesize(openText({ 'amplifier.json': JSON.stringify(design) }), {
      stopAt: 0,
    });
    expect([result.specsMet, result.networks.XIN.order, result.networks.XOUT.order]).toEqual([
      true,
      2,
      2,
    ]);
  });

  it('keeps to its budget', async () => {
    const { result } = await synthesize(open({}, mostPower(92e6, 108e6)), { maxAnalyses: 60 });
    expect([result.status, result.analyses <= 60]).toEqual(['budget-spent', true]);
  });

  it('gives the best so far when it is stopped', async () => {
    const controller = new AbortController();
    const onEvent = ({ topic, data }) =>
      topic === 'synthesis' && data.order === 1 && controller.abort();
    const { outcome, result } = await synthesize(open({}, mostPower(92e6, 108e6)), {
      signal: controller.signal,
      onEvent,
    });
    expect([outcome, result.networks.XM.order]).toEqual(['interrupted', 1]);
  });
});

it("finishes the networks of a plugin's form", async () => {
  const transformer = {
    place: 'series',
    kind: 'element',
    element: 'transformer',
    parameters: { n: 1 },
    variables: { n: { min: 0.1, max: 10 } },
  };
  const plan = () => ({
    search: 'every',
    orders: { min: 1, first: 1, max: 1 },
    propose: () => [{ parts: [transformer] }],
  });
  const plugins = [
    {
      name: 'windings',
      forms: [{ name: 'transformer', description: 'An ideal transformer', options: {}, plan }],
    },
  ];
  const project = open({ form: 'transformer' }, mostPower(1e6, 2e6), {
    load: '.subckt load a\nR1 a 0 200\n.ends',
    plugins,
  });
  expect((await synthesize(project)).result.networks.XM.parts[0].n).toBeCloseTo(0.5, 3);
});

it.each([
  [['match', example('synthetic-whip.s1p'), '--band', '440MHz:430MHz'], /The band is empty/],
  [['match', example('synthetic-whip.s1p'), '--band', '430:440MHz'], /first frequency its unit/],
  [
    ['match', example('synthetic-whip.s1p'), '--band', '7MHz:7.3MHz'],
    /synthetic-whip\.s1p.*400 MHz to 500 MHz, and do not cover the band 7 MHz to 7\.3 MHz/,
  ],
  [
    ['match', example('synthetic-whip.s1p'), '--band', '430MHz', '--parts', '12'],
    /past the limit of 8/,
  ],
  [['match', join(root, 'examples/tune/built.s2p'), '--band', '1GHz'], /A load has one port/],
  [['filter', '--pass', '1MHz:30MHz', '--stop', '40MHz:120MHz'], /loss in dB after the @/],
  [['optimize', example('triplexer.yaml')], /triplexer\.cir:7.*still unknown/],
])('refuses %j', async (args, message) => {
  const { status, stderr } = await equiripple(args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
