import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineProblem } from '../problem/define.js';
import { scaleProblem } from './scaling.js';

/** The error is the variable itself, so that evaluations show what the problem was given. */
function scaled(variable, constraints = []) {
  const problem = defineProblem({
    variables: [variable],
    constraints,
    errors: (x) => x,
    jacobian: () => [[1]],
  });
  const result = scaleProblem(problem, Float64Array.of(variable.start)).problem;
  const at = async (u) => {
    const { errors, derivatives } = await result.evaluate(Float64Array.of(u), {
      derivatives: true,
    });
    return { value: errors[0], slope: derivatives.jacobian.data[0] };
  };
  return { ...result.variables[0], constraints: result.constraints, at };
}

test.each([
  ['its start', { start: 3e-12 }, 3e-12],
  ['a given scale, before all else', { start: 3, min: 1, max: 100, scale: 0.5 }, 0.5],
  [
    'its start and not a usual value, if it keeps its sign',
    { start: 5e-10, min: 0, typical: 1e-8 },
    5e-10,
  ],
  ['a usual value, if it may cross zero', { start: 0.05, typical: 1 }, 1],
  ['no more than a hundred starts', { start: 1e-5, typical: 1 }, 1e-3],
  ['a usual value, at a start of zero', { start: 0, min: 0, typical: 1e-12 }, 1e-12],
  ['half its range, at a start of zero', { start: 0, min: -4, max: 4 }, 4],
  ['its range, if that is narrow', { start: 1000, min: 999, max: 1001 }, 2],
  ['one, if nothing is known', { start: 0 }, 1],
])('a unit step of a variable is %s', async (_, variable, unit) => {
  const { start, at } = scaled(variable);
  expect((await at(start)).slope / unit).toBeCloseTo(1, 12);
});

test('a positive variable with room for a decade moves by ratios, unless it is constrained', async () => {
  const variable = { start: 50, min: 1 };
  const free = scaled(variable);
  expect((await free.at(free.start + Math.LN10)).value).toBeCloseTo(500, 10);
  const tied = scaled(variable, [{ coefficients: [2], max: 300 }]);
  expect((await tied.at(tied.constraints[0].max)).value).toBeCloseTo(150, 10);
});

test('the start and the bounds come back exactly, and slopes follow the change of units', async () => {
  const size = fc.double({ min: -30, max: 30, noNaN: true }).map(Math.exp);
  const ratio = fc.double({ min: 1.01, max: 1000, noNaN: true });
  const property = fc.asyncProperty(
    size,
    ratio,
    ratio,
    fc.boolean(),
    async (value, below, above, signed) => {
      const variable = {
        start: value,
        min: signed ? -value * below : value / below,
        max: value * above,
      };
      const axis = scaled(variable);
      for (const key of ['start', 'min', 'max'])
        expect((await axis.at(axis[key])).value).toBe(variable[key]);
      const [before, here, after] = await Promise.all(
        [-1e-4, 0, 1e-4].map((h) => axis.at(axis.start + h)),
      );
      expect((after.value - before.value) / 2e-4 / here.slope).toBeCloseTo(1, 6);
    },
  );
  await fc.assert(property, { seed: 1 });
});
