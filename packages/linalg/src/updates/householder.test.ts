import { readFileSync } from 'node:fs';
import { casePath } from '#support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GROUND } from './blocks.js';
import { sensitivityToEntry, sensitivityToMatrix } from './first-order.js';
import { largeChange } from './householder.js';
import { factorDense, type MixedMatrix } from './mixed.js';
import { incidenceMatrix } from './reduction.js';
import {
  difference,
  distance,
  fromRows,
  matrices,
  responses,
  scaled,
  size,
} from './matrices.fixture.js';
import { identity, product, sum, transposed } from './mixed.js';

const column = (values: number[]) => fromRows(values.map((value) => [value]));
const units = (indices: number[], order: number) =>
  incidenceMatrix(
    indices.map((index) => [index, GROUND]),
    order,
  );

describe('the system of Fig. 4.2', () => {
  const expected = JSON.parse(readFileSync(casePath('large-change/expected.json'), 'utf8')) as {
    A: number[][];
    b: number[];
    x: number[];
    changes: { D: number[][]; x: number[] }[];
  };
  const [matrix, inputs] = [factorDense(fromRows(expected.A)), column(expected.b)];
  const setup = { left: units([1, 4, 8], 10), right: units([2, 5], 10), inputs };

  it.each([
    ['VRF', 2],
    ['HRF', 3],
  ] as const)('is reproduced by %s, of order %i', (formula, order) => {
    const prepared = largeChange(matrix, { ...setup, formula });
    const x = matrix.solve(inputs);
    expect(prepared.order).toBe(order);
    expect(distance(x, column(expected.x))).toBeLessThan(1e-5);
    for (const { D, x: changed } of expected.changes) {
      expect(distance(sum(x, prepared.update(fromRows(D)).change), column(changed))).toBeLessThan(
        1e-5,
      );
    }
  });

  it('is refused by the square formulas, and so is a D of the wrong shape', () => {
    expect(() => largeChange(matrix, { ...setup, formula: 'SIF' })).toThrow(/square D, not 3 by 2/);
    expect(() => largeChange(matrix, setup).update(identity(3))).toThrow(/must be 3 by 2/);
  });
});

describe('largeChange', () => {
  const N = 8;
  const count = fc.integer({ min: 1, max: 5 });
  const shapes = fc.record({
    seed: fc.integer(),
    complex: fc.boolean(),
    r1: count,
    r2: count,
    m: fc.option(count, { freq: 3 }),
    n: fc.option(count, { freq: 3 }),
  });
  type Shape = typeof shapes extends fc.Arbitrary<infer T> ? T : never;

  function example({ seed, complex, r1, r2, m, n }: Shape) {
    const made = matrices(seed, complex);
    const a = made.regular(N);
    const setup = {
      left: made.any(N, r1),
      right: made.any(N, r2),
      outputs: m ? made.any(N, m) : undefined,
      inputs: n ? made.any(N, n) : undefined,
    };
    const at = (matrix: MixedMatrix) => responses(matrix, setup.outputs, setup.inputs);
    const direct = (d: MixedMatrix) =>
      difference(at(sum(a, product(setup.left, d, transposed(setup.right)))), at(a));
    return { ...made, a, setup, direct };
  }

  it('agrees with direct solves by all four formulas, in every case of Table 4.2', () => {
    fc.assert(
      fc.property(shapes, fc.constantFrom('SIF', 'SF', 'VRF', 'HRF'), (shape, formula) => {
        const { a, setup, regular, direct } = example({ ...shape, r2: shape.r1 });
        const d = scaled(regular(shape.r1), 0.2);
        const { change } = largeChange(factorDense(a), { ...setup, formula }).update(d);
        expect(distance(change, direct(d))).toBeLessThan(1e-10 * (1 + size(change)));
        expect(change.imaginary !== undefined).toBe(shape.complex);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('takes a rectangular or singular D, with zero, tiny and huge changes mixed', () => {
    fc.assert(
      fc.property(shapes, fc.constantFrom('VRF', 'HRF'), (shape, formula) => {
        const { a, setup, any, random, direct } = example(shape);
        const entry = () => (random() - 0.5) * [0, 0, 1e-12, 1, 1e6][Math.floor(5 * random())];
        const d = any(shape.r1, shape.r2, entry);
        const { change } = largeChange(factorDense(a), { ...setup, formula }).update(d);
        // The direct solve itself loses the six digits of the huge changes.
        expect(distance(change, direct(d))).toBeLessThan(1e-7 * (1 + size(change) ** 2));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('makes the fewest substitutions of Table 4.3', () => {
    fc.assert(
      fc.property(shapes, (shape) => {
        const { a, setup, any } = example(shape);
        const factored = factorDense(a);
        let made = 0;
        const counted = (method: keyof typeof factored) => (right: MixedMatrix) => {
          made += right.columns;
          return factored[method](right);
        };
        const prepared = largeChange(
          { solve: counted('solve'), solveTransposed: counted('solveTransposed') },
          setup,
        );
        const [{ r1, r2 }, m, n] = [shape, shape.m ?? N, shape.n ?? N];
        expect(prepared.update(any(r1, r2)).substitutions).toBe(Math.min(r1, r2, m, n));
        expect([made, prepared.substitutions]).toEqual(
          Array(2).fill(Math.min(m + r2, n + r1, r1 + r2)),
        );
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('keeps every digit of a tiny change, which a difference of two solves loses', () => {
    const setup = { left: identity(1), right: identity(1) };
    const { change } = largeChange(factorDense(fromRows([[2]])), setup).update(fromRows([[1e-30]]));
    expect(change.data[0] / -0.25e-30).toBeCloseTo(1, 14);
  });

  it('takes an infinite change by SIF: a short circuit', () => {
    const setup = { left: units([1], 2), right: units([1], 2), formula: 'SIF' } as const;
    const a = fromRows([
      [2, -1],
      [-1, 2],
    ]);
    const { change } = largeChange(factorDense(a), setup).update(fromRows([[Infinity]]));
    expect(
      distance(
        sum(responses(a), change),
        fromRows([
          [0.5, 0],
          [0, 0],
        ]),
      ),
    ).toBeLessThan(1e-15);
  });

  it('measures its conditioning, whatever the units', () => {
    const condition = (unit: number, change: number, formula: 'VRF' | 'SF' = 'VRF') => {
      const a = fromRows([
        [2, -unit],
        [-unit, 2 * unit * unit],
      ]);
      const prepared = largeChange(factorDense(a), {
        left: identity(2),
        right: identity(2),
        formula,
      });
      return prepared
        .update(
          fromRows([
            [change, 0],
            [0, 0],
          ]),
        )
        .condition();
    };
    expect(condition(1, 0)).toBe(1);
    expect(condition(1, 1e9)).toBeLessThan(2);
    expect(condition(1e9, 1)).toBeLessThan(2);
    // The changed matrix is singular at -1.5.
    expect(condition(1, -1.5 + 3e-9) / 1e9).toBeCloseTo(1, 3);
    expect(condition(1, 1, 'SF')).toBe(Infinity);
  });
});

describe('the first-order expressions of Table 4.4', () => {
  it('agree with central differences', () => {
    const index = fc.integer({ min: 0, max: 3 });
    fc.assert(
      fc.property(
        fc.integer(),
        fc.boolean(),
        fc.boolean(),
        index,
        index,
        (seed, complex, symmetric, row, column) => {
          const { any, regular } = matrices(seed, complex);
          const general = regular(4);
          const a = symmetric ? sum(general, transposed(general)) : general;
          const direction = { ...identity(4), data: new Float64Array(16) };
          direction.data[4 * row + column] = 1;
          if (symmetric) direction.data[4 * column + row] = 1;
          const slope = (outputs?: MixedMatrix, inputs?: MixedMatrix) => {
            const at = (step: number) =>
              responses(sum(a, scaled(direction, step)), outputs, inputs);
            return scaled(difference(at(1e-4), at(-1e-4)), 5e3);
          };
          const matrix = factorDense(a);
          for (const [outputs, inputs] of [[], [any(4, 2), any(4, 3)]]) {
            const found = sensitivityToEntry(matrix, {
              order: 4,
              row,
              column,
              outputs,
              inputs,
              symmetric,
            });
            expect(distance(found, slope(outputs, inputs))).toBeLessThan(1e-8);
          }
          const [b, c] = [any(4, 1), any(4, 1)];
          const all = sensitivityToMatrix(matrix, b, c, { symmetric });
          const entry = product(transposed(units([row], 4)), all, units([column], 4));
          expect(distance(entry, slope(b, c))).toBeLessThan(1e-8);
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });
});
