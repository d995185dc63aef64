import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gap, wrapped } from './provider.fixture.js';
import { perturbation } from './perturbation.js';

const errors = ([a, b]: Float64Array) => [Math.exp(a) * b, Math.sin(a * b)];
const exact = (a: number, b: number) => [
  Math.exp(a) * b,
  Math.exp(a),
  b * Math.cos(a * b),
  a * Math.cos(a * b),
];

describe('perturbation', () => {
  it.each([
    [1, 1e-6, 3],
    [2, 1e-9, 5],
  ] as const)('with %i sides is within %d in %i analyses', async (sides, tolerance, analyses) => {
    const { scaled, at, visited } = wrapped(perturbation({ sides }), {
      variables: [1, 0.5],
      errors,
    });
    const point = await at(1, 0.5);
    expect(gap((await scaled.linearize(point)).jacobian, exact(1, 0.5))).toBeLessThan(tolerance);
    await scaled.linearize(point, { fresh: true });
    expect(visited).toHaveLength(analyses);
  });

  it('stays inside any bounds, and as accurate', async () => {
    const room = fc.constantFrom(0, 1e-9, 1e-6, 1e-5, 1);
    await fc.assert(
      fc.asyncProperty(room, room, fc.constantFrom(1, 2), async (below, above, sides) => {
        fc.pre(below + above > 1e-7);
        const [min, max] = [1 - below, 1 + above];
        const variables = [{ start: 1, min, max }, 0.5];
        const { moveTo, visited } = wrapped(perturbation({ sides }), { variables, errors });
        expect(gap((await moveTo(1, 0.5)).jacobian, exact(1, 0.5))).toBeLessThan(
          sides === 1 ? 1e-6 : 1e-8,
        );
        expect(visited.every(([a]) => a >= min && a <= max)).toBe(true);
      }),
      { seed: 1 },
    );
  });

  it('spends nothing on a variable that its bounds fix', async () => {
    const variables = [{ start: 1, min: 1, max: 1 }, 0.5];
    const { moveTo, visited } = wrapped(perturbation(), { variables, errors });
    expect((await moveTo(1, 0.5)).jacobian.data[0]).toBe(0);
    expect(visited).toHaveLength(2);
  });

  it.each([5e-6, undefined])(
    'sees through six digits when the precision is %s',
    async (precision) => {
      const { moveTo } = wrapped(perturbation(), {
        variables: [1, 0.5],
        errors: (x) => errors(x).map((value) => Number(value.toPrecision(6))),
        precision,
      });
      expect(gap((await moveTo(1, 0.5)).jacobian, exact(1, 0.5))).toBeLessThan(0.02);
    },
  );

  it.each([
    [true, 3],
    [false, 7],
  ])('with grouped: %s takes %i analyses of a chain of six', async (grouped, analyses) => {
    const links = [0, 1, 2, 3, 4];
    const x = [1, 2, 3, 4, 5, 6];
    const { moveTo, visited } = wrapped(
      perturbation({ grouped }),
      { variables: x, errors: (v) => links.map((j) => v[j] * v[j + 1]) },
      { sparsity: { errors: links.map((j) => [j, j + 1]) } },
    );
    const expected = links.flatMap((j) =>
      x.map((_, i) => (i === j ? x[j + 1] : i === j + 1 ? x[j] : 0)),
    );
    expect(gap((await moveTo(...x)).jacobian, expected)).toBeLessThan(1e-6);
    expect(visited).toHaveLength(analyses);
  });

  it.each([
    ['the other side', (a: number) => a > 1],
    ['a shorter step', (a: number) => Math.abs(a - 1) > 2e-8],
  ])('after a failure tries %s', async (_, fails) => {
    const { moveTo } = wrapped(perturbation(), {
      variables: [1, 0.5],
      errors: (x) => (fails(x[0]) ? [NaN, NaN] : errors(x)),
    });
    expect(gap((await moveTo(1, 0.5)).jacobian, exact(1, 0.5))).toBeLessThan(1e-6);
  });

  it('splits a group whose members fail on opposite sides', async () => {
    const { moveTo } = wrapped(
      perturbation(),
      { variables: [1, 1], errors: ([a, b]) => (a > 1 || b < 1 ? [NaN] : [2 * a, 3 * b]) },
      { sparsity: { errors: [[0], [1]] } },
    );
    expect(gap((await moveTo(1, 1)).jacobian, [2, 0, 0, 3])).toBeLessThan(1e-6);
  });

  it('quotes the failure when no perturbation succeeds', async () => {
    const { moveTo } = wrapped(
      perturbation(),
      { variables: [1], errors },
      {
        evaluate: ([a]) =>
          a === 1
            ? { errors: Float64Array.of(1) }
            : { errors: Float64Array.of(NaN), failure: 'No licence.' },
      },
    );
    await expect(moveTo(1)).rejects.toThrow(/Every perturbation failed.*No licence/);
  });

  it('differences the smooth form, so that a kink beside the point does no harm', async () => {
    const { moveTo } = wrapped(
      perturbation({ step: 0.1 }),
      { variables: [-0.01], errors },
      {
        evaluate: ([a]) => ({
          errors: Float64Array.of(Math.abs(a)),
          smooth: {
            values: Float64Array.of(a),
            chain: (jacobian) => ({
              jacobian: { ...jacobian, data: jacobian.data.map((slope) => Math.sign(a) * slope) },
            }),
          },
        }),
      },
    );
    expect(gap((await moveTo(-0.01)).jacobian, [-1])).toBeLessThan(1e-12);
  });

  it('hands all its points to a problem that takes batches', async () => {
    const batches: number[] = [];
    const { moveTo } = wrapped(
      perturbation({ sides: 2 }),
      { variables: [1, 0.5], errors },
      {
        async evaluateBatch(points) {
          batches.push(points.length);
          return points.map((x) => ({ errors: Float64Array.from(errors(x)) }));
        },
      },
    );
    await moveTo(1, 0.5);
    expect(batches).toEqual([4]);
  });
});
