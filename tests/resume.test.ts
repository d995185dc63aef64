import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom, type RunRecord } from '@equiripple/core';
import { fit } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { casePath, commandPath } from '#support';
import { openCase } from '#support/projects';
import { readCheckpoint, writeCheckpoint } from '../apps/cli/src/checkpoint-file.js';
import { answerOf, bench, until } from './long-runs.fixture.js';

const SIMULATED = ['optimize', 'simulated.yaml', '--json', '--threads', '1'];
const BUMPY = ['optimize', 'bumpy.yaml', '--json', '--threads', '1'];

/** Runs the command where no file can grow past some blocks of 512 bytes: a stand-in for a full disk. */
function cramped(cwd: string, blocks: number, args: string[]) {
  const command = [
    `ulimit -f ${blocks}; exec "$@"`,
    'sh',
    process.execPath,
    commandPath(),
    ...args,
  ];
  return spawnSync('sh', ['-c', ...command], { cwd, encoding: 'utf8' });
}

describe.skipIf(process.platform === 'win32')('with an external simulator', () => {
  test('a run that is killed at random moments ends as if it had not been', async () => {
    const straight = bench();
    const expected = answerOf(await straight.run(SIMULATED));
    expect(straight.lines('launches')).toHaveLength(expected.analyses);

    const { start, run, lines, text } = bench();
    const random = seededRandom(10);
    const signals = ['SIGKILL', 'SIGINT', 'SIGKILL', 'SIGTERM', 'SIGKILL'] as const;
    for (const [k, signal] of signals.entries()) {
      const { child, ended } = start([...SIMULATED, k ? '--resume' : '--out', 'out']);
      const moment = ((k + random()) * expected.analyses) / (signals.length + 1);
      await until(() => lines('launches').length > moment || child.exitCode !== null);
      await sleep(20 * random());
      child.kill(signal);
      await ended;
      if (text('out/result.json')) expect(JSON.parse(text('out/result.json')).version).toBe(1);
    }
    expect(answerOf(await run([...SIMULATED, '--resume', 'out']))).toEqual(expected);
    // Each stop may cost the one simulation that was under way.
    expect(lines('launches').length).toBeLessThanOrEqual(expected.analyses + signals.length);
    expect(new Set(lines('launches'))).toEqual(new Set(straight.lines('launches')));
  });

  test('a yield keeps its samples, and the simulation that its report needs', async () => {
    const { run, lines } = bench();
    const args = ['yield', 'simulated.yaml', '--quiet'];
    expect(await run([...args, '--samples', '5'])).toMatchObject({ status: 0, stderr: '' });
    expect((await run([...args, '--resume', 'simulated-result'])).stdout).toContain('Samples: 5');
    expect(lines('launches')).toHaveLength(6);
  });

  test('a full disk stops the run, and costs no finished simulation', async () => {
    const { path, run, lines, text, write } = bench();
    // Long outputs, so that a few fill the disk.
    write('solver.sh', text('solver.sh').replace('"p,q', `"p,q${' '.repeat(2000)}`));
    const full = cramped(path('.'), 40, [...SIMULATED, '--out', 'out']);
    expect([full.status, answerOf(full).status]).toEqual([1, 'interrupted']);
    expect(full.stderr).toMatch(/error: The simulations cannot be kept in "out": .*--resume\.\n/);
    const { analyses, status } = answerOf(await run([...SIMULATED, '--resume', 'out']));
    expect([status, lines('launches').length]).toEqual(['converged', analyses]);
  });

  test('a journal that ends in half a line loses only that', async () => {
    const { run, lines, text, write } = bench();
    await run([...SIMULATED, '--out', 'out', '--max-analyses', '5']);
    write('out/simulations.jsonl', text('out/simulations.jsonl').slice(0, -20));
    await run([...SIMULATED, '--resume', 'out', '--max-analyses', '7']);
    await run([...SIMULATED, '--resume', 'out', '--out', 'other']);
    expect([lines('launches').length, lines('other/simulations.jsonl').length]).toEqual([8, 8]);
  });

  test('to forget --resume does not destroy the unfinished run', async () => {
    const { start, run, has, lines, write } = bench();
    const { child, ended } = start([...SIMULATED, '--out', 'out'], { HOLD: '6' });
    await until(() => has('holding'));
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
    const again = await run([...SIMULATED, '--out', 'out', '--max-analyses', '1']);
    expect(again.stderr).toContain(`--resume ${join('out', 'unfinished-1')}`);
    write('launches');
    await run([...SIMULATED, '--resume', 'out/unfinished-1', '--max-analyses', '6']);
    expect(lines('launches')).toHaveLength(1);
  });
});

describe('on a built-in engine', () => {
  test.for([
    ['one start', [], 9],
    ['several starts', ['--starts', '8'], 90],
  ] as const)('a killed run of %s goes on from where it was', async ([, more, held]) => {
    const expected = answerOf(await bench().run([...BUMPY, ...more]));
    const { start, run, text, lines, write } = bench();
    const { child, ended } = start([...BUMPY, ...more, '--out', 'out'], { HOLD: `${held + 1}` });
    await until(() => JSON.parse(text('out/checkpoint.json') || '{}').run?.analyses === held);
    child.kill('SIGKILL');
    await ended;
    write('analyses');
    // Its settings come from the checkpoint, and with no budget left it does nothing.
    const idle = answerOf(await run([...BUMPY, '--resume', 'out', '--max-analyses', `${held}`]));
    expect(idle.history).toEqual(expected.history.filter((step) => step.analyses <= held));
    const overhead = lines('analyses').length;
    write('analyses');
    const resumed = answerOf(await run([...BUMPY, '--resume', 'out', '--max-analyses', '9999']));
    expect(resumed.analyses).toBe(held + lines('analyses').length - overhead);
    expect(resumed.objective).toBeCloseTo(expected.objective, 8);
    expect(resumed.analyses).toBeLessThan(expected.analyses + held);
  });

  test('a fit goes on from its record', async () => {
    let record!: () => RunRecord;
    const follow = (latest: () => RunRecord) => (record = latest);
    const open = () => openCase('fet/three-biases.yaml');
    const first = (await fit(open(), { maxAnalyses: 6, checkpoint: { follow } })).result;
    const earlier = JSON.parse(JSON.stringify(record()));
    const { result } = await fit(open(), { checkpoint: { earlier, follow } });
    expect(result.history.slice(0, first.history.length)).toEqual(first.history);
    expect(result.history[first.history.length].analyses).toBeGreaterThan(6);
    expect(result.objective).toBeCloseTo((await fit(open())).result.objective, 6);
  });
});

test('a checkpoint is refused, with the reason, when anything that matters has changed', async () => {
  const { run, text, write, path } = bench();
  cpSync(casePath('fet'), path('.'), { recursive: true });
  const args = ['fit', 'three-biases.yaml', '--json', '--resume', 'out'];
  await run([...args.slice(0, 3), '--norm', 'minimax', '--max-analyses', '2', '--out', 'out']);
  async function refused(reason: string, given = args) {
    const { status, stderr } = await run(given);
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
  }
  await refused('had --norm Infinity, and this one has --norm 2', [...args, '--norm', '2']);
  await refused('it is of "fit"', ['optimize', ...args.slice(1)]);
  await refused('There is no folder "typo"', [...args.slice(0, -1), 'typo']);
  for (const [name, edit, reason] of [
    ['bias2.s2p', (old: string) => `${old}\n`, '"bias2.s2p" has changed'],
    ['fet.cir', (old: string) => `${old}\n`, '"fet.cir" has changed'],
    [
      'out/checkpoint.json',
      (old: string) => old.replace('"analyses":2', '"analyses":1'),
      'damaged',
    ],
    ['out/checkpoint.json', (old: string) => old.replace('"version":1', '"version":2'), 'newer'],
  ] as const) {
    const old = text(name);
    write(name, edit(old));
    await refused(reason);
    write(name, old);
  }
  expect(answerOf(await run(args))).toMatchObject({ norm: 'minimax' });
});

describe('a failure to write', () => {
  test.skipIf(process.platform === 'win32')(
    'leaves the printed answer, and no half of a file',
    () => {
      const { path } = bench();
      const args = [
        'optimize',
        casePath('lowpass/lowpass.yaml'),
        '--events',
        'events',
        '--out',
        'out',
      ];
      const { status, stdout, stderr } = cramped(path('.'), 0, args);
      expect([status, JSON.parse(stdout.trim().split('\n').at(-1) ?? '').specsMet]).toEqual([
        1,
        true,
      ]);
      expect(stderr).toMatch(
        /error: "events" cannot be written.*\nerror: "out.result.json" cannot be/,
      );
      expect([/\n +at /.test(stderr), existsSync(path('out'))]).toEqual([false, false]);
    },
  );

  test('before any simulation does not advise --resume', ({ skip }) => {
    skip(process.platform === 'win32');
    const { path, has } = bench();
    const { status, stderr } = cramped(path('.'), 0, [...SIMULATED, '--out', 'out']);
    expect([status, has('out')]).toEqual([1, false]);
    expect(stderr).toMatch(/cannot be kept .* run it again\.\n$/);
  });

  test('to a closed pipe is none', async () => {
    const { start } = bench();
    const { child, ended } = start([...BUMPY, '--quiet']);
    child.stdout?.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});

test('bad input leaves no folder behind', async () => {
  const { run, path, text, write } = bench();
  write('simulated.yaml', text('simulated.yaml').replace('[sh,', '[./absent,'));
  const before = readdirSync(path('.'));
  expect((await run(['optimize', 'bumpy.yaml', '--method', 'sqq'])).status).toBe(2);
  expect((await run(['optimize', 'simulated.yaml', '--out', 'a/b'])).status).toBe(2);
  expect(readdirSync(path('.'))).toEqual(before);
});

test('the files of another job in the result folder are named, and kept', async () => {
  const { run, has } = bench();
  const design = [casePath('lowpass/yield.yaml'), '--out', 'out'];
  const optimize = ['optimize', ...design, '--events', 'out/events.jsonl'];
  await run(optimize);
  expect((await run(optimize)).stderr).not.toContain('warning');
  const { stderr } = await run(['yield', ...design, '--samples', '20']);
  expect(stderr).toMatch(
    /warning: "out" also holds files that are not of this run: .*lowpass\.cir/,
  );
  expect([/report\.html|\.json\b/.test(stderr), has('out/lowpass.cir')]).toEqual([false, true]);
});

test('a checkpoint cannot say where anything is written', async () => {
  const { run, path, has } = bench();
  await run([...BUMPY, '--max-analyses', '1', '--out', 'out']);
  const saved = readCheckpoint(path('out'))!;
  writeCheckpoint(path('out'), { ...saved, settings: { ...saved.settings, events: 'planted' } });
  expect([answerOf(await run([...BUMPY, '--resume', 'out'])).analyses, has('planted')]).toEqual([
    1,
    false,
  ]);
});
