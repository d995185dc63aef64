import { broyden } from '@equiripple/gradients';
import { multiStart, sqp } from '@equiripple/optimizers';
import { from, lastValueFrom, toArray, type Observable } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  defineProblem,
  improvements,
  iterations,
  resultOf,
  run,
  solve,
  stopWhen,
  writeJsonLines,
  type RunEvent,
  type RunResult,
  type Strategy,
} from './index.js';

const problem = defineProblem({
  variables: [2, 2].map((start) => ({ start, min: -3, max: 3 })),
  errors: ([x, y]) => [x ** 2 + y ** 4, (2 - x) ** 2 + (2 - y) ** 2, 2 * Math.exp(y - x)],
});
const options = { method: multiStart(sqp(), { starts: 3 }), gradient: broyden() };
const events = run(problem, options);
const all = <T>(source: Observable<T>) => lastValueFrom(source.pipe(toArray()));
const timeless = (result: RunResult) => ({ ...result, seconds: 0 });

test('iterations and improvements agree with the result', async () => {
  const result = await resultOf(events);
  expect(await all(events.pipe(iterations()))).toHaveLength(result.iterations);
  expect(await all(events.pipe(improvements()))).toMatchObject(result.history);
});

test('stopWhen ends the run at once, and the result still arrives', async () => {
  const good = (event: RunEvent) => event.type === 'improvement' && event.objective < 2.5;
  const recording = await all(events);
  const first = recording.find(good);
  const { status, objective, analyses } = await resultOf(events.pipe(stopWhen(good)));
  expect(status).toBe('interrupted');
  expect(first).toMatchObject({ objective, analyses });

  const replay = from(structuredClone(recording)).pipe(stopWhen(good));
  expect((await all(replay)).at(-1)).toEqual(first);
});

test('JSON Lines read back as the events', async () => {
  let text = '';
  const sent = await all(events.pipe(writeJsonLines((line) => (text += line))));
  const lines = text.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(sent);
});

test('an event is a deeply frozen copy', async () => {
  const data = { rows: [[1]], vector: Float64Array.of(1) };
  const method: Strategy = {
    name: 'noting',
    async solve(_, context) {
      context.note('table', data);
      data.rows[0][0] = data.vector[0] = 2;
      return { status: 'converged', message: '' };
    },
  };
  const isFrozen = (value: unknown): boolean =>
    Object.isFrozen(value) &&
    (typeof value !== 'object' || Object.values(value ?? {}).every(isFrozen));
  const sent = await all(run(problem, { method }));
  expect(sent[1]).toMatchObject({ data: { rows: [[1]], vector: [1] } });
  expect([...sent, ...(await all(events))].every(isFrozen)).toBe(true);
});

test.each([
  ['throws', (): unknown => JSON.parse('{')],
  ['rejects', () => Promise.reject(new Error('No.'))],
])('a subscriber that %s is logged once, and still gets the result', async (_, slip) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const seen: RunEvent[] = [];
  await new Promise<void>((complete) =>
    events
      .pipe(stopWhen(() => false))
      .subscribe({ next: (event) => (seen.push(event), slip()), complete }),
  );
  const { objective, point } = await solve(problem, options);
  expect(seen.at(-1)).toMatchObject({ type: 'end', result: { objective, point } });
  expect(log).toHaveBeenCalledOnce();
});

test('a slow subscriber, and a second run of the same objects, change nothing', async () => {
  const alone = timeless(await solve(problem, options));
  const dawdle = (event: RunEvent) => {
    if (event.type === 'start') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    return false;
  };
  const [slow, beside, stopped] = await Promise.all([
    resultOf(events.pipe(stopWhen(dawdle))),
    resultOf(events),
    resultOf(events.pipe(stopWhen(({ analyses }) => analyses > 4))),
  ]);
  expect([slow, beside].map(timeless)).toEqual([alone, alone]);
  expect(stopped.status).toBe('interrupted');
});
