import { diagnose, fit } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { openText } from '#support/projects';
import { measureText, steps } from './measured.fixture.js';

const shunt = (part: string) => `Part in shunt\nP1 a 0 port=1 z0=50\nP2 a 0 port=2 z0=50\n${part}`;
const real = shunt('C1 a 0 100n Rser=10m Lser=0.6n');
const decades = (from: number, to: number) =>
  steps(Math.log(from), Math.log(to), 61).map((power) => Math.exp(power));

const design = (circuit: string, variables: object, data: string) =>
  openText({
    'd.json': JSON.stringify({ circuit, variables, measurements: [{ name: 'm', file: 'm.s2p' }] }),
    'm.s2p': data,
  });

test.for([
  ['all of it', 2e6],
  ['only its smallest values', 1e2],
] as const)('a small response is far off, in %s, beside a large one', async ([, from]) => {
  const data = await measureText(real, decades(from, 2e8));
  const variables = { C1: {}, 'C1.rser': { min: 0 } };
  const output = await fit(design(shunt('C1 a 0 80n Rser=0.1'), variables, data));
  const { misfit, responses } = output.result;
  expect(misfit).toBeLessThan(0.02);
  expect(responses.map(({ farOff }) => farOff)).toEqual([false, true, true, false]);
  expect(output.warnings[0].message).toMatch(/far off in S\(1,2\) and S\(2,1\)/);
  expect((await output.present()).report.verdict.tone).toBe('fail');
});

test('a response that is lost in noise is not far off', async () => {
  const data = await measureText(real, decades(2e6, 2e8), 2e-3);
  const variables = { C1: {}, 'C1.rser': { min: 0 }, 'C1.lser': { min: 0 } };
  const { result } = await fit(design(shunt('C1 a 0 80n Rser=0.1 Lser=1n'), variables, data));
  expect(result.responses[2]).toMatchObject({ measurement: 'm', farOff: false });
  expect(result.responses[2].misfit).toBeGreaterThan(0.1);
  expect(result.checkAnalyses).toBe(2);
});

test('no part is cleared while a response is far off', async () => {
  const data = await measureText(real, decades(1e4, 2e8));
  const output = await diagnose(design(shunt('C1 a 0 100n'), { C1: { tolerance: '10%' } }, data));
  expect(output.result).toMatchObject({ explained: true, elements: { C1: { cleared: false } } });
  expect(output.warnings.map(({ message }) => message).join()).toContain('far off');
  expect((await output.present()).report.verdict.tone).not.toBe('pass');
});
