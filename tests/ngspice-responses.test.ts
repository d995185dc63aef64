import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze, openProject, optimize } from '@equiripple/preset';
import { beforeEach, describe, expect, test } from 'vitest';
import { program } from '#support';
import { readRawFile } from '../packages/simulators/src/ngspice/raw-file.js';
import { design, valueOf } from './ngspice.fixture.js';

beforeEach((context) => void program(context, 'ngspice'));

const RLC = 'V1 in 0 dc 2 ac 1 pulse(0 2 0 1n 1n 1 2) | R1 in a 800 | L1 a out 1 | C1 out 0 1u';
const ANALYSES =
  '.op | .ac dec 20 1 10k | .tran 10u 30m | .dc V1 2 -1 -0.05 | .noise v(out) V1 dec 5 1 1k';
const DIODE = '.subckt clamp p | R2 p k 1k | D1 k 0 d | .ends | X1 in clamp | .model d d';

/** How each spec stands in the netlist as it is. */
async function worstOf(cards: string, ...specs: object[]) {
  const project = design(cards, { variables: { R1: {} }, specs }).open();
  const { result } = await optimize(project, { maxAnalyses: 1 });
  return {
    ...result,
    worst: result.specs.map(({ worst }) => worst),
    runs: project.scheduler?.simulations,
  };
}

/** What ngspice itself prints after some commands. */
function printedBy(cards: string, commands: string) {
  const { folder } = design(`${cards} | .control | ${commands} | quit | .endc`);
  const log = execFileSync('ngspice', ['-b', 'c.cir'], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return { folder, values: [...log.matchAll(/^x\d\s*=\s*(\S+)/gm)].map(([, x]) => Number(x)) };
}

const expectClose = (found: number[], expected: number[], share: number) => {
  expect(found).toHaveLength(expected.length);
  found.forEach((x, k) => expect(Math.abs(x / expected[k] - 1), `${k}: ${x}`).toBeLessThan(share));
};

test('the figures of a waveform agree with .meas', async () => {
  const { values } = printedBy(
    RLC,
    `tran 10u 30m | meas tran x1 trig v(out) val=0.2 rise=1 targ v(out) val=1.8 rise=1 | meas tran x2 max v(out)
    meas tran x3 when v(out)=1.98 cross=last | meas tran x4 when v(out)=2.02 cross=last
    meas tran x5 avg v(out) from=1m to=5m | meas tran x6 rms i(v1) | meas tran x7 pp v(out) from=4m to=9m
    meas tran x8 find v(out) at=2m`,
  );
  const [rise, peak, low, high, ...others] = values;
  const { worst, runs } = await worstOf(
    `${RLC} | ${ANALYSES}`,
    { response: 'rise(tran(V(out)))', max: '1s' },
    { response: 'overshoot(tran(V(out)))', max: '50%' },
    { response: 'settling(tran(V(out)), 1%)', max: 1 },
    { response: 'tran(V(out))', from: 0, to: '30ms', max: '9V' },
    { response: 'mean(tran(V(out)))', from: '1ms', to: '5ms', max: 9 },
    { response: 'rms(tran(I(V1)))', max: '1A' },
    { response: 'ripple(tran(V(out)))', from: '4ms', to: '9ms', max: 9 },
    { response: 'tran(V(out))', at: '2ms', max: 9 },
  );
  expectClose(worst, [rise, peak / 2 - 1, Math.max(low, high), peak, ...others], 0.005);
  expect(runs).toBe(1);
});

test('one run gives every analysis, and a .meas beside them', async () => {
  const { values } = printedBy(
    `${RLC} | ${DIODE}`,
    'op | let x1=@d.x1.d1[gd] | let x2=v(in)-v(x1.k) | let x3=@r.x1.r2[i] | print x1 x2 x3 | dc V1 -1 2 0.05 | meas dc x4 find v(x1.k) at=1',
  );
  const { worst } = await worstOf(
    `${RLC} | ${DIODE} | ${ANALYSES}`,
    ...['op(@x1.d1[gd])', 'op(V(in, x1.k))', 'op(I(X1.R2))'].map((response) => ({
      response,
      max: 9,
    })),
    { response: 'dc(V(x1.k))', at: '1V', max: 9 },
    { response: 'dc(V(x1.k))', from: -1, to: 1, min: -9 },
    { response: 'onoise', at: 1, max: 1 },
  );
  expectClose(worst, [...values, -1, Math.sqrt(4 * 1.380649e-23 * 300.15 * 800)], 2e-3);
  const mixed = await worstOf(
    `${RLC} | .control | tran 10u 5m | meas tran top max v(out) | ac dec 20 1 10k | quit | .endc`,
    { response: 'meas(top) * mag(V(out))', at: 1, max: 9 },
  );
  expectClose(mixed.worst, [2 * (1 + Math.exp((-0.4 * Math.PI) / Math.sqrt(0.84)))], 1e-3);
});

test.for([
  [
    `${RLC} | .ac dec 20 1 10k`,
    ['V(out)', 'I(V1)', 'V(a, out)', 'ugf(3 * V(out))', 'pm(3 * V(out))'],
  ],
  [
    'V1 in 0 ac 1 portnum 1 z0 50 | L1 in out 0.1 | C1 out 0 9u | V2 out 0 portnum 2 z0 75 | .sp dec 30 1 10k',
    ['S21', 'im(Z11)', 'Zin(2)', 'vswr(S11)'],
  ],
] as const)('responses mean the same as on our own engine: %s', async ([cards, responses]) => {
  const project = design(cards).open();
  const own = openProject(project.framework, { ...project.design, simulator: undefined });
  const [found, expected] = await Promise.all(
    [project, own].map(async (one) => {
      const { result } = await analyze(one, { responses, frequencies: [77] });
      return Object.values(result.responses).flat(2) as number[];
    }),
  );
  expectClose(found, expected, 0.005);
});

test('a frequency between those of the sweep is simulated, and not interpolated', async () => {
  const resonance = { response: 'mag(V(out))', at: 1e3 / (2 * Math.PI), max: 10 };
  const { worst, specsMet } = await worstOf(
    `${RLC.replace('800', '1')} | .ac dec 2 1 10k`,
    resonance,
  );
  expect([worst[0], specsMet]).toEqual([expect.closeTo(1000, 3), false]);
});

test('an analysis that no spec needs is not run', async () => {
  const endless = `${RLC} | .op | .tran 1f 1 | .control | run | plot v(out) | .endc`;
  expect(
    await valueOf(design(endless, { simulator: { ngspice: null, timeout: 20 } }), 'op(V(out))'),
  ).toBe(2);
});

test('a waveform that has not settled meets nothing, and leads the search on', async () => {
  const specs = [{ response: 'settling(tran(V(out)), 2%)', max: '12ms' }];
  const ringing = design(`${RLC.replace('800', '60')} | .tran 50u 30m`, {
    variables: { R1: { min: 10, max: 1e4 } },
    specs,
  });
  const atStart = await optimize(ringing.open(), { maxAnalyses: 1 });
  expect([atStart.result.specsMet, atStart.warnings[0].message]).toEqual([
    false,
    expect.stringMatching(/does not settle between 0 s and 30 ms/),
  ]);
  expect((await optimize(ringing.open(), { stopAt: 0, maxAnalyses: 30 })).result.specsMet).toBe(
    true,
  );
});

test('a raw file reads the same in binary and in text', () => {
  const write = (type: string) => `set filetype=${type} | write ${type}.raw`;
  const commands = ['op', 'ac lin 3 1 3'].map(
    (analysis) => `${analysis} | ${write('ascii')} | ${write('binary')}`,
  );
  const { folder } = printedBy(RLC, `set appendwrite | ${commands.join(' | ')}`);
  const [text, binary] = ['ascii', 'binary'].map((type) =>
    readFileSync(join(folder, `${type}.raw`)),
  );
  const rounded = (bytes: Buffer) =>
    JSON.stringify(readRawFile(bytes), (_, x: unknown) =>
      typeof x === 'number' ? x.toPrecision(12) : x,
    );
  expect(readRawFile(binary).map(({ name }) => name)).toEqual(['Operating Point', 'AC Analysis']);
  expect(readRawFile(text)[1].vectors[0].re).toEqual(Float64Array.of(1, 2, 3));
  expect(rounded(text).replace(/,"im":\{[^}]*\}/g, '')).toBe(
    rounded(binary).replace(/,"im":\{[^}]*\}/g, ''),
  );
  expect(() => readRawFile(binary.subarray(0, -9))).toThrow('ends in the middle of its AC');
});

describe('a fault names its cause', () => {
  test.for([
    [
      '.ac dec 5 1 1k',
      { response: 'mag(V(ot))', at: 1 },
      /json:1: .*no vector v\(ot\). Did you mean "v\(out\)".*v\(in\)/,
    ],
    ['.op', { response: 'op(@r1[gm])' }, /no vector @r1\[gm\]/],
    [
      '.op | .ac dec 5 1 1k',
      { response: 'mean(tran(V(out)))' },
      /needs a .tran card.*It has .op, .ac/,
    ],
    [
      '.ac dec 5 1 1k',
      { response: 'mag(V(out))', at: '1ms' },
      /"1ms" is in seconds.*tran\(V\(out\)\)/,
    ],
    ['.tran 1m 9m', { response: 'tran(V(out))', at: '1kHz' }, /hertz, but the time of/],
    [
      '.tran 1m 9m',
      { response: 'tran(V(out))', at: '1s' },
      /from 0 to 0.009\d* s, which leaves out 1 s/,
    ],
    ['.tran 1m 9m', { response: 'tran(V(out))' }, /changes with the time/],
    ['.tran 1m 9m', { response: 'overshoot(tran(V(out)))' }, /write 9%/],
    [
      '.ac dec 5 1 1k',
      { response: 'mag(V(out))', at: -1 },
      /json:1: Expected a frequency of 0 or more/,
    ],
    ['.op', { response: 'op(V(out))', at: 1 }, /single number/],
    [
      ANALYSES,
      { response: 'tran(V(out)) * mag(V(a))', at: 1 },
      /mixes a curve of .tran with one of .ac/,
    ],
    [
      '.control | op | destroy all | alter R1=1 | op | .endc',
      { response: 'op(V(out))' },
      /2 results of .op/,
    ],
    ['.dc V1 0 1 1 R1 1 2 1', { response: 'dc(V(out))', at: 1 }, /sweeps two sources/],
    ['V2 in 0 1 | .op', { response: 'op(V(out))' }, /gave up. It said:.*singular/s],
  ] as const)('%s, %j', async ([cards, spec, message]) => {
    await expect(worstOf(`${RLC} | ${cards}`, { ...spec, max: 9 })).rejects.toThrow(message);
  });

  test('no AC source, or a run that hangs', async () => {
    const undriven = design(`${RLC.replace('ac 1', '')} | .ac dec 5 1 1k`);
    await expect(valueOf(undriven, 'V(out)')).rejects.toThrow('Nothing drives');
    const endless = design(`${RLC} | .tran 1p 1`, { simulator: { ngspice: null, timeout: 0.3 } });
    await expect(valueOf(endless, 'mean(tran(V(out)))')).rejects.toThrow('timeout of 0.3 s');
  });
});

test('the noise of a divider, at its input and its output, is that of its resistors', async () => {
  const { worst } = await worstOf(
    'V1 in 0 dc 0 ac 1 | R1 in out 3k | R2 out 0 1k | .noise v(out) V1 dec 5 10 1k',
    { response: 'onoise', at: 100, max: 1 },
    { response: 'inoise', from: 10, to: '1kHz', max: 1 },
  );
  const thermal = Math.sqrt(4 * 1.380649e-23 * 300.15 * 750);
  expectClose(worst, [thermal, 4 * thermal], 1e-4);
});
