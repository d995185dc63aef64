import { readFileSync } from 'node:fs';
import { casePath, sharedPath } from '#support';
import { openCase, openText } from '#support/projects';
import { analyze, optimize } from '@equiripple/preset';
import { describe, expect, it } from 'vitest';

const expected = (folder: string) =>
  JSON.parse(readFileSync(casePath(`${folder}/expected.json`), 'utf8'));
const cases = ['transformer', 'cavity-filter'].flatMap((folder) =>
  Object.entries<{ reach?: number; objective: number }>(expected(folder))
    .filter(([, { reach }]) => reach !== undefined)
    .map(([name, known]) => ({ name, path: `${folder}/${name}.yaml`, ...known })),
);

describe.each(cases)('$name', ({ name, path, reach, objective }) => {
  it('is solved by every method', async () => {
    const counts: Record<string, { reached: number; all: number }> = {};
    for (const method of ['sqp', 'madsen', 'hald-madsen', 'least-pth']) {
      const { result } = await optimize(openCase(path), { method });
      expect([method, result.status]).toEqual([method, 'converged']);
      expect(result.objective).toBeCloseTo(objective, 6);
      const reached = result.history.find((entry) => entry.objective <= reach!)!.analyses;
      counts[method] = { reached, all: result.analyses };
    }
    if (process.env.FIGURES) console.log(name, JSON.stringify(counts));
    const { madsen, 'hald-madsen': twoStage } = counts;
    if (name === 'filter') expect(twoStage.all).toBeLessThanOrEqual(25);
    if (name.startsWith('three-section')) expect(twoStage.reached).toBeLessThan(madsen.reached);
    if (name.includes('section')) expect(twoStage.all).toBeLessThan(madsen.all);
  });
});

it('matches the antenna from 40 starts, where one start does not', async (context) => {
  const project = openCase(sharedPath(context, 'cases/antenna/match.yaml'));
  expect((await optimize(project)).result.objective).toBeGreaterThan(0.2597);
  for (const seed of [1, 2, 3]) {
    const { result } = await optimize(project, { starts: 40, seed, stopAt: 0.2597 });
    expect(result.status).toBe('target-reached');
  }
});

it('finishes a filter on E24 values, with the objective that holds over the whole band', async () => {
  const project = openText({
    'design.yaml': `
netlist: filter.cir
variables:
  "L*": { min: 1n, max: 100n, series: E24 }
  "C*": { min: 0.5p, max: 20p, series: E24 }
constraints: [L1 + L2 <= 19n]
specs:
  - { response: db(S21), from: 1MHz, to: 1GHz, min: -0.5 }
  - { response: db(S21), at: [2GHz], max: -35, weight: 0.1 }
`,
    'filter.cir': `Low-pass filter
VP1 a 0 dc 0 ac 1 portnum 1 z0 50
C1 a 0 4.1p
L1 a b 9.5n
C2 b 0 6.5p
L2 b c 9.5n
C3 c 0 4.1p
VP2 c 0 dc 0 ac 0 portnum 2 z0 50
.end`,
  });
  const { result } = await optimize(project);
  if (process.env.FIGURES) console.log(result.analyses, result.objective, result.message);
  const E24 = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
  ];
  const set = result.variables;
  for (const value of Object.values(set))
    expect(E24).toContain(Number(`${value.toExponential().split('e')[0]}e1`));
  expect(set.L1 + set.L2).toBeLessThanOrEqual(19.000001e-9);

  const frequencies = [...Array.from({ length: 1000 }, (_, k) => (k + 1) * 1e6), 2e9];
  const swept = await analyze(project, { frequencies, responses: ['db(S21)'], set });
  const gains = swept.result.responses['db(S21)'] as number[];
  const worst = Math.max(0.1 * (gains.pop()! + 35), ...gains.map((gain) => -0.5 - gain));
  expect(result.objective).toBeCloseTo(worst, 4);
});
