import { createRequire } from 'node:module';
import { seededRandom } from '@equiripple/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { l1Step, type L1Problem } from './step.js';

const highs: {
  solve(lp: string): { Status: string; ObjectiveValue: number };
} = await createRequire(import.meta.url)('highs')();

const rowOf = ({ jacobian: { columns, data } }: L1Problem, j: number) =>
  data.subarray(j * columns, (j + 1) * columns);
const terms = (row: ArrayLike<number>) =>
  Array.from(row, (a, i) => `${a < 0 ? '-' : '+'} ${Math.abs(a)} h${i}`).join(' ');
const limit = (value: number) => String(value).replace('Infinity', 'inf');

/** HiGHS on the problem; or, given its optimum, on `goal` over all the steps that attain it. */
function reference(problem: L1Problem, face?: { goal: string; objective: number }) {
  const { errors, jacobian, lower, upper, constraints = [] } = problem;
  const sum = Array.from(errors, (_, j) => `+ p${j} + q${j}`).join(' ');
  const lines = [
    ...Array.from(errors, (f, j) => `${terms(rowOf(problem, j))} - p${j} + q${j} = ${-f}`),
    ...constraints.flatMap(({ coefficients, min, max }) => [
      ...(min > -Infinity ? [`${terms(coefficients)} >= ${min}`] : []),
      ...(max < Infinity ? [`${terms(coefficients)} <= ${max}`] : []),
    ]),
    ...(face ? [`${sum} <= ${face.objective + 1e-9}`] : []),
    'Bounds',
    ...Array.from(
      { length: jacobian.columns },
      (_, i) => `${limit(lower?.[i] ?? -Infinity)} <= h${i} <= ${limit(upper?.[i] ?? Infinity)}`,
    ),
  ];
  const result = highs.solve(
    `Minimize\n${face?.goal ?? sum}\nSubject To\n${lines.join('\n')}\nEnd`,
  );
  return result.Status === 'Optimal' ? result.ObjectiveValue : undefined;
}

/** Small whole numbers make ties, repeated rows, zero columns and crowded vertices common. */
function degenerate(seed: number): L1Problem {
  const random = seededRandom(seed);
  const whole = (from: number, to: number) => from + Math.floor(random() * (to - from + 1));
  const [rows, columns] = [whole(1, 14), whole(1, 5)];
  const list = (length: number, make: () => number) => Float64Array.from({ length }, make);
  return {
    errors: list(rows, () => whole(0, 1) * whole(-2, 2)),
    jacobian: { columns, data: list(rows * columns, () => whole(-1, 1)) },
    lower: list(columns, () => (random() < 0.4 ? -Infinity : whole(-2, 1))),
    upper: list(columns, () => (random() < 0.4 ? Infinity : whole(1, 2))),
    constraints: Array.from({ length: whole(0, 3) }, () => {
      const min = whole(-2, 1);
      return {
        coefficients: list(columns, () => whole(-1, 1)),
        min: random() < 0.3 ? -Infinity : min,
        max: random() < 0.3 ? Infinity : min + whole(0, 2),
      };
    }),
  };
}

/** Data that a known step fits exactly, but for noise and for an outlier in every tenth row. */
function regression(rows: number, columns: number, noise: number) {
  const random = seededRandom(rows);
  const truth = Float64Array.from({ length: columns }, () => random() - 0.5);
  const data = Float64Array.from({ length: rows * columns }, () => random() - 0.5);
  const errors = Float64Array.from({ length: rows }, (_, j) => {
    const fitted = truth.reduce((sum, h, i) => sum + h * data[j * columns + i], 0);
    return (j % 10 ? noise : 5) * (random() - 0.5) - fitted;
  });
  return { truth, problem: { errors, jacobian: { columns, data } } };
}

const seeds = fc.integer({ min: 0, max: 1e9 });

describe('l1Step', () => {
  it('agrees with HiGHS on degenerate problems, from any basis, and on which have no solution', () => {
    const agrees = (seed: number) => {
      const problem = degenerate(seed);
      const other = l1Step({ ...problem, errors: problem.errors.map((_, j) => j % 3), lower: [] });
      const expected = reference(problem);
      for (const solution of [l1Step(problem), l1Step(problem, other?.basis)]) {
        expect(solution === undefined).toBe(expected === undefined);
        if (!solution) continue;
        expect(solution.objective).toBeCloseTo(expected!, 9);
        for (const { coefficients, min, max } of problem.constraints!) {
          const value = solution.step.reduce((sum, h, i) => sum + h * coefficients[i], 0);
          expect(Math.max(min - value, value - max)).toBeLessThan(1e-12);
        }
      }
    };
    fc.assert(fc.property(seeds, agrees), { seed: 1, numRuns: 150 });
  });

  it('has alternatives exactly when HiGHS finds more than one optimal step', () => {
    const verdicts = new Set<boolean>();
    const agrees = (seed: number) => {
      const problem = degenerate(seed);
      const solution = l1Step(problem);
      if (!solution) return;
      const ends = [1, -1].map((sign) => {
        const goal = terms(solution.step.map((_, i) => sign * Math.log(i + 2.3)));
        return reference(problem, { goal, objective: solution.objective }) ?? -Infinity;
      });
      const unique = ends[0] + ends[1] > -1e-4;
      verdicts.add(unique);
      expect(solution.alternatives().length === 0).toBe(unique);
      for (const step of solution.alternatives()) {
        const pinned = l1Step({ ...problem, lower: step, upper: step });
        expect(pinned?.objective).toBeCloseTo(solution.objective, 8);
      }
    };
    fc.assert(fc.property(seeds, agrees), { seed: 2, numRuns: 60 });
    expect(verdicts.size).toBe(2);
  });

  it('agrees with HiGHS on 400 residuals in a box, and is quicker from a nearby vertex', () => {
    const { problem } = regression(400, 25, 0.1);
    const boxed = (radius: number) => ({
      ...problem,
      lower: new Float64Array(25).fill(-radius),
      upper: new Float64Array(25).fill(radius),
    });
    const cold = l1Step(boxed(0.4))!;
    expect(cold.objective).toBeCloseTo(reference(boxed(0.4))!, 7);
    const warm = l1Step(boxed(0.4), l1Step(boxed(0.401))!.basis)!;
    expect(warm.objective).toBeCloseTo(cold.objective, 10);
    expect(warm.pivots).toBeLessThan(cold.pivots / 3);
  });

  it('finds the one step that zeroes 1,800 of 2,000 residuals, and proves it by multipliers', () => {
    const { problem, truth } = regression(2000, 30, 0);
    const solution = l1Step(problem)!;
    truth.forEach((h, i) => expect(solution.step[i]).toBeCloseTo(h, 10));
    expect(solution.pivots).toBeLessThan(400);
    expect(solution.alternatives()).toEqual([]);
    expect(Math.max(...solution.multipliers.map(Math.abs))).toBeLessThan(1 + 1e-9);
    truth.forEach((_, i) => {
      const slope = solution.multipliers.reduce((sum, y, j) => sum + y * rowOf(problem, j)[i], 0);
      expect(slope).toBeCloseTo(0, 9);
    });
  });

  it.each([1e-30, 1e30])('takes the same step when the errors are scaled by %d', (factor) => {
    const { problem } = regression(60, 5, 0.1);
    const scale = (values: Float64Array) => values.map((value) => value * factor);
    const jacobian = { columns: 5, data: scale(problem.jacobian.data) };
    const { step } = l1Step({ errors: scale(problem.errors), jacobian })!;
    l1Step(problem)!.step.forEach((h, i) => expect(step[i]).toBeCloseTo(h, 12));
  });

  it('leaves alone a variable that has no effect', () => {
    const jacobian = { columns: 2, data: Float64Array.of(1, 0, 1, 0, 1, 0) };
    const errors = Float64Array.of(-1, -2, -9);
    expect([...l1Step({ errors, jacobian, lower: [-5, -5], upper: [5, 5] })!.step]).toEqual([2, 0]);
  });
});
