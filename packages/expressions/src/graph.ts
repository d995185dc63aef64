import type { Formula } from '@equiripple/core';
import { rebuild } from './build.js';

const NONE: readonly Formula[] = [];

export function operandsOf(node: Formula): readonly Formula[] {
  return 'operands' in node ? node.operands : NONE;
}

/**
 * A function over formulas that is defined node by node, from the results for the node's operands.
 * It remembers every node, so formulas that share parts share the work, and it does not recurse,
 * so depth is no limit.
 */
export function foldFormulas<T>(
  visit: (node: Formula, operands: readonly T[]) => T,
): (root: Formula) => T {
  const results = new Map<Formula, T>();
  return (root) => {
    const pending = [root];
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      if (results.has(node)) {
        pending.pop();
        continue;
      }
      const operands = operandsOf(node);
      const waiting = pending.length;
      for (const operand of operands) if (!results.has(operand)) pending.push(operand);
      if (pending.length > waiting) continue;
      results.set(
        node,
        visit(
          node,
          operands.map((operand) => results.get(operand) as T),
        ),
      );
      pending.pop();
    }
    return results.get(root) as T;
  };
}

/** A function that replaces symbols in formulas. Where `replace` gives nothing, the symbol stays. */
export function substitution(
  replace: (name: string) => Formula | undefined,
): (root: Formula) => Formula {
  return foldFormulas<Formula>((node, operands) => {
    if (node.kind === 'symbol') return replace(node.name) ?? node;
    return operandsOf(node).every((operand, i) => operand === operands[i])
      ? node
      : rebuild(node, operands);
  });
}

/** The names of the symbols in a formula. */
export function symbolsOf(root: Formula): Set<string> {
  const names = new Set<string>();
  foldFormulas((node) => node.kind === 'symbol' && names.add(node.name))(root);
  return names;
}
