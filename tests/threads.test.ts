import type { Executor, RunEvent } from '@equiripple/core';
import {
  analyze,
  estimateYield,
  fit,
  optimize,
  serveTasks,
  type Project,
} from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { openCase } from '#support/projects';
import { answerOf, bench } from './long-runs.fixture.js';

/** Workers in this process, on their own copy of a project, who take every task and answer out of order. */
function elsewhere(project: Project) {
  const handle = serveTasks(project);
  const tally = { tasks: 0 };
  const executor: Executor = {
    hire: async () => ({
      places: 3,
      async run(task) {
        await new Promise((resolve) => setTimeout(resolve, (7 * tally.tasks++) % 5));
        return structuredClone(await handle(task.slice()));
      },
      dismiss: async () => {},
    }),
  };
  return { executor, tally };
}

type Job = (project: Project, options: object) => Promise<{ result: object }>;

describe('every bit of a result is the same when workers do the work', () => {
  test.for<[string, Job, string, object]>([
    [
      'samples on the nodal engine',
      estimateYield,
      'lowpass/yield.yaml',
      { engine: 'nodal', samples: 700 },
    ],
    [
      'samples by large change',
      estimateYield,
      'lowpass/yield.yaml',
      { engine: 'large-change', samples: 700 },
    ],
    [
      'starts by large change',
      optimize,
      'lowpass/lowpass.yaml',
      { engine: 'large-change', starts: 4 },
    ],
    [
      'starts on a cascade',
      optimize,
      'transformer/three-section-free-a.yaml',
      { engine: 'cascade', starts: 6 },
    ],
    [
      'starts that outrun a budget',
      optimize,
      'transformer/three-section-free-a.yaml',
      { starts: 9, maxAnalyses: 70 },
    ],
    [
      'starts that crawl',
      optimize,
      'transformer/three-section-free-a.yaml',
      { starts: 4, method: 'madsen', maxAnalyses: 1500 },
    ],
    [
      'starts up to a target',
      optimize,
      'cavity-filter/filter.yaml',
      { starts: 5, stopAt: -0.05, seed: 4 },
    ],
    [
      'starts that decompose',
      optimize,
      'transformer/three-section-free-a.yaml',
      { starts: 3, decompose: true },
    ],
    ['starts of a fit', fit, 'fet/three-biases.yaml', { starts: 2, norm: 2, maxAnalyses: 400 }],
  ])('%s', async ([, job, path, options]) => {
    const { executor, tally } = elsewhere(openCase(path, options));
    const alone = await job(openCase(path, options), options);
    const shared = await job(openCase(path, options), { ...options, executor });
    expect({ ...shared.result, seconds: 0 }).toEqual({ ...alone.result, seconds: 0 });
    expect(tally.tasks).toBeGreaterThan(0);
  });

  test.for(['nodal', 'cascade'])('a sweep in pieces on the %s engine', async (engine) => {
    const frequencies = Array.from({ length: 1500 }, (_, k) => 2e6 * k);
    const options = { engine, frequencies, responses: ['S11', 'gd(S21)'], wrt: ['z1'] };
    const project = openCase('transformer/three-section-free-a.yaml');
    const executor = {
      threads: 1,
      hire: () => Promise.reject(new Error('One thread hires none.')),
    };
    const whole = await analyze(project, options);
    expect((await analyze(project, { ...options, executor })).result).toEqual(whole.result);
  });
});

test.for([{ maxAnalyses: 70 }, { stopAt: 0.2 }, {}])(
  'starts that ran ahead in vain are told apart, with %j',
  async (limits) => {
    let evaluations = 0;
    function open(): Project {
      const project = openCase('transformer/three-section-free-a.yaml');
      const sweep: typeof project.network.sweep = (...probes) => {
        const inner = project.network.sweep(...probes);
        return {
          analyze(values, request) {
            // The result's specs are assessed without derivatives, and are no analyses.
            if (request?.derivatives) evaluations++;
            return inner.analyze(values, request);
          },
        };
      };
      return { ...project, network: { ...project.network, sweep } };
    }
    // These workers finish their tasks before they go, so that all their work is known.
    const handle = serveTasks(open());
    const answers: Promise<unknown>[] = [];
    const run = (task: Float64Array) => (answers.push(handle(task)), answers.at(-1)!);
    const executor: Executor = {
      hire: async () => ({
        places: 8,
        run,
        dismiss: () => Promise.all(answers).then(() => {}),
      }),
    };
    const notes: RunEvent[] = [];
    const onEvent = (event: RunEvent) =>
      event.type === 'note' && event.topic === 'discarded starts' && notes.push(event);
    const { result } = await optimize(open(), { starts: 9, ...limits, executor, onEvent });
    const vain = notes.map((note) => (note.type === 'note' ? Number(note.data.analyses) : NaN));
    expect(result.analyses + (vain[0] ?? 0)).toBe(evaluations);
    expect(vain).toHaveLength(Object.keys(limits).length);
  },
);

test('a short job hires no thread, and a long one all that there are', async () => {
  const asked: number[] = [];
  const refuse = (most: number) => (asked.push(most), Promise.reject(new Error('None today.')));
  const executor = { threads: 64, hire: refuse };
  const open = () => openCase('lowpass/yield.yaml');
  await estimateYield(open(), { samples: 2, executor });
  expect(asked).toEqual([]);
  await expect(estimateYield(open(), { samples: 1e9, executor })).rejects.toThrow('None today.');
  expect(asked).toEqual([63]);
});

describe('the command', () => {
  test.for([
    ['yield', '--samples', '5000', '--seed', '3'],
    ['optimize', '--starts', '150'],
    ['analyze', '--from', '1', '--to', '9G', '--points', '100000', '--response', 're(S11)'],
  ])(
    'gives %s to threads, with its plugins, and answers as it does without',
    async ([command, ...rest]) => {
      const { run, has } = bench();
      const args = [command, 'bumpy.yaml', '--json', ...rest];
      const alone = answerOf(await run([...args, '--threads', '1']));
      expect(has('threaded')).toBe(false);
      expect(answerOf(await run([...args, '--threads', '3'], { DAWDLE: '1' }))).toEqual(alone);
      expect(has('threaded')).toBe(true);
    },
  );

  test('stops its threads on Ctrl-C, and prints what it has', async () => {
    const { start, has } = bench();
    const args = ['yield', 'bumpy.yaml', '--json', '--samples', '1e9', '--threads', '2'];
    const { child, ended } = start(args);
    await expect.poll(() => has('threaded'), { timeout: 100_000 }).toBe(true);
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
    expect(answerOf(await ended).samples).toBeGreaterThan(0);
  });

  test('runs as many simulations at a time as --threads allows', async () => {
    const { start, lines, write } = bench();
    const args = ['yield', 'simulated.yaml', '--json', '--samples', '6', '--threads', '2'];
    write(
      'solver.sh',
      'echo in >> order; until [ -e release ]; do sleep 0.02; done; echo out >> order',
    );
    const { ended } = start(args);
    await expect.poll(() => lines('order').length, { timeout: 100_000 }).toBeGreaterThan(1);
    write('release');
    await ended;
    let running = 0;
    expect(Math.max(...lines('order').map((line) => (running += line === 'in' ? 1 : -1)))).toBe(2);
  });
});
