import { readFileSync } from 'node:fs';
import { sharedPath } from '#support';
import { readTouchstone } from '@equiripple/formats';
import { expect, test } from 'vitest';
import { bench, complex, distance, expectNear } from '../bench.fixture.js';
import { solvedMode } from './field-solver.fixture.js';

const [C, MU] = [299792458, 4e-7 * Math.PI];
const fr4 = { er: 4.4, h: 1e-3 };

/** The mode of 1 mm of line, from its impedances. `neighbour` is 1 for the even mode, -1 for the odd. */
async function modeOf(name: string, values: Record<string, number>, neighbour = 0, f = 1e7) {
  const { z } = bench(name, { ...values, len: 1e-3 });
  const [near, far] = await Promise.all(
    [1, 2].map(
      async (end) =>
        complex`${await z(end, 1, f)} + ${neighbour} * ${neighbour && (await z(end + 2, 1, f))}`,
    ),
  );
  const impedance = complex`sqrt(${near}^2 - ${far}^2)`;
  const gamma = complex`ln((${near} + ${impedance}) / ${far}) / 1e-3`;
  const permittivity = ((gamma.im * C) / (2 * Math.PI * f)) ** 2;
  return { impedance: impedance.re, permittivity, attenuation: gamma.re };
}

/** The largest |ΔS11| and |ΔS21| over a file's frequencies. */
async function errorsAgainst(path: string, part: ReturnType<typeof bench>) {
  const { frequencies, s } = readTouchstone(readFileSync(path), path).data;
  return Promise.all(
    [1, 2].map(async (row) => {
      const ours = await part.read({ kind: 'S', row, column: 1 }, frequencies);
      const at = (k: number) => 4 * k + 2 * (row - 1);
      return Math.max(
        ...ours.map((value, k) => distance(value, { re: s.re[at(k)], im: s.im[at(k)] })),
      );
    }),
  );
}

test('microstrip agrees with ADS up to 20 GHz', async (context) => {
  const substrate = { er: 4.413, tand: 0.0182, h: 1.55e-3, t: 35e-6, rho: 1.7e-8, rough: 0.15e-6 };
  const [reflection, transmission] = await errorsAgainst(
    sharedPath(context, 'public/touchstone/ads_mlin.s2p'),
    bench('microstrip', { w: 3e-3, len: 25e-3, ...substrate }),
  );
  expect(reflection).toBeLessThan(0.002);
  expect(transmission).toBeLessThan(0.01);
});

test.each([
  [0.1, 2.2],
  [1.9, 4.4],
  [8, 9.8],
])('microstrip agrees with a field solution at w/h = %s, er = %s', async (u, er) => {
  const [ours, solved] = [
    await modeOf('microstrip', { w: u * 1e-3, h: 1e-3, er }),
    solvedMode(u, er),
  ];
  expectNear(ours.impedance, solved.impedance, 0.002);
  expectNear(ours.permittivity, solved.permittivity, 0.003);
});

test.each([
  [0.2, 0.15, 9.8],
  [1.5, 0.3, 4.4],
  [1, 2, 3.5],
  [6, 1, 2.2],
])('coupled_microstrip agrees with one at w/h = %s, gap/h = %s, er = %s', async (u, g, er) => {
  for (const neighbour of [1, -1]) {
    const values = { w: u * 1e-3, gap: g * 1e-3, h: 1e-3, er };
    const ours = await modeOf('coupled_microstrip', values, neighbour);
    const solved = solvedMode(u, er, g, neighbour);
    expectNear(ours.impedance, solved.impedance, 0.01);
    expectNear(ours.permittivity, solved.permittivity, 0.01);
  }
});

test.each([
  [2.4, 0.2, 1.6, 4.4, 2.695],
  [0.9, 0.1, 0.508, 3.66, 2.291],
  [0.15, 0.1, 0.2, 4.1],
  [0.25, 0.05, 0.254, 9.8],
  [0.1, 0.4, 0.3, 2.2],
])('and with 35 µm of metal at w = %s, gap = %s, h = %s mm', async (w, gap, h, er, odd?) => {
  for (const neighbour of [1, -1]) {
    const values = { w: w * 1e-3, gap: gap * 1e-3, h: h * 1e-3, er, t: 35e-6 };
    const ours = await modeOf('coupled_microstrip', values, neighbour);
    const solved = solvedMode(w / h, er, gap / h, neighbour, 0.035 / h);
    expectNear(ours.impedance, solved.impedance, 0.02);
    expectNear(ours.permittivity, solved.permittivity, 0.02);
    if (odd && neighbour < 0) expectNear(ours.permittivity, odd, 0.02);
  }
});

test('coupled strips far apart disperse and attenuate as single ones', async () => {
  const values = { w: 1.5e-3, ...fr4, t: 2e-5, tand: 0.01, rho: 1.7e-8 };
  const single = await modeOf('microstrip', values, 0, 12e9);
  for (const neighbour of [1, -1]) {
    const mode = await modeOf('coupled_microstrip', { ...values, gap: 1e-2 }, neighbour, 12e9);
    expectNear(mode.impedance, single.impedance, 0.015);
    expectNear(mode.permittivity, single.permittivity, 0.015);
    expectNear(mode.attenuation, single.attenuation, 0.02);
  }
});

test('at 0 Hz a microstrip is the resistance of its metal', async () => {
  const { y } = bench('microstrip', { w: 2e-4, len: 0.1, ...fr4, t: 2e-5, rho: 2e-8, tand: 0.02 });
  expectNear(await y(1, 1, 0), 2);
});

test.each([0.1, 0.7, 3])('a thin stripline has the exact impedance at w/h = %s', async (u) => {
  const meanOf = (a: number, b: number): number =>
    Math.abs(a - b) < 1e-15 ? a : meanOf((a + b) / 2, Math.sqrt(a * b));
  const x = (Math.PI * u) / 2;
  // Cohn's ratio of elliptic integrals, by arithmetic-geometric means.
  const exact = ((MU * C) / 4 / 2) * (meanOf(1, 1 / Math.cosh(x)) / meanOf(1, Math.tanh(x)));
  expectNear((await modeOf('stripline', { w: u * 1e-3, h: 1e-3, er: 4 })).impedance, exact, 0.005);
});

test("a thick stripline has Cohn's impedance and loss for wide strips", async () => {
  const [w, h, t, rho, f] = [1e-3, 1e-3, 1e-4, 1.7e-8, 1e10];
  const x = 1 / (1 - t / h);
  const fringe = (2 * x * Math.log(x + 1) - (x - 1) * Math.log(x * x - 1)) / Math.PI;
  const impedance = (MU * C) / 4 / ((w / h) * x + fringe);
  const shape = 1 + (2 * w) / (h - t) + ((h + t) / (h - t) / Math.PI) * Math.log((2 * h - t) / t);
  const loss =
    (4 * Math.sqrt(Math.PI * f * MU * rho) * impedance * shape) / ((MU * C) ** 2 * (h - t));
  const ours = await modeOf('stripline', { w, h, t, er: 1, rho }, 0, f);
  expectNear(ours.impedance, impedance, 0.005);
  expectNear(ours.attenuation, loss, 0.03);
});

test('coax has the textbook impedance and losses', async () => {
  const [din, dout, er, tand, rho, f] = [1e-3, 3.3e-3, 2.1, 4e-4, 1.7e-8, 1e9];
  const impedance = ((MU * C) / (2 * Math.PI * Math.sqrt(er))) * Math.log(dout / din);
  const metal =
    (Math.sqrt(Math.PI * f * MU * rho) * (1 / din + 1 / dout)) / (2 * Math.PI * impedance);
  const ours = await modeOf('coax', { din, dout, er, tand, rho }, 0, f);
  expectNear(ours.impedance, impedance, 0.002);
  expectNear(ours.attenuation, metal + (Math.PI * f * Math.sqrt(er) * tand) / C, 0.002);
});

test.each([0.5, 2])("an open end is near Hammerstad's independent fit at w/h = %s", async (u) => {
  const values = { w: u * 1e-3, ...fr4 };
  const { impedance, permittivity } = await modeOf('microstrip', values);
  const extension =
    ((0.102e-3 * (u + 0.106)) / (u + 0.264)) * (1.166 + (5.4 / 4.4) * (0.9 + Math.log(u + 2.475)));
  const { im } = await bench('microstrip_open', values).y(1, 1, 1e7);
  expectNear(im / (2 * Math.PI * 1e7), (extension * Math.sqrt(permittivity)) / C / impedance, 0.1);
});

test('a step vanishes between equal widths, and is the same from either side', async () => {
  const step = (w1: number, w2: number) => bench('microstrip_step', { w1, w2, ...fr4 });
  expectNear(await step(1e-3, 1e-3).s(2, 1, 1e10), 1);
  expectNear(await step(1e-3, 4e-3).s(1, 1, 1e10), await step(4e-3, 1e-3).s(2, 2, 1e10));
});

/** Per meter of height, in nH and pF. */
async function stepOf(wide: number, narrow: number, er: number) {
  const { y, z } = bench('microstrip_step', { w1: wide * 1e-3, w2: narrow * 1e-3, h: 1e-3, er });
  const [f, perMeter] = [1e8, 2 * Math.PI * 1e8 * 1e-3];
  return [1e9 / (await y(2, 1, f)).im / perMeter, -1e12 / (await z(2, 1, f)).im / perMeter];
}

// From tools/step-fields.py, at sizes to which nothing was fitted.
test.each([
  [0.6, 0.15, 13.7, 3.09],
  [1.9, 0.3, 50.5, 17.01],
  [4.5, 1.9, 52.1, 29.74],
  [8, 0.7, 199.4, 123.96],
])('a step from w/h = %s to %s is near a field solution', async (wide, narrow, ...solved) => {
  const ours = await stepOf(wide, narrow, 3.55);
  ours.forEach((value, i) => expectNear(value, solved[i], 0.15));
});

test.each([2, 3, 5])("a step of %s to 1 is near Garg and Bahl's inductance", async (r) => {
  const published = 40.5 * (r - 1) - 75 * Math.log10(r) + 0.2 * (r - 1) ** 2;
  expectNear((await stepOf(r, 1, 9.6))[0], published, 0.25);
});

test("a step between wide strips has the conformal map's inductance", async () => {
  const { y } = bench('microstrip_step', { w1: 1, w2: 0.25, ...fr4 });
  const r = 4;
  const squares =
    ((r + 1 / r) * Math.log((r + 1) / (r - 1)) + 2 * Math.log((r - 1 / r) / 4)) / (2 * Math.PI);
  expectNear(
    complex`-1 / ${await y(2, 1, 1e6)}`,
    complex`2e6 * pi * j * ${MU} * 1e-3 * ${squares}`,
    0.1,
  );
});

test('a tee is a plain node at 0 Hz, and lossless above', async () => {
  const { s } = bench('microstrip_tee', { w1: 1.9e-3, w2: 1.9e-3, w3: 1.9e-3, ...fr4 });
  expectNear(await s(3, 1, 0), 2 / 3);
  const [s13, s23, s33] = await Promise.all([1, 2, 3].map((row) => s(row, 3, 6e9)));
  expectNear(s13, s23);
  expectNear(complex`2 * abs(${s13})^2 + abs(${s33})^2`, 1);
});

test('a via has the resistance of its tube, and the inductance of a short wire', async () => {
  const { z } = bench('microstrip_via', { d: 2e-5, h: 1e-3, t: 2e-6, rho: 2e-8 });
  expectNear(await z(1, 1, 0), (2e-8 * 1e-3) / (Math.PI * (1e-10 - 64e-12)));
  // A thin one tends to μ0 h (ln(2h/r) - 1.5) / 2π.
  expectNear((await z(1, 1, 1e10)).im, 1e10 * MU * 1e-3 * (Math.log(200) - 1.5), 0.02);
});
