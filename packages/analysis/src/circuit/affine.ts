import type { Formula } from '@equiripple/core';
import { binary, foldFormulas, isConstant, negate, ONE, ZERO } from '@equiripple/expressions';
import { FREQUENCY } from './models.js';

/** a + f b, where neither depends on the frequency f. */
export type Affine = readonly [a: Formula, b: Formula];

/** A function that splits formulas that are affine in frequency, as those of R, L and C are. */
export function affineSplitting(): (root: Formula) => Affine | undefined {
  const split = foldFormulas<Affine | undefined>((node, operands) => {
    if (node.kind === 'symbol' && node.name === FREQUENCY) return [ZERO, ONE];
    if (operands.every((operand) => operand && isConstant(operand[1], 0))) {
      // Terms in f may have cancelled, and then the node itself still mentions f.
      const isFree = !('operands' in node) || node.operands.every((a, i) => a === operands[i]?.[0]);
      return isFree ? [node, ZERO] : undefined;
    }
    const [left, right] = operands;
    if (left && node.kind === 'negate') return [negate(left[0]), negate(left[1])];
    if (!left || !right) return undefined;
    const { kind } = node;
    if (kind === 'add' || kind === 'subtract')
      return [binary(kind, left[0], right[0]), binary(kind, left[1], right[1])];
    if ((kind === 'multiply' || kind === 'divide') && isConstant(right[1], 0))
      return [binary(kind, left[0], right[0]), binary(kind, left[1], right[0])];
    if (kind === 'multiply' && isConstant(left[1], 0))
      return [binary(kind, left[0], right[0]), binary(kind, left[0], right[1])];
    return undefined;
  });
  return (root) => (root.kind === 'constant' ? [root, ZERO] : split(root));
}
