import { defineProblem, solve } from '@equiripple/core';
import { perturbation } from '@equiripple/gradients';
import { expect, test } from 'vitest';
import { sqp } from '../sqp/index.js';
import { leavingZero } from './zero-starts.js';

test('a size of which nothing is known is found by trial', async () => {
  const problem = defineProblem({
    variables: [0],
    errors: ([farads]) => [1 / (1 + (farads / 4e-12) ** 2) - 0.2],
    norm: Infinity,
  });
  const method = leavingZero(sqp());
  const { point } = await solve(problem, { method, gradient: perturbation() });
  expect(Math.abs(point[0]) / 8e-12).toBeCloseTo(1, 5);
});

test('a usual size that nothing feels is raised until it is', async () => {
  const problem = defineProblem({
    variables: [{ start: 0, min: 0, typical: 1e-12 }],
    errors: ([farads]) => [Math.exp(-5e-9 / farads) - 0.5],
    norm: Infinity,
  });
  const method = leavingZero(sqp());
  const { point } = await solve(problem, { method, gradient: perturbation() });
  expect((point[0] * Math.LN2) / 5e-9).toBeCloseTo(1, 5);
});
