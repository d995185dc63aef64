import { readFileSync } from 'node:fs';
import { casePath, sharedPath } from '#support';
import { openCase, openText } from '#support/projects';
import { analyze, optimize } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';

const textOf = (path: string) => readFileSync(casePath(path), 'utf8');
const expected = (folder: string) => JSON.parse(textOf(`${folder}/expected.json`));
const optimized = async (path: string, options?) =>
  (await optimize(openCase(path), options)).result;

describe('the published designs', () => {
  const designs = ['transformer', 'cavity-filter'].flatMap((folder) =>
    Object.entries(expected(folder))
      .filter(([name]) => name !== 'source')
      .map(([name, known]) => ({ path: `${folder}/${name}.yaml`, ...known })),
  );

  /** The analyses that each design took to come within reach of its optimum. */
  async function counts(method?: string) {
    const reached = [];
    for (const { path, objective, variables, reach } of designs) {
      const result = await optimized(path, { method });
      expect([path, result.status]).toEqual([path, 'converged']);
      expect(result.objective).toBeCloseTo(objective, 6);
      for (const [name, value] of Object.entries(variables)) {
        expect(result.variables[name]).toBeCloseTo(value, 3);
      }
      reached.push(result.history.find((entry) => entry.objective <= reach).analyses);
    }
    if (process.env.FIGURES) console.log(method ?? 'sqp', reached.join(' '));
    return reached;
  }

  test('take at most 15 analyses each and 70 in all', async () => {
    const reached = await counts();
    expect(reached).toHaveLength(8);
    expect(Math.max(...reached)).toBeLessThanOrEqual(15);
    expect(reached.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(70);
  });

  test("are reached by madsen too, in no more analyses than the papers' 478", async () => {
    const reached = await counts('madsen');
    expect(reached.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(478);
  });
});

test('a measured antenna is matched as well as SLSQP matches it', async (context) => {
  const { match } = JSON.parse(
    readFileSync(sharedPath(context, 'cases/antenna/expected.json'), 'utf8'),
  );
  const result = await optimized(sharedPath(context, 'cases/antenna/match.yaml'));
  expect(result.history[0].objective).toBeCloseTo(match.startObjective, 5);
  expect(result.objective).toBeLessThan(match.local.objective + 1e-6);
  expect(result.analyses).toBeLessThan(50);
});

test.each(['gain-2', 'gain-2.5', 'gain-3', 'gain-3.5'])(
  'the reflection amplifier at %s is as flat as is known',
  async (name) => {
    const result = await optimized(`reflection-amplifier/${name}.yaml`);
    expect(result.status).toBe('converged');
    expect(result.objective).toBeLessThan(expected('reflection-amplifier')[name].objective + 1e-6);
  },
);

test.each(['100hz', '700hz-untunable'])(
  'the tunable filter at %s ends at its optimum',
  async (name) => {
    const { optimum } = expected('tunable-filter')[name];
    const result = await optimized(`tunable-filter/${name}.yaml`);
    expect(result.objective).toBeCloseTo(optimum.objective, 6);
    expect(result.variables.R4 / optimum.value).toBeCloseTo(1, 6);
  },
);

test('the low-pass filter comes out symmetric, as madsen finds it', async () => {
  const result = await optimized('lowpass/lowpass.yaml');
  expect(result.specsMet).toBe(true);
  expect(result.variables.L1).toBeCloseTo(result.variables.L2, 5);
  const other = await optimized('lowpass/lowpass.yaml', { method: 'madsen' });
  expect(result.objective).toBeCloseTo(other.objective, 7);
});

describe('a manifold multiplexer', () => {
  test.each([5, 12])(
    'of %i channels meets its limits in 60 analyses, and holds them every 20 kHz',
    async (channels) => {
      const project = openCase(`multiplexer/mux${channels}.yaml`);
      const { result } = await optimize(project, { stopAt: 0, maxAnalyses: 60 });
      expect(result).toMatchObject({ status: 'target-reached', specsMet: true });

      const { from, to } = project.requirements[0].band;
      const sweep = await analyze(openCase(`multiplexer/mux${channels}.cir`), {
        frequencies: Array.from({ length: (to - from) / 20e3 + 1 }, (_, k) => from + 20e3 * k),
        responses: ['mag(S11)'],
        set: result.variables,
      });
      expect(Math.max(...sweep.result.responses['mag(S11)'])).toBeLessThanOrEqual(0.1);
    },
  );

  test('keeps to linear constraints through both stages', async () => {
    const design = `${textOf('multiplexer/mux5-sampled.yaml')}constraints: [XF1.n1 - XF2.n1 == 0, XF3.n2 + XF4.n2 <= 2.05]\n`;
    const project = openText({ 'mux.yaml': design, 'mux5.cir': textOf('multiplexer/mux5.cir') });
    const stages = new Set();
    const onEvent = (event) => event.type === 'iteration' && stages.add(event.stage);
    const { result } = await optimize(project, { stopAt: -0.6, maxAnalyses: 60, onEvent });
    const { variables } = result;
    expect([result.status, stages]).toEqual(['target-reached', new Set([1, 2])]);
    expect(variables['XF1.n1']).toBeCloseTo(variables['XF2.n1'], 10);
    expect(variables['XF3.n2'] + variables['XF4.n2']).toBeLessThan(2.05 + 1e-10);
  });
});
