import type { Syntax } from '@equiripple/expressions';

/** What the typed form of a response tells. */
export interface Dimension {
  /** Empty for a plain ratio, and absent where the form does not make it plain. */
  readonly unit?: string;
  /** How many calls of phase() it adds or subtracts. */
  readonly phases: number;
  /** It is one such call, and nothing else. */
  readonly isOnePhase?: boolean;
}

/** These have the unit of their first argument. */
const KEEP_UNIT = ['mag', 'abs', 're', 'im', 'conj', 'ripple', 'op', 'tran', 'dc', 'mean', 'rms'];

/** `unitOfName` gives the unit of a name or a call. */
export function dimensionOf(
  root: Syntax,
  unitOfName: (name: string, isCall: boolean) => string | undefined,
): Dimension {
  // A long sum leans to the left, so that side is walked without recursion.
  const terms: Syntax[] = [];
  let first = root;
  for (; first.kind === 'add' || first.kind === 'subtract'; first = first.left)
    terms.push(first.right);
  if (terms.length > 0) {
    const all = [...terms, first].map((term) => dimensionOf(term, unitOfName));
    const phases = all.reduce((sum, term) => sum + term.phases, 0);
    return { unit: all.find(({ unit }) => unit)?.unit, phases };
  }
  if (root.kind === 'negate') return dimensionOf(root.operand, unitOfName);
  if (root.kind !== 'name' && root.kind !== 'call') return { phases: 0 };
  const name = root.name.toLowerCase();
  if (root.kind === 'call' && KEEP_UNIT.includes(name))
    return { unit: dimensionOf(root.args[0], unitOfName).unit, phases: 0 };
  const isOnePhase = name === 'phase' && root.kind === 'call';
  return { unit: unitOfName(name, root.kind === 'call'), phases: Number(isOnePhase), isOnePhase };
}
