import { analyze, fit, tradeoff } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { openText } from '#support/projects';

const open = (design) =>
  openText({
    'd.yaml': `netlist: c.cir\n${design}`,
    'c.cir':
      'Filter\n.param w=2 k=3\nP1 a 0 port=1\nL1 a b 10n\nC1 b 0 {w * 1p}\nG1 b 0 a 0 1m\nP2 b 0 port=2',
  });
const spec = (text) => `specs: [{ ${text} }]`;

test.each([
  ['variables: { L1: { min: 10pF } }', '"10pF" is in farads, but L1 is in henries'],
  ['variables: { L1: { tolerance: ±1ns } }', 'in seconds, but L1'],
  ['variables: { L1: { values: [1nH, 2nF] } }', '"2nF"'],
  ['variables: { w: { min: 1pH, max: 5pF } }', '"5pF"'],
  ['variables: { L1: { start: 4n7 } }', 'Write 4.7n.'],
  ['variables: { L1: {} }\nconstraints: [L1 <= 20nF]', 'in farads, but L1'],
  [spec('response: gd(S21), at: 1GHz, max: 2GHz'), 'in hertz, but gd(S21) is in seconds'],
  [spec('response: db(S21) - 3, at: 1GHz, max: 2V'), 'in volts'],
  [spec('response: vswr(S11), at: 1GHz, max: 2ohm'), 'has no unit'],
  [spec('response: L1, max: 2pF'), 'L1 is in henries'],
  [
    spec('response: db(S21), from: 1ms, to: 2ms, min: -1'),
    'in seconds, but a frequency is in hertz',
  ],
  [spec('response: db(S21), max: [[1ms, -1], [2GHz, -3]]'), '"1ms"'],
  [spec('response: db(S21), max: [[1GHz, -1deg], [2GHz, -3]]'), '"-1deg"'],
  [spec('response: db(S21), at: 1GHz, min: -1, weight: 3dB'), 'has no unit'],
  ['states: { hot: { set: { L1: 3pF } } }', 'in farads, but L1'],
  ['states: { hot: { temp: 85V } }', 'in volts'],
  ['optimizer: { maxAnalyses: 60s }', 'has no unit'],
])('%s is refused', (design, message) => {
  expect(() => open(design)).toThrow(message);
});

test('units that fit are taken', () => {
  const { variables, requirements } = open(
    `variables: { L1: { min: 1nH, tolerance: 5% }, G1: { max: 20mS } }
${spec('response: ripple(gd(S21)), from: 1MHz, to: 1GHz, max: 2ns')}`,
  );
  expect([variables[0].min, variables[1].max, requirements[0].limits[0].level]).toEqual([
    1e-9, 0.02, 2e-9,
  ]);
});

test('a value that is set has its unit checked', async () => {
  const set = (L1) => analyze(open(''), { responses: ['L1'], set: { L1 } });
  expect((await set('3nH')).result.responses.L1).toEqual([3e-9]);
  await expect(set('3pF')).rejects.toThrow('in farads');
});

test('a parameter does not take the name of a built-in response, and that is said', () => {
  const { requirements, warnings } = open(spec('response: K, at: 1GHz, min: 1'));
  expect(requirements[0].response.inputs).toHaveLength(4);
  expect(warnings.at(-1).message).toContain('"K" has its built-in meaning');
});

test('a measured value and the ends of a trade-off have their units checked', async () => {
  const free = 'variables: { L1: {} }\n';
  const measured = open(
    `${free}measurements: [{ at: 1GHz, values: { Z11: { mag: 3V, deg: 10deg } } }]`,
  );
  await expect(fit(measured)).rejects.toThrow('"3V" is in volts, but Z11 is in ohms');
  const design = open(
    `${free}minimize: { response: L1 }\n${spec('response: db(S21), at: 1GHz, max: -3')}`,
  );
  await expect(tradeoff(design, { from: '-3dB', to: '2pF' })).rejects.toThrow('in farads');
});
