import { optimize } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { casePath } from '#support';
import { openCase, openText } from '#support/projects';

const LOW_PASS =
  'Low-pass\nP1 a 0 port=1\nC1 a 0 3p\nL1 a b 10n\nC2 b 0 5p\nL2 b c 10n\nC3 c 0 3p\nP2 c 0 port=2';
const lowPass = (...specs: string[]) =>
  openText({
    'd.yaml': `netlist: c.cir\nvariables: { "L*": {}, "C*": {} }\nspecs: [${specs.join()}]`,
    'c.cir': LOW_PASS,
  });

test('the history of a band follows the progress inside a round, and every entry is true', async () => {
  const project = lowPass(
    '{ response: rl(S11), from: 0, to: 1GHz, min: 30 }',
    '{ response: il(S21), from: 1.5GHz, to: 5GHz, min: 40 }',
  );
  const events = [];
  const { result } = await optimize(project, { onEvent: (event) => events.push(event) });
  const firstRound = events.find(({ type }) => type === 'end');
  const early = result.history.filter(({ analyses }) => analyses < firstRound.analyses);
  expect(early.length).toBeGreaterThan(3);

  const best = events.filter(({ type, parent }) => type === 'improvement' && parent === null);
  const { variables, objective } = best[2];
  const values = Object.entries(variables).map(
    ([name, start]) => `${name}: { start: ${String(start)} }`,
  );
  const there = openText({
    'd.yaml': `netlist: c.cir\nvariables: { ${values.join()} }\nspecs:
  - { response: rl(S11), from: 0, to: 1GHz, points: 5001, min: 30 }
  - { response: il(S21), from: 1.5GHz, to: 5GHz, points: 5001, min: 40 }`,
    'c.cir': LOW_PASS,
  });
  expect((await optimize(there, { maxAnalyses: 1 })).result.objective).toBeCloseTo(objective, 4);
});

test('a run does not chase the jump of a wrapped phase for long', async () => {
  const { result } = await optimize(
    lowPass(
      '{ response: phase(S21), from: 0.1GHz, to: 1.5GHz, min: -120, max: 0 }',
      '{ response: il(S21), from: 2GHz, to: 3GHz, min: 20 }',
    ),
    { strategies: { 'rough-start': false } },
  );
  expect(result.status).toBe('stalled');
  expect(result.analyses).toBeLessThan(400);
});

test.each(['mux5', 'mux5-sampled'])(
  'with no target, %s ends once its margin grows slowly',
  async (name) => {
    const { result } = await optimize(openCase(casePath(`multiplexer/${name}.yaml`)));
    expect(result).toMatchObject({ status: 'converged', specsMet: true });
    // To go on until the method stalls takes 560 to 730 analyses, and reaches -1.18 to -1.19.
    expect(result.objective).toBeLessThan(-1);
    expect(result.analyses).toBeLessThan(350);
  },
  60_000,
);
