import { seededRandom } from '@equiripple/core';
import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import {
  addScaled,
  dot,
  gram,
  maximumNorm,
  multiply,
  multiplyTransposed,
  rowOf,
} from '../dense/matrix.js';
import { linearMinimaxStep, quadraticMinimaxStep } from './minimax.js';
import { solveQuadratic } from './quadratic.js';

const highs = await loadHighs();
const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const forSeeds = (check) =>
  fc.assert(fc.property(fc.noBias(fc.noShrink(fc.nat())), check), {
    seed: 7,
    numRuns: RUNS,
    includeErrorInReport: true,
  });

/** Half of these have small whole numbers, repeated rows and fixed variables: ties everywhere. */
function randomModel(seed, { feasible = true, size = 8 } = {}) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const degenerate = random() < 0.5;
  const number = () => (degenerate ? below(5) - 2 : 4 * random() - 2);
  const [n, m] = [1 + below(size), 1 + below(4 * size)];
  const vector = (length) => Float64Array.from({ length }, number);
  const jacobian = { rows: m, columns: n, data: vector(m * n) };
  const errors = vector(m);
  for (let j = 2; degenerate && j < m; j += 3) {
    const weight = below(3) / 2;
    rowOf(jacobian, j).set(
      rowOf(jacobian, j - 1).map((v, i) => weight * v + (1 - weight) * rowOf(jacobian, j - 2)[i]),
    );
    errors[j] = weight * errors[j - 1] + (1 - weight) * errors[j - 2];
  }
  const constraints = Array.from({ length: below(5) }, () => {
    const centre = feasible ? 0 : number();
    return {
      coefficients: vector(n),
      min: centre - [0, 0.5, Infinity][below(3)],
      max: centre + below(2),
    };
  });
  if (degenerate && constraints.length > 0) constraints.push(constraints[0]);
  const [lower, upper] = [vector(n).map((v) => -Math.abs(v)), vector(n).map(Math.abs)];
  const rank = below(n + 2);
  const hessian = gram({ rows: rank, columns: n, data: vector(rank * n) });
  return {
    model: { errors, jacobian, lower, upper, constraints },
    hessian,
    damping: 10 ** -below(7),
    gradient: vector(n),
  };
}

/** The linear minimax step by HiGHS. */
function byHighs({ errors, jacobian, lower, upper, constraints }) {
  const terms = (row) =>
    Array.from(row, (v, i) => `${v < 0 ? '-' : '+'} ${Math.abs(v)} h${i}`).join(' ');
  const rows = [
    ...[...errors].map((error, j) => `${terms(rowOf(jacobian, j))} - t <= ${-error}`),
    ...constraints.flatMap(({ coefficients, min, max }) => [
      `${terms(coefficients)} <= ${max}`,
      ...(min > -Infinity ? [`${terms(coefficients)} >= ${min}`] : []),
    ]),
  ];
  const bounds = [...lower].map((min, i) => `${min} <= h${i} <= ${upper[i]}`);
  const named = rows.map((row, k) => `r${k}: ${row}`);
  return highs.solve(
    ['Minimize', 'obj: t', 'Subject To', ...named, 'Bounds', 't free', ...bounds, 'End'].join('\n'),
  );
}

/** The conditions of Karush, Kuhn and Tucker, which prove a convex program's optimum. */
function expectOptimal({ lower, upper, constraints }, x, gradient, answer, tolerance) {
  const residual = gradient.slice();
  const check = (value, min, max, multiplier) => {
    expect(Math.max(min - value, value - max)).toBeLessThan(1e-9);
    if (Math.abs(multiplier) > tolerance) expect(value).toBeCloseTo(multiplier > 0 ? max : min, 8);
  };
  x.forEach((value, i) => check(value, lower[i], upper[i], answer.boundMultipliers[i]));
  addScaled(residual, 1, answer.boundMultipliers);
  constraints.forEach(({ coefficients, min, max }, k) => {
    check(dot(coefficients, x), min, max, answer.constraintMultipliers[k]);
    addScaled(residual, answer.constraintMultipliers[k], coefficients);
  });
  expect(maximumNorm(residual)).toBeLessThan(tolerance);
}

function expectOptimalStep(model, answer, curvature) {
  expect(answer.status).toBe('optimal');
  const gradient = multiplyTransposed(model.jacobian, answer.multipliers);
  addScaled(gradient, 1, curvature(answer.step));
  expectOptimal(model, answer.step, gradient, answer, 1e-7);
  const linearized = multiply(model.jacobian, answer.step).map((v, j) => v + model.errors[j]);
  expect(dot(linearized, answer.multipliers)).toBeCloseTo(answer.value, 8);
}

const curving =
  ({ hessian, damping }) =>
  (x) =>
    multiply(hessian, x).map((v, i) => v + damping * x[i]);

describe('the linear minimax step', () => {
  test('agrees with HiGHS on the optimum, and on whether there is one', () => {
    const seen = new Set();
    forSeeds((seed) => {
      const { model } = randomModel(seed, { feasible: seed % 2 === 0 });
      const [ours, theirs] = [linearMinimaxStep(model), byHighs(model)];
      seen.add(ours.status);
      expect(ours.status).toBe(theirs.Status.toLowerCase());
      if (ours.status !== 'optimal') return;
      expect(ours.value).toBeCloseTo(theirs.ObjectiveValue, 7);
      expectOptimalStep(model, ours, (h) => h.map(() => 0));
    });
    expect(seen).toEqual(new Set(['optimal', 'infeasible']));
  });

  test('agrees with HiGHS on larger problems', () => {
    for (const seed of [1, 2, 3, 4]) {
      const { model } = randomModel(seed, { size: 90 });
      expect(linearMinimaxStep(model).value).toBeCloseTo(byHighs(model).ObjectiveValue, 7);
    }
  });

  test('does not depend on the units of the errors or of the step', () => {
    forSeeds((seed) => {
      const { model } = randomModel(seed);
      const [gain, reach] = [10 ** ((seed % 25) - 12), 10 ** -(seed % 11)];
      const scaled = linearMinimaxStep({
        errors: model.errors.map((v) => v * gain * reach),
        jacobian: { ...model.jacobian, data: model.jacobian.data.map((v) => v * gain) },
        lower: model.lower.map((v) => v * reach),
        upper: model.upper.map((v) => v * reach),
        constraints: model.constraints.map((c) => ({
          ...c,
          min: c.min * reach,
          max: c.max * reach,
        })),
      });
      expect(scaled.value / (gain * reach)).toBeCloseTo(linearMinimaxStep(model).value, 7);
    });
  });

  test('leaves alone a variable that makes no difference', () => {
    const jacobian = { rows: 2, columns: 2, data: Float64Array.of(1, 0, -1, 0) };
    const { step } = linearMinimaxStep({
      errors: Float64Array.of(1, 0),
      jacobian,
      lower: [-1, -1],
      upper: [1, 1],
    });
    expect(step[0]).toBeCloseTo(-0.5, 14);
    expect(step[1]).toBeCloseTo(0, 14);
  });
});

describe('the quadratic minimax step', () => {
  test('is optimal from a cold start, from its own active set, and from a wrong one', () => {
    forSeeds((seed) => {
      const problem = randomModel(seed);
      const model = { ...problem.model, hessian: problem.hessian, damping: problem.damping };
      const cold = quadraticMinimaxStep(model);
      const wrong = linearMinimaxStep(randomModel(seed + 1).model).active;
      for (const answer of [
        cold,
        quadraticMinimaxStep(model, cold.active),
        quadraticMinimaxStep(model, wrong),
      ]) {
        expectOptimalStep(model, answer, curving(problem));
      }
    });
  });
});

describe('a quadratic program', () => {
  test('is solved whenever HiGHS finds its limits feasible', () => {
    forSeeds((seed) => {
      const problem = randomModel(seed, { feasible: false });
      const answer = solveQuadratic({ ...problem.model, ...problem });
      expect(answer.status).toBe(byHighs(problem.model).Status.toLowerCase());
      if (answer.status !== 'optimal') return;
      const gradient = curving(problem)(answer.x).map((v, i) => v + problem.gradient[i]);
      expectOptimal(problem.model, answer.x, gradient, answer, 1e-7);
    });
  });

  test('agrees with the quadratic solver of HiGHS', () => {
    const theirs =
      highs.solve(`Minimize\n obj: - 8 a - 6 b - 4 c + [ 4 a^2 + 4 a * b + 4 a * c + 4 b^2 + 2 c^2 ] / 2
      Subject To\n r: a + b + 2 c <= 3\nEnd`);
    const { x } = solveQuadratic({
      hessian: { rows: 3, columns: 3, data: Float64Array.of(4, 2, 2, 2, 4, 0, 2, 0, 2) },
      gradient: [-8, -6, -4],
      lower: [0, 0, 0],
      constraints: [{ coefficients: [1, 1, 2], min: -Infinity, max: 3 }],
    });
    ['a', 'b', 'c'].forEach((name, i) => expect(x[i]).toBeCloseTo(theirs.Columns[name].Primal, 5));
  });

  test('says when it is not convex, or its bounds are crossed', () => {
    const hessian = { rows: 2, columns: 2, data: Float64Array.of(1, 2, 2, 1) };
    expect(solveQuadratic({ hessian, gradient: [0, 0] }).status).toBe('indefinite');
    expect(solveQuadratic({ damping: 1, gradient: [0], lower: [1], upper: [0] }).status).toBe(
      'infeasible',
    );
  });
});
