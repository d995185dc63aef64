import { defineProblem, solve, type Optimizer } from '@equiripple/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { broyden, gradientsPlugin, weightedBroyden, type StoredJacobian } from './index.js';
import { gap, wrapped } from './provider.fixture.js';

/** The worked example of section II of the 1988 paper. */
const example = { variables: [1, 1, 1], errors: ([a, , c]: Float64Array) => [a ** 2 + 2 * c] };
const curved = { variables: [1, 1], errors: ([a, b]: Float64Array) => [a ** 3 + b ** 2, a * b] };
const straight = { variables: [1, 1], errors: ([a, b]: Float64Array) => [a + 2 * b, a - b] };

describe('the update', () => {
  it.each([
    ['plain', broyden({ curved: false }), [13 / 6, 1 / 6, 13 / 6]],
    ['with the weights of the paper', weightedBroyden({ weights: [[1, 0, 0]] }), [2.5, 0, 2]],
    ['with weights from the first perturbations', weightedBroyden(), [2.25, 0, 2.25]],
  ])('gives the worked example, %s', async (_, provider, expected) => {
    const { moveTo, visited } = wrapped(provider, example);
    expect((await moveTo(1, 1, 1)).quality).toBe('differenced');
    const { jacobian, quality } = await moveTo(1.5, 1.5, 1.5);
    expect(gap(jacobian, expected)).toBeLessThan(1e-6);
    expect([quality, visited.length]).toEqual(['updated', 5]);
  });

  it('interpolates between the two points, as in (3)', async () => {
    const length = fc.integer({ min: 1, max: 100 }).map((k) => (k - 50.5) / 100);
    await fc.assert(
      fc.asyncProperty(
        length,
        length,
        fc.constantFrom(() => broyden({ curved: false }), weightedBroyden),
        async (p, q, make) => {
          const { moveTo } = wrapped(make(), curved);
          await moveTo(1, 1);
          const { data } = (await moveTo(1 + p, 1 + q)).jacobian;
          const [first, second] = curved.errors(Float64Array.of(1 + p, 1 + q));
          expect(data[0] * p + data[1] * q).toBeCloseTo(first - 2, 12);
          expect(data[2] * p + data[3] * q).toBeCloseTo(second - 1, 12);
        },
      ),
      { seed: 1 },
    );
  });

  it('finds the slope at the end of a step, where the rank-one update finds it half-way', async () => {
    const slopeAt3 = async (curved: boolean) => {
      const { moveTo } = wrapped(broyden({ curved }), {
        variables: [1],
        errors: ([a]) => [-a * a],
      });
      await moveTo(1);
      return (await moveTo(3)).jacobian.data[0];
    };
    expect(await slopeAt3(false)).toBeCloseTo(-4, 6);
    expect(await slopeAt3(true)).toBeCloseTo(-6, 1);
  });

  it.each([NaN, 1e3])('learns nothing from a rejected point with errors of %d', async (wild) => {
    const { scaled, at, moveTo } = wrapped(broyden(), {
      ...straight,
      errors: (x) => (x[0] > 3 ? [wild, wild] : straight.errors(x)),
    });
    await moveTo(1, 1);
    const point = await at(2, 1);
    await scaled.linearize(point);
    await at(4, 1);
    expect(gap((await scaled.linearize(point)).jacobian, [1, 2, 1, -1])).toBeLessThan(1e-6);
  });
});

describe('special iterations', () => {
  const alongOneLine = async (...given: Parameters<typeof wrapped>) => {
    const { moveTo, visited } = wrapped(...given);
    for (const a of [1, 1.5, 2]) await moveTo(a, 1);
    return visited.slice(5);
  };

  it('follow two ordinary ones, across them and as long as the last', async () => {
    expect(await alongOneLine(broyden({ special: true }), curved)).toEqual([[2, 1.5]]);
  });

  it('turn back from a bound', async () => {
    const variables = [1, { start: 1, max: 1.1 }];
    expect(await alongOneLine(broyden({ special: true }), { ...curved, variables })).toEqual([
      [2, 0.5],
    ]);
  });

  it('are skipped when the change was foreseen, as in (11), or unless asked for', async () => {
    expect(await alongOneLine(broyden({ special: true }), straight)).toEqual([]);
    expect(await alongOneLine(broyden(), curved)).toEqual([]);
  });
});

describe('corrections', () => {
  it.each([
    [false, 'duuuduuud'],
    [true, 'dudududud'],
  ])('come at their interval, with precise: %s', async (precise, expected) => {
    const { scaled, at } = wrapped(broyden({ interval: 4, preciseInterval: 2 }), curved);
    let initials = '';
    for (let k = 0; k < 9; k++)
      initials += (await scaled.linearize(await at(1 + k / 10, 1), { precise })).quality[0];
    expect(initials).toBe(expected);
  });

  it('come after two failed steps in a row, and only once at a point', async () => {
    const { scaled, at, moveTo, visited } = wrapped(broyden(), curved);
    await moveTo(1, 1);
    const best = await at(2, 2);
    await scaled.linearize(best);
    const qualities = [];
    for (const a of [3, 2.5, 2.2, 2.1]) {
      await at(a, 2);
      qualities.push((await scaled.linearize(best)).quality);
    }
    expect(qualities).toEqual(['updated', 'differenced', 'differenced', 'differenced']);
    expect(
      gap((await scaled.linearize(best, { fresh: true })).jacobian, [12, 4, 2, 2]),
    ).toBeLessThan(1e-5);
    expect(visited).toHaveLength(3 + 1 + 4 + 2);
  });

  it('come when the steps succeed but gain next to nothing', async () => {
    const { moveTo } = wrapped(broyden({ interval: 99 }), straight);
    const qualities = [];
    for (const a of [1, 0, -0.001, -0.002, -0.003]) qualities.push((await moveTo(a, 1)).quality[0]);
    expect(qualities.join('')).toBe('duuud');
  });

  it('come on request', async () => {
    const { scaled, at, moveTo } = wrapped(broyden(), curved);
    await moveTo(1, 1);
    const { jacobian } = await scaled.linearize(await at(2, 2), { fresh: true });
    expect(gap(jacobian, [12, 4, 2, 2])).toBeLessThan(1e-5);
  });
});

describe('a first Jacobian', () => {
  /** Takes no step, so that a run shows what its first linearization costs. */
  const glance: Optimizer = {
    name: 'glance',
    description: '',
    supports: () => true,
    async *iterate(scaled) {
      await scaled.linearize(
        await scaled.evaluate(Float64Array.from(scaled.variables, ({ start }) => start)),
      );
      yield { accepted: false };
      return { status: 'converged', message: '' };
    },
  };

  it("is stored in the problem's own units, whatever the scaling", async () => {
    const from = (r: number, c: number) =>
      defineProblem({
        variables: [{ start: r, min: 10, max: 1e6 }, c],
        errors: (x) => [x[0] / 1e3 + x[1] * 1e12],
      });
    const seen: StoredJacobian[] = [];
    const onJacobian = (jacobian: StoredJacobian) =>
      seen.push(JSON.parse(JSON.stringify(jacobian)));
    const cold = await solve(from(1e3, 1e-12), {
      method: glance,
      gradient: broyden({ onJacobian }),
    });
    const warm = await solve(from(5e3, 3e-12), {
      method: glance,
      gradient: broyden({ onJacobian, jacobian: seen[0] }),
    });
    expect([cold.analyses, warm.analyses, seen.length]).toEqual([3, 1, 2]);
    for (const { rows } of seen) {
      expect(rows[0][0] / 1e-3).toBeCloseTo(1, 5);
      expect(rows[0][1] / 1e12).toBeCloseTo(1, 5);
    }
  });

  it('is refused in the wrong shape', async () => {
    const { moveTo } = wrapped(broyden({ jacobian: { rows: [[1, 2]] } }), curved);
    await expect(moveTo(1, 1)).rejects.toThrow('must have 2 rows of 2 numbers');
  });

  it('is recalled from the last run where the shapes agree', async () => {
    const memory = new Map();
    await wrapped(broyden(), straight, { memory }).moveTo(1, 1);
    const warm = wrapped(broyden(), straight, { memory });
    expect(gap((await warm.moveTo(2, 1)).jacobian, [1, 2, 1, -1])).toBeLessThan(1e-6);
    expect(warm.visited).toHaveLength(1);
    const other = wrapped(broyden(), { ...straight, errors: ([a]) => [a] }, { memory });
    expect((await other.moveTo(2, 1)).quality).toBe('differenced');
  });
});

describe('options', () => {
  it('reach the providers through the plugin', async () => {
    const factories = gradientsPlugin.gradients ?? [];
    expect(factories.map(({ name }) => name)).toEqual([
      'adjoint',
      'perturbation',
      'broyden',
      'weighted-broyden',
    ]);
    for (const factory of factories.slice(1)) {
      const { moveTo, visited } = wrapped(factory.create({ step: 0.25 }), curved);
      await moveTo(1, 1);
      expect(visited[1]).toEqual([1.25, 1]);
    }
  });

  it.each([
    [{ step: '1%' }, 'step'],
    [{ step: 0 }, 'step'],
    [{ sides: 3 }, 'sides'],
    [{ interval: 1.5 }, 'interval'],
    [{ special: 'no' }, 'special'],
    [{ weights: [[-1]] }, 'weights'],
  ])('refuse %j', (options, name) => {
    expect(() => weightedBroyden(options as never)).toThrow(
      `"${name}" of weighted-broyden must be`,
    );
  });
});
