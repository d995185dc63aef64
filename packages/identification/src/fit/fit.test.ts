import { seededRandom } from '@equiripple/core';
import { expect, test } from 'vitest';
import { determinacy } from './determinacy.js';
import { findOutliers } from './outliers.js';

const matrix = (rows: number[][]) => ({
  rows: rows.length,
  columns: rows[0].length,
  data: Float64Array.from(rows.flat()),
});

test("a straight line has the textbook's standard errors, in any units", () => {
  const jacobian = matrix([-1, 0, 1, 2].map((t) => [1e12, 1e-3 * t]));
  const { rank, uncertainties } = determinacy({ jacobian, sizes: [1e-12, 1e3], scatter: 0.1 });
  expect(rank).toBe(2);
  expect(uncertainties[0]).toBeCloseTo(0.1 * Math.sqrt(1 / 4 + 0.25 / 5), 12);
  expect(uncertainties[1]).toBeCloseTo(0.1 / Math.sqrt(5), 12);
});

test('separate dependences make separate groups', () => {
  const jacobian = matrix([1, 2, 3, 4, 5, 6].map((t) => [1, t, 2, t * t, -3 * t, 0]));
  expect(determinacy({ jacobian, sizes: [1, 1, 1, 1, 1, 1], scatter: 0 })).toMatchObject({
    rank: 3,
    inert: [5],
    tradeOffs: [
      { variables: [0, 2], exact: true },
      { variables: [1, 4], exact: true },
    ],
  });
});

test('nearly dependent variables trade only when the scatter hides their difference', () => {
  const jacobian = matrix([1, 2, 3].map((t) => [1, 1 + 0.001 * t]));
  const trades = (scatter: number) => determinacy({ jacobian, sizes: [1, 1], scatter }).tradeOffs;
  expect([trades(1e-6), trades(0.01)]).toEqual([[], [{ variables: [0, 1], exact: false }]]);
});

test('a spike is an outlier, and noise or a poor stretch is not', () => {
  const random = seededRandom(1);
  const noise = Array.from({ length: 400 }, () => 0.01 * Math.sqrt(-2 * Math.log(1 - random())));
  const spiked = noise.with(0, 0.3).with(200, 0.2).with(201, 0.4);
  const poor = noise.map((distance, k) => distance + Math.exp((k - 400) / 15));
  const curves = [noise, spiked, poor].map((distances) => ({ distances, level: 1 }));
  expect(findOutliers(curves, 3)).toEqual([[], [0, 200, 201], []]);
});

test('the zeros of an l1 fit to few values do not make outliers of the rest', () => {
  const curves = [0, 0, 0, 0.02, 0.03].map((distance) => ({ distances: [distance], level: 1 }));
  expect(findOutliers(curves, 3).flat()).toEqual([]);
});
