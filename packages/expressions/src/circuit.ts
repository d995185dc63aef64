import type { Circuit, Formula } from '@equiripple/core';
import { symbol } from './build.js';
import { substitution } from './graph.js';

/**
 * A function that rewrites formulas over a circuit's parameters in terms of the `variables` alone,
 * each of which stays as the symbol of its key. With no variables the results are constants.
 */
export function parameterResolution(
  { parameters }: Circuit,
  variables: Iterable<string> = [],
): (root: Formula) => Formula {
  const resolved = new Map([...variables].map((key) => [key, symbol(key)]));
  const resolve = substitution((key) => {
    const formula = parameters.get(key)?.formula;
    if (formula && !resolved.has(key))
      resolved.set(key, formula.kind === 'constant' ? formula : resolve(formula));
    return resolved.get(key);
  });
  // In the order of their dependence, so that a long chain of parameters needs no deep stack.
  for (const [key, { formula }] of parameters) {
    if (formula.kind !== 'constant' && !resolved.has(key)) resolved.set(key, resolve(formula));
  }
  return resolve;
}
