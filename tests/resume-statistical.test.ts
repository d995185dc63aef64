import { seededRandom, type RunRecord } from '@equiripple/core';
import {
  assignTolerances,
  estimateYield,
  optimize,
  type JobOptions,
  type Project,
  type YieldDesignResult,
} from '@equiripple/preset';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '#support';
import { openCase } from '#support/projects';
import { answerOf, bench, until } from './long-runs.fixture.js';

const example = (path: string) => join(root, 'examples', path);
type Job<Result> = (project: Project, options: JobOptions) => Promise<{ result: Result }>;

/** Runs a job, and keeps what a checkpoint would have held had it been killed in some of its sweeps. */
async function watched<Result>(job: Job<Result>, path: string, options: JobOptions = {}) {
  const project = openCase(path);
  const random = seededRandom(10);
  const moments: RunRecord[] = [];
  let record: () => RunRecord;
  let sweeps = 0;
  const { network } = project;
  const sweep: typeof network.sweep = (...probes) => {
    const inner = network.sweep(...probes);
    return {
      analyze(values, request) {
        // Reservoir sampling: each sweep is as likely as any other to be among those kept.
        const place = sweeps < 4 ? sweeps : Math.floor((sweeps + 1) * random());
        sweeps++;
        if (place < 4) moments[place] = JSON.parse(JSON.stringify(record()));
        return inner.analyze(values, request);
      },
    };
  };
  const { earlier } = options.checkpoint ?? {};
  const checkpoint = { earlier, follow: (given: () => RunRecord) => (record = given) };
  const { result } = await job(
    { ...project, network: { ...network, sweep } },
    { ...options, checkpoint },
  );
  const last: RunRecord = JSON.parse(JSON.stringify(record!()));
  return { result: { ...result, seconds: 0 }, moments, last, sweeps };
}

const from = (earlier: RunRecord) => ({ checkpoint: { earlier, follow() {} } });

test('a yield over a band goes on from any moment, to the answer of an unbroken run', async () => {
  const path = example('worst-case/filter.yaml');
  const whole = await watched(estimateYield, path, { samples: 200 });
  expect(whole.result.bandChecks).toBeGreaterThan(20);
  for (const earlier of [...whole.moments, whole.last]) {
    const rest = await watched(estimateYield, path, { samples: 200, ...from(earlier) });
    expect(rest.result).toEqual(whole.result);
    expect({ ...rest.last, seconds: 0 }).toEqual({ ...whole.last, seconds: 0 });
    expect(rest.sweeps).toBeLessThan(whole.sweeps);
  }
});

describe('a study goes on from any moment, with its counts and its history', () => {
  const worstCase: Job<Figures> = (project, options) =>
    optimize(project, { ...options, worstCase: true });
  const forYield: Job<Figures> = (project, options) =>
    optimize(project, { ...options, forYield: true, samples: 2000 });
  type Figures = Awaited<ReturnType<typeof optimize>>['result'];

  test.for<[string, Job<Figures>, string, string, number]>([
    ['worst case', worstCase, 'amplifier/amplifier.yaml', 'objective', 0.005],
    ['tolerances', assignTolerances, 'lowpass/lowpass.yaml', 'cost', 0.001],
    [
      'tolerances with a trimmer',
      assignTolerances,
      example('tolerance/trimmed.yaml'),
      'cost',
      0.001,
    ],
    ['yield', forYield, 'lowpass/yield.yaml', 'yield', 0.02],
  ])('%s', async ([, job, path, figure, slack]) => {
    const whole = await watched(job, path);
    for (const earlier of whole.moments) {
      const { result } = await watched(job, path, from(earlier));
      const [got, wanted] = [result, whole.result].map((one) => Reflect.get(one, figure));
      expect(Math.abs(got / wanted - 1)).toBeLessThan(slack);
      expect(result.status).toBe('converged');
      expect(result.analyses).toBeGreaterThan(earlier.analyses);
      expect(result.analyses).toBeLessThan(1.6 * whole.result.analyses);
      expect(result.iterations).toBeGreaterThanOrEqual(earlier.iterations);
      if (earlier.history.length > 0) expect(result.history[0]).toEqual(earlier.history[0]);
    }
    // From its best point there is less to do than from the start.
    expect((await watched(job, path, from(whole.last))).sweeps).toBeLessThan(0.8 * whole.sweeps);
  });

  test('--for-yield repeats neither its search nor its samples', async () => {
    const whole = await watched(forYield, 'lowpass/yield.yaml');
    const { searchAnalyses } = whole.result as YieldDesignResult;
    const late = whole.moments.filter(({ analyses }) => analyses > searchAnalyses);
    expect(late).not.toEqual([]);
    for (const earlier of late)
      expect((await watched(forYield, 'lowpass/yield.yaml', from(earlier))).result).toEqual(
        whole.result,
      );
  });

  test('the budget covers both runs, and a run with none left says so', async () => {
    const path = 'amplifier/amplifier.yaml';
    const { last } = await watched(worstCase, path, { maxAnalyses: 100 });
    const again = (maxAnalyses: number) => watched(worstCase, path, { maxAnalyses, ...from(last) });
    await expect(again(100)).rejects.toThrow('made 100 analyses, and its budget is 100');
    // Too few to review its point, so it must not claim that the limits hold.
    expect((await again(101)).result).toMatchObject({ analyses: 101, specsMet: false });
    expect((await again(115)).result).toMatchObject({ analyses: 115, status: 'budget-spent' });
  });
});

describe('the command, killed at random moments', () => {
  /** Kills a job once its checkpoint shows that it is held in its nth analysis. */
  async function killedTwice(args: string[], most: number) {
    const { start, run, text, lines, has } = bench();
    const random = seededRandom(7);
    for (const flag of ['--out', '--resume']) {
      const held = Math.ceil((0.2 + 0.2 * random()) * most);
      const before = lines('analyses').length;
      const { child, ended } = start([...args, flag, 'out'], { HOLD: `${held}` });
      await until(() => has('holding') && lines('analyses').length === before + held - 1);
      const stale = text('out/checkpoint.json');
      await until(() => text('out/checkpoint.json') !== stale);
      child.kill('SIGKILL');
      await ended;
    }
    const kept = JSON.parse(text('out/checkpoint.json')).run.analyses;
    const before = lines('analyses').length;
    const result = answerOf(
      await run([args[0], args[1], '--json', '--threads', '1', '--resume', 'out']),
    );
    return { result, kept, made: lines('analyses').length - before };
  }

  test('yield', async () => {
    const args = [
      'yield',
      'bumpy.yaml',
      '--json',
      '--threads',
      '1',
      '--samples',
      '3000',
      '--seed',
      '3',
    ];
    const { result, kept, made } = await killedTwice(args, 3000);
    expect(result).toEqual(answerOf(await bench().run(args)));
    expect(kept).toBeGreaterThan(300);
    // The report analyses the center too.
    expect(made).toBe(3000 - kept + 1);
  });

  test('--worst-case', async () => {
    const args = ['optimize', 'bumpy.yaml', '--json', '--threads', '1', '--worst-case'];
    const whole = answerOf(await bench().run(args));
    const { result, kept } = await killedTwice(args, whole.analyses);
    expect(kept).toBeGreaterThan(0.35 * whole.analyses);
    expect(result.analyses).toBeGreaterThan(kept);
    expect(result.objective).toBeCloseTo(whole.objective, 3);
  });
});
