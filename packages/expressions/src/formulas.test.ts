import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  compile,
  differentiate,
  evaluate,
  formula,
  interpret,
  J,
  lookup,
  parseNumber,
  parseSyntax,
  symbol,
} from './index.js';

const read = (text: string) =>
  interpret(parseSyntax(text), {
    number: parseNumber,
    name: (name) => (name === 'j' ? J : /^[xy]$/.test(name) ? symbol(name) : undefined),
  });

describe('parsing', () => {
  test.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2**-1', 0.5],
    ['2^-1*4', 2],
    ['1-2-3', -4],
    ['12/3/2', 2],
    ['2*-3', -6],
    ['{1+2}*3', 9],
    ['1.5k + 2e2', 1700],
    ['1<2 && 2<=2 ? 5 : 6', 5],
    ['!(1==1) || 3!=3', 0],
    ['max(2, min(7, 3))', 3],
    ['atan2(1, 0)', Math.PI / 2],
  ])('%s is %d', (text, value) => expect(evaluate(read(text)).re).toBeCloseTo(value, 12));

  test.each([
    ['1 +', /Expected a number or a name but found the end/],
    ['(1', /Expected "\)"/],
    ['1 2', /Expected an operator/],
    ['sqr(2)', /Did you mean "sqrt"/],
    ['min(1)', /takes 2 arguments/],
    ['constructor(1)', /Unknown function/],
    [`${'('.repeat(999)}1`, /limit of 200/],
  ])('%s is refused', (text, message) => expect(() => read(text)).toThrow(message));

  test('a very long sum needs no deep stack', () => {
    expect(evaluate(differentiate(read(`${'x+'.repeat(20_000)}1`), 'x'), { x: 1 }).re).toBe(20_000);
  });
});

const point = fc.record({
  x: fc.double({ min: 0.2, max: 0.9, noNaN: true }),
  y: fc.double({ min: 0.2, max: 0.9, noNaN: true }),
});

test.each([
  ['sin(z)^2 + cos(z)^2', '1'],
  ['tan(z)', 'sin(z)/cos(z)'],
  ['tanh(z)', 'sinh(z)/cosh(z)'],
  ['exp(ln(z))', 'z'],
  ['sqrt(-z)^2', '-z'],
  ['exp(j*z)', 'cos(z) + j*sin(z)'],
  ['cosh(z)', '(exp(z) + exp(-z))/2'],
  ['z^3', 'z*z*z'],
  ['abs(z)*exp(j*arg(z))', 'z'],
  ['z*conj(z)', 're(z)^2 + im(z)^2'],
])('%s = %s over the complex numbers', (left, right) => {
  const difference = read(`(${left}) - (${right})`.replaceAll('z', '(x + j*y)'));
  fc.assert(
    fc.property(point, (at) => Math.hypot(...Object.values(evaluate(difference, at))) < 1e-13),
    { seed: 1, numRuns: 20 },
  );
});

test.each([
  ...[
    'sqrt',
    'exp',
    'ln',
    'sin',
    'cos',
    'tan',
    'sinh',
    'cosh',
    'tanh',
    'abs',
    'arg',
    're',
    'im',
    'conj',
  ].map((name) => `${name}(x^3 + j*y/x)`),
  'asin(x*y)',
  'acos(x*y)',
  'atan(x/y)',
  'x^y',
  'y^(j*x)',
  'max(x^2, 2)',
  'min(x^2, 2)',
])('the first and the mixed derivative of %s agree with differences', (text) => {
  const close = (of: ReturnType<typeof read>, by: 'x' | 'y', at: { x: number; y: number }) => {
    const [up, down] = [1e-6, -1e-6].map((step) => evaluate(of, { ...at, [by]: at[by] + step }));
    const exact = evaluate(differentiate(of, by), at);
    const miss = Math.hypot(
      (up.re - down.re) / 2e-6 - exact.re,
      (up.im - down.im) / 2e-6 - exact.im,
    );
    return miss < 1e-6 * (1 + Math.hypot(exact.re, exact.im));
  };
  const root = read(text);
  fc.assert(
    fc.property(point, (at) => close(root, 'x', at) && close(differentiate(root, 'x'), 'y', at)),
    { seed: 2, numRuns: 10 },
  );
});

test('a skin effect has a derivative by its coefficient at 0 Hz', () => {
  expect(evaluate(differentiate(read('sqrt(x * y)'), 'x'), { x: 2, y: 0 }).re).toBe(0);
});

test('a program reads a table in each lane, and gives NaN outside it', () => {
  const table = {
    x: Float64Array.of(1, 2, 4),
    re: Float64Array.of(10, 20, 0),
    im: Float64Array.of(0, 1, 1),
  };
  const scaled = formula`${symbol('k')} * ${lookup(table, symbol('f'))}`;
  const program = compile([scaled, differentiate(scaled, 'f')], {
    uniform: ['k'],
    varying: ['f'],
    lanes: 4,
  });
  program.load([2]);
  program.re.set([1.5, 3, 4, 5], program.inputs[0]);
  program.run();
  const lanes = (output: number) => [
    ...program.re.subarray(program.outputs[output], program.outputs[output] + 4),
  ];
  expect(lanes(0)).toEqual([30, 20, 0, NaN]);
  expect(lanes(1)).toEqual([20, -20, -20, NaN]);
});
