import fc from 'fast-check';
import { expect, it } from 'vitest';
import { afterOrdinary, afterSpecial, axes } from './directions.js';
import { dot, euclideanNorm } from '@equiripple/linalg';

it("keeps Powell's directions orthonormal, with the last along the latest step", () => {
  const entry = fc.oneof(
    fc.constantFrom(0, 1e-200, 1e-20),
    fc.integer({ min: -1000, max: 1000 }).map((k) => k / 77),
  );
  const step = fc
    .array(entry, { minLength: 5, maxLength: 5 })
    .filter((h) => Math.hypot(...h) > 1e-3);
  fc.assert(
    fc.property(fc.array(fc.option(step), { maxLength: 60, size: 'max' }), (steps) => {
      let directions = axes(5);
      for (const given of steps) {
        const h = given ? Float64Array.from(given) : directions[0];
        directions = given ? afterOrdinary(directions, h) : afterSpecial(directions);
        expect(dot(directions[4], h) / euclideanNorm(h)).toBeCloseTo(1, 12);
      }
      directions.forEach((a, i) =>
        directions.forEach((b, j) => expect(dot(a, b)).toBeCloseTo(i === j ? 1 : 0, 11)),
      );
    }),
    { seed: 1 },
  );
});

it('keeps first what a step has left unexplored of the first direction', () => {
  const [first] = afterOrdinary(axes(3), Float64Array.of(1, 2, 3));
  // (1, 0, 0) less its projection on the step is (13, -2, -3) / 14.
  [13, -2, -3].forEach((entry, i) => expect(first[i]).toBeCloseTo(entry / Math.sqrt(182), 14));
});
