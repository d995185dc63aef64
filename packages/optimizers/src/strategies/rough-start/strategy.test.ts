import { defineProblem, run, solve, type RunEvent } from '@equiripple/core';
import { expect, test } from 'vitest';
import { sqp } from '../../sqp/index.js';
import { roughStart } from './strategy.js';

/** Its minima are 0.5 - depth at x = 1.8, and about 0.5 at x = 1. */
const twoWells = (start: number, depth = 1) =>
  defineProblem({
    variables: [{ start, min: 0.1, max: 10 }],
    errors: ([x]) => [
      0.5 + 4 * ((x - 1) * (x - 1.8)) ** 2 - depth * Math.exp(-(((x - 1.8) / 0.1) ** 2)),
    ],
    jacobian: ([x]) => [
      [
        8 * (x - 1) * (x - 1.8) * (2 * x - 2.8) +
          200 * depth * (x - 1.8) * Math.exp(-(((x - 1.8) / 0.1) ** 2)),
      ],
    ],
  });

test('a local minimum that misses the limits is left, and the run says so', async () => {
  expect((await solve(twoWells(1.1), { method: sqp() })).objective).toBeCloseTo(0.5, 6);
  const events: RunEvent[] = [];
  await run(twoWells(1.1), { method: roughStart(sqp()) }).forEach((event) => events.push(event));
  expect(events.flatMap((event) => (event.type === 'note' ? event.topic : []))).toEqual([
    'rough start',
    'restarts',
  ]);
  expect(events.at(-1)).toMatchObject({
    result: { objective: expect.closeTo(-0.5, 6), message: expect.stringMatching(/met after \d/) },
  });
});

test('a good start takes just the analyses of the method alone', async () => {
  const plain = await solve(twoWells(1.7), { method: sqp() });
  const { analyses, point } = await solve(twoWells(1.7), { method: roughStart(sqp()) });
  expect([analyses, point]).toEqual([plain.analyses, plain.point]);
});

test('limits that cannot be met end the search soon, at the optimum', async () => {
  const result = await solve(twoWells(1.1, 0.2), { method: roughStart(sqp()) });
  expect(result.objective).toBeCloseTo(0.3, 6);
  expect(result.analyses).toBeLessThan(500);
});

test('the seed decides the search, and the budgets bound it', async () => {
  const spent = async (options: object, own = {}) =>
    (await solve(twoWells(1.1, 0.2), { method: roughStart(sqp(), own), ...options })).analyses;
  expect(await spent({ seed: 2 })).toBe(await spent({ seed: 2 }));
  expect(await spent({ seed: 2 })).not.toBe(await spent({ seed: 3 }));
  expect(await spent({ maxAnalyses: 30 })).toBeLessThanOrEqual(30);
  expect(await spent({}, { maxAnalyses: 10 })).toBeLessThan(50);
});
