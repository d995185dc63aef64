import { dot, multiply, multiplyTransposed, qr, gram, transpose } from '@equiripple/linalg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { estimate } from './estimators.js';

const [ROWS, COLUMNS] = [3, 7];
const numbers = (length: number) =>
  fc
    .integer()
    .map((seed) => Float64Array.from({ length }, (_, k) => Math.sin(seed + 1.7 * (k + 1) ** 2)));
const equations = fc.record({
  matrix: numbers(ROWS * COLUMNS).map((data) => ({ rows: ROWS, columns: COLUMNS, data })),
  right: numbers(ROWS),
});
const sumOf = (x: Float64Array, power: number) =>
  x.reduce((sum, entry) => sum + Math.abs(entry) ** power, 0);

it('meets the equations, and each estimator wins on its own measure', () => {
  fc.assert(
    fc.property(equations, (given) => {
      const [l2, l1, qp] = (['l2', 'l1', 'qp'] as const).map(
        (estimator) => estimate(given, { estimator }).x,
      );
      for (const x of [l2, l1, qp])
        expect([...multiply(given.matrix, x)]).toEqual(
          [...given.right].map((b) => expect.closeTo(b, 6)),
        );
      const inverse = multiplyTransposed(
        given.matrix,
        qr(gram(transpose(given.matrix))).solve(given.right),
      );
      expect([...l2]).toEqual([...inverse].map((entry) => expect.closeTo(entry, 6)));
      expect(sumOf(l1, 1)).toBeLessThan(Math.min(sumOf(l2, 1), sumOf(qp, 1)) + 1e-6);
      expect(sumOf(qp, 0.5)).toBeLessThan(sumOf(l1, 0.5) + 1e-2);
    }),
    { seed: 1, numRuns: 50 },
  );
});

it('does not blow noise up along a direction that the data hardly see', () => {
  const rows = Array.from({ length: 40 }, (_, k) => [
    Math.cos(k),
    Math.cos(k) + 1e-7 * Math.sin(k),
  ]);
  const matrix = { rows: 40, columns: 2, data: Float64Array.from(rows.flat()) };
  const right = Float64Array.from(rows, ([first], k) => first + 1e-3 * Math.sin(k * k));
  const { x } = estimate({ matrix, right }, { estimator: 'l2' });
  expect(Math.sqrt(dot(x, x))).toBeCloseTo(Math.SQRT1_2, 2);
});
