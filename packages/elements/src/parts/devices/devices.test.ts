import { readFileSync } from 'node:fs';
import { sharedPath } from '#support';
import type { Formula, NetworkData } from '@equiripple/core';
import { constant } from '@equiripple/expressions';
import { readTouchstone } from '@equiripple/formats';
import { describe, expect, test } from 'vitest';
import { bench, complex, expectNear, type Setup } from '../bench.fixture.js';

const grounded = { nodes: ['a', '0'] };

test('inductor_q and capacitor_q have their Q at f0, and resonate at srf', async () => {
  const coil = await bench('inductor_q', { l: 1e-8, q: 40, f0: 1e8 }, grounded).z(1, 1, 1e8);
  expectNear(coil, complex`2 * pi * (j + 1 / 40)`);
  const tank = await bench('inductor_q', { l: 1e-8, q: 1e9, f0: 1e8, srf: 2e9 }, grounded).s(
    1,
    1,
    2e9,
  );
  expectNear(tank, 1, 1e-8);
  const { z } = bench('capacitor_q', { c: 1e-9, q: 100, f0: 1e6, srf: 2e8 }, grounded);
  expectNear(await z(1, 1, 2e8), 1 / (2 * Math.PI * 1e6 * 1e-9 * 100));
  expectNear(await z(1, 1, 1e6), complex`(1 / 100 - j) / (2 * pi * 1e-3)`, 1e-4);
});

test('an opamp has one pole, and the noise of en', async () => {
  const setup = { nodes: ['in', '0', 'out'] };
  const { s, noiseFactor } = bench('opamp', { gain: 1e5, gbw: 1e6, rout: 50, en: 1e-9 }, setup);
  expectNear(await s(2, 1, 0), 1e5);
  expectNear(await s(2, 1, 10), complex`1e5 / (1 + j)`);
  expectNear(await noiseFactor(1e3), 1 + 1e-18 / (4 * 1.380649e-23 * 290 * 50));
});

describe('fet', () => {
  const inner = { gm: 0.05, tau: 3e-12, cgs: 3e-13, ri: 4, cdg: 3e-14, cds: 8e-14, rds: 250 };
  const nodes = ['g', 'd', '0'];
  const f = 1e10;
  const s = complex`2 * pi * j * ${f}`;

  test('has the admittances of the intrinsic circuit, inside its series arms', async () => {
    const charging = complex`1 + ${s} * 4 * 3e-13`;
    const y = [
      complex`${s} * (3e-13 / ${charging} + 3e-14)`,
      complex`-${s} * 3e-14`,
      complex`0.05 * exp(-${s} * 3e-12) / ${charging} - ${s} * 3e-14`,
      complex`1 / 250 + ${s} * 11e-14`,
    ];
    const determinant = complex`${y[0]} * ${y[3]} - ${y[1]} * ${y[2]}`;
    const arms = { rg: 3, rd: 2, rs: 1, lg: 1e-10, ld: 2e-10, ls: 3e-11 };
    const { z } = bench('fet', { ...inner, ...arms }, { nodes });
    expectNear(await z(1, 1, f), complex`${y[3]} / ${determinant} + 4 + ${s} * 13e-11`);
    expectNear(await z(1, 2, f), complex`-${y[1]} / ${determinant} + 1 + ${s} * 3e-11`);
    expectNear(await z(2, 1, f), complex`-${y[2]} / ${determinant} + 1 + ${s} * 3e-11`);
    expectNear(await z(2, 2, f), complex`${y[0]} / ${determinant} + 3 + ${s} * 23e-11`);
  });

  test.each(['ri', 'rg', 'rd', 'rs', 'rds'])(
    'has a value and a derivative at %s = 0',
    async (key) => {
      const at = (value: number) => bench('fet', { ...inner, [key]: value }, { nodes });
      const [slope] = await at(0).read({ kind: 'S', row: 2, column: 1 }, [f], key);
      const [zero, small] = [await at(0).s(2, 1, f), await at(1e-5).s(2, 1, f)];
      expectNear(slope, complex`(${small} - ${zero}) / 1e-5`, 1e-5);
    },
  );

  test("has Pospieszalski's noise figure", async () => {
    const { noiseFactor } = bench('fet', { ...inner, cdg: 0, tdrain: 2000 }, { nodes });
    const drain = complex`2000 / 290 / 250 * abs(1 + ${s} * 3e-13 * 54)^2 / 0.05^2`;
    expectNear(await noiseFactor(f), 1 + (4 + drain.re) / 50);
  });

  test('without gain, has the noise of a passive network', async () => {
    const values = { ...inner, gm: 0, rg: 3, rd: 2, rs: 5, ls: 1e-10 };
    const { s: at, noiseFactor } = bench('fet', values, { nodes });
    const [s21, s22] = [await at(2, 1, f), await at(2, 2, f)];
    expectNear(await noiseFactor(f), complex`(1 - abs(${s22})^2) / abs(${s21})^2`);
  });
});

describe('touchstone', () => {
  const dataOf = (text: string) => readTouchstone(new TextEncoder().encode(text), 'part.s2p').data;
  const part = (file: NetworkData, setup?: Setup) =>
    bench('touchstone', {}, { ...setup, settings: { file } });
  const amplifier = '# GHz RI\n1 0.1 0 4 0 0 0 0.2 0\n2 0.3 0.2 0 4 0 0 0.2 0\n';

  test('interpolates real and imaginary parts, and refuses to extrapolate', async () => {
    const { s } = part(dataOf(amplifier));
    expectNear(await s(2, 1, 1.25e9), complex`3 + j`);
    expectNear(await s(1, 2, 2e9), 0);
    await expect(s(1, 1, 2.1e9)).rejects.toThrow(/2\.1 GHz/);
  });

  test('stands on its reference node', async () => {
    const { data } = readTouchstone(new TextEncoder().encode('# RI R 75\n1 0 0'), 'load.s1p');
    expectNear(await part(data, { nodes: ['a', 'b'] }).s(2, 1, 1e9), 100 / 175);
  });

  test('is thermal when passive, and gives no noise figure when active without noise data', async () => {
    expectNear(await part(dataOf('# RI\n1 0 0 0 0.5 0 0.5 0 0')).noiseFactor(1e9), 4);
    await expect(part(dataOf(amplifier)).noiseFactor(1e9)).rejects.toThrow('no noise data');
    // An isolator is passive, and a weak transistor is not, though it has no gain into 50 ohms.
    expectNear(await part(dataOf('# RI\n1 0 0 0 0.5 0 0 0 0')).noiseFactor(1e9), 4);
    const hidden = dataOf('# RI\n1 0.9 0 0 0.4 0 0 0.9 0');
    await expect(part(hidden).noiseFactor(1e9)).rejects.toThrow('has gain at 1 GHz');
  });

  test("takes a maker's filter as passive, for all the errors in its phases", async (context) => {
    const path = sharedPath(context, 'public/devices/filter_LFCN-2352.s2p');
    const { s, noiseFactor } = part(readTouchstone(readFileSync(path), path).data);
    const [s21, s22] = [await s(2, 1, 1e9), await s(2, 2, 1e9)];
    expectNear(await noiseFactor(1e9), complex`(1 - abs(${s22})^2) / abs(${s21})^2`);
  });

  test("has the noise figure of a transistor's noise parameters, from any source", async (context) => {
    const path = sharedPath(context, 'public/devices/bjt_BFU520_5V_10mA.s2p');
    const { data } = readTouchstone(readFileSync(path), path);
    const { frequencies, minimumFigure, optimumReflection, resistance } = data.noise!;
    for (const source of [50, 12, 200]) {
      const quantity = { kind: 'noiseFactor', output: 2, input: 1 } as const;
      const factors = await part(data, { z0: [source, 80] }).read(quantity, frequencies);
      const gamma = (source - 50) / (source + 50);
      factors.forEach((factor, k) => {
        const optimum: Formula = constant(optimumReflection.re[k], optimumReflection.im[k]);
        const excess = complex`4 * ${resistance[k]} / 50 * abs(${gamma} - ${optimum})^2 / (1 - ${gamma}^2) / abs(1 + ${optimum})^2`;
        expectNear(factor, 10 ** (minimumFigure[k] / 10) + excess.re, 1e-12);
      });
    }
  });
});
