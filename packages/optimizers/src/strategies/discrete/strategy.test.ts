import {
  defineProblem,
  objectiveOf,
  satisfies,
  seededRandom,
  solve,
  type FunctionProblem,
  type Problem,
} from '@equiripple/core';
import { broyden } from '@equiripple/gradients';
import { describe, expect, it } from 'vitest';
import { eventsOf, reflections, withSlopes } from '../../models.fixture.js';
import { sqp } from '../../sqp/index.js';
import { multiStart } from '../multi-start.js';
import { standardValues } from './strategy.js';

const E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2, 10];
const method = standardValues(sqp());
const part = (start: number) => ({ start, min: 1, max: 10, series: 'E12' });
const band = (width: number) => Array.from({ length: 11 }, (_, k) => 1 + width * (k / 10 - 0.5));
const mismatch = (width: number) => (x: Float64Array) =>
  reflections([...x], [1, 1, 1], band(width));
const transformer = (constraints?: FunctionProblem['constraints']) =>
  withSlopes({ variables: [1.1, 2, 9].map(part), errors: mismatch(1), constraints });

/** The best of all 2,197 sets of three values. */
function exhaustive(errors: (x: Float64Array) => number[], { constraints }: Problem) {
  const sets = E12.flatMap((a) => E12.flatMap((b) => E12.map((c) => Float64Array.of(a, b, c))));
  const allowed = sets.filter((x) => satisfies(constraints, x));
  return Math.min(...allowed.map((x) => objectiveOf(errors(x), 'minimax')));
}

describe('standardValues', () => {
  it('finds what exhaustive search finds, which is often better than rounding', async () => {
    const random = seededRandom(3);
    const nearest = (x: number) =>
      E12.reduce((a, b) => (Math.abs(Math.log(b / x)) < Math.abs(Math.log(a / x)) ? b : a));
    let beaten = 0;
    for (let k = 0; k < 12; k++) {
      const ideal = [0, 1, 2].map(() => 2 + 5 * random());
      const powers = [0, 1, 2].map(() => ideal.map(() => 2 * random() - 1));
      const errors = (x: Float64Array) =>
        powers
          .map((row) => row.reduce((sum, power, i) => sum + power * Math.log(x[i] / ideal[i]), 0))
          .flatMap((error) => [error, -error]);
      const problem = withSlopes({ variables: [2, 3, 5].map(part), errors });
      const result = await solve(problem, { method });
      expect(result.objective).toBeCloseTo(exhaustive(errors, problem), 12);
      const rounded = Float64Array.from((await solve(problem, { method: sqp() })).point, nearest);
      if (result.objective < objectiveOf(errors(rounded), 'minimax')) beaten++;
    }
    expect(beaten).toBeGreaterThan(3);
  });

  it.each([
    [{ coefficients: [1, 1, 1], max: 9.5 }],
    [{ coefficients: [0, 1, 1], min: 10.1, max: 10.1 }],
    [{ coefficients: [2, -1, 0], min: 0.6 }],
  ])('keeps to the constraint %j', async (constraint) => {
    const problem = transformer([constraint]);
    const { point, objective } = await solve(problem, { method });
    expect(satisfies(problem.constraints, point)).toBe(true);
    expect(objective).toBeCloseTo(exhaustive(mismatch(1), problem), 12);
  });

  it('says so when no standard values meet the constraints', async () => {
    const problem = transformer([{ coefficients: [0, 1, 1], min: 10.05, max: 10.05 }]);
    await expect(solve(problem, { method })).rejects.toThrow('No standard values of x1, x2, x3');
  });

  it('re-optimizes the variables that have no series', async () => {
    const errors = ([r, c]: Float64Array) => [r * c - 7, 7 - r * c, (r - 2.6) ** 2];
    const problem = withSlopes({ variables: [part(5), { start: 1 }], errors });
    const { point, objective } = await solve(problem, { method });
    expect(point[0]).toBe(2.7);
    expect(objective).toBeCloseTo(0.01, 9);
  });

  it('has a purchasable answer, with its true objective, whenever the budget ends', async () => {
    const objectives = [];
    for (const maxAnalyses of [1, 2, 3, 5, 8, 13, 21, 34]) {
      const result = await solve(transformer(), { method, maxAnalyses });
      expect(result.analyses).toBeLessThanOrEqual(maxAnalyses);
      result.point.forEach((value) => expect(E12).toContain(value));
      expect(result.objective).toBe(Math.max(...mismatch(1)(Float64Array.from(result.point))));
      objectives.push(result.objective);
    }
    expect(objectives[4]).toBeLessThan(objectives[0] / 2);
  });

  it('has a purchasable answer when interrupted at its first analysis', async () => {
    const controller = new AbortController();
    const errors = (x: Float64Array) => (controller.abort(), mismatch(1)(x));
    const problem = withSlopes({ variables: [1.1, 2, 9].map(part), errors });
    const result = await solve(problem, { method, signal: controller.signal });
    expect(result).toMatchObject({ status: 'interrupted', point: [1.2, 2.2, 8.2] });
  });

  it('offers nothing else, also under many starts, and stops at a target only on such a point', async () => {
    const options = {
      method: multiStart(method, { starts: 3 }),
      stopAt: exhaustive(mismatch(1), transformer()),
    };
    const events = await eventsOf(transformer(), options);
    const offers = events.filter((event) => event.type === 'improvement').filter((e) => !e.run);
    expect(offers.length).toBeGreaterThan(1);
    for (const { variables } of offers)
      expect(E12).toEqual(expect.arrayContaining(Object.values(variables)));
    expect(events.at(-1)).toMatchObject({
      result: { status: 'target-reached' },
    });
  });

  it('reports the objective between the samples', async () => {
    const between = (x: Float64Array) => Math.max(...mismatch(1)(x), ...mismatch(1.05)(x));
    const problem = { ...transformer(), refine: (x: Float64Array) => ({ objective: between(x) }) };
    const { point, objective } = await solve(problem, { method });
    expect(objective).toBe(between(Float64Array.from(point)));
  });

  it('is the plain method when no variable has a series', async () => {
    const problem = withSlopes({ variables: [1.1, 2, 9], errors: mismatch(1) });
    const { point, analyses, status } = await solve(problem, { method: sqp() });
    expect(await solve(problem, { method })).toMatchObject({ point, analyses, status });
  });
});

describe('steps without derivatives', () => {
  it('are never evaluated between, nor twice, and reach a target', async () => {
    const seen: string[] = [];
    const errors = ([a, b, c]: Float64Array) => [
      (a * b) / 440 - 1,
      1 - (a * b) / 400,
      c / a - 0.2,
      0.3 - c / b,
    ];
    const problem = defineProblem({
      variables: [30, 30, 30].map((start) => ({ start, min: 1, max: 60, step: 1 })),
      errors: (x) => (seen.push(x.join()), errors(x)),
    });
    const result = await solve(problem, { method, gradient: broyden(), stopAt: 0 });
    expect(result.status).toBe('target-reached');
    expect(result.objective).toBe(Math.max(...errors(Float64Array.from(result.point))));
    expect(seen.join()).toMatch(/^[\d,]+$/);
    expect([new Set(seen).size, seen.length]).toEqual([result.analyses, result.analyses]);
    expect(result.analyses).toBeLessThan(100);
  });
});
