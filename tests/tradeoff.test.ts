import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunEvent, RunRecord } from '@equiripple/core';
import { tradeoff } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { equiripple, root } from '#support';
import { openCase, openText } from '#support/projects';

const LOWPASS = join(root, 'examples/goal/lowpass.yaml');

/** Chebyshev's bound at 1.5 times the edge, for order 7 and this return loss. */
const rejection = (returnLoss: number) =>
  10 * Math.log10(1 + Math.cosh(7 * Math.acosh(1.5)) ** 2 / (10 ** (returnLoss / 10) - 1));

test('the command follows Chebyshev’s bound, and the prices are its slope', async () => {
  const args = ['--spec', 'match', '--from', '10', '--to', '30', '--points', '5', '--json'];
  const { status, stdout, cwd } = await equiripple(['tradeoff', LOWPASS, ...args, '--out', 'out']);
  const { points } = JSON.parse(stdout);
  expect([status, points.map(({ limit }: { limit: number }) => limit)]).toEqual([
    0,
    [10, 15, 20, 25, 30],
  ]);
  for (const { limit, goal, price, specsMet } of points) {
    expect([specsMet, Math.abs(goal - rejection(limit)) < 0.005]).toEqual([true, true]);
    expect(price / (rejection(limit + 0.5) - rejection(limit - 0.5))).toBeCloseTo(1, 1.4);
  }
  expect(readFileSync(join(cwd, 'out/tradeoff.svg'), 'utf8')).toContain('Limit on rl(S11)');
  expect(readdirSync(join(cwd, 'out/point-5'))).toContain('lowpass.cir');
});

const divider = (specs: string, goal = 'maximize: { response: R1 }') =>
  openText({
    'd.yaml': `netlist: d.cir\nvariables: { R1: { min: 60, max: 1k } }\n${goal}\nspecs: [${specs}]`,
    'd.cir': 'Load\nP1 a 0 port=1 z0=50\nR1 a 0 70\n',
  });
const MATCH = '{ name: match, response: re(S11), at: 1GHz, max: 0.3 }';

test('each point starts from the last that was met, and one that is not is no pass', async () => {
  const starts: number[] = [];
  const onEvent = (event: RunEvent) =>
    event.type === 'start' && event.parent === null && starts.push(event.variables.R1);
  const { result, outcome } = await tradeoff(divider(MATCH), {
    from: 0,
    to: 0.4,
    points: 3,
    onEvent,
  });
  expect([outcome, ...result.points.map(({ specsMet }) => specsMet)]).toEqual([
    'unmet',
    false,
    true,
    true,
  ]);
  expect(result.points[2].goal).toBeCloseTo((50 * 1.4) / 0.6, 2);
  expect(starts).toEqual([70, 70, result.points[1].variables.R1]);
});

test('a stopped job goes on from its checkpoint, without its finished points', async () => {
  const controller = new AbortController();
  let record: () => RunRecord;
  const sweep = { from: 20, to: 24, points: 2 };
  const stopped = await tradeoff(openCase(LOWPASS), {
    ...sweep,
    signal: controller.signal,
    onProgress: () => controller.abort(),
    checkpoint: { follow: (latest) => (record = latest) },
  });
  expect([stopped.outcome, stopped.result.points.length]).toEqual(['interrupted', 1]);

  const iterated: number[] = [];
  const { result } = await tradeoff(openCase(LOWPASS), {
    ...sweep,
    checkpoint: { earlier: JSON.parse(JSON.stringify(record!())), follow() {} },
    onEvent: (event) => event.type === 'iteration' && iterated.push(event.analyses),
  });
  expect(result.points[0]).toEqual(stopped.result.points[0]);
  expect(Math.min(...iterated)).toBeGreaterThan(result.points[0].analyses);
  expect(result.points[1].goal).toBeCloseTo(rejection(24), 2);
});

test.each([
  [MATCH, { spec: 'macth' }, /Did you mean "match"/],
  [`${MATCH}, { response: R1, max: 900 }`, {}, /Say which spec.*match and R1/],
  [MATCH.replace('max', 'min: 0.2, max'), {}, /d.yaml:4: .*two limits/],
  [
    MATCH.replace('max', 'min: 0.2, max'),
    { limit: 'max', to: 0.1 },
    /min of "match" is above its max/,
  ],
  ['{ response: re(S11), max: [[1GHz, 0.3], [2GHz, 0.4]] }', {}, /has a mask/],
  [MATCH, { points: 1 }, /at least 2/],
])('%s with %j is refused', async (specs, options, message) => {
  await expect(tradeoff(divider(specs), { from: 0.3, to: 0.4, ...options })).rejects.toThrow(
    message,
  );
});

test('a design with no goal is refused', async () => {
  await expect(tradeoff(divider(MATCH, ''), { from: 0.3, to: 0.4 })).rejects.toThrow(
    'needs a goal',
  );
});

test('the limit moves in every state', async () => {
  const states = 'states: { low: { set: { R2: 0.001 } }, high: { set: { R2: 10 } } }';
  const project = openText({
    'd.yaml': `netlist: d.cir\n${states}\nvariables: { R1: {} }\nmaximize: { response: R1 }\nspecs: [${MATCH}]`,
    'd.cir': 'Load\nP1 a 0 port=1 z0=50\nR1 a b 60\nR2 b 0 1\n',
  });
  const { result } = await tradeoff(project, { from: 0.2, to: 0.5, points: 2 });
  expect(result.points.map(({ goal }) => goal)).toEqual([
    expect.closeTo(65, 1),
    expect.closeTo(140, 1),
  ]);
});
