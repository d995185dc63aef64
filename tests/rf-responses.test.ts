import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '#support';
import { readTouchstone } from '@equiripple/formats';
import { analyze, fit, optimize, type AnalysisOptions } from '@equiripple/preset';
import { openText } from '#support/projects';

// The networks are synthetic. generate.py made them, and the answers, with scikit-rf.
const reference = JSON.parse(readFileSync(join(root, 'tests/scikit-rf/expected.json'), 'utf8'));
const FREQUENCIES = [1e9, 2e9, 3e9];
const PORTS = 'P1 a 0 port=1\nP2 b 0 port=2';

const open = (cards: string, more: Record<string, string> = {}) =>
  openText({ 'a.cir': `Title\n${cards}\n`, ...reference.files, ...more });
const run = (cards: string, options: AnalysisOptions = {}, more?: Record<string, string>) =>
  analyze(open(cards, more), { frequencies: FREQUENCIES, ...options });
const values = async (...args: Parameters<typeof run>) =>
  Object.values((await run(...args)).result.responses);

function expectNear(actual: unknown[], expected: unknown[], tolerance = 1e-9) {
  const [ours, theirs] = [actual, expected].map((list) => list.flat(3) as number[]);
  expect(ours).toHaveLength(theirs.length);
  expect(Math.max(...ours.map((x, i) => Math.abs(x - theirs[i])))).toBeLessThan(tolerance);
}

async function exported(cards: string) {
  const { files } = await (await run(cards)).present();
  return String(files.find(({ name }) => name === 'a.s2p')?.content);
}

describe('agrees with scikit-rf on', () => {
  const WHOLE = 'X1 a b touchstone file=whole.s2p';

  test.for(['nodal', 'cascade'])('de-embedding, by the %s engine', async (engine) => {
    const cards = `${PORTS}
      X1 a m touchstone file=left.s2p invert=1
      X2 m n touchstone file=whole.s2p
      X3 n b touchstone file=right.s2p invert=1`;
    expectNear(await values(cards, { engine }), reference.deembedded);
  });

  test('mixed mode', async () => {
    const ports = [1, 2, 3, 4].map((n) => `P${n} n${n} 0 port=${n}`).join('\n');
    const cards = `${ports}\nX1 n1 n2 n3 n4 touchstone file=four.s4p`;
    const pairs = [
      [1, 2],
      [3, 4],
    ];
    expectNear(await values(cards, { pairs }), reference.mixed);
    const design = `netlist: a.cir\npairs: ${JSON.stringify(pairs)}`;
    const project = openText({ 'd.yaml': design, 'a.cir': `Title\n${cards}`, ...reference.files });
    const { result } = await analyze(project, { frequencies: FREQUENCIES, responses: ['Scd21'] });
    expectNear([result.responses.Scd21], [reference.mixed[12]]);
    await expect(run(cards, { responses: ['Sdd21'] })).rejects.toThrow(/needs `pairs`/);
    await expect(run(`${cards}\n`.replace('port=2', 'port=2 z0=75'), { pairs })).rejects.toThrow(
      'Ports 1 and 2 are a pair, so they need the same z0.',
    );
  });

  test.for(['nodal', 'cascade'])('complex references, by the %s engine', async (engine) => {
    const cards = `P1 a 0 port=1 z0=50-10j\nP2 b 0 port=2 z0=20+j35\n${WHOLE}`;
    expectNear(await values(cards, { engine }), reference.complex);
    expectNear(await values(cards, { responses: ['Z11', 'Z12', 'Z21', 'Z22'] }), reference.z);
    const tabulated = `.param r=20\nP1 a 0 port=1 z0={r+35j}\nP2 b 0 port=2 z0=antenna.s1p\n${WHOLE}`;
    expectNear(await values(tabulated, { engine }), reference.tabulated);
  });

  test('references that a design file gives', async () => {
    const design = `circuit: |\n  Title\n  ${WHOLE}\nports: [{ node: a, z0: 20 + j35 ohm }, { node: b, z0: antenna.s1p }]`;
    const project = openText({ 'd.yaml': design, ...reference.files });
    const { result } = await analyze(project, { frequencies: FREQUENCIES });
    expectNear(Object.values(result.responses), reference.tabulated);
  });
});

const MATCHED = `P1 a 0 port=1 z0=40-15j
L1 a m 4n Rser=1
C1 m 0 1.5p
.subckt load p
R1 p x 30
L1 x 0 2n
.ends
XB m load
XA m touchstone file=antenna.s1p
C2 m b 1p
P2 b 0 port=2 z0=antenna.s1p`;

test('the power that is not reflected is that which the parts take', async () => {
  const takers = ['L1', 'C1', 'XB', 'XA', 'P2'].map((name) => `10^(Gt(${name})/10)`).join('+');
  const responses = ['1 - mag(S11)^2', takers, 'Gt(P2)', 'db(S21)', 'Gt(XB)', 'Gt(XB.R1)'];
  const [accepted, taken, port, s21, whole, resistor] = await values(MATCHED, { responses });
  expectNear([taken, port, whole], [accepted, s21, resistor]);
  const direct = 'P1 a 0 port=1\nR1 a b 50\nR2 b 0 100\nC1 b c 1p\nC2 c 0 1p';
  const atRest = await values(direct, { frequencies: [0], responses: ['Gt(R2)'] });
  expectNear(atRest, [10 * Math.log10(0.5)]);
  await expect(run(direct, { responses: ['Gt(R3)'] })).rejects.toThrow('no element "r3"');
});

test('Zin does not depend on the reference of its port', async () => {
  const responses = ['Zin(1)'];
  const real = await values(MATCHED.replace('40-15j', '50'), { responses });
  expectNear(await values(MATCHED, { responses }), real);
  expectNear(await values(MATCHED.replace('40-15j', 'antenna.s1p'), { responses }), real);
});

/** The sensitivities to each value of `start`, against central differences. */
async function expectExactDerivatives(
  cards: string,
  at: AnalysisOptions,
  start: Record<string, number>,
) {
  const wrt = Object.keys(start);
  const { sensitivities } = (await run(cards, { ...at, wrt })).result;
  for (const [name, value] of Object.entries(start)) {
    const [above, below] = await Promise.all(
      [1 + 1e-5, 1 - 1e-5].map((x) => values(cards, { ...at, wrt, set: { [name]: value * x } })),
    );
    const exact = (at.responses ?? []).flatMap((text) =>
      sensitivities[text][name].flat().map((x) => x * value),
    );
    const estimate = above.flat(2).map((x, i) => (x - below.flat(2)[i]) / 2e-5);
    expectNear(exact, estimate, 1e-6);
  }
}

test('mixed-mode responses have exact derivatives', async () => {
  const ports = [1, 2, 3, 4].map((n) => `P${n} n${n} 0 port=${n}`).join('\n');
  const cards = `${ports}\nL1 n1 m 3n\nC1 n3 n2 1p\nX1 m n2 n3 n4 touchstone file=four.s4p`;
  const responses = ['Sdd21', 'Scd21', 'db(Sdc12)', 'mag(Scc11)'];
  const pairs = [
    [1, 2],
    [3, 4],
  ];
  await expectExactDerivatives(cards, { responses, pairs }, { L1: 3e-9, C1: 1e-12 });
});

test.for(['nodal', 'cascade'])('held data have exact derivatives: %s', async (engine) => {
  const cards = `${PORTS}\nL1 a m 3n\nX1 m b touchstone file=whole.s2p extrapolate=1`;
  const responses = ['db(S21)', 'slope(db(S21))*1e9'];
  const frequencies = [0.2e9, 1.4e9, 9e9];
  await expectExactDerivatives(cards, { frequencies, responses, engine }, { L1: 3e-9 });
  const [[, slopes], [above], [below]] = (await Promise.all(
    [0, 1e4, -1e4].map((shift) =>
      values(cards, { frequencies: frequencies.map((f) => f + shift), responses, engine }),
    ),
  )) as number[][][];
  expectNear(
    slopes,
    above.map((x, i) => (x - below[i]) / 2e-5),
    1e-6,
  );
});

test.for(['nodal', 'cascade', 'large-change'])('derivatives are exact: %s', async (engine) => {
  const cards = `${MATCHED.replace('C2 m b', 'XI m n touchstone file=left.s2p invert=1\nC2 n b')}`;
  const responses = ['Gt(XA)', 'Gt(XB)', 'S11', 'S22', 'S21', 'Zin(2)', 'slope(Gt(XA))*1e9'];
  const at = { frequencies: [1.4e9], responses, engine };
  const start = { L1: 4e-9, 'XB.R1': 30, 'P1.z0': 40, 'P1.x0': -15 };
  await expectExactDerivatives(cards, at, start);
  const [gain, slope, impedance, rate] = await values(cards, {
    frequencies: [1.4e9 - 1e4, 1.4e9, 1.4e9 + 1e4],
    responses: ['Gt(XA)', 'slope(Gt(XA))', 're(Zin(2))', 'slope(re(Zin(2)))'],
  }).then((all) => all as number[][]);
  expect((gain[2] - gain[0]) / 2e4 / slope[1]).toBeCloseTo(1, 6);
  expect((impedance[2] - impedance[0]) / 2e4 / rate[1]).toBeCloseTo(1, 6);
});

test.for(['nodal', 'cascade', 'large-change'])('a conjugate match is found: %s', async (engine) => {
  const design = `circuit: |
  P1 a 0 port=1 z0=30-40j
  L1 a b 2n
  R1 b 0 50
variables: { L1: {}, R1: {} }
specs: [{ response: mag(S11), at: 1GHz, max: 1e-7 }]`;
  const { result } = await optimize(openText({ 'd.yaml': design }, { engine }));
  expect(result.variables.R1).toBeCloseTo(30, 4);
  expect(result.variables.L1 * 2e9 * Math.PI).toBeCloseTo(40, 4);
});

test('updates of a nominal analysis keep the part of a reading that no drive causes', async () => {
  const cards = 'VP1 a 0 ac 1 portnum 1 z0 30-40j\nL1 a b 2n\nR1 b 0 50';
  const design = `netlist: a.cir\nvariables: { R1: {} }`;
  const probes = [
    { kind: 'I', element: 'vp1' } as const,
    { kind: 'S', row: 1, column: 1 } as const,
  ];
  const [nodal, updated] = await Promise.all(
    ['nodal', 'large-change'].map(async (engine) => {
      const { network } = openText({ 'd.yaml': design, 'a.cir': `Title\n${cards}` }, { engine });
      const frequencies = Float64Array.of(1e9);
      const sweep = network.sweep(
        probes.map((quantity) => ({ quantity, frequencies })),
        [0],
        true,
      );
      const { readings } = await sweep.analyze(Float64Array.of(20));
      return readings.map(({ re, im }) => [re[0], im[0]]);
    }),
  );
  expectNear(updated, nodal);
});

test('a complex reference is exported against a real one, and fitted against such a file', async () => {
  const cards = 'P1 a 0 port=1 z0=50-10j\nP2 b 0 port=2 z0=antenna.s1p\nL1 a b 3n\nC1 b 0 1p';
  const text = await exported(cards);
  expect(text.replace(/^! Against real.*\n/, '')).toBe(
    await exported(`${PORTS}\nL1 a b 3n\nC1 b 0 1p`),
  );
  const project = openText({
    'd.yaml': 'netlist: a.cir\nvariables: { L1: { start: 2n } }\nmeasurements: [{ file: m.s2p }]',
    'a.cir': `Title\n${cards}`,
    'm.s2p': text,
    ...reference.files,
  });
  expect((await fit(project)).result.variables.L1 / 3e-9).toBeCloseTo(1, 6);
});

test('a complex z0 is rewritten whole, and no other value may be complex', () => {
  const [{ bytes }] = open('P1 a 0 port=1 z0=50-10j\nR1 a 0 5').netlist!.rewrite(
    new Map([['p1.x0', 7]]),
  );
  expect(new TextDecoder().decode(bytes)).toContain('z0=50+7j\n');
  expect(() => open('P1 a 0 port=1\nR1 a 0 {50-10j}')).toThrow("only a port's z0 may be complex");
  expect(() => open('P1 a 0 port=1 z0=left.s2p')).toThrow('needs a one-port');
});

test.for([6e-5, -2e-9, 3e-14, 4e-20, 5e9])('a reactance of %d reads back as written', (x0) => {
  const [{ bytes }] = open('P1 a 0 port=1 z0=50-10j\nR1 a 0 5').netlist!.rewrite(
    new Map([['p1.x0', x0]]),
  );
  const again = openText({ 'd.yaml': 'netlist: a.cir\nvariables: { P1.x0: {} }', 'a.cir': bytes });
  expect(again.variables[0].start).toBe(x0);
});

test('data go beyond their ends only when asked to', async () => {
  const cards = `${PORTS}\nX1 a b touchstone file=whole.s2p`;
  const beyond = { frequencies: [0, 2.5e9, 9e9] };
  await expect(run(cards, beyond)).rejects.toThrow('cannot be analysed at 0 Hz');
  await expect(run('P1 a 0 port=1 z0=antenna.s1p\nR1 a 0 5', beyond)).rejects.toThrow('from 1 GHz');
  const held = await values(cards, { frequencies: [1e9, 2.5e9, 3e9] });
  expectNear(await values(`${cards} extrapolate=1`, beyond), held);
});

describe('an exported two-port carries its noise', () => {
  const AMPLIFIER =
    'L1 a g 3n Rser=2\nR1 g 0 400\nC1 g 0 1p\nG1 b 0 g 0 40m\nR2 b 0 200\nR3 g b 900';
  const MISMATCHED = 'P1 a 0 port=1 z0=20+30j\nP2 b 0 port=2';
  const responses = ['NF'];

  test.for([AMPLIFIER, 'R1 a b 30', 'R1 a 0 30\nL1 a b 1n'])(
    'from any source: %#',
    async (cards) => {
      const file = { 'n.s2p': await exported(`${PORTS}\n${cards}`) };
      expect(
        readTouchstone(new TextEncoder().encode(file['n.s2p']), 'n.s2p').data.noise,
      ).toBeDefined();
      const fromFile = await values(
        `${MISMATCHED}\nX1 a b touchstone file=n.s2p`,
        { responses },
        file,
      );
      expectNear(fromFile, await values(`${MISMATCHED}\n${cards}`, { responses }), 1e-4);
    },
  );

  test('which de-embedding takes away again', async () => {
    const file = { 'n.s2p': await exported(`${PORTS}\n${AMPLIFIER}`) };
    const undone = 'X1 a m touchstone file=n.s2p\nX2 m n touchstone file=n.s2p invert=1\nR1 n b 50';
    const figures = await values(`${PORTS}\n${undone}`, { responses }, file);
    expectNear(
      figures,
      FREQUENCIES.map(() => 10 * Math.log10(2)),
    );
  });
});

test('a result with couplings that no windings have is reported', async () => {
  const design = `circuit: |
  ${PORTS.replace('\n', '\n  ')}
  L1 a 0 1u
  L2 b 0 1u
  L3 c 0 1u
  R3 c 0 1k
  K1 L1 L2 0.5
  K2 L1 L3 0.8
variables: { K1: { max: 0.9 } }
specs: [{ response: K1, min: 0.8 }]`;
  const project = openText({ 'd.yaml': design });
  expect(project.warnings).toEqual([]);
  const { warnings } = await optimize(project);
  expect(warnings.map(({ message }) => message).join()).toMatch(/At the result: No real windings/);
});
