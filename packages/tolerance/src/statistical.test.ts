import { defineProblem, evaluateAll, type Problem, type RunRecord } from '@equiripple/core';
import { broyden } from '@equiripple/gradients';
import { sqp } from '@equiripple/optimizers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { optimizeTolerances } from './assignment/assignment.js';
import { designForYield } from './yield/centering.js';
import { monteCarlo } from './yield/monte-carlo.js';
import type { Part } from './parts.js';
import { designForWorstCase } from './worst-case/design.js';
import { normalQuantile } from './yield/sampling.js';

const method = sqp();
const absolute = (amount: number): Part => ({ tolerance: { amount, relative: false } });
const relative = (amount: number): Part => ({ tolerance: { amount, relative: true } });

/** The errors rows · x + constants. */
function linear(starts: number[], rows: number[][], constants: number[]) {
  return defineProblem({
    variables: starts,
    errors: (x) => rows.map((row, j) => row.reduce((sum, a, i) => sum + a * x[i], constants[j])),
    jacobian: () => rows,
  });
}

/** low <= x1 + x2 + … <= high */
function window(starts: number[], low: number, high: number) {
  return linear(starts, [starts.map(() => 1), starts.map(() => -1)], [-high, low]);
}

function counting(problem: Problem) {
  const counter = { calls: 0 };
  const evaluate: Problem['evaluate'] = (x, request) => {
    counter.calls++;
    return problem.evaluate(x, request);
  };
  return { counter, problem: { ...problem, evaluate } };
}

describe('worst case', () => {
  test('a relative tolerance follows its center', async () => {
    // 1.1 x - 3 = 1 - 0.9 x
    const result = await designForWorstCase(window([1.2], 1, 3), [relative(0.1)], { method });
    expect(result.point[0]).toBeCloseTo(2, 6);
    expect(result.objective).toBeCloseTo(-0.8, 6);
  });

  test('finds a worst case that is inside the box, where no vertex shows it', async () => {
    const problem = defineProblem({
      variables: [0, 0],
      errors: ([x, y]) => [1 - (x - 0.3) ** 2 + y ** 2],
      jacobian: ([x, y]) => [[-2 * (x - 0.3), 2 * y]],
    });
    const parts = [1, 0.5].map((amount) => ({ ...absolute(amount), fixed: true }));
    const { objective, finding } = await designForWorstCase(problem, parts, { method });
    expect(objective).toBeCloseTo(1.25, 6);
    expect(finding?.visits[0].point[0]).toBeCloseTo(0.3, 4);
  });

  test('finds the far end of an edge that sags, among too many vertices to try', async () => {
    // Both at the center and at -1, the slope by x points away from its worst end.
    const problem = defineProblem({
      variables: Array(12).fill(0),
      errors: ([x, ...rest]) => [
        rest.reduce((a, b) => a + b) - 0.1 * x + 2 * x ** 2 + 0.5 * x ** 3,
      ],
      jacobian: ([x, ...rest]) => [[-0.1 + 4 * x + 1.5 * x ** 2, ...rest.map(() => 1)]],
    });
    const parts = Array(12).fill({ ...absolute(1), fixed: true });
    const { objective, finding } = await designForWorstCase(problem, parts, { method });
    expect([objective, finding?.checked]).toEqual([expect.closeTo(11 + 2.4, 9), 'searched']);
  });

  test('is exact for linear errors, also with too many vertices to try', async () => {
    const entry = fc.integer({ min: -9, max: 9 });
    const matrices = fc.integer({ min: 1, max: 14 }).chain((size) => {
      const row = fc.array(entry, { minLength: size, maxLength: size });
      return fc.array(row, { minLength: 1, maxLength: 6 });
    });
    const property = fc.asyncProperty(matrices, async (half) => {
      // With each error's opposite beside it, the best center is 0.
      const rows = [...half, ...half.map((row) => row.map((a) => -a))];
      const starts = rows[0].map((_, i) => 0.3 + i / 10);
      const problem = linear(
        starts,
        rows,
        rows.map(() => 0),
      );
      const result = await designForWorstCase(
        problem,
        starts.map(() => absolute(0.1)),
        { method },
      );
      const swings = rows.map((row) => row.reduce((sum, a) => sum + 0.1 * Math.abs(a), 0));
      expect(result.objective).toBeCloseTo(Math.max(...swings), 2);
      expect(result.finding?.checked).toBe(starts.length > 10 ? 'searched' : 'all-vertices');
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('names the outcome of the start that cannot be evaluated', async () => {
    const problem = defineProblem({
      variables: [0.05],
      errors: ([x]) => [-Math.sqrt(x)],
      jacobian: ([x]) => [[-0.5 / Math.sqrt(x)]],
    });
    await expect(designForWorstCase(problem, [absolute(0.1)], { method })).rejects.toThrow(
      /x1 = -0.05\) cannot be evaluated/,
    );
  });
});

describe('tolerance assignment', () => {
  const held = (part: Part): Part => ({ ...part, fixed: true });

  test('shares a margin as Lagrange says: by the inverse root of each sensitivity', async () => {
    const parts = [relative(0.01), relative(0.3)].map(held);
    const { assignment } = await optimizeTolerances(window([1, 4], 4.7, 5.3), parts, { method });
    // ε1 + 4 ε2 = 0.3, with ε1 = 2 ε2.
    expect(assignment?.tolerances.x1).toBeCloseTo(0.1, 4);
    expect(assignment?.tolerances.x2).toBeCloseTo(0.05, 4);
    expect(assignment?.cost).toBeCloseTo(30, 3);
  });

  test('tuning widens the tolerances by its range, or by as much as it is worth', async () => {
    const problem = window([1, 1], 1.9, 2.1);
    const parts = [relative(0.01), { tune: { amount: 0.2, relative: true } }].map(held);
    const free = await optimizeTolerances(problem, parts, { method });
    expect(free.assignment?.tolerances.x1).toBeCloseTo(0.3, 4);
    // 1 / (0.1 + t) + 25 t is least at t = 0.1.
    const priced = await optimizeTolerances(problem, parts, {
      method,
      cost: ({ x1 }, { x2 }) => 1 / x1 + 25 * x2,
    });
    expect(priced.assignment?.tuning.x2).toBeCloseTo(0.1, 2);
    expect(priced.assignment?.cost).toBeCloseTo(7.5, 3);
  });

  test('says so when even exact parts miss the limits', async () => {
    const result = await optimizeTolerances(window([1], 2, 1.5), [relative(0.1)], { method });
    expect(result.assignment).toBeUndefined();
    expect(result.message).toMatch(/No tolerance will do.*0\.25/);
  });
});

describe('Monte Carlo', () => {
  test('the normal quantile agrees with tables', () => {
    expect(normalQuantile(0.975)).toBeCloseTo(1.959963985, 8);
    expect(normalQuantile(1e-6)).toBeCloseTo(-4.753424309, 7);
    expect(normalQuantile(0.5)).toBeCloseTo(0, 9);
  });

  test('the tolerance of a normal part is three standard deviations, and the interval holds the yield', async () => {
    const parts: Part[] = [{ ...absolute(3), distribution: 'normal' }];
    let covered = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const { interval } = await monteCarlo(window([0], -1, 1), parts, { samples: 500, seed });
      expect(interval[1] - interval[0]).toBeLessThan(0.09);
      if (interval[0] < 0.6827 && interval[1] > 0.6827) covered++;
    }
    expect(covered).toBeGreaterThanOrEqual(89);
  });

  test('blames the part and the group that fail, in memory that stops growing', async () => {
    const problem = linear(
      [0, 0],
      [
        [0, 1],
        [1, 0],
      ],
      [-0.5, -2],
    );
    const options = { samples: 12_000, groupsOf: () => [0, 1] };
    const { groups, blame, ...result } = await monteCarlo(
      problem,
      [absolute(1), absolute(1)],
      options,
    );
    expect(result.yield).toBeCloseTo(0.75, 1);
    expect(groups.map(({ failures }) => failures)).toEqual([
      Math.round(12_000 * (1 - result.yield)),
      0,
    ]);
    expect(groups[0].worst).toHaveLength(5000);
    expect(blame[0]).toMatchObject({ variable: 1, share: expect.closeTo(1), yields: [1, 1, 0] });
    expect(blame[1].share).toBeLessThan(0.002);
  });

  test('sample k is the same in batches, and however many follow it', async () => {
    const problem = window([1, 2], 2.9, 3.1);
    const parts = [relative(0.1), relative(0.1)];
    const batched: Problem = {
      ...problem,
      evaluateBatch: (points) => evaluateAll(problem, points),
    };
    const few = await monteCarlo(problem, parts, { samples: 100, seed: 7 });
    const many = await monteCarlo(batched, parts, { samples: 300, seed: 7 });
    const other = await monteCarlo(problem, parts, { samples: 100, seed: 8 });
    expect(many.groups[0].worst.slice(0, 100)).toEqual(few.groups[0].worst);
    expect(other.groups[0].worst).not.toEqual(few.groups[0].worst);
  });

  test('a sample that cannot be evaluated fails, and is reported', async () => {
    const problem = defineProblem({ variables: [0], errors: ([x]) => [-Math.sqrt(x)] });
    const result = await monteCarlo(problem, [absolute(1)], { samples: 2000 });
    expect(result.yield).toBeCloseTo(0.5, 1);
    expect(result.unevaluated).toBe(Math.round(2000 * (1 - result.yield)));
  });

  test('a group that has no errors fails no sample', async () => {
    const options = { samples: 50, groupsOf: () => [0, 2] };
    expect((await monteCarlo(window([0], -2, 2), [absolute(1)], options)).yield).toBe(1);
  });

  test('an abort gives the samples so far', async () => {
    const controller = new AbortController();
    const { samples } = await monteCarlo(window([0], -1, 1), [absolute(2)], {
      samples: 1e8,
      signal: controller.signal,
      onProgress: (done) => done > 500 && controller.abort(),
    });
    expect(samples).toBeGreaterThan(500);
    expect(samples).toBeLessThan(5000);
  });
});

describe.each([
  ['exact', undefined],
  ['approximate', broyden()],
])('with %s gradients', (_, gradient) => {
  test('yield is centered, and not the margin', async () => {
    // The steep error puts the minimax center at 0.82, and the best yield is at 0.
    const problem = linear([3], [[10], [-1]], [-10, -1]);
    const parts: Part[] = [{ ...absolute(2), distribution: 'normal' }];
    const { point } = await designForYield(problem, parts, { method, gradient });
    expect(Math.abs(point[0])).toBeLessThan(0.05);
  });

  test.each(Object.entries({ designForWorstCase, optimizeTolerances, designForYield }))(
    '%s counts every evaluation, and keeps to a budget',
    async (_, study) => {
      const parts = [relative(0.1), relative(0.05), relative(0.02)];
      const free = window([1, 2, 3], 6, 7);
      const bounded = { ...free, variables: free.variables.map((one) => ({ ...one, min: 1 })) };
      for (const maxAnalyses of [undefined, 1, 7, 20]) {
        const { counter, problem } = counting(bounded);
        const result = await study(problem, parts, { method, gradient, maxAnalyses });
        expect(result.analyses).toBe(counter.calls);
        expect(result.analyses).toBeLessThanOrEqual(maxAnalyses ?? 5000);
        expect(result.status).toBe(maxAnalyses ? 'budget-spent' : 'converged');
      }
    },
  );

  test.each(Object.entries({ designForWorstCase, optimizeTolerances, designForYield }))(
    '%s counts every evaluation across a checkpoint',
    async (_, study) => {
      const parts = [relative(0.1), relative(0.05), relative(0.02)];
      const free = window([1, 2, 2], 6, 7);
      const bounded = { ...free, variables: free.variables.map((one) => ({ ...one, min: 1 })) };
      for (const maxAnalyses of [2, 9, 25]) {
        const { counter, problem } = counting(bounded);
        let record!: () => RunRecord;
        const follow = (given: () => RunRecord) => (record = given);
        await study(problem, parts, { method, gradient, maxAnalyses, checkpoint: { follow } });
        const checkpoint = { earlier: JSON.parse(JSON.stringify(record())), follow };
        const result = await study(problem, parts, { method, gradient, checkpoint });
        expect([result.status, result.analyses]).toEqual(['converged', counter.calls]);
      }
    },
  );
});
