// What every method promises, under each norm that it supports.
import {
  exactGradients,
  objectiveOf,
  satisfies,
  seededRandom,
  solve,
  type GradientProvider,
  type Norm,
  type Optimizer,
} from '@equiripple/core';
import { broyden } from '@equiripple/gradients';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { haldMadsen, leastPth } from './index.js';
import { withSlopes } from './models.fixture.js';

const members: [string, Norm, Optimizer][] = [
  ['hald-madsen', 'minimax', haldMadsen()],
  ['hald-madsen', Infinity, haldMadsen()],
  ['hald-madsen', 1, haldMadsen()],
  ...(['minimax', Infinity, 1, 1.1, 2, 7, 1e4] as const).map((norm): [string, Norm, Optimizer] => [
    'least-pth',
    norm,
    leastPth(),
  ]),
];

/** Convex and positive, so that every norm of them has one minimum. */
function bowls(seed: number) {
  const random = seededRandom(seed);
  const centres = Array.from({ length: 4 }, () => [0, 1, 2].map(() => 4 * random() - 2));
  return (x: Float64Array) =>
    centres.map((centre) => centre.reduce((sum, c, i) => sum + (i + 1) * (x[i] - c) ** 2, 1));
}

describe.each(members)('%s under the norm %s', (_, norm, method) => {
  it('analyses only feasible points, and ends where no feasible neighbour is lower', async () => {
    const holds = async (seed: number) => {
      const problem = withSlopes({
        variables: [{ start: 2, min: 0.3, max: 2.5 }, { start: -1, max: 0.2 }, 1],
        constraints: [
          { coefficients: [1, 1, 1], min: 1, max: 1 },
          { coefficients: [1, -1, 0], min: 0.5 },
        ],
        errors: bowls(seed),
        norm,
      });
      const feasible = (x: ArrayLike<number>) =>
        satisfies(problem.constraints, x) &&
        problem.variables.every(({ min, max }, i) => min <= x[i] && x[i] <= max);
      const evaluate: typeof problem.evaluate = (x, request) => {
        expect(feasible(x)).toBe(true);
        return problem.evaluate(x, request);
      };
      const { point, objective, status } = await solve({ ...problem, evaluate }, { method });
      expect(status).toBe('converged');
      for (let k = 0; k < 360; k++) {
        const [a, b] = [Math.cos, Math.sin].map((f) => 0.01 * f((k * Math.PI) / 180));
        const x = Float64Array.of(point[0] + a, point[1] + b, point[2] - a - b);
        if (!feasible(x)) continue;
        expect(objectiveOf(bowls(seed)(x), norm)).toBeGreaterThan(objective * (1 - 1e-7));
      }
    };
    await fc.assert(fc.asyncProperty(fc.nat(), holds), { seed: 1, numRuns: 3 });
  });

  it('takes the same path whatever the scale of the errors', async () => {
    const [plain, ...scaled] = await Promise.all(
      [1, 2 ** -80, 2 ** 80].map((factor) => {
        const errors = (x: Float64Array) => bowls(1)(x).map((error) => factor * error);
        return solve(withSlopes({ variables: [1, 1, 1], errors, norm }), { method });
      }),
    );
    for (const { point, analyses } of scaled) {
      expect(point).toEqual(plain.point.map((value) => expect.closeTo(value, 6)));
      expect(Math.abs(analyses - plain.analyses)).toBeLessThanOrEqual(2);
    }
  });

  it('takes a trial that cannot be evaluated as a rejected step', async () => {
    const problem = withSlopes({ variables: [3, 3, 3], errors: bowls(2), norm });
    let count = 0;
    const evaluate: typeof problem.evaluate = (x, request) =>
      [2, 3, 6].includes(++count)
        ? { errors: new Float64Array(4).fill(NaN) }
        : problem.evaluate(x, request);
    const { objective } = await solve(problem, { method });
    const result = await solve({ ...problem, evaluate }, { method });
    expect(result.objective / objective).toBeCloseTo(1, 6);
  });

  it('says that it stalled at the edge of what can be evaluated', async () => {
    const errors = ([x]: Float64Array) => [x < 1 ? NaN : x + 1];
    const problem = withSlopes({ variables: [2], errors, jacobian: () => [[1]], norm });
    const { status, point } = await solve(problem, { method });
    expect([status, point[0]]).toEqual(['stalled', expect.closeTo(1, 5)]);
  });

  it('stays where the errors are flat, which is a stall, or zero', async () => {
    for (const [status, errors] of [
      ['stalled', () => [3, -1]],
      ['converged', ([x]: Float64Array) => [x - 1, 1 - x]],
    ]) {
      const result = await solve(withSlopes({ variables: [1], errors, norm }), { method });
      expect(result).toMatchObject({ status, point: [1] });
    }
  });

  it('is not fooled by an updated Jacobian that shows no slope', async () => {
    const blind: GradientProvider = {
      ...exactGradients,
      wrap(problem, context) {
        const exact = exactGradients.wrap(problem, context);
        return {
          ...exact,
          async linearize(point, request) {
            const found = await exact.linearize(point);
            const jacobian = { ...found.jacobian, data: found.jacobian.data.map(() => 0) };
            return request?.fresh ? found : { jacobian, quality: 'updated' };
          },
        };
      },
    };
    const problem = withSlopes({ variables: [3, 3, 3], errors: bowls(3), norm });
    const { objective } = await solve(problem, { method });
    for (const gradient of [blind, broyden()]) {
      const result = await solve(problem, { method, gradient });
      expect(result.objective / objective).toBeCloseTo(1, 5);
    }
  });
});
