import { defineProblem, seededRandom, solve } from '@equiripple/core';
import { perturbation } from '@equiripple/gradients';
import { describe, expect, test } from 'vitest';
import { haldMadsen } from '../hald-madsen/index.js';
import { leastPth } from '../least-pth/index.js';
import { madsen } from '../madsen/index.js';
import { slopesOf } from '../models.fixture.js';
import { sqp } from '../sqp/index.js';

const { abs, cos, min, sign } = Math;
const bowl = ([x, y]) => [1 + (x - 2) ** 2 + 3 * (y - 1) ** 2];

describe.each([sqp(), madsen(), haldMadsen(), leastPth()])('$name', (method) => {
  const minimize = (errors, jacobian?, variables = [6, 5]) =>
    solve(defineProblem({ variables, errors, jacobian }), {
      method,
      gradient: jacobian ? undefined : perturbation(),
      maxAnalyses: 3000,
    });
  const random = seededRandom(3);

  test.each([
    ['noise', (x) => [bowl(x)[0] + 1e-3 * random()], undefined, /noise/],
    ['a wall', (x) => (x[0] > 3.1 ? bowl(x) : [NaN]), slopesOf(bowl), /cannot be evaluated/],
    ['a jump', (x) => [bowl(x)[0] + (x[0] > 3.1 ? 0 : 50)], slopesOf(bowl), /jump/],
    ['a wrong sign', bowl, ([x, y]) => [[2 * (2 - x), 6 * (1 - y)]], /derivatives/],
    ['a plateau', (x) => [min(5, bowl(x)[0])], undefined, /plateau/],
  ])('stalls at %s, and says so', async (_, errors, jacobian, cause) => {
    const { status, message } = await minimize(errors, jacobian);
    expect([status, message]).toEqual(['stalled', expect.stringMatching(cause)]);
  });

  test('does not call a kink in a sloping valley an optimum', async () => {
    const { status, objective } = await minimize(
      ([x, y]) => [10 * abs(x - y) + (x + y) ** 2 / 10],
      ([x, y]) => [[1, -1].map((side) => 10 * side * sign(x - y) + (x + y) / 5)],
    );
    expect(status === 'converged').toBe(objective < 1e-4);
  });

  test.each([
    ['a kink that is a minimum', ([x, y]) => [abs(x - 1.234 * y)], [6, 5], 0],
    ['a start at the minimum', bowl, [2, 1], 1],
    ['a maximum', ([x, y]) => [2 + cos(x) + cos(y)], [0, 0], 0],
    ['a saddle', ([x, y]) => [2 + x * x + y * y + 3 * x * y + x ** 4 + y ** 4], [0, 0], 1.875],
    [
      'a symmetric start',
      ([x, y]) => [2 + x * x + y * y + 3 * x * y + x ** 4 + y ** 4],
      [2, 2],
      1.875,
    ],
    ['a maximum of one variable', ([x, y]) => [2 + (x - 1) ** 2 + cos(y)], [3, 0], 1],
  ])('converges, given %s', async (name, errors, start, optimum) => {
    const kink = ([x, y]) => [[1, -1.234].map((slope) => slope * sign(x - 1.234 * y))];
    const result = await minimize(errors, name.includes('kink') ? kink : slopesOf(errors), start);
    expect(result).toMatchObject({ status: 'converged', objective: expect.closeTo(optimum, 5) });
  });
});
