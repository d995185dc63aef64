import { defineProblem, solve } from '@equiripple/core';
import { perturbation } from '@equiripple/gradients';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  bilinearAt,
  bilinearFromSlope,
  bilinearFromThree,
  biquadraticOf,
  poleOf,
  type Bilinear,
} from './bilinear.js';
import { biquadraticAt, biquadraticThrough, extremesOf } from './biquadratic.js';
import { errorCurve, feasibleSet, largestError, worstWithin } from './curves.js';
import { centerOf, whereNotPositive } from './intervals.js';
import { globalMinimax } from './minimax.js';
import { biquadratic } from './optimizer.js';

const RUNS = { seed: 1, numRuns: 100 };
const real = fc.integer({ min: -300, max: 300 }).map((k) => (k + 0.37) / 100);
const complex = fc.tuple(real, real);
const bilinear: fc.Arbitrary<Bilinear> = fc.record({
  origin: real,
  u: complex,
  a: complex,
  b: complex,
});
const curves = fc.array(
  fc
    .tuple(bilinear, fc.constantFrom(1 as const, -1 as const), real)
    .map(([model, sign, level]) =>
      errorCurve(biquadraticOf(model, 'squaredModulus'), { sign, level: level ** 2, weight: 1 }),
    ),
  { minLength: 1, maxLength: 5 },
);
const GRID = Array.from({ length: 801 }, (_, k) => -10 + k / 40);

it('recovers a bilinear function from three values, or from two and a slope', () => {
  fc.assert(
    fc.property(bilinear, (model) => {
      const [base, first, second, below, above] = [0, 0.7, -1.9, -1e-6, 1e-6].map((step) => {
        return { at: model.origin + step, value: bilinearAt(model, model.origin + step) };
      });
      const [re, im] = [0, 1].map((part) => (above.value[part] - below.value[part]) / 2e-6);
      const truth = bilinearAt(model, 17);
      for (const fit of [
        bilinearFromThree(base, first, second),
        bilinearFromSlope(base, [re, im], first),
      ]) {
        const [x, y] = bilinearAt(fit, 17);
        expect(Math.hypot(x - truth[0], y - truth[1])).toBeLessThan(1e-4 * (1 + Math.hypot(x, y)));
      }
    }),
    RUNS,
  );
});

it('has a biquadratic squared modulus, real part and imaginary part', () => {
  fc.assert(
    fc.property(bilinear, real, (model, x) => {
      const [re, im] = bilinearAt(model, x);
      const parts = (['squaredModulus', 're', 'im'] as const).map((part) =>
        biquadraticAt(biquadraticOf(model, part), x),
      );
      [re ** 2 + im ** 2, re, im].forEach((truth, k) => {
        expect(Math.abs(parts[k] - truth)).toBeLessThan(1e-8 * (1 + Math.abs(truth)));
      });
    }),
    RUNS,
  );
});

it('finds a real pole, and the minimum of (48) beside it', () => {
  const model: Bilinear = { origin: 0, u: [1, 1], a: [2, 0], b: [0.5, 0] };
  expect(poleOf(model)).toBe(-2);
  expect(poleOf({ ...model, b: [0.5, 0.1] })).toBeUndefined();
  expect(extremesOf(biquadraticOf(model, 'squaredModulus'))).toEqual([
    -2,
    expect.closeTo(-1 / 3, 12),
  ]);
});

it('fits a real biquadratic through five points', () => {
  const truth = (x: number) => (3 - x + 2 * x * x) / (5 - 4 * x + x * x);
  const xs = [1, -3, 0, 4, 30];
  expect(biquadraticAt(biquadraticThrough(xs, xs.map(truth)), 2.1)).toBeCloseTo(truth(2.1), 9);
});

it('solves an inequality whose square term vanishes', () => {
  expect(whereNotPositive(0, 1, -4)).toEqual([[-Infinity, 2]]);
  expect(whereNotPositive(0, -1, -4)).toEqual([[-2, Infinity]]);
  expect(whereNotPositive(0, 0, 1)).toEqual([]);
});

it('centers on the widest interval', () => {
  expect(
    centerOf([
      [0, 1],
      [4, 10],
    ]),
  ).toEqual({ center: 7, tolerance: 3 });
  expect(
    centerOf([
      [0, 1],
      [4, Infinity],
    ]),
  ).toBeUndefined();
});

it('agrees with a grid on the feasible set, the optimum and the worst case', () => {
  fc.assert(
    fc.property(curves, real, (errors, start) => {
      const set = feasibleSet(errors, [-10, 10]);
      const values = GRID.map((x) => largestError(errors, x));
      expect(GRID.map((x) => set.some(([low, high]) => low <= x && x <= high))).toEqual(
        values.map((value) => value <= 0),
      );
      expect(globalMinimax(errors, start, [-10, 10]).objective).toBeLessThan(
        Math.min(...values) + 1e-9,
      );
      expect(worstWithin(errors, [-10, 10]).objective).toBeGreaterThanOrEqual(Math.max(...values));
    }),
    { ...RUNS, numRuns: 300 },
  );
});

it('searches for the optimum of errors that are not biquadratic, and says so', async () => {
  const problem = defineProblem({
    variables: [{ name: 'x', start: 1, min: 0, max: 20 }],
    errors: ([x]) => [Math.cos(x) + (x - 15) ** 2 / 100, -2],
  });
  const result = await solve(problem, { method: biquadratic(), gradient: perturbation() });
  expect(result.point[0]).toBeCloseTo(15.694, 3);
  expect(result.message).toContain('not proved global');
});
