import { readdirSync } from 'node:fs';
import { optimize } from '@equiripple/preset';
import { beforeEach, describe, expect, test } from 'vitest';
import { program } from '#support';
import { programFor } from '../packages/simulators/src/ngspice/run.js';
import { design, valueOf } from './ngspice.fixture.js';

beforeEach((context) => void program(context, 'ngspice'));

const SOURCE = 'V1 in 0 dc 10 | R1 in out 1k';
const DIVIDER = `${SOURCE} | R2 out 0 3k`;
const MEASURED = '.dc V1 0 10 5 | .meas dc vo find v(out) at=10';
const STEP = 'V1 in 0 pulse(0 1 0 1n 1n 1 2) | R1 in out 1k | C1 out 0 100n';
const T50 = 'tran 5u 1m | meas tran t50 when v(out)=0.5 rise=1';
const control = (commands: string) => `.control | ${commands} | quit | .endc`;

describe('a result that is not what it seems is never judged', () => {
  test.for([
    [
      'failed the second time',
      `${T50} | alter C1=10u | ${T50} | let x=t50 | print x`,
      /"x" failed/,
    ],
    [
      'made of a stale one',
      'let t=0 | tran 5u 1m | meas tran t when v(out)=7 | let x=2*t | print x',
      /"x" failed/,
    ],
    ['left by a formula that failed', 'let x=0 | op | let x=v(nope) | print x', /"x" failed/],
    [
      'of a window past the end',
      'tran 5u 1m | meas tran x max v(out) from=2m to=3m',
      /"x" failed.*longer/,
    ],
    ['of a ripple past the end', 'tran 5u 1m | meas tran x pp v(out) from=2m to=3m', /"x" failed/],
    [
      'of a circuit that was not altered',
      'alter C9=1u | tran 5u 1m | meas tran x max v(out)',
      /no such device/,
    ],
    [
      'one of several',
      'foreach c 1n 1u | alter C1=$c | tran 5u 1m | meas tran x avg v(out) | end',
      /more than once/,
    ],
  ] as const)('%s', async ([, commands, message]) => {
    await expect(valueOf(design(`${STEP} | ${control(commands)}`), 'meas(x)')).rejects.toThrow(
      message,
    );
  });

  test.for([
    '.tran 5u 1m | .meas tran x max v(out) from=0.5m to=3m',
    '.tran 5u 1m 0.5m uic | .meas tran x min v(out) from = 0.1m',
    '.param stop=1m late = 3m | .tran 5u {stop} | .meas tran x pp v(out) to={late}',
    ".tran 5u 1m | .meas tran y avg v(out) to=3m | .meas tran x param='2*y'",
    '.ac dec 5 1k 1meg | .meas ac x max vdb(out) from=10k to=1g',
    '.dc V1 2 -1 -0.5 | .meas dc x max v(out) from=-2 to=2',
    control('tran 5u 5m | tran 5u 1m | meas tran y rms v(out) to=3m | let x=y | print x'),
  ])('over part of its window: %s', async (cards) => {
    await expect(valueOf(design(`${STEP} | ${cards}`), 'meas(x)')).rejects.toThrow(
      /within its analysis: it has (from|to)=/,
    );
  });

  test('but a window may end with its analysis, and one that is not used may pass it', async () => {
    const cards =
      '.tran 5u 1m | .meas tran x max v(out) from=0 to=1000u | .meas tran y max v(out) to=3m';
    expect(await valueOf(design(`${STEP} | ${cards}`), 'meas(x)')).toBeCloseTo(1, 3);
  });

  test('a difference that is lost in the digits of .meas', async () => {
    const bridge = `${SOURCE} | R2 out 0 1000.00016 | R3 in b 1k | R4 b 0 1k | .meas dc vb find v(b) at=10`;
    const keys = { variables: { R1: {} }, specs: [{ response: 'meas(vo) - meas(vb)', max: 1e-7 }] };
    const { result, warnings } = await optimize(design(`${bridge} | ${MEASURED}`, keys).open(), {
      maxAnalyses: 1,
    });
    expect([result.specsMet, warnings[0].message]).toEqual([
      false,
      expect.stringContaining('too few digits'),
    ]);
  });

  test('but a limit that is plainly broken is not blamed on the digits', async () => {
    const keys = { variables: { R1: {} }, specs: [{ response: 'meas(vo)', max: 7 }] };
    const { warnings } = await optimize(design(`${DIVIDER} | ${MEASURED}`, keys).open(), {
      maxAnalyses: 1,
    });
    expect(warnings.map(({ message }) => message).join()).not.toContain('digits');
  });

  test('a .meas that a spec gives a frequency', async () => {
    const keys = { variables: { R1: {} }, specs: [{ response: 'meas(vo)', at: 50, min: 7 }] };
    await expect(optimize(design(`${DIVIDER} | ${MEASURED}`, keys).open())).rejects.toThrow(
      /design.json:1: .*"vo" is a single number/,
    );
  });
});

test('a result may be printed again, beside others, and with all its digits', async () => {
  const again = design(`${STEP} | ${control(`${T50} | print t50`)}`);
  expect((await valueOf(again, 'meas(t50)')) / (1e-4 * Math.LN2)).toBeCloseTo(1, 2);
  const bridge = `${SOURCE} | R2 out 0 1000.00016 | R3 in b 1k | R4 b 0 1k | ${control('op | print out b')}`;
  expect(await valueOf(design(bridge), 'meas(out) - meas(b)')).toBeCloseTo(4e-7, 12);
});

describe('random numbers', () => {
  test.for([
    '.param r={agauss(3k, 900, 3)} | R2 out 0 {r}',
    '.subckt load a | R2 a 0 {gauss(1k, 0.3, 3) + unif(1k, 0.3) + limit(1k, 300)} | .ends | X1 out load',
    'B2 out 0 i=v(out)/aunif(3k, 900)',
  ])('are held at the nominal value in %s', async (load) => {
    const scattered = design(`${SOURCE} | ${load} | ${MEASURED}`);
    expect(await valueOf(scattered, 'meas(vo)')).toBeCloseTo(7.5, 5);
    expect(scattered.open().warnings[0].message).toMatch(/is random, so it is held/);
  });

  test('of a Monte Carlo loop are drawn, and the same on every run', async () => {
    const loop = 'let x=0 | repeat 3 | reset | op | let const.x=x+(v(out)-7.5)^2 | end | print x';
    const drawn = design(`${SOURCE} | R2 out 0 {agauss(3k, 900, 3)} | ${control(loop)}`);
    const first = await valueOf(drawn, 'meas(x)');
    expect([first > 1e-4, await valueOf(drawn, 'meas(x)')]).toEqual([true, first]);
    expect(drawn.open().warnings[0].message).toMatch(/holds for those alone/);
  });

  test('of a noise source are refused', () => {
    expect(design(`${DIVIDER} | I1 0 out trnoise(1m 1u 0 0) | ${MEASURED}`).open).toThrow(
      /c.cir:5: trnoise is random/,
    );
  });
});

describe('ngspice runs as in the netlist’s folder', () => {
  const library = '.lib nom\nR2 out 0 3k\n.endl\n';
  const hot = `${SOURCE} | R2 out 0 3k tc1=-0.005 | ${MEASURED}`;
  test.for([
    [`${SOURCE} | .lib load.lib nom | ${MEASURED}`, { 'load.lib': library }, 7.5],
    [
      `${SOURCE} | .inc a/all.inc | ${MEASURED}`,
      { 'a/all.inc': '.lib load.lib nom\n', 'load.lib': library },
      7.5,
    ],
    [hot, { 'spice.rc': 'option temp=127\n' }, 6],
    [hot, { '.spiceinit': 'source hot.sp\n', 'hot.sp': '*ng_script\noption temp=127\n' }, 6],
    [
      `${DIVIDER} | ${control('source vo.sp | print vo')}`,
      { 'vo.sp': '*ng_script\nop\nlet vo=v(out)\n' },
      7.5,
    ],
  ] as const)('%s', async ([cards, files, expected]) => {
    expect(await valueOf(design(cards, {}, files), 'meas(vo)')).toBeCloseTo(expected, 5);
  });

  test('but writes nothing there', async () => {
    const writing = design(`${DIVIDER} | ${control('op | wrdata out.txt v(out) | print out')}`);
    expect(await valueOf(writing, 'meas(out)')).toBe(7.5);
    expect(readdirSync(writing.folder).sort()).toEqual(['c.cir', 'design.json']);
  });
});

test('on Windows, the console program is run', () => {
  const given = [undefined, 'ngspice.exe', 'ngspice_con', 'C:\\absent\\ngspice.exe'];
  expect(given.map((name) => programFor(name, 'win32'))).toEqual([
    'ngspice_con',
    'ngspice_con.exe',
    'ngspice_con',
    'C:\\absent\\ngspice.exe',
  ]);
  expect(programFor(undefined, 'linux')).toBe('ngspice');
});
