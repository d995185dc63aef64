import { defineProblem, InputError, seededRandom, solve } from '@equiripple/core';
import { broyden, perturbation } from '@equiripple/gradients';
import { describe, expect, test } from 'vitest';
import { madsen } from '../madsen/index.js';
import { reflections, withSlopes } from '../models.fixture.js';
import { sqp } from '../sqp/index.js';

const BAND = Array.from({ length: 11 }, (_, k) => 0.5 + k / 10);
const transformer = ([a, b]) => reflections([a, b], [1, 1], BAND);
/** The squared distances from three points. */
const corners = ([x, y]) => [x ** 2 + y ** 2, (x - 4) ** 2 + y ** 2, (x - 1) ** 2 + (y - 3) ** 2];
const close = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

describe.each([sqp(), madsen()])('$name', (method) => {
  const minimize = (definition, options?) => solve(withSlopes(definition), { method, ...options });

  test('finds the centre of the smallest circle, and says why it stopped', async () => {
    const result = await minimize({ variables: [0, 0], errors: corners });
    expect(result).toMatchObject({ status: 'converged', point: close([2, 1]) });
    expect(result.message).toMatch(/^The [a-z ]+, [-\d.e]+, fell below the \w+, [-\d.e]+\.$/);
  });

  test("finds Chebyshev's polynomial under the norm Infinity", async () => {
    const nodes = Array.from({ length: 13 }, (_, k) => Math.cos((Math.PI * k) / 12));
    const errors = ([a, b, c]) => nodes.map((t) => t ** 3 + a * t ** 2 + b * t + c);
    const result = await minimize({ variables: [1, 1, 1], errors, norm: Infinity });
    expect(result).toMatchObject({
      objective: expect.closeTo(0.25, 10),
      point: close([0, -0.75, 0]),
    });
  });

  test('lands exactly on a bound, and leaves a fixed variable alone', async () => {
    const variables = [
      { start: 0.3, max: 1.1 },
      { start: 0.7, min: 0.7, max: 0.7 },
    ];
    expect((await minimize({ variables, errors: corners })).point).toEqual([1.1, 0.7]);
  });

  test('never analyses a point outside the constraints, even from such a start', async () => {
    const line = { coefficients: [1, 1], min: 5, max: 5 };
    const constraints = [line, line, { coefficients: [1, -1], max: -1 }];
    const problem = withSlopes({ variables: [9, 1], errors: corners, constraints });
    const evaluate = (x, request) => {
      expect(x[0] + x[1]).toBeCloseTo(5, 10);
      expect(x[0] - x[1]).toBeLessThan(-1 + 1e-10);
      return problem.evaluate(x, request);
    };
    expect((await solve({ ...problem, evaluate }, { method })).point).toEqual(close([2, 3]));
  });

  test('refuses constraints that contradict the bounds', async () => {
    const variables = [
      { start: 0, max: 1 },
      { start: 0, max: 1 },
    ];
    const constraints = [{ coefficients: [1, 1], min: 3 }];
    await expect(minimize({ variables, errors: corners, constraints })).rejects.toThrow(InputError);
  });

  test('takes the same path whatever the unit of the errors', async () => {
    const [plain, ...scaled] = await Promise.all(
      [1, 2 ** -60, 2 ** 60].map((unit) =>
        minimize({ variables: [1, 6], errors: (x) => transformer(x).map((error) => error * unit) }),
      ),
    );
    for (const { point, analyses } of scaled)
      expect([point, analyses]).toEqual([plain.point, plain.analyses]);
  });

  test('goes on after trials that cannot be evaluated', async () => {
    let calls = 0;
    const problem = withSlopes({ variables: [1, 3], errors: transformer });
    const evaluate = (x, request) =>
      [2, 3, 6].includes(++calls) ? { errors: Float64Array.of(NaN) } : problem.evaluate(x, request);
    expect((await solve({ ...problem, evaluate }, { method })).objective).toBeCloseTo(3 / 7, 9);
  });

  test('stalls, and does not converge, at the edge of where the errors exist', async () => {
    const problem = defineProblem({
      variables: [2],
      errors: ([x]) => [x < 1.03 ? NaN : x],
      jacobian: () => [[1]],
    });
    expect(await solve(problem, { method })).toMatchObject({
      status: 'stalled',
      point: close([1.03]),
    });
  });

  test('names the variable that runs away when the objective has no lower bound', async () => {
    const problem = defineProblem({
      variables: [{ name: 'gain', start: 1 }],
      errors: ([x]) => [-x],
      jacobian: () => [[-1]],
    });
    const result = await solve(problem, { method, maxAnalyses: 100 });
    expect(result).toMatchObject({
      status: 'stalled',
      message: expect.stringMatching(/^gain has moved/),
    });
  });

  test('stalls after two probes where nothing depends on the variables', async () => {
    const result = await minimize({ variables: [1, 2], errors: () => [3, 0] });
    expect(result).toMatchObject({
      status: 'stalled',
      analyses: 3,
      message: expect.stringContaining('plateau'),
    });
  });

  test.each([perturbation(), broyden()])('converges with $name gradients', async (gradient) => {
    const result = await solve(defineProblem({ variables: [3.5, 3], errors: transformer }), {
      method,
      gradient,
    });
    expect(result).toMatchObject({ status: 'converged', objective: expect.closeTo(3 / 7, 7) });
  });

  test('stops at the noise of a simulator that prints few digits', async () => {
    const random = seededRandom(1);
    const errors = (x) => transformer(x).map((error) => error * (1 + 1e-5 * (random() - 0.5)));
    const problem = defineProblem({ variables: [1, 3], errors, precision: 1e-5 });
    const result = await solve(problem, { method, gradient: broyden() });
    expect(result.objective).toBeCloseTo(3 / 7, 3);
    expect(result.analyses).toBeLessThan(60);
  });
});

test('an option out of its range is named', () => {
  expect(() => madsen({ alpha: 0.01 })).toThrow(
    '"alpha" of madsen must be a number between 0.01 and 1',
  );
  expect(() => sqp({ radius: 'wide' })).toThrow(
    '"radius" of sqp must be a number above 0, not "wide"',
  );
});
