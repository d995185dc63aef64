import fc from 'fast-check';
import { expect, test } from 'vitest';
import { responseRange } from './range.js';
import { sweep } from './samples.fixture.js';
import { ticksOf } from './scale.js';

const frequency = { label: 'Frequency', unit: 'Hz' };

test('a narrow band keeps its digits and puts the prefix in the title', () => {
  const ticks = ticksOf({ ...frequency, range: [11.998e9, 12.002e9] }, 320, 'across');
  expect(ticks.title).toBe('Frequency (GHz)');
  expect(ticks.labels).toEqual(['11.998', '11.999', '12.000', '12.001', '12.002']);
});

test('a logarithmic axis has a prefix on each label', () => {
  const ticks = ticksOf({ ...frequency, scale: 'log', range: [100, 1e6] }, 600, 'across');
  expect(ticks.labels).toEqual(['100 Hz', '1 kHz', '10 kHz', '100 kHz', '1 MHz']);
});

test('decibels take no prefix', () => {
  const ticks = ticksOf({ label: 'Ripple', unit: 'dB', range: [-0.002, 0] }, 100, 'up');
  expect(ticks).toMatchObject({ title: 'Ripple (dB)', labels: ['−0.002', '−0.001', '0.000'] });
});

test('labels are distinct and read back as their values, at any size and narrowness', () => {
  const power = (min: number, max: number) =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((tenths) => 10 ** (tenths / 10));
  fc.assert(
    fc.property(power(-20, 14), power(-9, 3), (low, width) => {
      const range = [low, low * (1 + width)] as const;
      const { title, values, labels } = ticksOf({ ...frequency, range }, 800, 'across');
      const factor = 1000 ** ('afpnµmHkMGT'.indexOf(title[11]) - 6);
      expect(values.length).toBeGreaterThanOrEqual(2);
      labels.forEach((label, index) => {
        const read = Number(label.replaceAll('−', '-')) * factor;
        expect(Math.abs(read - values[index])).toBeLessThan(1e-3 * low * width);
      });
    }),
    { seed: 3, numRuns: 300 },
  );
});

const decibels = { label: '', unit: 'dB' };

test.each([5, 400, 20_000])('a null among %i points does not set the range', (count) => {
  const values = sweep(-30, -10, count);
  values.splice(1, 3, -300, NaN, -Infinity);
  const [low, high] = responseRange(decibels, [values], [[-20]]);
  expect(low).toBeGreaterThan(-50);
  expect(low).toBeLessThanOrEqual(-30);
  expect(high).toBeGreaterThanOrEqual(-10);
});

test('a narrow resonance is shown whole, and a pole is not', () => {
  const withPeak = (peak: number) => sweep(1, 2, 5000).with(1234, peak);
  expect(responseRange(decibels, [withPeak(30)], [])[1]).toBeGreaterThan(30);
  expect(responseRange({ label: 'VSWR' }, [withPeak(60)], [])[1]).toBeGreaterThan(60);
  expect(responseRange({ label: 'VSWR' }, [withPeak(1e16)], [])[1]).toBeLessThan(4);
});

test('a curve far from its limit stays in view', () => {
  const [low, high] = responseRange(decibels, [sweep(-130, -120, 50)], [[-1]]);
  expect(low).toBeLessThan(-120);
  expect(high).toBeGreaterThan(-1);
});
