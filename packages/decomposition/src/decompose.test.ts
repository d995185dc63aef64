import {
  defineProblem,
  run,
  seededRandom,
  solve,
  type Norm,
  type Optimizer,
  type Problem,
  type RunEvent,
  type RunOptions,
} from '@equiripple/core';
import { perturbation } from '@equiripple/gradients';
import { leastPth, sqp } from '@equiripple/optimizers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decompose } from './index.js';

/** Blocks of 2 variables and 5 errors in a chain, each tied to the next by `coupling`. */
function chain(blocks: number, coupling: number, norm: Norm = 'minimax', seed = 1) {
  const random = seededRandom(seed);
  const terms = Array.from({ length: 5 * blocks }, (_, j) => {
    const [block, angle] = [Math.floor(j / 5), (2 * Math.PI * j) / 5];
    const row = Array<number>(2 * blocks).fill(0);
    row[(2 * block + 2) % row.length] = coupling * random();
    row.splice(2 * block, 2, Math.cos(angle), Math.sin(angle));
    return { row, offset: 2 * random() - 1 };
  });
  const inner = (x: Float64Array) =>
    terms.map(({ row, offset }) => row.reduce((sum, entry, i) => sum + entry * x[i], offset));
  return {
    variables: Array.from({ length: 2 * blocks }, () => 1 + random()),
    errors: (x: Float64Array) => inner(x).map(Math.sinh),
    jacobian: (x: Float64Array) =>
      inner(x).map((value, j) => terms[j].row.map((entry) => entry * Math.cosh(value))),
    norm,
  };
}

async function record(problem: Problem, options: RunOptions) {
  const events: RunEvent[] = [];
  await run(problem, options).forEach((event) => void events.push(event));
  const last = events.at(-1);
  if (last?.type !== 'end') throw new Error('The run did not end.');
  const nested = events.filter((event) => event.type === 'start').slice(1);
  return { events, nested, result: last.result };
}

describe('decompose', () => {
  it('reaches the optimum of the whole problem', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer(), fc.constantFrom(0, 0.05, 0.5), async (seed, coupling) => {
        const problem = defineProblem(chain(4, coupling, 'minimax', seed));
        const whole = await solve(problem, { method: sqp() });
        const parts = await solve(problem, { method: decompose(sqp()), seed });
        expect(parts.status).toBe('converged');
        expect(parts.objective).toBeCloseTo(whole.objective, 6);
      }),
      { seed: 1, numRuns: 9 },
    );
  });

  it('fits in a p-norm', async () => {
    const problem = defineProblem(chain(4, 0.1, 2));
    const whole = await solve(problem, { method: leastPth() });
    const { result, nested } = await record(problem, { method: decompose(leastPth()) });
    expect(nested.length).toBeGreaterThan(4);
    expect(result.objective).toBeCloseTo(whole.objective, 6);
  });

  it('announces its dictionary, and nests small runs before the whole', async () => {
    const errorGroups = [0, 5, 10].map((first) => [0, 1, 2, 3, 4].map((j) => first + j));
    const method = decompose(sqp(), { errorGroups });
    const { events, nested } = await record(defineProblem(chain(3, 0.05)), { method });
    expect(events.find((event) => event.type === 'note')).toMatchObject({
      topic: 'dictionary',
      data: {
        variableGroups: [
          ['x1', 'x2'],
          ['x3', 'x4'],
          ['x5', 'x6'],
        ],
      },
    });
    expect(JSON.parse(JSON.stringify(events))).toEqual(events);
    expect(nested[0]).toMatchObject({ label: 'subproblem 1', parent: 0 });
    expect(Object.keys(nested[0].variables)).toHaveLength(2);
    expect(nested.at(-1)?.label).toBe('whole problem');
  });

  it('never solves a completely decomposable problem as a whole', async () => {
    const { result, nested } = await record(defineProblem(chain(4, 0)), {
      method: decompose(sqp()),
    });
    expect(nested.map(({ variables }) => Object.keys(variables).length)).toEqual([2, 2, 2, 2]);
    expect(result.message).toMatch(/4 independent parts/);
  });

  it('stops each independent part at the target', async () => {
    const [problem, method] = [defineProblem(chain(4, 0)), decompose(sqp())];
    const finished = await solve(problem, { method });
    const early = await solve(problem, { method, stopAt: finished.objective + 1 });
    expect(early.status).toBe('target-reached');
    expect(early.analyses).toBeLessThan(finished.analyses - 15);
  });

  it('solves only the whole problem when everything interacts', async () => {
    const method = decompose(sqp(), { sparseFactor: 0 });
    const { nested } = await record(defineProblem(chain(1, 0)), { method });
    expect(nested.map(({ label }) => label)).toEqual(['whole problem']);
  });

  it('keeps a constraint that ties parts, from a start that breaks it', async () => {
    const constraints = [{ coefficients: [1, 0, 1, 0, 1, 0], min: 7, max: 7 }];
    const problem = defineProblem({ ...chain(3, 0), constraints });
    const whole = await solve(problem, { method: sqp() });
    const { objective, point } = await solve(problem, { method: decompose(sqp()) });
    expect(point[0] + point[2] + point[4]).toBeCloseTo(7, 8);
    expect(objective).toBeCloseTo(whole.objective, 6);
  });

  it('works without derivatives', async () => {
    const definition = chain(3, 0.05);
    const whole = await solve(defineProblem(definition), { method: sqp() });
    const problem = defineProblem({ ...definition, jacobian: undefined });
    const { result, events } = await record(problem, {
      method: decompose(sqp()),
      gradient: perturbation(),
    });
    expect(result.objective).toBeCloseTo(whole.objective, 5);
    const firstPart = events.filter((event) => event.run === 1 && event.type === 'iteration');
    expect(firstPart.length).toBeGreaterThan(2);
  });

  it('turns back a subproblem that spoils the other errors', async () => {
    // Around the start, a has next to no effect on the second error; below 5 that error soars.
    const wall = (a: number) => Math.exp(5 * (5 - a));
    const problem = defineProblem({
      variables: [10, 1],
      errors: ([a, b]) => [a, b * b + wall(a)],
      jacobian: ([a, b]) => [
        [1, 0],
        [-5 * wall(a), 2 * b],
      ],
    });
    const wholeStart = async (guard?: number) => {
      const { nested } = await record(problem, { method: decompose(sqp(), { guard, rounds: 1 }) });
      return nested.at(-1)!.variables.x1;
    };
    const guarded = await wholeStart();
    expect(guarded).toBeLessThan(8);
    expect(1 + wall(guarded)).toBeLessThanOrEqual(12);
    // Without the guard the round ends worse than it began, and is undone.
    expect(await wholeStart(Infinity)).toBe(10);
  });

  it('ends around a method that never settles', async () => {
    const restless: Optimizer = {
      name: 'restless',
      description: 'Takes a few random steps',
      supports: () => true,
      async *iterate(scaled, { random }) {
        for (let step = 0; step < 4; step++) {
          await scaled.evaluate(
            Float64Array.from(scaled.variables, ({ start }) => start + 0.2 * (random() - 0.5)),
          );
          yield { accepted: true };
        }
        return { status: 'stalled', message: 'No more steps.' };
      },
    };
    const method = decompose(restless, { rounds: 5 });
    const result = await solve(defineProblem(chain(5, 0.8)), { method, maxAnalyses: Infinity });
    expect(result).toMatchObject({ status: 'stalled', message: 'No more steps.' });
  });

  it('keeps to the budget and the target, with its best point', async () => {
    const definition = chain(4, 0.05);
    const [problem, method] = [defineProblem(definition), decompose(sqp())];
    for (const maxAnalyses of [1, 5, 15, 30]) {
      const { status, analyses, objective, point } = await solve(problem, { method, maxAnalyses });
      expect([status, analyses]).toEqual(['budget-spent', maxAnalyses]);
      expect(objective).toBe(Math.max(...definition.errors(Float64Array.from(point))));
    }
    expect((await solve(problem, { method, stopAt: 2 })).status).toBe('target-reached');
  });

  it('reports a start that cannot be analysed as the method would', async () => {
    const problem = defineProblem({ variables: [1], errors: () => [NaN], jacobian: () => [[0]] });
    await expect(solve(problem, { method: decompose(sqp()) })).rejects.toThrow(
      /starting point cannot be evaluated/,
    );
  });

  it.each([
    { guard: 0.5 },
    { samples: 0 },
    { rounds: Infinity },
    { sparseFactor: NaN },
    { spread: -1 },
  ])('refuses %o', (options) =>
    expect(() => decompose(sqp(), options)).toThrow(Object.keys(options)[0]),
  );
});
