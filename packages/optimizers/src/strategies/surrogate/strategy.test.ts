import { defineProblem, seededRandom, solve, type Problem } from '@equiripple/core';
import { broyden } from '@equiripple/gradients';
import { expect, test } from 'vitest';
import { sqp } from '../../sqp/index.js';
import { standardValues } from '../discrete/strategy.js';
import { fitSurrogate } from './kriging.js';
import { surrogateStrategy } from './strategy.js';

test('a surrogate follows its samples to within its noise, and its gradient is that of its values', () => {
  const random = seededRandom(1);
  const offsets = Array.from({ length: 12 }, (_, k) =>
    new Float64Array(3).map(() => k && random()),
  );
  const values = offsets.map(([a, b, c]) => Math.sin(2 * (a - b)) + c);
  const surrogate = fitSurrogate(offsets, values);
  offsets.forEach((offset, k) =>
    expect(Math.abs(surrogate.at(offset).value - values[k])).toBeLessThan(0.01),
  );
  const at = Float64Array.of(0.3, 0.6, 0.1);
  surrogate.at(at).gradient.forEach((slope, i) => {
    const [above, below] = [1e-5, -1e-5].map((h) => surrogate.at(at.with(i, at[i] + h)).value);
    expect(slope).toBeCloseTo((above - below) / 2e-5, 5);
  });
});

/** Whole numbers whose ratios must lie in narrow windows, far from the start. */
function ratios(least: number, more: Partial<Problem> = {}) {
  const visited: number[][] = [];
  const errors = ([a, b, c, d]: ArrayLike<number> & Iterable<number>) => {
    visited.push([a, b, c, d]);
    const ridge = 400 / (1 + 30 * Math.log((a * b) / (c * d)) ** 2);
    return a > 80
      ? [NaN, NaN, NaN]
      : [Math.log(least / ridge), Math.log((6 * b) / a), Math.log(50 / c)];
  };
  const variables = ['a', 'b', 'c', 'd'].map((name) => ({
    name,
    start: 10,
    min: 1,
    max: 100,
    step: 1,
  }));
  const problem = {
    ...defineProblem({ variables, errors }),
    excess: (_: number, value: number) => ({ value, slope: 1 }),
    ...more,
  };
  const local = standardValues(sqp());
  const method = surrogateStrategy.wrap({ method: local, local }, {}, { problem, settings: {} });
  return {
    visited,
    run: () => solve(problem, { method, gradient: broyden(), stopAt: 0, maxAnalyses: 300 }),
  };
}

test('it follows a ridge to the limits, past failures, and analyses only whole numbers', async () => {
  const { visited, run } = ratios(380);
  const { status, analyses } = await run();
  expect([status, analyses < 60]).toEqual(['target-reached', true]);
  expect(visited.flat().every(Number.isInteger)).toBe(true);
  expect(new Set(visited.map(String)).size).toBe(analyses);
});

test('it keeps to a linear constraint', async () => {
  const { visited, run } = ratios(300, {
    constraints: [{ coefficients: [1, 0, 1, 0], min: -Infinity, max: 110 }],
  });
  expect((await run()).status).toBe('target-reached');
  expect(visited.every(([a, , c]) => a + c <= 110)).toBe(true);
});

test('limits that cannot be met end with the nearest design', async () => {
  const { objective } = await ratios(440).run();
  expect(objective).toBeGreaterThanOrEqual(Math.log(1.1) - 1e-12);
  expect(objective).toBeLessThan(0.11);
});

test('under hard limits it goes on to the least goal', async () => {
  // Of whole numbers with a b² c ≥ 40,000, only 10, 20, 10 has a sum below 41.
  const errors = ([a, b, c]: Iterable<number>) => [Math.log(4e4 / (a * b * b * c)), a + b + c];
  const variables = ['a', 'b', 'c'].map((name) => ({ name, start: 60, min: 1, max: 100, step: 1 }));
  const problem: Problem = {
    ...defineProblem({ variables, errors }),
    constraintOf: (row) => (row === 0 ? { name: 'product' } : undefined),
    excess: (row, value) => (row === 0 ? { value, slope: 1 } : undefined),
  };
  const local = standardValues(sqp());
  const method = surrogateStrategy.wrap({ method: local, local }, {}, { problem, settings: {} });
  const { objective, violation, analyses } = await solve(problem, { method, gradient: broyden() });
  expect(objective).toBeLessThanOrEqual(41);
  expect([violation, analyses < 80]).toEqual([0, true]);
});
