import { parseNumber } from '@equiripple/expressions';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editable, shareOf, travelOf, valueAt } from './travel.js';

const size = fc.integer({ min: -1500, max: 1000 }).map((power) => 10 ** (power / 100));

test('a slider keeps to the bounds, and each step lands on its own position', () => {
  const gap = fc.oneof(
    fc.constantFrom(Infinity, 1e-5),
    fc.double({ min: 0.01, max: 99, noNaN: true }),
  );
  const steps = fc.integer({ min: 0, max: 1000 });
  fc.assert(
    fc.property(size, fc.constantFrom(-1, 1), gap, gap, steps, (by, sign, below, above, step) => {
      const [start, min, max] = [sign * by, sign * by - below * by, sign * by + above * by];
      const travel = travelOf({ start, min, max, unit: '' }, start);
      const value = valueAt(travel, step / 1000);
      expect(value >= min && value <= max).toBe(true);
      expect(Math.round(1000 * shareOf(travel, value))).toBe(step);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('the text in a value box reads back as its value', () => {
  const unit = fc.constantFrom('', 'm', 'F', 'H', 'Ω', 'S', 's', 'deg', 'Hz');
  fc.assert(
    fc.property(size, unit, (value, unit) => {
      expect(parseNumber(editable(value, unit)) / value).toBeCloseTo(1, 3);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
