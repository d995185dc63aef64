import { restrict, Tokens } from '@equiripple/core';
import { expect, test } from 'vitest';
import { openText } from '#support/projects';
import { typedMeasurement } from './measurement.js';
import { measurementProblem } from './problem.js';
import { emptyEntries, renormalize } from './scattering.js';

function twoCircuits() {
  const project = openText({
    'pair.yaml': `circuit: "RC\\nV1 in 0 ac 1\\nR1 in out 1k\\nC1 out 0 100n\\nR2 out 0 2k"
variables: { C1: { per: measurement, consistency: 2 }, R1: {}, R2: { per: measurement } }
constraints: [R1 <= 5k, R1 + R2 <= 9k]
measurements:
  - { name: a, at: 1k, values: { V(out): [0.5, -0.2] }, weight: 3 }
  - { name: b, at: 2k, values: { phase(V(out)): 170, db(V(out)): -6 } }`,
  });
  const definitions = project.framework.get(Tokens.responses);
  const measurements = project.design.measurements.flatMap((entry) =>
    entry.kind === 'values' ? typedMeasurement(entry, definitions) : [],
  );
  return measurementProblem({ ...project, measurements, norm: 1 });
}
const point = Float64Array.of(1100, 90e-9, 2100, 120e-9, 1800);

test('each circuit has its own variables and constraints', async () => {
  const problem = twoCircuits();
  expect(problem.variables.map(({ name }) => name)).toEqual(['R1', 'C1@a', 'R2@a', 'C1@b', 'R2@b']);
  expect(problem.constraints.map(({ coefficients }) => coefficients.join(''))).toEqual([
    '10000',
    '10100',
    '10001',
  ]);
  const { errors, analyses } = await problem.evaluate(point);
  const [real, imaginary] = [1 + 1100 / 1800, 2 * Math.PI * 2000 * 1100 * 120e-9];
  const phase = (-Math.atan2(imaginary, real) * 180) / Math.PI;
  expect(errors[2]).toBeCloseTo(phase - 170 + 360, 9);
  expect(errors[4]).toBeCloseTo((2 * 30) / 100, 12);
  expect(analyses).toBe(1);
});

test('the Jacobian agrees with differences, and with the sparsity', async () => {
  const problem = twoCircuits();
  const { jacobian } = (await problem.evaluate(point, { derivatives: true })).derivatives!;
  for (const [i, x] of point.entries()) {
    const up = (await problem.evaluate(point.with(i, x * (1 + 1e-6)))).errors;
    const down = (await problem.evaluate(point.with(i, x * (1 - 1e-6)))).errors;
    up.forEach((error, j) => {
      expect(jacobian.data[j * 5 + i] * x).toBeCloseTo((error - down[j]) / 2e-6, 6);
      expect(problem.sparsity?.errors[j].includes(i)).toBe(error !== down[j]);
    });
  }
});

test('its own restriction is the same as slicing', async () => {
  const problem = twoCircuits();
  const subset = { errors: [1, 3, 4], variables: [3, 4], point };
  const x = Float64Array.of(80e-9, 2500);
  const [own, sliced] = [problem, { ...problem, restrict: undefined }].map((one) =>
    restrict(one, subset),
  );
  const [a, b] = await Promise.all(
    [own, sliced].map(async (one) => one.evaluate(x, { derivatives: true })),
  );
  expect(a.errors).toEqual(b.errors);
  expect([...a.derivatives!.jacobian.data]).toEqual(
    [...b.derivatives!.jacobian.data].map((v) => expect.closeTo(v, 6)),
  );
  expect(own.sparsity?.errors).toEqual(sliced.sparsity?.errors);
});

const table = (references: number[], re: number[]) => ({
  ports: references.length,
  frequencies: Float64Array.of(1),
  references,
  s: { re: Float64Array.from(re), im: new Float64Array(re.length) },
});

test('a junction of three ports is renormalized as its closed form says', () => {
  const junction = (references: number[]) => {
    const total = references.reduce((sum, z) => sum + 1 / z, 0);
    return references.flatMap((a, i) =>
      references.map((b, j) => 2 / Math.sqrt(a * b) / total - Number(i === j)),
    );
  };
  const { s } = renormalize(table([50, 50, 75], junction([50, 50, 75])), [10, 200, 30]);
  expect([...s.re]).toEqual(junction([10, 200, 30]).map((value) => expect.closeTo(value, 12)));
});

test('zeros are seen in a file of decibels too, and a through is none', () => {
  const undriven = [
    [1, 2],
    [2, 2],
  ];
  expect(emptyEntries(table([50, 50], [0.1, 1e-10, 0.9, 1e-10]))).toEqual(undriven);
  expect(emptyEntries(table([50, 50], [0.1, 1, 0.9, 1]))).toEqual(undriven);
  expect(emptyEntries(table([50, 50], [0.01, 1, 1, 0.01]))).toEqual([]);
});
