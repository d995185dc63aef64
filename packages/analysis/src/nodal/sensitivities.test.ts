import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { casePath } from '#support';
import type { Analysis, ComplexArray, Quantity } from '@equiripple/core';
import { F, I, PORTS, prepare, probe, randomCircuit, S, V, Y, Z } from '../netlists.fixture.js';

/** A central difference of fourth order, of a function whose value is a pair of numbers. */
function difference(at: (offset: number) => number[], step: number) {
  const [a, b, c, d] = [-2, -1, 1, 2].map((multiple) => at(multiple * step));
  return [0, 1].map((part) => (a[part] - 8 * b[part] + 8 * c[part] - d[part]) / (12 * step));
}

const pairAt = ({ re, im }: ComplexArray, index: number) => [re[index], im[index]];
const distance = (a: number[], b: number[] = [0, 0]) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Checks the gradients of the quantities and of their slopes, and the slopes themselves. */
function expectExact(text: string, variables: string[], quantities: Quantity[], f: number) {
  const { network, nominal, analyze } = prepare(text, variables);
  const sloped = quantities.filter(({ kind }) => kind !== 'noiseFactor');
  const probes = [
    ...sloped.map((quantity) => probe(quantity, [f], true)),
    ...quantities.map((quantity) => probe(quantity, [f])),
  ];
  const { readings, failure } = analyze(probes);
  expect(failure).toBeUndefined();
  const sweep = network.sweep(probes);
  const span = f || 1e9;

  nominal.forEach((value, v) => {
    const moved = new Map<number, Analysis>();
    const step = 1e-4 * Math.abs(value);
    for (const offset of [-2 * step, -step, step, 2 * step])
      moved.set(offset, sweep.analyze(nominal.with(v, value + offset)) as Analysis);
    readings.forEach((reading, k) => {
      const exact = pairAt(reading.gradient!, v);
      const estimate = difference((offset) => pairAt(moved.get(offset)!.readings[k], 0), step);
      const floor =
        (distance(pairAt(reading, 0)) + (probes[k].slope ? 1 / span : 1) * 1e-2) / Math.abs(value);
      expect(
        distance(exact, estimate),
        `${JSON.stringify(probes[k])} by ${variables[v]}`,
      ).toBeLessThan(1e-6 * (distance(exact) + floor));
    });
  });

  sloped.forEach((quantity, k) => {
    const at = (offset: number) => {
      const [re, im] = pairAt(analyze([probe(quantity, [Math.abs(f + offset)])]).readings[0], 0);
      // A real circuit's response at -f is the conjugate of that at f.
      return [re, f + offset < 0 ? -im : im];
    };
    const exact = pairAt(readings[k], 0);
    expect(distance(exact, difference(at, 1e-4 * span))).toBeLessThan(
      1e-6 * (distance(exact) + 1 / span),
    );
  });
}

describe('derivatives agree with finite differences', () => {
  test('on random circuits of every SPICE element', () => {
    const quantities = [S(1, 1), S(2, 1), Y(1, 2), Z(2, 2), V('n2', 'n3'), F];
    const currents = ['vp1', 'c1', 'l2', 'i1', 'f1', 't1'].map(I);
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(3e7, 9e8), (seed, f) => {
        const { text, variables } = randomCircuit(seed);
        expectExact(text, variables, [...quantities, ...currents], f);
      }),
      { seed: 3, numRuns: 6 },
    );
  });

  test('at 0 Hz, where inductors make a loop and capacitors leave nodes floating', () => {
    const text = `${PORTS}
      L1 in a 3n\nL2 in a 7n\nR1 a out 20\nT1 a 0 b 0 z0=70 td=0.1n\nT2 a 0 b 0 z0=40 td=0.2n
      R2 b 0 200\nC1 in m 1p\nR3 m n 30\nC2 n out 2p`;
    const variables = ['l1', 'l2', 'r1', 'r2', 'r3', 'c1', 'c2'].map((name) => `${name}.value`);
    expectExact(text, [...variables, 't1.z0', 't2.td'], [S(1, 1), S(2, 1), Z(2, 1), V('b')], 0);
  });

  test('at the exact resonance of a series and of a parallel LC', () => {
    const text = `${PORTS}\nL1 in a 1\nC1 a out 1\nL2 out 0 4\nC2 out 0 0.25`;
    const variables = ['l1.value', 'c1.value', 'l2.value', 'c2.value'];
    const f = 1 / (2 * Math.PI);
    expect(distance(prepare(text).read(S(2, 1), f), [1, 0])).toBeLessThan(1e-12);
    expectExact(text.replaceAll('z0 50', 'z0 2'), variables, [S(1, 1), S(2, 1), I('l2')], f);
  });

  test.each([1e9, 2e9])('on lines and stubs of a quarter and a half wave, at %d Hz', (f) => {
    const text = `${PORTS}\nT1 in 0 a 0 z0=70 td=0.5n\nX1 a out tline z0=35 deg=90 f0=1g
      X2 out free tline z0=60 deg=180 f0=1g`;
    expectExact(text, ['t1.z0', 't1.td', 'x1.deg', 'x1.z0', 'x2.deg'], [S(1, 1), S(2, 1)], f);
  });

  test('through parameters, subcircuits and the impedance of a port', () => {
    const text = `.param z=60 fc=1g ripple=1.2 l={z/(6.28*fc)}
      .subckt section a b scale=1
      L1 a b {l*scale}\nC1 b 0 {sqrt(ripple)/(6.28*fc*z*scale)}\nR1 a b 900
      .ends
      VP1 in 0 dc 0 ac 1 portnum 1 z0 {z}\nVP2 out 0 dc 0 ac 0 portnum 2 z0 {z*ripple}
      XA in m section scale={ripple}\nXB m out section`;
    const quantities = [
      S(1, 1),
      S(1, 2),
      I('vp1'),
      I('xa.c1'),
      F,
      { kind: 'reference', port: 2 } as const,
    ];
    expectExact(text, ['z', 'fc', 'ripple', 'xb.r1.value'], quantities, 8e8);
  });

  test('through internal unknowns and the scattering form', () => {
    const text = `${PORTS.replaceAll('z0 50', 'z0 1')}
      XF in m cavity_filter order=3 f0=4g bw=400meg q=90 n1=1.1 n2=0.9 m1_2=0.8 m2_3=0.7 m1_1=0.1
      XA m out attenuator loss=3 z0=2`;
    const variables = ['xf.q', 'xf.n1', 'xf.m1_2', 'xf.m1_1', 'xf.bw', 'xa.loss', 'xa.z0'];
    expectExact(text, variables, [S(1, 1), S(2, 1), F], 4.1e9);
  });
});

test('reproduces the losses, delays and sensitivities of the four-branch network', () => {
  const expected = JSON.parse(readFileSync(casePath('four-branch/expected.json'), 'utf8'));
  const variables = Object.keys(expected.sensitivities);
  const { analyze } = prepare(
    `*${readFileSync(casePath('four-branch/network.cir'), 'utf8')}`,
    variables,
  );
  const DECIBELS = 20 / Math.LN10;
  const ratio = ([a, b]: number[], [c, d]: number[]) =>
    [a * c + b * d, b * c - a * d].map((part) => part / (c * c + d * d));
  const loss = (quantity: Quantity) => {
    const [value, slope] = analyze([probe(quantity, [1]), probe(quantity, [1], true)]).readings;
    const s = pairAt(value, 0);
    const [gain, phase] = ratio(pairAt(slope, 0), s);
    return {
      s,
      value: -DECIBELS * Math.log(distance(s)),
      slope: -DECIBELS * gain,
      delay: -phase / (2 * Math.PI),
      by: variables.map((_, v) => -DECIBELS * ratio(pairAt(value.gradient!, v), s)[0]),
    };
  };
  const expectPrinted = (actual: number, printed: number, places = 5) =>
    expect(Math.abs(actual - printed)).toBeLessThan(1.01 * 10 ** -places);

  const common = loss(S(1, 1));
  expectPrinted(common.value, expected.commonReturnLoss);
  for (let k = 0; k < 4; k++) {
    const [through, back] = [loss(S(k + 2, 1)), loss(S(k + 2, k + 2))];
    through.s.forEach((part, i) => expectPrinted(50 * part, expected.branchVoltage[k][i]));
    expectPrinted(through.value, expected.insertionLoss[k]);
    expectPrinted(through.delay, expected.groupDelay[k]);
    expectPrinted(through.slope, expected.insertionLossSlopePerHz[k], 3);
    expectPrinted(back.value, expected.branchReturnLoss[k]);
    variables.forEach((name, v) => {
      expectPrinted(through.by[v], expected.sensitivities[name].insertionLoss[k]);
      expectPrinted(back.by[v], expected.sensitivities[name].branchReturnLoss[k]);
      expectPrinted(common.by[v], expected.sensitivities[name].commonReturnLoss);
    });
  }
});
