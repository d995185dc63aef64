import { defineProblem, restrict, seededRandom, solve } from '@equiripple/core';
import { broyden, perturbation, weightedBroyden } from '@equiripple/gradients';
import { describe, expect, test } from 'vitest';
import { leastNorm, minbox, minimax } from '../functions.js';
import { haldMadsen } from '../hald-madsen/index.js';
import { leastPth } from '../least-pth/index.js';
import { madsen } from '../madsen/index.js';
import { slopesOf } from '../models.fixture.js';
import { sqp } from './index.js';

const disc = ([x, y]) => [x * x + y * y - 1];
const sum = ([x, y]) => [x + y];
const close = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const corner = close([-Math.SQRT1_2, -Math.SQRT1_2], 3);

describe.each([
  { name: 'Jacobians', options: { jacobian: slopesOf(sum), inequalityJacobian: slopesOf(disc) } },
  ...[perturbation(), broyden(), weightedBroyden()].map((gradient) => ({
    name: gradient.name,
    options: { gradient },
  })),
])('with $name', ({ options }) => {
  test('a run ends just inside an inequality, with its multiplier', async () => {
    const result = await minimax(sum, [3, 2], { ...options, inequalities: disc });
    expect(result).toMatchObject({ status: 'converged', violation: 0, point: corner });
    expect(disc(result.point)[0]).toBeLessThanOrEqual(0);
    expect(result.objective).toBeCloseTo(-Math.SQRT2, 6);
    // The optimum is -√(2 (1 - c)) when c is added to the constraint.
    expect(result.multipliers['inequalities[0]']).toBeCloseTo(Math.SQRT1_2, 3);
  });
});

test('an equality in picofarads and nanohenries needs no weight, and no tolerance', async () => {
  const result = await minimax(([l, c]) => [1e9 * l + 1e12 * c], [10e-9, 1e-12], {
    equalities: ([l, c]) => [l * c - 2e-20],
  });
  expect(result.status).toBe('converged');
  expect(result.objective).toBeCloseTo(2 * Math.sqrt(20), 6);
  expect((result.point[0] * result.point[1]) / 2e-20).toBeCloseTo(1, 7);
});

test.each([1, 1.5, 2, 3, Infinity])('the norm %s is minimized on a circle', async (p) => {
  const errors = ([x, y]) => [x - 2, y - 1, x + y - 4];
  const normAt = (angle) => {
    const moduli = errors([Math.cos(angle), Math.sin(angle)]).map(Math.abs);
    return p === Infinity ? Math.max(...moduli) : moduli.reduce((s, e) => s + e ** p, 0) ** (1 / p);
  };
  const least = Math.min(...Array.from({ length: 5000 }, (_, k) => normAt(k / 3000)));
  for (const kind of ['inequalities', 'equalities']) {
    const result = await leastNorm(p, errors, [0, 0], { [kind]: disc });
    expect(result).toMatchObject({ status: 'converged', objective: expect.closeTo(least, 6) });
  }
});

test('random convex problems, scaled over 24 decades, end at their constructed optima', async () => {
  const random = seededRandom(4);
  const signed = () => 2 * random() - 1;
  for (let trial = 0; trial < 40; trial++) {
    const optimum = Array.from({ length: 2 + (trial % 6) }, () => 2 * signed());
    const along = (row, x) => row.reduce((s, entry, i) => s + entry * (x[i] - optimum[i]), 0);
    const bowl = (gradient) => {
      const rows = optimum.map(() => optimum.map(() => signed() * random()));
      return (x) => rows.reduce((s, row) => s + along(row, x) ** 2, along(gradient, x));
    };
    const active = Array.from({ length: 1 + Math.floor(random() * (optimum.length - 1)) }, () => {
      const gradient = optimum.map(signed);
      return { gradient, at: bowl(gradient), price: 0.1 + random(), unit: 10 ** (12 * signed()) };
    });
    const objective = bowl(
      optimum.map((_, i) => -active.reduce((s, { price, gradient }) => s + price * gradient[i], 0)),
    );
    const start = optimum.map(() => 5 * signed());
    const result = await minimax((x) => [1 + objective(x)], start, {
      inequalities: (x) => active.map(({ at, unit }) => unit * at(x)),
    });
    expect(result).toMatchObject({ status: 'converged', objective: expect.closeTo(1, 6) });
    const prices = active.map(({ unit }, k) => unit * result.multipliers[`inequalities[${k}]`]);
    expect(prices).toEqual(
      close(
        active.map(({ price }) => price),
        2,
      ),
    );
  }
});

describe('constraints that cannot be met', () => {
  test('share the miss, are named, and leave the others met', async () => {
    const inequalities = ([x, y, z]) => [x * x + y * y - 1, z * z - 4, (x - 4) ** 2 + y * y - 1];
    const result = await minimax(([, y, z]) => [-y - z], [0, 0, 0], { inequalities });
    expect(result).toMatchObject({
      status: 'stalled',
      conflicts: ['inequalities[0]', 'inequalities[2]'],
      violation: expect.closeTo(3, 6),
      message: expect.stringMatching(/conflict near this point.*misses by 3\.$/),
    });
    expect(inequalities(result.point)[1]).toBeLessThan(1e-6);
  });

  test('do not excuse the others when no variable changes their miss', async () => {
    const result = await minimax(([x, y]) => [x * x + y * y], [3, 1], {
      inequalities: ([x]) => [5, 1 - x],
    });
    expect(result).toMatchObject({ conflicts: ['inequalities[0]'], violation: 5 });
    expect(result.point[0]).toBeGreaterThanOrEqual(1);
  });
});

test('a target counts only at a feasible point', async () => {
  const result = await minimax(sum, [-3, -3], { inequalities: disc, stopAt: -1 });
  expect(result).toMatchObject({ status: 'target-reached', violation: 0 });
  expect(result.history[0]).toEqual({ analyses: 1, objective: -6, violation: 17 });
});

test('a checkpoint from an infeasible point resumes, and a finished one keeps its multipliers', async () => {
  let record;
  const checkpoint = () => ({
    earlier: record && JSON.parse(JSON.stringify(record())),
    follow: (given) => (record = given),
  });
  const options = { inequalities: disc };
  const cut = await minimax(sum, [-3, -4], {
    ...options,
    maxAnalyses: 5,
    checkpoint: checkpoint(),
  });
  expect(cut.violation).toBeGreaterThan(0);
  const whole = await minimax(sum, [-3, -4], { ...options, checkpoint: checkpoint() });
  expect(whole).toMatchObject({ status: 'converged', violation: 0, point: corner });
  const again = await minimax(sum, [-3, -4], { ...options, checkpoint: checkpoint() });
  expect(again).toMatchObject({ analyses: whole.analyses, multipliers: whole.multipliers });
});

test('strategies and restrictions keep to the constraints', async () => {
  const variables = [0, 0].map((start) => ({ start, min: -2, max: 2 }));
  const many = await minimax(sum, variables, { inequalities: disc, starts: 4 });
  expect(many).toMatchObject({ violation: 0, point: corner, multipliers: expect.any(Object) });

  const bought = await minimax(([x]) => [-x], [{ start: 1, min: 1, max: 10, series: 'E12' }], {
    inequalities: ([x]) => [x * x - 30],
  });
  expect(bought).toMatchObject({ violation: 0, point: [4.7] });

  const problem = defineProblem({ variables, errors: sum, inequalities: disc });
  const line = restrict(problem, { variables: [0], point: [0, 0.6] });
  const { point } = await solve(line, { method: sqp(), gradient: perturbation() });
  expect(point).toEqual(close([-0.8]));
});

test('every other method refuses them by name', async () => {
  for (const method of [madsen(), haldMadsen(), leastPth()]) {
    await expect(minimax(sum, [0, 0], { inequalities: disc, method })).rejects.toThrow(
      `The method "${method.name}" cannot keep to nonlinear constraints`,
    );
  }
  await expect(minbox(sum, [0, 0], [1], { inequalities: disc })).rejects.toThrow(/minbox cannot/);
});
