// Files that users keep. The fixtures are as the first release wrote them, and are never edited.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze, optimize } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { root } from '#support';
import { openCase } from '#support/projects';

const fixture = (name: string) => join(root, 'tests/fixtures', name);
const project = openCase(fixture('design-v1.yaml'));
const stored = JSON.parse(readFileSync(fixture('result-v1.json'), 'utf8'));

test('a design of version 1 means what it meant', () => {
  const { variables, constraints, design } = project;
  expect(variables).toMatchObject([
    { name: 'L1', start: 5e-9, min: 1e-9, max: 1e-7, tolerance: { amount: 0.05, relative: true } },
    { name: 'C1', start: 1.2e-12, series: 'E24', tune: { amount: 2e-13, relative: false } },
    { name: 'zline', start: 70, scale: 10, group: 'line' },
    { name: 'X1.deg', start: 10, fixed: true },
    { name: 'R1', start: 1e4, per: 'measurement', consistency: 2 },
  ]);
  expect(constraints).toMatchObject([{ coefficients: [1, 0, 0, 0, 0], max: 2e-8 }]);
  expect(design.specs.map(({ frequencies }) => frequencies)).toMatchObject([
    { kind: 'band', from: 9e8, to: 1.1e9 },
    { kind: 'samples', log: true },
    { kind: 'samples', values: [5e9, 6e9] },
  ]);
  expect(design.measurements).toMatchObject([
    { at: 1e9, weight: 2, values: { S11: [0.02, -0.01] } },
  ]);
  expect(design.optimizer).toMatchObject({ maxAnalyses: 500, methodOptions: { radius: 0.2 } });
});

test('the values in a result of version 1 still give the responses that it reports', async () => {
  for (const { response, at, worst } of stored.specs) {
    const request = { set: stored.variables, responses: [response], frequencies: [at] };
    const { result } = await analyze(project, request);
    expect(result.responses[response][0]).toBeCloseTo(worst, 10);
  }
});

/** The value with each leaf replaced by its type, and each list by its first entry. */
const shapeOf = (value: unknown): unknown =>
  typeof value !== 'object' || value === null
    ? typeof value
    : Object.fromEntries(
        Object.entries(Array.isArray(value) ? value.slice(0, 1) : value).map(([key, part]) => [
          key,
          shapeOf(part),
        ]),
      );

test('a script written for a result of version 1 can read one of today', async () => {
  const { result } = await optimize(project);
  expect(shapeOf(result)).toMatchObject(shapeOf(stored) as object);
  expect(result).toMatchObject({ version: 1, specsMet: true });
  expect(result.objective).toBeCloseTo(stored.objective, 5);
});
