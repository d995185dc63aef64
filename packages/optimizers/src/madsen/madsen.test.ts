import { solve } from '@equiripple/core';
import { expect, test } from 'vitest';
import { eventsOf, reflections, withSlopes } from '../models.fixture.js';
import { madsen } from './index.js';

/** As in the paper: the residuals of (18), in variables that are not scaled. */
function transformer(start, frequencies) {
  const errors = (x) =>
    reflections([...x], [1, 1, 1], frequencies).map((reflection) => reflection ** 2 / 2);
  return withSlopes({
    variables: start.map((value) => ({ start: value, scale: 1 })),
    errors,
    norm: Infinity,
  });
}
const BAND = Array.from({ length: 11 }, (_, k) => 0.5 + k / 10);

test.each([
  { start: [1, 3], paper: 13 },
  { start: [1, 6], paper: 12 },
  { start: [3.5, 6], paper: 10 },
  { start: [3.5, 3], paper: 13 },
])('from $start it takes about the $paper analyses of Table I', async ({ start, paper }) => {
  const stopAt = (1.0001 * (3 / 7)) ** 2 / 2;
  const { analyses } = await solve(transformer(start, BAND), { method: madsen(), stopAt });
  expect(Math.abs(analyses - paper)).toBeLessThanOrEqual(2);
});

test('the bound follows (11), (14) and (15) with the given α and β', async () => {
  const [alpha, beta] = [0.1, 0.7];
  const events = await eventsOf(transformer([1, 3], BAND), { method: madsen({ alpha, beta }) });
  const factors = new Set();
  let bound = 0.1;
  for (const event of events.filter(({ type }) => type === 'iteration')) {
    const factor = Number((event.trustRadius / event.stepLength).toFixed(9));
    expect(event.stepLength).toBeLessThanOrEqual(bound);
    expect(event.accepted).toBe(event.gainRatio >= 0.01);
    expect(factor === beta).toBe(event.gainRatio <= alpha);
    factors.add(factor);
    bound = event.trustRadius;
  }
  expect(factors).toEqual(new Set([beta, 1, 2]));
});
