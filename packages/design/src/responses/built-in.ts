import {
  InputError,
  type Formula,
  type Plugin,
  type ResponseDefinition,
  type ResponseScope,
} from '@equiripple/core';
import { formula, select } from '@equiripple/expressions';
import { balanceStrategy } from '../balance.js';
import { bindingStatesStrategy } from '../binding-states.js';
import { curveResponses } from './curve-responses.js';
import { isComplex } from './response.js';

function ofOne(
  name: string,
  unit: string | undefined,
  description: string,
  build: (x: Formula, scope: ResponseScope) => Formula,
): ResponseDefinition {
  return { name, unit, description, arity: [1], build: ([x], scope) => build(x, scope) };
}

/** A figure of the two-port from port 1 to port 2, or between two given ports: `mu(1, 3)`. */
function ofTwoPort(
  name: string,
  unit: string | undefined,
  description: string,
  build: (input: number, output: number, scope: ResponseScope) => Formula,
): ResponseDefinition {
  const port = (arg: Formula): number => {
    if (arg.kind === 'constant' && Number.isInteger(arg.re) && arg.re > 0) return arg.re;
    throw new InputError(`Write ${name}, or ${name}(input, output) with two port numbers.`);
  };
  return {
    name,
    unit,
    description,
    arity: [0, 2],
    build(args, scope) {
      const [input = 1, output = 2] = args.map(port);
      return build(input, output, scope);
    },
  };
}

const decibels = (x: Formula): Formula => formula`20 * log10(abs(${x}))`;

/** |x|², in a form that is smooth at zero. */
const squared = (x: Formula): Formula => formula`re(${x})^2 + im(${x})^2`;

interface TwoPort {
  readonly s11: Formula;
  readonly s21: Formula;
  readonly s22: Formula;
  readonly determinant: Formula;
  /** |S12 S21| */
  readonly feedback: Formula;
  /** 1 - |S11|² - |S22|² + |Δ|², which is 2 K |S12 S21|. */
  readonly b: Formula;
}

function twoPort(input: number, output: number, { read }: ResponseScope): TwoPort {
  const s = (row: number, column: number): Formula => read({ kind: 'S', row, column });
  const [s11, s12, s21, s22] = [
    s(input, input),
    s(input, output),
    s(output, input),
    s(output, output),
  ];
  const determinant = formula`${s11} * ${s22} - ${s12} * ${s21}`;
  const b = formula`1 - ${squared(s11)} - ${squared(s22)} + ${squared(determinant)}`;
  return { s11, s21, s22, determinant, feedback: formula`abs(${s12} * ${s21})`, b };
}

function maximumGain(input: number, output: number, scope: ResponseScope): Formula {
  const { s21, feedback, b } = twoPort(input, output, scope);
  // |S21 / S12| (K - sqrt(K² - 1)), rearranged to hold for S12 = 0 too.
  const available = formula`2 * ${squared(s21)} / (${b} + sqrt(${b}^2 - 4 * ${feedback}^2))`;
  const stable = formula`${squared(s21)} / ${feedback}`;
  return formula`10 * log10(${select(formula`${b} - 2 * ${feedback}`, available, stable)})`;
}

export const responsesPlugin: Plugin = {
  name: '@equiripple/design',
  strategies: [balanceStrategy, bindingStatesStrategy],
  responses: [
    ofOne('mag', undefined, 'Modulus', (x) => formula`abs(${x})`),
    ofOne('db', 'dB', '20 log10 of the modulus', decibels),
    ofOne('phase', 'deg', 'Phase, from -180 to 180 degrees', (x) => formula`arg(${x}) * 180 / pi`),
    ofOne('vswr', '', 'Voltage standing-wave ratio of a reflection', (x) => {
      const modulus = formula`abs(${x})`;
      return formula`(1 + ${modulus}) / abs(1 - ${modulus})`;
    }),
    ofOne('rl', 'dB', 'Return loss: -db', (x) => formula`-${decibels(x)}`),
    ofOne('il', 'dB', 'Insertion loss: -db', (x) => formula`-${decibels(x)}`),
    ofOne('gd', 's', 'Group delay', (x, { slope }) => formula`-im(${slope(x)} / ${x}) / (2 * pi)`),
    ofOne(
      'slope',
      'dB/Hz',
      'Gain slope: of db(x) for a complex x, and of a real x as it stands',
      (x, { slope }) => slope(isComplex(x) ? decibels(x) : x),
    ),
    ofTwoPort('K', '', "Rollett's stability factor", (input, output, scope) => {
      const { b, feedback } = twoPort(input, output, scope);
      return formula`${b} / (2 * ${feedback})`;
    }),
    ofTwoPort(
      'mu',
      '',
      "Edwards and Sinsky's factor: above 1 is unconditionally stable",
      (input, output, scope) => {
        const { s11, s22, determinant, feedback } = twoPort(input, output, scope);
        return formula`(1 - ${squared(s11)}) / (abs(${s22} - ${determinant} * conj(${s11})) + ${feedback})`;
      },
    ),
    ofTwoPort(
      'Gmax',
      'dB',
      'Maximum available gain where K > 1, else maximum stable gain',
      maximumGain,
    ),
    ofTwoPort(
      'NF',
      'dB',
      'Noise figure, with the source at 290 K',
      (input, output, { read }) =>
        formula`10 * log10(${read({ kind: 'noiseFactor', output, input })})`,
    ),
    ...curveResponses,
  ],
};
