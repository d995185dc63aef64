import { defineProblem, satisfies, seededRandom, solve } from '@equiripple/core';
import { describe, expect, it } from 'vitest';
import { eventsOf, withSlopes } from '../models.fixture.js';
import { sqp } from '../sqp/index.js';
import { multiStart } from './multi-start.js';
import { spreadStarts } from './starts.js';

/** Minima near every whole number; the lowest is 0, at 3. */
const ripples = ([x]: Float64Array) => [(x - 3) ** 2 / 20 + Math.sin(Math.PI * x) ** 2];
const variables = [{ start: -4.1, min: -5, max: 5 }];
const method = multiStart(sqp(), { starts: 20 });

describe('multiStart', () => {
  it('finds the minimum that one run misses, from the given start first', async () => {
    const problem = withSlopes({ variables, errors: ripples });
    expect((await solve(problem, { method: sqp() })).objective).toBeGreaterThan(1);
    const events = await eventsOf(problem, { method });
    const starts = events.filter((event) => event.type === 'start').slice(1);
    expect(starts).toHaveLength(20);
    expect(starts[0]).toMatchObject({ label: 'start 1', variables: { x1: -4.1 } });
    expect(events.at(-1)).toMatchObject({
      result: { status: 'converged', point: [expect.closeTo(3, 4)] },
    });
  });

  it('repeats for a seed, differs between seeds, and keeps to a budget and a target', async () => {
    const problem = withSlopes({ variables, errors: ripples });
    const history = async (seed: number) => (await solve(problem, { method, seed })).history;
    expect(await history(5)).toEqual(await history(5));
    expect(await history(5)).not.toEqual(await history(6));
    const spent = await solve(problem, { method, maxAnalyses: 30 });
    expect(spent).toMatchObject({ status: 'budget-spent', analyses: 30 });
    expect((await solve(problem, { method, stopAt: 0.3 })).status).toBe('target-reached');
  });

  it('passes over starts that cannot be evaluated, unless all are such', async () => {
    const from = (edge: number) =>
      withSlopes({ variables, errors: (x) => (x[0] < edge ? [NaN] : ripples(x)) });
    const result = await solve(from(0), { method });
    expect(result.point[0]).toBeCloseTo(3, 4);
    expect(result.message).toMatch(/\d+ could not be evaluated/);
    await expect(solve(from(9), { method })).rejects.toThrow('cannot be evaluated');
  });

  it.each([0, 2.5, NaN, 1e9])('refuses %d starts', (starts) => {
    expect(() => multiStart(sqp(), { starts })).toThrow('must be a whole number');
  });
});

describe('the starts', () => {
  const draw = (definition: Omit<Parameters<typeof defineProblem>[0], 'errors'>) => {
    const problem = defineProblem({ ...definition, errors: () => [0] });
    return { problem, starts: spreadStarts(problem, 60, seededRandom(1)) };
  };

  it('fill narrow ranges evenly, wide ones by decades, and open ones around the start', () => {
    const { starts } = draw({
      variables: [
        { start: 90, min: 0, max: 180 },
        { start: 1e-9, min: 1e-12, max: 1e-6 },
        { start: 50, min: 0 },
        { start: -50, max: 0 },
        { start: 0 },
      ],
    });
    const count = (i: number, low: number, high: number) =>
      starts.filter((x) => x[i] >= low && x[i] < high).length;
    expect([count(0, 0, 30), count(0, 150, 180)]).toEqual([10, 10]);
    expect([count(1, 1e-12, 1e-11), count(1, 1e-7, 1e-6)]).toEqual([10, 10]);
    expect([count(2, 5, 50), count(2, 50, 500)]).toEqual([30, 30]);
    expect([count(3, -500, -50), count(3, -50, -5)]).toEqual([30, 30]);
    expect([count(4, -2, 0), count(4, 0, 2)]).toEqual([30, 30]);
  });

  it('meet linear constraints without crowding their boundary', () => {
    const { problem, starts } = draw({
      variables: Array(3).fill({ start: 1e-9, min: 0, max: 1e-8 }),
      constraints: [
        { coefficients: [1, 1, 0], max: 5e-9 },
        { coefficients: [0, 1, -1], min: 0, max: 0 },
      ],
    });
    expect(starts.every((x) => satisfies(problem.constraints, x))).toBe(true);
    expect(starts.filter(([a, b]) => a + b < 4.99e-9).length).toBeGreaterThan(50);
    expect(new Set(starts.map(String)).size).toBe(60);
  });
});
