import { expect, test } from 'vitest';
import { bench, complex, expectNear } from '../bench.fixture.js';

test('a quarter-wave tline matches 25 to 100 ohms, and a half-wave one is transparent', async () => {
  const { s } = bench('tline', { z0: 50, deg: 90, f0: 1e9 }, { z0: [25, 100] });
  expectNear(await s(2, 1, 1e9), complex`-j`);
  expectNear(await s(1, 1, 2e9), 0.6);
  expectNear(await s(1, 1, 0), 0.6);
});

test('a tline with a grounded end is a shorted stub', async () => {
  const { z } = bench('tline', { z0: 70, deg: 30, f0: 1e9 }, { nodes: ['a', '0'] });
  expectNear(await z(1, 1, 1e9), complex`70 * j * tan(pi / 6)`);
});

test('the losses of a tline grow as the root of frequency and as frequency', async () => {
  const { s } = bench('tline', { z0: 50, deg: 90, f0: 1e9, loss: 1, dloss: 0.5 });
  expectNear(await s(2, 1, 4e9), 10 ** (-4 / 20));
});

test('a line with 160 dB of loss transmits the same both ways', async () => {
  const { s } = bench('tline', { z0: 50, deg: 360, f0: 1e9, loss: 160 });
  expectNear(await s(2, 1, 1e9), 1e-8, 1e-6);
  expectNear(await s(1, 2, 1e9), 1e-8, 1e-6);
});

test('an rlgc_line is a resistor at 0 Hz, and has the textbook impedances above', async () => {
  const { s, z } = bench('rlgc_line', { r: 5, l: 3e-7, c: 1e-10, len: 2 });
  expectNear(await s(1, 1, 0), 10 / 110);
  for (const f of [1e4, 4e4, 1e8]) {
    const [series, shunt] = [
      complex`5 + 2 * pi * j * ${f} * 3e-7`,
      complex`2 * pi * j * ${f} * 1e-10`,
    ];
    const transfer = complex`sqrt(${series} / ${shunt}) / sinh(2 * sqrt(${series} * ${shunt}))`;
    expectNear(await z(2, 1, f), transfer);
  }
});

test('a quarter-wave coupled_tline is a matched directional coupler', async () => {
  const k = 0.3;
  const ze = 50 * Math.sqrt((1 + k) / (1 - k));
  const { s } = bench('coupled_tline', { ze, zo: 2500 / ze, deg: 90, f0: 1e9 });
  expectNear(await s(1, 1, 1e9), 0);
  expectNear(await s(2, 1, 1e9), complex`-j * sqrt(1 - ${k}^2)`);
  expectNear(await s(3, 1, 1e9), k);
  expectNear(await s(4, 1, 1e9), 0);
});

test('the transformer, inverter and gyrator match the loads that they should', async () => {
  expectNear(await bench('transformer', { n: 2 }, { z0: [200, 50] }).s(2, 1, 0), 1);
  expectNear(await bench('inverter', { k: 100 }, { z0: [200, 50] }).s(2, 1, 1), complex`-j`);
  const gyrator = bench('gyrator', { r: 50 });
  expectNear(await gyrator.s(2, 1, 1), 1);
  expectNear(await gyrator.s(1, 2, 1), -1);
});

test("an attenuator's noise figure is its loss", async () => {
  const { s, noiseFactor } = bench('attenuator', { loss: 20 });
  expectNear(await s(2, 1, 1e9), 0.1);
  expectNear(await noiseFactor(1e9), 100);
});

test('a circulator goes one way round', async () => {
  const { s } = bench('circulator', {});
  const passes = await Promise.all([s(2, 1, 1), s(3, 2, 1), s(1, 3, 1), s(1, 2, 1)]);
  expect(passes.map(({ re }) => Math.round(Math.abs(re) * 1e9) / 1e9)).toEqual([1, 1, 1, 0]);
});
