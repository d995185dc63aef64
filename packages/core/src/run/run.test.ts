import { filter, firstValueFrom, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  defineProblem,
  restrict,
  run,
  solve,
  type Optimizer,
  type RunEvent,
  type Strategy,
} from '../index.js';

/** Walks down the gradient of the first error in equal steps, and ends after `count` of them. */
const walker = (count = Infinity, length = 0.1): Optimizer => ({
  name: 'walker',
  description: '',
  supports: (norm) => norm === 'minimax',
  async *iterate(scaled) {
    let point = await scaled.evaluate(Float64Array.from(scaled.variables, ({ start }) => start));
    for (let k = 0; k < count; k++) {
      const { jacobian } = await scaled.linearize(point);
      const trial = await scaled.evaluate(
        point.x.map((value, i) => value - length * Math.sign(jacobian.data[i])),
      );
      const accepted = trial.objective < point.objective;
      if (accepted) point = trial;
      yield { accepted, gainRatio: accepted ? 1 : -Infinity };
    }
    return { status: 'converged', message: 'Done.' };
  },
});

function slope(more = {}, errors = (x: Float64Array) => [x[0]]) {
  const calls: number[] = [];
  const problem = defineProblem({
    variables: [{ name: 'a', start: 10, scale: 10 }],
    errors: (x) => (calls.push(x[0]), errors(x)),
    jacobian: () => [[1]],
    ...more,
  });
  return { problem, calls };
}

describe('the run loop', () => {
  test('counts every evaluation and keeps to the budget', async () => {
    const { problem, calls } = slope();
    const result = await solve(problem, { method: walker(), maxAnalyses: 4 });
    expect(result).toMatchObject({ status: 'budget-spent', analyses: 4, iterations: 3 });
    expect(calls).toHaveLength(4);
    expect(result.variables.a).toBeCloseTo(7, 12);
  });

  test('a method that ends on its last analysis has not run out', async () => {
    expect((await solve(slope().problem, { method: walker(3), maxAnalyses: 4 })).status).toBe(
      'converged',
    );
  });

  test('stops at the target without a further analysis', async () => {
    const { problem, calls } = slope();
    const result = await solve(problem, { method: walker(), stopAt: 8.5 });
    expect(result).toMatchObject({ status: 'target-reached', analyses: 3 });
    expect(calls).toHaveLength(3);
  });

  test('a failed trial is a rejected step, and its events survive JSON', async () => {
    const { problem } = slope({}, (x) => [x[0] < 8.5 ? NaN : x[0]]);
    const events = await lastValueFrom(run(problem, { method: walker(3) }).pipe(toArray()));
    expect(events.flatMap((event) => (event.type === 'iteration' ? [event.accepted] : []))).toEqual(
      [true, false, false],
    );
    expect(JSON.parse(JSON.stringify(events))).toEqual(events);
    expect(events.every(Object.isFrozen)).toBe(true);
  });

  test('a failed start is an error', async () => {
    await expect(solve(slope({}, () => [NaN]).problem, { method: walker() })).rejects.toThrow(
      /starting point cannot be evaluated/,
    );
  });

  test('a point that breaks a constraint is never the answer', async () => {
    const { problem } = slope({ constraints: [{ coefficients: [1], min: 7.5 }] });
    expect((await solve(problem, { method: walker(6) })).objective).toBeCloseTo(8, 12);
  });

  test('nothing runs before a subscription, or after it ends', async () => {
    const { problem, calls } = slope();
    const events = run(problem, { method: walker() });
    await new Promise((resolve) => setTimeout(resolve, 5));
    expect(calls).toEqual([]);
    await firstValueFrom(
      events.pipe(filter((event) => event.type === 'iteration' && event.iteration === 2)),
    );
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(calls).toHaveLength(3);
  });

  test('an abort from a timer ends an endless run, with its best point', async () => {
    const { problem, calls } = slope();
    const result = await solve(problem, {
      method: walker(),
      maxAnalyses: Infinity,
      signal: AbortSignal.timeout(20),
    });
    expect(result.status).toBe('interrupted');
    expect(result.objective).toBe(calls.at(-1));
  });
});

describe('nested runs', () => {
  const forever: Strategy = {
    name: 'forever',
    async solve(problem, context) {
      for (let start = context.start; ;) {
        const result = await context.solve(problem, { label: 'leg', method: walker(2), start });
        context.offer(result.point, result.objective);
        start = Float64Array.from(result.point);
      }
    },
  };

  test('name their parent, share its budget, and hand over what they had when it ran out', async () => {
    const events: RunEvent[] = await lastValueFrom(
      run(slope().problem, { method: forever, maxAnalyses: 5 }).pipe(toArray()),
    );
    expect(
      events.flatMap((event) => (event.type === 'start' ? [[event.run, event.parent]] : [])),
    ).toEqual([
      [0, null],
      [1, 0],
      [2, 0],
    ]);
    expect(events.at(-1)).toMatchObject({
      run: 0,
      result: { status: 'budget-spent', analyses: 5, objective: expect.closeTo(7, 12) },
    });
  });

  test('a strategy gets derivatives in the units of the problem', async () => {
    const problem = defineProblem({
      variables: [{ start: 2e-12, min: 1e-13 }, 5e3],
      errors: ([c, r]) => [c * r],
      jacobian: ([c, r]) => [[r, c]],
    });
    let row: number[] = [];
    const looker: Strategy = {
      name: 'looker',
      async solve(_, context) {
        row = [
          ...(await context.differentiate(problem, Float64Array.of(4e-12, 1e3))).jacobian.data,
        ];
        return { status: 'converged', message: '' };
      },
    };
    await solve(problem, { method: looker });
    expect([row[0] / 1e3, row[1] / 4e-12]).toEqual([expect.closeTo(1, 12), expect.closeTo(1, 12)]);
  });
});

test('a restriction holds the other variables, in its errors and its constraints', async () => {
  const whole = defineProblem({
    variables: [1, 2, 3],
    errors: ([a, b, c]) => [a + b, b * c, a * c],
    jacobian: ([a, b, c]) => [
      [1, 1, 0],
      [0, c, b],
      [c, 0, a],
    ],
    constraints: [
      { coefficients: [1, 0, 2], max: 20 },
      { coefficients: [1, 1, 0], min: 0 },
    ],
  });
  const part = restrict(whole, { errors: [1, 2], variables: [2], point: [4, 5, 6] });
  const { errors, derivatives } = await part.evaluate(Float64Array.of(7), { derivatives: true });
  expect([...errors]).toEqual([35, 28]);
  expect([...(derivatives?.jacobian.data ?? [])]).toEqual([5, 4]);
  expect(part.constraints).toEqual([{ coefficients: [2], min: -Infinity, max: 16, size: 7 }]);
});

test('a scale of zero, and a function whose number of errors changes, are named', async () => {
  const flat = defineProblem({ variables: [{ start: 1, scale: 0 }], errors: () => [1] });
  await expect(solve(flat, { method: walker() })).rejects.toThrow('The scale of x1 must be');
  const growing = defineProblem({
    variables: [1],
    errors: ([x]) => (x > 0.95 ? [x] : [x, 0]),
    jacobian: () => [[1]],
  });
  await expect(solve(growing, { method: walker() })).rejects.toThrow(
    '1 errors at one point, and 2',
  );
});
