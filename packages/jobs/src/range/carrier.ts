import type { Formula } from '@equiripple/core';
import type { Response } from '@equiripple/design';
import {
  compile,
  differentiate,
  foldFormulas,
  operandsOf,
  rebuild,
  symbol,
  symbolsOf,
  unary,
} from '@equiripple/expressions';
import { invertible, type OuterFunction, type ResponsePart } from '@equiripple/tolerance';

/** A response as a function of one part of one complex quantity: db(S21) of |S21|², for instance. */
export interface Carrier {
  readonly inner: Response;
  readonly part: ResponsePart;
  gauge(frequency: number): OuterFunction;
}

const PARTS = new Map<Formula['kind'], ResponsePart>([
  ['abs', 'squaredModulus'],
  ['re', 're'],
  ['im', 'im'],
]);
const [QUANTITY, FREQUENCY] = ['quantity', 'f'];
const carriers = new WeakMap<Response, Carrier | undefined>();

/** Nothing for a response that reads the circuit in any other way, as K and phase do. */
export function carrierOf(response: Response): Carrier | undefined {
  if (!carriers.has(response)) carriers.set(response, separate(response));
  return carriers.get(response);
}

function separate(response: Response): Carrier | undefined {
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
  const gauges = new Map<number, OuterFunction>();
  return {
    inner: { ...response, formula: operandsOf(taken[0])[0], complex: true },
    part,
    gauge(frequency) {
      const key = swept ? frequency : 0;
      const gauge =
        gauges.get(key) ?? invertible(output(0, key), output(1, key), part !== 'squaredModulus');
      gauges.set(key, gauge);
      return gauge;
    },
  };
}
