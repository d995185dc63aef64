import { defineProblem, run, solve } from '@equiripple/core';
import { broyden, checkGradients, perturbation, weightedBroyden } from '@equiripple/gradients';
import { expect, onTestFinished, test, vi } from 'vitest';
import { haldMadsen, leastPth, leastSquares, madsen, minbox, minimax, sqp } from './index.js';
import { eventsOf, withSlopes } from './models.fixture.js';

const errors = ([x, y]) => [(x - 2) ** 2 + (y - 1) ** 2 + 1];
const problem = withSlopes({ variables: [0, 0], errors });

function warnings() {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

test.each(
  Object.entries({
    minimax: (options) => minimax(errors, [0, 0], options),
    leastSquares: (options) => leastSquares(errors, [0, 0], options),
    minbox: (options) => minbox(errors, [0, 0], [1], options),
    solve: (options) => solve(problem, { method: sqp(), ...options }),
    run: (options) => run(problem, { method: sqp(), ...options }),
    defineProblem: (options) => defineProblem({ variables: [0], errors, ...options }),
    checkGradients: (options) => checkGradients(problem, options),
    'The variable x1': (options) => minimax(errors, [{ start: 0, ...options }, 0]),
    sqp,
    madsen,
    'hald-madsen': haldMadsen,
    'least-pth': leastPth,
    perturbation,
    broyden,
    'weighted-broyden': weightedBroyden,
  }),
)('%s warns once of an unknown option, and of nothing else', async (owner, call) => {
  const seen = warnings();
  await call({});
  await call({ maxIterations: 1 });
  expect(seen()).toEqual([expect.stringContaining(`${owner} has no option "maxIterations"`)]);
});

test('a misspelt option gets a suggestion, and an unused Jacobian a reason', async () => {
  const seen = warnings();
  await minimax(errors, [0, 0], { stopat: 2, jacobian: () => [], inequalities: () => [-1] });
  expect(seen()).toEqual([
    expect.stringContaining('Did you mean "stopAt"?'),
    expect.stringContaining('"jacobian" is not used, since "inequalityJacobian" is not given'),
  ]);
});

test.each([
  [{ inequalities: ([x]) => x - 1 }, '"inequalities" must return a list'],
  [{ inequalities: [() => 1] }, '"inequalities" of the problem must be a function'],
  [{ constraints: [{ type: 'ineq', fun: () => 1 }] }, 'Give nonlinear constraints as'],
  [{ equalityJacobian: () => [] }, 'lacks the function "equalities"'],
])('a constraint in the wrong form is refused: %o', async (options, cause) => {
  await expect(minimax(errors, [0, 0], options)).rejects.toThrow(cause);
});

test('an asynchronous function is evaluated at several points together, with the same result', async () => {
  let [running, most] = [0, 0];
  const slow = async (x) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setImmediate(resolve));
    running--;
    return Array.from(x, (value, i) => (value - i) ** 2);
  };
  const start = [5, 5, 5, 5, 5];
  const alone = await minimax(slow, start, { maxAnalyses: 50 });
  expect(most).toBe(1);
  const together = await minimax(slow, start, { maxAnalyses: 50, concurrency: 3 });
  expect([most, together.point, together.analyses]).toEqual([3, alone.point, alone.analyses]);
});

test('an abort begins no more evaluations, and ends with the best point', async () => {
  const controller = new AbortController();
  let calls = 0;
  const counted = async (x) => {
    if (++calls === 3) controller.abort();
    return errors(x);
  };
  const options = { signal: controller.signal, concurrency: 2 };
  const result = await minimax(counted, [0, 0, 0, 0, 0, 0], options);
  expect([result.status, result.analyses, calls]).toEqual(['interrupted', 3, 3]);
  await expect(checkGradients(problem, { signal: controller.signal })).rejects.toThrow(/abort/);
});

test.each([{}, { starts: 3 }, { concurrency: 2 }])(
  'an error from the function carries the best point so far: %o',
  async (options) => {
    const thrown = new Error('The licence server is down.');
    const values = [];
    const failing = (x) => {
      if (values.length === 8) throw thrown;
      values.push(errors(x)[0]);
      return errors(x);
    };
    await expect(minimax(failing, [0, 0], options)).rejects.toBe(thrown);
    expect(thrown.bestSoFar.objective).toBeCloseTo(Math.min(...values), 6);
    expect(errors(thrown.bestSoFar.point)).toEqual([thrown.bestSoFar.objective]);
  },
);

test('what sqp chooses by the size of a problem is reported, and can be set', async () => {
  const large = withSlopes({
    variables: Array(31).fill(0),
    errors: (x) => Array.from(x, (value) => (value - 1) ** 2),
  });
  const topics = async (options?) =>
    (await eventsOf(large, { method: sqp(options), maxAnalyses: 3 })).flatMap((e) => e.topic ?? []);
  expect(await topics()).toEqual(['progress tolerance', 'least-squares phase']);
  expect(await topics({ leastSquaresFrom: Infinity, progressTolerance: 1e-5 })).toEqual([]);
});
