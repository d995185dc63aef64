import type { ExactForm, Formula } from '@equiripple/core';
import {
  add,
  compile,
  J,
  multiply,
  differentiate,
  foldFormulas,
  operandsOf,
  rebuild,
  symbol,
  symbolsOf,
  unary,
} from '@equiripple/expressions';
import { FREQUENCY, type Response } from './response.js';

/** A response as a function of one part of one complex quantity: db(S21) of |S21|², for instance. */
interface Separable {
  readonly inner: Formula;
  readonly part: ExactForm['part'];
  outer(frequency: number): ExactForm['outer'];
}

const PARTS = new Map<Formula['kind'], ExactForm['part']>([
  ['abs', 'squaredModulus'],
  ['re', 're'],
  ['im', 'im'],
]);
const QUANTITY = 'quantity';
const separated = new WeakMap<Response, Separable | undefined>();

/** Nothing for a response that reads the circuit in any other way, as K and phase do. */
export function separableOf(response: Response): Separable | undefined {
  if (!separated.has(response)) separated.set(response, separate(response));
  return separated.get(response);
}

/** The complex quantity inside a response. For one that is not separable, the first that it reads. */
export function innerOf(response: Response): Response {
  const input = response.inputs.find(({ slope }) => !slope) ?? response.inputs[0];
  const [re, im] = input?.symbols.map(symbol) ?? [];
  const formula = separableOf(response)?.inner ?? (re && add(re, multiply(J, im)));
  return formula ? { ...response, formula, complex: true } : response;
}

function separate(response: Response): Separable | undefined {
  const readsCircuit = (formula: Formula): boolean =>
    [...symbolsOf(formula)].some((name) => name !== QUANTITY && name !== FREQUENCY);
  const taken: Formula[] = [];
  const outer = foldFormulas<Formula>((node, operands) => {
    if (!PARTS.has(node.kind) || !readsCircuit(operands[0])) return rebuild(node, operands);
    taken.push(node);
    // Rounding may take a squared modulus just below zero.
    return node.kind === 'abs' ? unary('sqrt', unary('abs', symbol(QUANTITY))) : symbol(QUANTITY);
  })(response.formula);
  const part = PARTS.get(taken[0]?.kind);
  if (!part || readsCircuit(outer)) return undefined;
  // The compiler gives equal formulas one register.
  const { outputs } = compile(taken, { varying: [...symbolsOf(response.formula)] });
  if (new Set(outputs).size > 1) return undefined;

  const program = compile([outer, differentiate(outer, QUANTITY)], {
    uniform: [QUANTITY, FREQUENCY],
  });
  const output = (index: number, frequency: number) => (quantity: number) => {
    program.load([quantity, frequency]);
    const at = program.outputs[index];
    return program.im[at] === 0 ? program.re[at] : NaN;
  };
  const swept = symbolsOf(outer).has(FREQUENCY);
  const outers = new Map<number, ExactForm['outer']>();
  return {
    inner: operandsOf(taken[0])[0],
    part,
    outer(frequency) {
      const key = swept ? frequency : 0;
      const known = outers.get(key) ?? { value: output(0, key), slope: output(1, key) };
      outers.set(key, known);
      return known;
    },
  };
}
