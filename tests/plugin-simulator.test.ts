import { Tokens, type JournalEntry, type Simulator } from '@equiripple/core';
import { createEquiripple, memoryFiles, openProject, optimize, runJob } from '@equiripple/preset';
import { simulatorsPlugin } from '@equiripple/simulators';
import { simulatorChecks } from '@equiripple/testing';
import { describe, expect, test, vi } from 'vitest';
import { program } from '#support';

type Simulate = ReturnType<Simulator['prepare']>['simulate'];

const simulatorOf = (simulate: Simulate): Simulator => ({
  name: 'mine',
  description: '',
  options: { mesh: '' },
  prepare: () => ({ simulate }),
});
const square: Simulate = ({ x }) => ({ results: { y: x * x } });
const never = () => new Promise<never>(() => {});

function open(
  simulator: Simulator,
  written = 'mine',
  spec = 'response: meas(y), min: 3.9, max: 4.1',
) {
  const text = `simulator: ${written}\nvariables: { x: { start: 3, min: 0 } }\nspecs: [{ ${spec} }]`;
  const plugins = [simulatorsPlugin, { name: 'test', simulators: [simulator] }];
  return openProject(
    createEquiripple({ files: memoryFiles({ 'd.yaml': text }), plugins }),
    'd.yaml',
  );
}

test('a plugin’s simulator gets its options, and runs no point twice', async () => {
  const simulate = vi.fn(square);
  const prepare = vi.fn<Simulator['prepare']>(() => ({ simulate }));
  const project = open({ ...simulatorOf(square), prepare }, '{ mine: { mesh: [2m, fine] } }');
  const { result } = await optimize(project);
  expect(prepare.mock.calls[0][0].options).toEqual({ mesh: [0.002, 'fine'] });
  expect(result.variables.x).toBeCloseTo(2, 4);
  expect(new Set(simulate.mock.calls.map(([{ x }]) => x)).size).toBe(simulate.mock.calls.length);
  expect([result.analyses, result.checkAnalyses]).toEqual([simulate.mock.calls.length, 0]);
});

test('its curves serve the responses of our own engines', async () => {
  const lowPass: Simulate = ({ x }) => ({
    results: { s21: { at: [0, 10], re: [1, 0], im: [0, x] } },
  });
  const project = open(simulatorOf(lowPass), 'mine', 'response: mag(S21), at: 5, equals: 1.3');
  expect((await optimize(project)).result.variables.x).toBeCloseTo(2.4, 4);
});

test('the cache and the executor can be replaced', async () => {
  const kept = new Map<string, JournalEntry['simulation']>();
  const cache = {
    get: (...key: unknown[]) => kept.get(key.join()),
    set: (entry: JournalEntry) =>
      void kept.set([entry.subject, entry.values].join(), entry.simulation),
  };
  const worker = open(simulatorOf(square)).scheduler!;
  const dismiss = vi.fn(async () => {});
  const hire = vi.fn(async () => ({
    places: 1,
    run: (x: Float64Array) => worker.serve(x),
    dismiss,
  }));
  const analyses = [];
  for (const executor of [{ hire }, undefined]) {
    const project = open(simulatorOf(never));
    project.framework
      .provide(Tokens.simulationCache, () => cache)
      .provide(Tokens.executor, () => executor);
    analyses.push((await optimize(project)).result.analyses);
  }
  expect(analyses).toEqual([kept.size, kept.size]);
  expect(dismiss).toHaveBeenCalledTimes(hire.mock.calls.length);
});

test('unsubscribing from a job stops its simulation', async () => {
  let signal: AbortSignal | undefined;
  const project = open(simulatorOf((_, given) => ((signal = given), never())));
  for (const job of ['optimize', 'analyze']) {
    signal = undefined;
    const subscription = runJob(
      job,
      project,
      job === 'analyze' ? { set: { x: 1 } } : {},
    ).subscribe();
    await vi.waitUntil(() => signal);
    subscription.unsubscribe();
    expect(signal).toHaveProperty('aborted', true);
  }
});

test.for([
  ['{ mine:, timeout: 10m }', never, /did not finish within its timeout of 0.01 s/],
  ['mine', () => ({ failure: 'No mesh.' }), /No mesh/],
  ['mine', () => ({ results: { gain: 1 } }), /d.yaml:3: .*No result is named "y". There are: gain/],
  ['mine', () => ({ y: 1 }), /"mine" failed: "simulate" must return/],
  ['mine', () => ({ results: { y: { at: [2, 1], re: [0, 0] } } }), /must ascend/],
  ['{ mine: { mash: 1 } }', square, /d.yaml:1: .*Did you mean "mesh"/],
  ['ngspise', square, /d.yaml:1: .*Did you mean "ngspice"/],
] as const)('simulator: %s explains its fault', async ([written, simulate, message]) => {
  const run = async () => optimize(open(simulatorOf(simulate as Simulate), written));
  await expect(run()).rejects.toThrow(message);
});

describe('the conformance checks', () => {
  const failures = async (...args: Parameters<typeof simulatorChecks>) => {
    const names = [];
    for (const { name, run } of simulatorChecks(...args))
      names.push(await run().catch((e) => `${name}: ${e}`));
    return names.filter(Boolean);
  };
  const sample = { values: { x: 3 }, responses: ['meas(y)'] };
  let [runs, shared] = [0, 0];

  test.for([
    ['on each run', ({ x }) => ({ results: { y: x + runs++ } })],
    ['every value', () => ({ results: { y: 1 } })],
    [
      'overlap',
      async ({ x }) => (
        (shared = x),
        await new Promise((go) => setTimeout(go, 20)),
        { results: { y: shared } }
      ),
    ],
  ] as [string, Simulate][])('find a simulator that fails "%s"', async ([claim, simulate]) => {
    expect((await failures(simulatorOf(simulate), sample)).join()).toContain(claim);
  });

  test('find one that ignores its signal', async () => {
    await expect(simulatorChecks(simulatorOf(never), sample).at(-1)?.run()).rejects.toThrow(
      'still running',
    );
  });

  test('pass ngspice', async (context) => {
    program(context, 'ngspice');
    const circuit = 'title\nV1 in 0 ac 1\nR1 in out 1k\nC1 out 0 1u\n.ac dec 10 1 1k\n';
    const own = {
      circuit,
      values: { R1: 1e3, C1: 1e-6 },
      responses: ['V(out)'],
      frequencies: [100],
    };
    expect(await failures(simulatorsPlugin.simulators![0], own)).toEqual([]);
  });
});

test('the search backs off from a run that fails, and keeps its reason', async () => {
  const fragile: Simulate = (values, signal) =>
    values.x < 2.6 ? { failure: 'No convergence.' } : square(values, signal);
  const { result, warnings } = await optimize(open(simulatorOf(fragile)), { maxAnalyses: 40 });
  expect(result.variables.x).toBeLessThan(2.7);
  expect(warnings.map(({ message }) => message).join()).toMatch(
    /of \d+ simulations failed.*No convergence/,
  );
});
