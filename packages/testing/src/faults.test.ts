// A check that cannot fail proves nothing: each fault here must be caught, and by the right check.
import type { ElementDefinition, Optimizer } from '@equiripple/core';
import { formula } from '@equiripple/expressions';
import { sqp } from '@equiripple/optimizers';
import { expect, test } from 'vitest';
import { elementChecks, optimizerChecks, type Check } from './index.js';

async function complaints(checks: Check[]) {
  const found: string[] = [];
  for (const { name, run } of checks)
    await run().catch((error) => found.push(`${name}: ${error.message}`));
  return found.join('\n');
}

const r = { description: 'Resistance', min: 0, typical: 50 };
const series = (y: unknown) => ({ form: 'admittance', ports: [[0, 1]], matrix: [[y]] }) as never;
const sound: ElementDefinition = {
  name: 'part',
  description: 'A resistor',
  terminals: ['a', 'b'],
  parameters: { r },
  reciprocal: true,
  passive: true,
  model: ({ r }) => series(formula`1 / ${r}`),
};
const scattering = (matrix: number[][]) => () =>
  ({ form: 'scattering', matrix, references: [50, 50] }) as const;

test('a sound element passes', async () => expect(await complaints(elementChecks(sound))).toBe(''));

// prettier-ignore
test.each<[RegExp, Partial<ElementDefinition>]>([
  [/described: A built-in/, { name: 'tline' }],
  [/described: The parameter "r"/, { parameters: { r: { ...r, description: '' } } }],
  [/needs a typical value/, { parameters: { r: { description: 'R' } } }],
  [/derivatives: S changes/, { model: ({ r }) => series(r.kind === 'constant' ? 1 / r.re : 1) }],
  [/derivatives: .*dS\/dr is off/, { model: ({ r }) => series(formula`1 / ceil(${r})`) }],
  [/ranges: The default/, { parameters: { r: { ...r, default: -1 } } }],
  [/ranges: .*with r = 500/, { model: ({ r }) => series(formula`exp(2 * (${r} - 52))`) }],
  [/0 Hz: .*not finite/, { model: ({ r }, { s }) => series(formula`1 / (${s} * ${r} * 1e-9)`) }],
  [/0 Hz: S jumps/, { model: ({ r }, { f }) => series(formula`sgn(${f}) / ${r}`) }],
  [/reciprocal: .*transpose/, { model: scattering([[0, 0], [1, 0]]) }],
  // No column of this matrix has gain, but the two ports driven together do.
  [/passive: .*more power/, { model: scattering([[0.6, 0.6], [0.6, 0.6]]) }],
  [/neither a number nor a formula/, { model: ({ r }) => series(1 / (r as never)) }],
  [/must be 2 by 2/, { model: () => ({ form: 'admittance', matrix: [[1]] }) }],
])('an element fails with %s', async (complaint, fault) => {
  expect(await complaints(elementChecks({ ...sound, ...fault }))).toMatch(complaint);
});

const inner = sqp();
const gaveUp = { status: 'converged', message: '' } as const;
let runs = 0;

test.each<[RegExp, Optimizer['iterate']]>([
  [
    /solves CB2.*The optimum is 1.95/,
    async function* (problem) {
      await problem.evaluate(Float64Array.from(problem.variables, ({ start }) => start));
      yield { accepted: false };
      return gaveUp;
    },
  ],
  [
    /keeps to bounds.*outside its bounds/,
    (problem, context) => {
      const variables = problem.variables.map((variable) => ({ ...variable, max: Infinity }));
      return inner.iterate({ ...problem, variables }, context);
    },
  ],
  [
    /meets two constraints/,
    (problem, context) => inner.iterate({ ...problem, constraints: [] }, context),
  ],
  [
    /budget is spent: It went on[^]*cancelled: It went on/,
    async function* (problem, context) {
      for (;;) {
        try {
          return yield* inner.iterate(problem, context);
        } catch {}
      }
    },
  ],
  [
    /iterates without analysing/,
    async function* () {
      for (;;) yield { accepted: false };
    },
  ],
  [
    /repeats itself.*differ/,
    (problem, context) => {
      const shift = 1 / (10 + ++runs);
      const variables = problem.variables.map((own) => ({ ...own, start: own.start + shift }));
      return inner.iterate({ ...problem, variables }, context);
    },
  ],
])('an optimizer fails with %s', async (complaint, iterate) => {
  const factory = { name: 'faulty', description: '', create: () => ({ ...inner, iterate }) };
  expect(await complaints(optimizerChecks(factory, { maxAnalyses: 100 }))).toMatch(complaint);
});
