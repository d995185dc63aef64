import type { Formula } from '@equiripple/core';
import { divide, multiply, ONE } from '@equiripple/expressions';
import type { Statement } from './assembly.js';
import type { Word } from './words.js';

/** How many of an element are in parallel, by its own `m=` and those of the instances around it. */
export function copiesOf(statement: Statement, word?: Word): Formula {
  const own = word && statement.given('m', word, { description: 'Copies in parallel', min: 0 });
  return multiply(own ?? ONE, statement.frame.copies ?? ONE);
}

const KINDS: Readonly<Record<string, string>> = { r: 'resistor', l: 'inductor', c: 'capacitor' };

/**
 * Adds LTspice's parasitics as elements of their own, and returns the nodes that are left for the
 * ideal part. Rser and Lser are in series with it, RLshunt is across Lser, and Rpar and Cpar are
 * across the terminals.
 */
export function placeParasitics(
  statement: Statement,
  [plus, minus]: readonly string[],
  named: ReadonlyMap<string, Word>,
  copies: Formula,
): string[] {
  function place(part: string, from: string, to: string): boolean {
    const word = named.get(part);
    if (!word) return false;
    const kind = KINDS[part[0]];
    const single = statement.given(part, word, statement.parametersOf(kind).value);
    // LTspice takes a shunt of 0 Ω to mean that there is none.
    const isShunt = part === 'rpar' || part === 'rlshunt';
    const { table } = statement.assembly;
    if (isShunt && table.valueOf(single) === 0) {
      table.fix(single, `${part}=0 of ${statement.name}`);
      return false;
    }
    const value = kind === 'capacitor' ? multiply(single, copies) : divide(single, copies);
    statement.place(kind, [from, to], { value }, { part });
    return true;
  }

  place('rpar', plus, minus);
  place('cpar', plus, minus);
  let end = minus;
  for (const part of ['rser', 'lser']) {
    const inner = `${statement.key}#${part}`;
    if (!place(part, inner, end)) continue;
    if (part === 'lser') place('rlshunt', inner, end);
    end = inner;
  }
  return [plus, end];
}
