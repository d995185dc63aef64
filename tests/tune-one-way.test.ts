import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunRecord } from '@equiripple/core';
import { assignTolerances, diagnose, tune, type Measure } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { root } from '#support';
import { openText } from '#support/projects';
import { caseText, simulate, steps } from './measured.fixture.js';

const trimmed = readFileSync(join(root, 'examples/tune/trimmed.yaml'), 'utf8');
const open = (text = trimmed) => openText({ 'trimmed.yaml': text });
/** The divider is built of 1040 Ω over 960 Ω. */
const ratio = ({ R1 = 0, R2 = 0 }, gain = 1) => (960 + gain * R2) / (2000 + gain * (R1 + R2));

function bench(gain: number) {
  const calls: Record<string, number>[] = [];
  const measure: Measure = (adjustments) => {
    calls.push(adjustments);
    return [{ at: 0, values: { 'V(out)': [ratio(adjustments, gain), 0] } }];
  };
  return { calls, measure };
}

describe('one-way tuning', () => {
  test.for(['deterministic', 'functional', 'riccati', 'large-change'])(
    'by the %s method never goes the other way',
    async (method) => {
      for (const [direction, sign] of [['up', 1] as const, ['down', -1] as const]) {
        const text = trimmed.replace('direction: up', `direction: ${direction}`);
        const { adjustments } = (await tune(open(text), { method })).result;
        expect(Math.min(sign * adjustments.R1, sign * adjustments.R2)).toBeGreaterThanOrEqual(0);
        // The large-change method leaves the gain free, and a divider has nothing else.
        if (method !== 'large-change') expect(ratio(adjustments)).toBeCloseTo(0.5, 2);
      }
    },
  );

  test('says when the only screw turns the wrong way', async () => {
    const text = trimmed.replace('variables:\n', 'variables:\n  R2: { tune: 0 }\n');
    const { result } = await tune(open(text));
    expect(result).toMatchObject({ rangesSuffice: false, atRangeEnd: ['R1'] });
    expect(result.adjustments.R1).toBeCloseTo(0, 6);
  });

  const onlyR2 = trimmed.replace('variables:\n', 'variables:\n  R1: { tune: 0 }\n');

  test('does not overshoot with a trim that is stronger than simulated', async () => {
    const { calls, measure } = bench(1.8);
    const { result } = await tune(open(onlyR2), { measure });
    const trims = calls.map(({ R2 }) => R2);
    expect([result.specsMet, trims]).toEqual([true, trims.toSorted((a, b) => a - b)]);
  });

  test('reports an overshoot, and not the better state that is lost', async () => {
    const { calls, measure } = bench(8);
    const { result } = await tune(open(onlyR2), { measure });
    expect(result).toMatchObject({ specsMet: false, adjustments: calls.at(-1) });
    expect(result.objective).toBeCloseTo(ratio(result.adjustments, 8) - 0.501, 8);
    expect(result.objective).toBeGreaterThan(result.objectiveBefore!);
  });

  test('allows the tolerance at which the worst divider needs its whole trim', async () => {
    // (1 + t) / (1 - t + 0.15) = 0.501 / 0.499
    const most = 0.501 / 0.499;
    const { tolerances } = (await assignTolerances(open())).result;
    expect(tolerances.R1 + tolerances.R2).toBeCloseTo((2 * (1.15 * most - 1)) / (1 + most), 5);
  });

  test('needs a range', () => {
    expect(() => open(trimmed.replace('tune: 15%, ', ''))).toThrow(/needs a tuning range/);
  });
});

test('a resumed run on the bench repeats no measurement', async () => {
  const files = ['tune.yaml', 'nominal.cir'].map((name) => [name, caseText(`tuning/${name}`)]);
  const project = openText(Object.fromEntries(files));
  const calls: unknown[] = [];
  const controller = new AbortController();
  const measure: Measure = (adjustments) => {
    if (calls.push(adjustments) === 2) controller.abort();
    const built = caseText('tuning/as-built.cir').replace(
      /(m\d_\d)=(\S+)/g,
      (_, name, value) => `${name}=${Number(value) + 2 * (adjustments[`XF.${name}`] ?? 0)}`,
    );
    return simulate(built, steps(3950e6, 4050e6, 101));
  };
  let record!: () => RunRecord;
  const follow = (latest: () => RunRecord) => (record = latest);
  const first = await tune(project, { measure, signal: controller.signal, checkpoint: { follow } });
  expect([first.outcome, calls.length]).toEqual(['interrupted', 2]);

  const earlier = JSON.parse(JSON.stringify(record()));
  const { result } = await tune(project, { measure, checkpoint: { earlier, follow } });
  expect(result).toMatchObject({ specsMet: true, measurements: calls.length });
  expect(new Set(calls.map((call) => JSON.stringify(call))).size).toBe(calls.length);
});

test.for([tune, diagnose])('a built circuit has no choice of parts', async (job) => {
  const project = openText({
    'd.yaml': trimmed
      .replace('  R2 out 0 1k', '  R2 out 0 1k\n  XA out touchstone file=a.s1p')
      .replace('variables:\n', 'variables:\n  XA.file: { choose: [a.s1p, b.s1p] }\n'),
    'a.s1p': '# Hz S RI R 50\n0 0.9 0\n1 0.9 0',
    'b.s1p': '# Hz S RI R 50\n0 0.8 0\n1 0.8 0',
  });
  await expect(job(project)).rejects.toThrow('this circuit is built');
});
