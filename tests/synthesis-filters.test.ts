import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, equiripple, program, root, scratch } from '#support';
import { openCase, openText } from '#support/projects';
import { seededRandom } from '@equiripple/core';
import { synthesize } from '@equiripple/preset';
import { describe, expect, it } from 'vitest';
import { ladderGain, matrixGain, sweep } from '../packages/synthesis/src/networks.fixture.js';

const expected = JSON.parse(readFileSync(casePath('filters/expected.json'), 'utf8'));
const NETLIST = readFileSync(casePath('filters/unknown.cir'), 'utf8');

const pass = (from, to, min = 20) => ({ response: 'rl(S11)', from, to, min });
const stop = (from, to, min) => ({ response: 'il(S21)', from, to, min });

const open = (entry, specs, netlist = NETLIST) =>
  openText({
    'filter.json': JSON.stringify({ netlist: 'f.cir', synthesize: { XF: entry }, specs }, null, 1),
    'f.cir': netlist,
  });

/** The least margin in dB of a lossless two-port, on a dense grid. */
function marginOf(gainAt, specs) {
  const margins = specs.flatMap(({ response, from, to, min }) =>
    sweep(from, to, 801).map(
      (f) =>
        -10 * Math.log10(response === 'rl(S11)' ? Math.abs(1 - gainAt(f)) : gainAt(f) || 0) - min,
    ),
  );
  return Math.min(...margins);
}

const specsOf = ({ design }) =>
  design.specs.map(({ response, frequencies, min }) => ({ response, ...frequencies, min }));

describe('the worked masks', () => {
  it.each(['band-pass', 'elliptic', 'resonators'])(
    '%s holds everywhere, at the least order',
    async (name) => {
      const project = openCase(`filters/${name}.yaml`);
      const { result } = await synthesize(project);
      const { order, parts, subcircuit } = result.networks.XF;
      expect([order, result.specsMet]).toEqual([expected[name].order, true]);
      expect(marginOf((f) => ladderGain(parts, f), specsOf(project))).toBeCloseTo(
        -result.objective,
        2,
      );
      expect(subcircuit).toMatch(/^\.subckt XF_network a b\n([LC]\d+ \w+ \w+ \S+\n)+\.ends/);
      expect(
        result.alternatives.some((one) => one.networks.XF.order === order - 1 && !one.specsMet),
      ).toBe(true);
    },
  );

  it('cavity gives a folded matrix that holds the mask, and what to build it to', async () => {
    const project = openCase('filters/cavity.yaml');
    const { order, couplingMatrix, externalQ, couplingBandwidths } = (await synthesize(project))
      .result.networks.XF;
    const center = Math.sqrt(1990e6 * 2010e6);
    const gainAt = (f) => matrixGain(couplingMatrix, (center / 20e6) * (f / center - center / f));
    expect(order).toBe(expected.cavity.order);
    expect(marginOf(gainAt, specsOf(project))).toBeGreaterThan(0);
    expect(externalQ.input).toBeCloseTo(center / 20e6 / couplingMatrix[0][1] ** 2, 6);
    expect(couplingBandwidths['1-2']).toBeCloseTo(20e6 * couplingMatrix[1][2], 0);
  });

  it('microstrip keeps to the smallest feature', async () => {
    const { result } = await synthesize(openCase('filters/microstrip.yaml'), { stopAt: 0 });
    const { order, parts } = result.networks.XF;
    expect(result.specsMet).toBe(true);
    expect(parts).toHaveLength(order + 1);
    expect(Math.min(...parts.flatMap(({ w, gap }) => [w, gap]))).toBeGreaterThanOrEqual(0.15e-3);
  });
});

describe('100 seeded masks', () => {
  const mean = (a, b) => (Math.abs(a - b) < 1e-15 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  const modularRatio = (k) => mean(1, k) / mean(1, Math.sqrt(1 - k * k));
  const ORDERS = {
    'all-pole': (steep, ratio) => Math.acosh(ratio) / Math.acosh(steep),
    elliptic: (steep, ratio) => modularRatio(1 / steep) / modularRatio(1 / ratio),
  };

  function maskOf(kind, { f, steep, width, returnLoss, loss }) {
    const edge = (omega) => Math.exp(Math.asinh((omega * width) / 2));
    const [passing, stopping] = [(a, b) => pass(a, b, returnLoss), (a, b) => stop(a, b, loss)];
    if (kind === 'low-pass') return [passing(f / 1000, f), stopping(f * steep, 100 * f)];
    if (kind === 'high-pass') return [passing(f, 100 * f), stopping(f / 100, f / steep)];
    const [inner, outer] = kind === 'band-pass' ? [passing, stopping] : [stopping, passing];
    return [
      inner(f / edge(1), f * edge(1)),
      outer(f / 50, f / edge(steep)),
      outer(f * edge(steep), 50 * f),
    ];
  }

  it.each(['low-pass', 'high-pass', 'band-pass', 'band-stop'])(
    '25 %s ones are met at the order of the closed form',
    async (kind) => {
      const random = seededRandom(kind.charCodeAt(0) + kind.charCodeAt(5));
      let oneHigher = 0;
      for (let k = 0; k < 25; k++) {
        const form = k % 2 ? 'elliptic' : 'all-pole';
        const drawn = {
          f: 10 ** (4 + 5 * random()),
          steep: (k % 2 ? 1.15 : 1.7) + 1.3 * random(),
          width: 0.08 + 0.5 * random(),
          returnLoss: 12 + 12 * random(),
          loss: 20 + 30 * random(),
        };
        const specs = maskOf(kind, drawn);
        const ratio = Math.sqrt(
          (10 ** (drawn.loss / 10) - 1) * (10 ** (drawn.returnLoss / 10) - 1),
        );
        const exact = ORDERS[form](drawn.steep, ratio);
        const at = async (order) =>
          (await synthesize(open({ form, order }, specs), { stopAt: 0 })).result;
        let result = await at(Math.ceil(exact));
        // The closed forms of an even order need unequal terminations, and between equal ones a ladder is a little less steep.
        if (!result.specsMet && Math.ceil(exact) % 2 === 0 && exact % 1 > 0.5)
          [result, oneHigher] = [await at(Math.ceil(exact) + 1), oneHigher + 1];
        expect(result.specsMet).toBe(true);
        expect(marginOf((f) => ladderGain(result.networks.XF.parts, f), specs)).toBeGreaterThan(
          -1e-6,
        );
      }
      expect(oneHigher).toBeLessThanOrEqual(kind.startsWith('band') ? 0 : 1);
    },
  );
});

describe('filters of lines', () => {
  it.each([
    ['stepped-impedance', [pass(1e6, 1e9, 15), stop(2e9, 3e9, 20)]],
    ['stubs', [pass(1e6, 1e9, 15), stop(2e9, 3e9, 20)]],
    ['stubs', [pass(2e9, 5e9, 15), stop(1e8, 1e9, 20)]],
    ['stubs', [pass(1.6e9, 2.4e9, 15), stop(1e8, 0.9e9, 20), stop(3.1e9, 3.8e9, 20)]],
    ['stubs', [pass(1e8, 1.4e9, 15), pass(2.6e9, 3.5e9, 15), stop(1.85e9, 2.15e9, 25)]],
    ['coupled-lines', [pass(1.9e9, 2.1e9, 15), stop(1e9, 1.6e9, 25), stop(2.4e9, 3e9, 25)]],
  ])('%s meets mask %#', async (form, specs) => {
    const { result } = await synthesize(open({ form }, specs), { stopAt: 0 });
    expect(result.specsMet).toBe(true);
    expect(result.networks.XF.order).toBeLessThanOrEqual(5);
  });

  it('keeps a board within the impedances that are allowed', async () => {
    const { result } = await synthesize(
      openCase(join(root, 'examples/synthesize/microstrip.yaml')),
      { stopAt: 0 },
    );
    const widths = result.networks.XF.parts.map(({ w }) => w);
    expect(result.specsMet).toBe(true);
    // 115 and 30 ohms on this board, by Wheeler's formula.
    expect([Math.min(...widths) > 0.199e-3, Math.max(...widths) < 3.4e-3]).toEqual([true, true]);
  });
});

describe('the mask', () => {
  const LOW_PASS = [pass(1e3, 1e6), stop(2e6, 1e8, 30)];
  const orderFor = async (specs, netlist) => {
    const { result } = await synthesize(open({ form: 'all-pole' }, specs, netlist), { stopAt: 0 });
    return result.specsMet && result.networks.XF.order;
  };

  it.each([
    [
      { response: 'vswr(S11)', max: 1.222 },
      { response: 'mag(S21)', max: 0.0316 },
    ],
    [
      { response: 'db(S21)', min: -0.0436 },
      {
        response: 'db(S21)',
        max: [
          [2e6, -30],
          [4e6, -50],
          [1e8, -50],
        ],
      },
    ],
    [
      { response: 'ripple(db(S21))', max: 0.0436 },
      { response: 'db(V(out))', max: -36.02 },
    ],
  ])('is read from %j and %j', async (passing, stopping) => {
    expect(
      await orderFor([
        { ...passing, from: 1e3, to: 1e6 },
        { ...stopping, from: 2e6, to: 1e8 },
      ]),
    ).toBe(5);
  });

  it('is met between unequal resistances by a band-pass ladder', async () => {
    const specs = [pass(9e6, 11e6), stop(1e6, 6e6, 30), stop(16e6, 1e8, 30)];
    expect(await orderFor(specs, NETLIST.replace('portnum 2 z0 50', 'portnum 2 z0 200'))).toBe(3);
  });

  it('that is missed says what order it would need', async () => {
    const { outcome, warnings } = await synthesize(open({ form: 'all-pole', order: 3 }, LOW_PASS), {
      stopAt: 0,
    });
    expect([outcome, warnings.at(-1).message]).toEqual([
      'unmet',
      'XF can meet the limits at the order 5.',
    ]);
  });

  it('that is missed says what Q it would need', async () => {
    const specs = [
      { response: 'il(S21)', from: 0.995e9, to: 1.005e9, max: 1 },
      stop(1.05e9, 1.2e9, 22),
      stop(0.8e9, 0.95e9, 22),
    ];
    const withQ = (q) => synthesize(open({ form: 'cavity', order: 2, q }, specs), { stopAt: 0 });
    const { outcome, warnings } = await withQ(150);
    const needed = Number(
      /Q of about ([\d.]+) for the resonators/.exec(warnings.at(-1).message)[1],
    );
    expect([
      outcome,
      (await withQ(1.05 * needed)).outcome,
      (await withQ(0.8 * needed)).outcome,
    ]).toEqual(['unmet', 'done', 'unmet']);
  });

  it.each([
    [
      { form: 'elliptic' },
      [pass(1e6, 3e7), stop(2e7, 1e8, 40)],
      /filter\.json:\d+.*stop band, 20 MHz to 100 MHz, overlaps the pass band, 1 MHz to 30 MHz/,
    ],
    [{ form: 'elliptic', order: 40 }, LOW_PASS, /"order" is 40, which is past the limit of 25/],
    [{ form: 'eliptic' }, LOW_PASS, /filter\.json:4.*elliptic/],
    [{ form: 'cavity', parts: 3 }, LOW_PASS, /filter\.json:6.*"cavity" has no key "parts"/],
    [
      { form: 'coupled-resonators' },
      LOW_PASS,
      /can make it: "all-pole", "elliptic", "stubs", "stepped-impedance"/,
    ],
    [{ form: 'all-pole', inductors: { q: 50 } }, LOW_PASS, /Losses need both "q" and "f0"/],
    [{ form: 'all-pole', inductors: { min: '1pF' } }, LOW_PASS, /filter\.json:4.*1pF/],
    [{ form: 'stubs', smallestFeature: '0.1mm' }, LOW_PASS, /needs a "board"/],
  ])('is refused for %j', async (entry, specs, message) => {
    await expect(async () => synthesize(open(entry, specs))).rejects.toThrow(message);
  });
});

it('gives a multiplexer from a list of channels', async () => {
  const { result } = await synthesize(openCase(join(root, 'examples/synthesize/triplexer.yaml')));
  const centers = Object.values(result.networks).map(({ parts }) => Math.round(parts[0].f0 / 1e6));
  expect([result.specsMet, centers]).toEqual([true, [12100, 12040, 11980]]);
});

it('writes a filter that ngspice runs as it stands, and agrees with', async (context) => {
  const ngspice = program(context, 'ngspice');
  const cwd = scratch();
  const args = [
    'filter',
    '--form',
    'elliptic',
    '--pass',
    '9MHz:11MHz',
    '--stop',
    '1MHz:7.5MHz@35',
    '--stop',
    '13MHz:50MHz@35',
  ];
  expect((await equiripple(args, { cwd })).status).toBe(0);
  const folder = join(cwd, 'filter-result');
  const { parts } = JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8')).networks.XF;
  writeFileSync(
    join(folder, 'sweep.cir'),
    '.control\nsp lin 21 5meg 15meg\nwrdata s21.txt mag(S_2_1)\nquit\n.endc\n',
  );
  execFileSync(ngspice, ['-b', 'filter.cir', 'sweep.cir'], { cwd: folder, stdio: 'ignore' });
  const rows = readFileSync(join(folder, 's21.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  expect(rows).toHaveLength(21);
  for (const [f, size] of rows) expect(size).toBeCloseTo(Math.sqrt(ladderGain(parts, f)), 6);

  const estimate = await equiripple(['yield', 'design.yaml', '--samples', '50', '--json'], {
    cwd: folder,
  });
  expect(JSON.parse(estimate.stdout).samples).toBe(50);
});
