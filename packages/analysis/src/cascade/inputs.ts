import type { Formula } from '@equiripple/core';
import { foldFormulas, foldGraph, operandsOf } from '@equiripple/expressions';
import { FREQUENCY } from '../circuit/models.js';
import { memoized } from '../memoize.js';
import { fixed, negated, ONE, plain, sumOf, times, type Signal, type Value } from './algebra.js';

/** The formulas that the elements' equations hold, each evaluated once however often it is used. */
export interface Inputs {
  /** The input 2k is minus the formula k, as the kernel only deducts, and 2k + 1 is its slope. */
  readonly formulas: readonly Formula[];
  readonly valueOf: (formula: Formula) => Value;
}

const [BY_FREQUENCY, BY_VARIABLE] = [1, 2];

export function createInputs(): Inputs {
  const formulas: Formula[] = [];
  const signals = new Map<Formula | string, Signal>();
  const dependence = foldFormulas<number>((node, operands) => {
    if (node.kind === 'symbol') return node.name === FREQUENCY ? BY_FREQUENCY : BY_VARIABLE;
    return operands.reduce((all, one) => all | one, 0);
  });

  function createSignal(formula: Formula): Signal {
    const index = 2 * (formulas.push(formula) - 1);
    const depends = dependence(formula);
    const input = { kind: 'input', varies: depends >= BY_VARIABLE, operands: [] } as const;
    const slope = depends & BY_FREQUENCY ? { ...input, index: index + 1 } : undefined;
    return { ...input, index, slope };
  }

  /** The parts of a formula that are better evaluated apart, since other formulas may share them. */
  function partsOf(formula: Formula): readonly Formula[] {
    const operands = operandsOf(formula);
    const isScaled =
      formula.kind === 'multiply' && operands.some(({ kind }) => kind === 'constant');
    const isOffset =
      formula.kind === 'add' && (dependence(operands[0]) ^ dependence(operands[1])) & BY_FREQUENCY;
    return formula.kind === 'negate' || isScaled || isOffset ? operands : [];
  }

  const valueOf = foldGraph<Formula, Value>(partsOf, (formula, parts) => {
    if (formula.kind === 'constant') return fixed(formula.re, formula.im);
    if (parts.length === 0) {
      const key = formula.kind === 'symbol' ? formula.name : formula;
      return negated(plain(memoized(signals, key, () => createSignal(formula))));
    }
    if (formula.kind === 'add') return sumOf(parts.map((part) => [part, ONE]));
    return formula.kind === 'negate' ? negated(parts[0]) : times(parts[0], parts[1]);
  });
  return { formulas, valueOf };
}
