import { seededRandom } from '@equiripple/core';
import { expect, it } from 'vitest';
import { inv, ladderGain, requestFor, sweep } from '../networks.fixture.js';
import { bodeFanoBound } from './bode-fano.js';
import { matchForm } from './form.js';
import { topologies } from './ladders.js';

const seriesLoad = (r, l, c) => (f) => [r, 2 * Math.PI * f * l - 1 / (2 * Math.PI * f * c)];

it('lists each distinct ladder once', () => {
  expect([1, 2, 3, 4, 5].map((size) => topologies(size, false).length)).toEqual([
    4, 10, 24, 58, 140,
  ]);
  // Of the 49 pairs, 3 in series and 10 in shunt repeat a kind or an order.
  expect(topologies(2, true)).toHaveLength(36);
});

it('matches any two impedances at one frequency with two parts', async () => {
  const random = seededRandom(3);
  const impedance = () => [3 * 100 ** random(), 400 * (random() - 0.5)];
  for (let trial = 0; trial < 25; trial++) {
    const [source, load] = [impedance(), impedance()];
    const request = requestFor({
      bands: [{ from: 1e8, to: 1e8 }],
      source: () => source,
      load: () => load,
    });
    const [{ parts }] = await (await matchForm.plan(request)).propose(2);
    expect(ladderGain(parts, 1e8, source, load)).toBeGreaterThan(0.9999);
  }
});

it('nears the Bode-Fano bound with each part, and never passes it', async () => {
  const band = { from: 90e6, to: 110e6 };
  const load = seriesLoad(20, 400e-9, 6.4e-12);
  const plan = await matchForm.plan(requestFor({ bands: [band], load, options: { parts: 5 } }));
  const reflections = [];
  for (const size of [1, 2, 3, 4, 5]) {
    const [{ parts }] = await plan.propose(size);
    const gains = sweep(band.from, band.to).map((f) => ladderGain(parts, f, [50, 0], load(f)));
    reflections.push(Math.sqrt(1 - Math.min(...gains)));
  }
  const bound = Math.exp((-Math.PI * 20) / 400e-9 / (2 * Math.PI * 20e6));
  expect(plan.describe([]).properties[0].value.returnLoss).toBeCloseTo(-20 * Math.log10(bound), 1);
  expect(reflections).toEqual(reflections.toSorted((a, b) => b - a));
  expect(reflections[4]).toBeGreaterThan(bound);
  expect(reflections[4]).toBeLessThan(1.5 * bound);
});

it('bounds a parallel RC load, and no load that is not simple', () => {
  const samplesOf = (load) =>
    sweep(1e9, 2e9, 9).map((frequency) => ({
      frequency,
      load: { re: load(frequency)[0], im: load(frequency)[1] },
    }));
  const bands = [{ from: 1e9, to: 2e9 }];
  const { reflection, model } = bodeFanoBound(
    samplesOf((f) => inv([1 / 100, 2 * Math.PI * f * 3e-12])),
    bands,
  );
  expect(reflection).toBeCloseTo(Math.exp(-1 / (2 * 100 * 3e-12 * 1e9)), 6);
  expect(model.connection).toBe('parallel');
  expect(
    bodeFanoBound(
      samplesOf((f) => [50 + 40 * Math.sin(f / 1e8), 0]),
      bands,
    ),
  ).toBeUndefined();
});
