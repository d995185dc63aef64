import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { designProblem, optimize } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { casePath, root } from '#support';
import { openCase, openText } from '#support/projects';

const example = readFileSync(join(root, 'examples/optimize/rough-bandpass.yaml'), 'utf8');
const open = (text = example) => openText({ 'rough.yaml': text });
const OFF = { strategies: { 'rough-start': false } };

test('the 24 rough starts meet their limits', { timeout: 120_000 }, async () => {
  const counts: number[] = [];
  for (const name of readdirSync(casePath('rough-starts')).filter((one) => one.endsWith('.yaml'))) {
    const project = openCase(`rough-starts/${name}`);
    const { result } = await optimize(project, { stopAt: 0, maxAnalyses: 3000 });
    if (result.specsMet) counts.push(result.analyses);
  }
  expect(counts.length).toBeGreaterThanOrEqual(23);
  expect(counts.sort((a, b) => a - b)[12]).toBeLessThanOrEqual(150);
});

test('the example needs its restarts, and a good start takes none', async () => {
  expect((await optimize(open(), { ...OFF, maxAnalyses: 300 })).result.specsMet).toBe(false);
  const { result, warnings } = await optimize(open(), { maxAnalyses: 600 });
  expect([result.specsMet, warnings]).toEqual([true, []]);
  expect(result.message).toMatch(/met after \d+ restart/);

  const near = example.replace(/^( +([LC]\d) \S+ \S+) \S+$/gm, (_, card, name) => {
    return `${card} ${result.variables[name] * (name === 'C2' ? 1.03 : 1)}`;
  });
  const [plain, watched] = [await optimize(open(near), OFF), await optimize(open(near))];
  expect(watched.result.history).toEqual(plain.result.history);
  expect(watched.result.analyses).toBe(plain.result.analyses);
});

test.for([
  ['under a goal', `${example}maximize: { response: il(S21), at: 120MHz }`, {}],
  ['in two states', `${example}states: { a: {}, b: { set: { P2.z0: 49 } } }`, {}],
  ['with approximate gradients', example, { gradient: 'broyden', stopAt: 0 }],
  ['with a linear constraint', `${example}constraints: [C1 == C3]`, { stopAt: 0 }],
] as const)('a rough start succeeds %s', async ([, text, options]) => {
  expect((await optimize(open(text), options)).result.specsMet).toBe(true);
});

describe('limits that cannot be met', () => {
  test('end the restarts early, and are named', async () => {
    const { result, warnings } = await optimize(open(example.replaceAll('min: 24', 'min: 40')));
    expect(result).toMatchObject({ specsMet: false, status: 'converged' });
    expect(result.analyses).toBeLessThan(1000);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/in conflict.*rl\(S11\).*il\(S21\)/),
      expect.stringMatching(/^\d+ of \d+ restarts reached the same best value/),
    ]);
  });

  test('name the bound that is in the way', async () => {
    const { warnings } = await optimize(
      open(`circuit: "d\\nV1 a 0 ac 1\\nR1 a b 1k\\nR2 b 0 1k"
variables: { R2: { max: 2k } }
specs: [{ response: mag(V(b)), at: 1k, min: 0.9 }]`),
    );
    expect(warnings[0].message).toContain('R2 is at its max of 2 kΩ');
  });
});

test('every usual way to state a limit gives the same excess, with its true slope', async () => {
  const limits = {
    'rl(S11)': 'min: 20',
    '20 * log10(abs(S11))': 'max: -20, weight: 7',
    'mag(S11)': 'max: 0.1',
    'mag(S11)^2': 'max: 0.01',
    'vswr(S11)': `max: ${1.1 / 0.9}`,
  };
  const specs = Object.entries(limits).map(
    ([text, limit]) => `{ response: ${text}, at: 1k, ${limit} }`,
  );
  const problem = designProblem(
    open(
      `circuit: "r\\nP1 a 0 port=1 z0=50\\nR1 a 0 450"\nvariables: { R1: {} }\nspecs: [${specs.join()}]`,
    ),
  );
  const { errors } = await problem.evaluate(Float64Array.of(450));
  const k = (modulus: number) => modulus / Math.sqrt(1 - modulus ** 2);
  errors.forEach((error, row) => {
    const at = (shift: number) => problem.excess!(row, error + shift)!;
    expect(at(0).value).toBeCloseTo(Math.asinh(k(0.8) / k(0.1)) - Math.asinh(1), 10);
    expect(at(0).slope).toBeCloseTo((at(1e-6).value - at(-1e-6).value) / 2e-6, 6);
  });
});
