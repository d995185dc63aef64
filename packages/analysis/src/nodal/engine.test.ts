import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { casePath } from '#support';
import {
  defineElement,
  seededRandom,
  type Analysis,
  type ElementModel,
  type Quantity,
} from '@equiripple/core';
import { formula } from '@equiripple/expressions';
import { F, I, PORTS, prepare, probe, randomCircuit, S, V, Y, Z } from '../netlists.fixture.js';

function expectNear(actual: number[], [re, im = 0]: number[], tolerance = 1e-12) {
  const error = Math.hypot(actual[0] - re, actual[1] - im);
  expect(error, `${actual.join(', ')}`).toBeLessThanOrEqual(tolerance * (Math.hypot(re, im) || 1));
}

const custom = (model: ElementModel) => [
  defineElement({
    name: 'custom',
    description: '',
    terminals: ['a', 'b'],
    parameters: {},
    passive: true,
    model: () => model,
  }),
];

describe('every form of one network gives the same answers and the same noise', () => {
  // 50 Ω in series, and then 100 Ω to ground.
  const [a, b] = [{ terminal: 0 }, { terminal: 1 }];
  const current = { internal: 0 };
  // prettier-ignore
  const forms: ElementModel[] = [
    { form: 'admittance', matrix: [[0.02, -0.02], [-0.02, 0.03]] },
    { form: 'admittance', matrix: [[0.02, -0.02], [-0.02, 0.03]], noise: [[0.02, -0.02], [-0.02, 0.03]] },
    { form: 'impedance', matrix: [[150, 100], [100, 100]] },
    { form: 'chain', matrix: [[1.5, 50], [0.01, 1]] },
    { form: 'scattering', matrix: [[0.25, 0.5], [0.5, 0]], references: [50, 50] },
    { form: 'scattering', matrix: [[0.25, 0.5], [0.5, 0]], references: [50, 50], noise: [[0.6875, -0.125], [-0.125, 0.75]] },
    { form: 'implicit', voltage: [[1, -1], [0, 1], [0, 0]], current: [[-50, 0], [0, 0], [1, 1]], internal: [[0], [-100], [-1]] },
    { form: 'stamp', internals: 1, entries: [
      { row: a, column: current, value: 1 }, { row: b, column: current, value: -1 },
      { row: current, column: a, value: 1 }, { row: current, column: b, value: -1 },
      { row: current, column: current, value: -50 }, { row: b, column: b, value: 0.01 },
    ] },
  ];
  test.each(forms)('$form', (model) => {
    const { read } = prepare(`${PORTS}\nX1 in out custom`, [], custom(model));
    expectNear(read(S(1, 1), 1e6), [0.25]);
    expectNear(read(S(1, 2), 1e6), [0.5]);
    expectNear(read(Z(1, 1), 1e6), [150]);
    expectNear(read(Y(2, 1), 1e6), [-0.02]);
    expectNear(read(I('x1'), 1e6), [0.0075]);
    expectNear(read(I('vp1'), 1e6), [-0.0075]);
    // A passive network's noise factor is the reciprocal of its available gain.
    expectNear(read(F, 1e6), [4]);
  });
});

test("a lossy filter's noise factor is the reciprocal of its available gain", () => {
  const { read } = prepare(`${PORTS}
    XF in m cavity_filter order=2 f0=4g bw=40meg q=900 n1=0.15 n2=0.14 m1_2=0.9
    L1 m k 1n\nL2 k 0 9n\nK1 L1 L2 0.4\nR1 k out 10`);
  const power = (quantity: Quantity) => Math.hypot(...read(quantity, 4.01e9)) ** 2;
  expectNear(read(F, 4.01e9), [(1 - power(S(2, 2))) / power(S(2, 1))], 1e-10);
});

describe('a singular matrix still gives what is well defined', () => {
  test('between series capacitors and in parallel inductors at 0 Hz, as limits', () => {
    const { read } = prepare(
      `${PORTS}\nC1 in m 1p\nC2 m out 3p\nL1 in k 1n\nL2 in k 3n\nR1 k 0 50`,
    );
    expectNear(read(S(1, 1), 0), [0]);
    expectNear(read(S(2, 1), 0), [0]);
    expectNear(read(V('m'), 0), [0.125]);
    expectNear(read(I('l1'), 0), [0.0075]);
    expectNear(read(S(2, 1), 0, true), [0, 2 * Math.PI * 0.75e-12 * 50]);
  });

  test('on an isolated winding, and on the far side of a line', () => {
    const winding = prepare('V1 a 0 ac 1\nR0 a p 1u\nL1 p 0 1m\nL2 x y 4m\nK1 L1 L2 1\nR1 x y 50');
    expectNear(winding.read(V('x', 'y'), 1e6), [2], 1e-6);
    expect(() => winding.read(V('x'), 1e6)).toThrow(
      /Node "x" is floating: no path joins it to ground/,
    );
    const line = prepare('P1 in 0 port=1 z0=50\nT1 in 0 x y z0=50 td=0.25n\nP2 x y port=2 z0=50');
    expectNear(line.read(S(2, 1), 0), [1]);
    expectNear(line.read(S(2, 1), 1e9), [0, -1]);
  });

  test('with two shorts in parallel', () => {
    const { read } = prepare(`${PORTS}\nR1 in out 0\nR2 in out 0`);
    expectNear(read(S(2, 1), 1e9), [1]);
    expect(read(I('r1'), 1e9)[0]).toBeNaN();
  });

  test('and says why there is no Z of a series part, or Y of a shunt one', () => {
    const series = prepare(`${PORTS}\nR1 in m 7\nC1 m out 1p`);
    const { readings, failure } = series.analyze([probe(Z(2, 1), [1e9, 3e9]), probe(Y(1, 1), [0])]);
    expect([...readings[0].re, ...readings[1].re]).toEqual([NaN, NaN, 0]);
    expect(failure).toMatch(/^Z\(2,1\) has no value at 1 GHz: .* singular at node/);
    const shunt = prepare('P1 a 0 port=1 z0=50\nP2 a 0 port=2 z0=50\nR1 a 0 30');
    expect(shunt.read(Y(1, 1), 1e9)[0]).toBeNaN();
    expectNear(shunt.read(Z(1, 2), 1e9), [30]);
  });

  test('and names a model that is not finite', () => {
    const element = defineElement({
      ...custom({ form: 'stamp', internals: 0, entries: [] })[0],
      model: (_, { s }) => ({ form: 'impedance', matrix: [[formula`1 / ${s}`]], ports: [[0, 1]] }),
    });
    const { analyze } = prepare(`${PORTS}\nX1 in out custom`, [], [element]);
    const { readings, failure } = analyze([probe(S(2, 1), [1, 0])]);
    expect([...readings[0].re].map(Number.isNaN)).toEqual([false, true]);
    expect(failure).toBe('S(2,1) has no value at 0 Hz: the model of X1 is not finite there.');
  });
});

test('Z keeps its digits far above the impedance of the port', () => {
  const { read } = prepare('P1 a 0 port=1 z0=50\nC1 a 0 1f');
  expectNear(read(Z(1, 1), 1), [0, -1e15 / (2 * Math.PI)]);
});

test('a lossless ladder conserves power through all its resonances', () => {
  const sections = Array.from(
    { length: 40 },
    (_, k) => `L${k} n${k} n${k + 1} 2.5n\nC${k} n${k + 1} 0 1p`,
  );
  const { analyze } = prepare(
    `P1 n0 0 port=1 z0=5\nP2 n40 0 port=2 z0=900\n${sections.join('\n')}`,
  );
  const frequencies = Array.from({ length: 20_000 }, (_, k) => k * 4e5);
  const [back, through] = analyze([
    probe(S(1, 1), frequencies),
    probe(S(2, 1), frequencies),
  ]).readings;
  const losses = frequencies.map(
    (_, k) => 1 - Math.hypot(back.re[k], back.im[k], through.re[k], through.im[k]),
  );
  expect(Math.max(...losses.map(Math.abs))).toBeLessThan(1e-10);
});

test('a long manifold is never taken for a singular one', () => {
  const netlist = `*${readFileSync(casePath('multiplexer/mux32.cir'), 'utf8')}`;
  const lengths = Array.from({ length: 32 }, (_, k) => `xw${k + 1}.len`);
  const { nominal, analyze } = prepare(netlist.replaceAll('q=12000', ''), lengths);
  const centres = Array.from({ length: 320 }, (_, k) => 12_300e6 - 4e6 * k);
  for (const seed of [1, 2, 3]) {
    const random = seededRandom(seed);
    const point = nominal.map((length) => length * (0.8 + 0.4 * random()));
    expect(analyze([probe(S(1, 1), centres)], point).failure).toBeUndefined();
  }
});

describe('a reading', () => {
  const { text, variables } = randomCircuit(7);

  test('has the same bits whatever was analysed before it or beside it', () => {
    const frequencies = Array.from({ length: 90 }, (_, k) =>
      k === 9 ? 0 : 10 ** ((k * 7) % 12) + k,
    );
    const used = prepare(text, variables);
    // So far from the netlist's values that its pivots do not serve.
    const far = used.nominal.map((value, v) =>
      variables[v].startsWith('k') ? value : value * 1e3 ** Math.sin(v),
    );
    used.analyze([probe(S(1, 1), frequencies)], used.nominal);
    used.analyze(
      [probe(S(2, 1), [5e8])],
      far.map((value) => value / 3),
    );
    const [together] = used.analyze([probe(S(2, 1), frequencies)], far).readings;
    const fresh = prepare(text, variables);
    const count = variables.length;
    for (const [k, f] of [...frequencies.entries()].reverse()) {
      const [alone] = fresh.analyze([probe(S(2, 1), [f])], far).readings;
      expect([alone.re[0], alone.im[0]]).toEqual([together.re[k], together.im[k]]);
      expect(alone.gradient!.re).toEqual(together.gradient!.re.slice(k * count, (k + 1) * count));
    }
  });

  test('is the same by forward and by adjoint solves, and by any list of variables', () => {
    const { network, nominal, analyze } = prepare(text, variables);
    const at = (quantity: Quantity) => probe(quantity, [2e8, 1e8, 2e8]);
    const [forward] = analyze([at(S(2, 1))]).readings;
    const sweep = network.sweep([at(S(2, 1)), at(S(2, 2)), at(V('n1'))], [5, 2]);
    const [adjoint] = (sweep.analyze(nominal, { derivatives: true }) as Analysis).readings;
    for (const k of [0, 1, 2]) {
      expectNear([adjoint.re[k], adjoint.im[k]], [forward.re[k], forward.im[k]]);
      const whole = [5, 2].map((v) => forward.gradient!.im[k * variables.length + v]);
      expect(adjoint.gradient!.im.slice(2 * k, 2 * k + 2)).toEqual(Float64Array.from(whole));
    }
    const [, , voltage] = (sweep.analyze(nominal) as Analysis).readings;
    expectNear([voltage.re[1], voltage.im[1]], prepare(text).read(V('n1'), 1e8));
  });
});

describe('bad input', () => {
  test.each([
    ['R1 in out 5\nR2 x y 10', /test.cir:5: Nodes "x" and "y" are floating, at R2/],
    ['R1 in out 5\nI1 0 x ac 1', /test.cir:5: Node "x" is floating, at I1/],
    ['E1 out 0 gate 0 3', /test.cir:4: Node "gate" is floating, at E1/],
    [
      'V1 a 0 ac 1\nV2 a b ac 1\nR1 a in 5\nV3 b 0 ac 1',
      /test.cir:7: V1, V2 and V3 form a loop of voltage sources/,
    ],
    ['V1 in in ac 1', /test.cir:4: V1 is shorted/],
  ])('%j is refused', (lines, message) => {
    expect(() => prepare(`${PORTS}\n${lines}`)).toThrow(message);
  });

  test('a variable that starts at zero is not a fault', () => {
    const { read } = prepare(`${PORTS}\nC1 in m 0\nC2 m out 0`, ['c1.value', 'c2.value']);
    expectNear(read(S(1, 1), 1e9), [1]);
  });

  test.each([
    [V('outt'), 1e9, /no node "outt". Did you mean "out"\?/],
    [I('xx1'), 1e9, /no element "xx1". Did you mean "X1"\?/],
    [S(3, 1), 1e9, /no port 3: it has 2 ports/],
    [
      S(2, 1),
      3e9,
      /test.cir:4: X1 is defined from 1 MHz to 2 GHz, and cannot be analysed at 3 GHz/,
    ],
    [S(2, 1), -1, /from 0 Hz up/],
    [{ kind: 'measured', name: 'gain' } as const, NaN, /external simulator/],
  ])('%j at %d Hz is refused', (quantity, f, message) => {
    const model = custom({ form: 'admittance', matrix: [[1]], ports: [[0, 1]], band: [1e6, 2e9] });
    const { network } = prepare(`${PORTS}\nX1 in out custom`, [], model);
    expect(() => network.sweep([probe(quantity, [1e8, f])])).toThrow(message);
  });
});
