// What must hold for every part: finite values from 0 Hz up, exact derivatives, and its own claims.
import { describe, expect, test } from 'vitest';
import { bench, distance, expectNear, type Setup } from './bench.fixture.js';
import { parts } from './index.js';

const stack = { er: 4.4, h: 0.8e-3, t: 35e-6 };
const losses = { tand: 0.02, rho: 1.7e-8, rough: 1e-6, fref: 2e9 };
const intrinsic = { gm: 0.05, tau: 3e-12, cgs: 3e-13, ri: 2, cdg: 3e-14, cds: 8e-14, rds: 250 };

const samples: Record<string, [Record<string, number>, Setup?]> = {
  tline: [{ z0: 70, deg: 180, f0: 3e9, loss: 0.3, dloss: 0.2 }],
  rlgc_line: [{ r: 5, l: 3e-7, g: 1e-3, c: 1e-10, len: 0.2 }],
  coupled_tline: [{ ze: 80, zo: 40, deg: 180, f0: 3e9 }],
  transformer: [{ n: 1.7 }],
  inverter: [{ k: 30 }],
  gyrator: [{ r: 30 }],
  attenuator: [{ loss: 3, z0: 75 }],
  circulator: [{ loss: 0.5, z0: 60 }],
  microstrip: [{ w: 1e-3, len: 0.02, ...stack, ...losses }],
  microstrip_open: [{ w: 1e-3, ...stack }],
  microstrip_step: [{ w1: 0.5e-3, w2: 4e-3, ...stack }],
  microstrip_tee: [{ w1: 1.5e-3, w2: 1e-3, w3: 2e-3, ...stack }],
  microstrip_via: [{ d: 0.4e-3, h: 0.8e-3, t: 2e-5, rho: 1.7e-8 }],
  coupled_microstrip: [{ w: 1e-3, gap: 0.3e-3, len: 0.02, ...stack, ...losses }],
  stripline: [{ w: 0.5e-3, len: 0.02, ...stack, ...losses }],
  coax: [{ din: 1e-3, dout: 3e-3, len: 0.1, er: 2.1, ...losses }],
  waveguide: [{ width: 0.07, len: 0.03, z0: 40 }],
  series_junction: [{ ba: -0.007, bc: 0.002 }],
  parallel_junction: [{ xa: 5, xc: -20 }],
  cavity_filter: [
    { f0: 3e9, bw: 3e8, q: 900, n1: 0.15, n2: 0.13, m1_2: 0.9, m3_2: 0.8, m1_3: 0.1, m2_2: 0.1 },
    { settings: { order: 3 } },
  ],
  inductor_q: [{ l: 5e-9, q: 40, f0: 1e9, srf: 6e9, rdc: 0.1 }],
  capacitor_q: [{ c: 2e-12, q: 200, f0: 1e9, srf: 3e9 }],
  opamp: [{ gain: 100, gbw: 5e9, rin: 1e4, rout: 20 }],
  fet: [{ ...intrinsic, rg: 3, rd: 2, rs: 1, lg: 1e-10, ld: 2e-10, ls: 3e-11 }],
};

const frequencies = [0, 1e5, 3e9, 9e9];

test('every part that has parameters has a sample here', () => {
  expect([...Object.keys(samples), 'touchstone']).toEqual(
    expect.arrayContaining(parts.map(({ name }) => name)),
  );
});

describe.each(Object.entries(samples))('%s', (name, [values, setup]) => {
  test('is finite from 0 Hz up, and as reciprocal and passive as it claims', async () => {
    const { definition, ports, read } = bench(name, values, setup);
    const numbers = Array.from({ length: ports }, (_, i) => i + 1);
    const s = await Promise.all(
      numbers.map((row) =>
        Promise.all(numbers.map((column) => read({ kind: 'S', row, column }, frequencies))),
      ),
    );
    frequencies.forEach((_, k) => {
      for (let column = 0; column < ports; column++) {
        const power = s.reduce(
          (sum, row) => sum + row[column][k].re ** 2 + row[column][k].im ** 2,
          0,
        );
        expect(power).toBeLessThan(definition.passive ? 1 + 1e-12 : Infinity);
        if (!definition.reciprocal) continue;
        s.forEach((row, i) =>
          expect(distance(row[column][k], s[column][i][k])).toBeLessThan(1e-12),
        );
      }
    });
  });

  test('has the derivatives that finite differences give', async () => {
    const { ports, read } = bench(name, values, setup);
    const quantity = { kind: 'S', row: ports, column: 1 } as const;
    for (const [key, value] of Object.entries(values)) {
      const exact = await read(quantity, frequencies, key);
      const [above, below] = await Promise.all(
        [1 + 1e-6, 1 - 1e-6].map((factor) =>
          bench(name, { ...values, [key]: value * factor }, setup).read(quantity, frequencies),
        ),
      );
      exact.forEach(({ re, im }, k) => {
        const differenced = {
          re: (above[k].re - below[k].re) / 2e-6,
          im: (above[k].im - below[k].im) / 2e-6,
        };
        const error = distance({ re: re * value, im: im * value }, differenced);
        expect(error, `by ${key} at ${frequencies[k]} Hz`).toBeLessThan(1e-6);
      });
    }
  });
});

test.each(['microstrip', 'coupled_microstrip', 'stripline'])(
  'a lossless %s in air is a plain delay',
  async (name) => {
    const gap: Record<string, number> = name === 'coupled_microstrip' ? { gap: 1e-3 } : {};
    const { s } = bench(name, { w: 1e-3, h: 1e-3, er: 1, len: 0.299792458, ...gap });
    expectNear(await s(2, 1, 5e8), -1);
  },
);
