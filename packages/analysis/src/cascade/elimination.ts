import { foldGraph } from '@equiripple/expressions';
import { memoized } from '../memoize.js';
import { negated, NOTHING, ONE, sumOf, type Value } from './algebra.js';

/** The coefficients of one linear equation, by column. */
export type Row = ReadonlyMap<number, Value>;

/** A determinant, as the sum of entries in its last row times smaller ones. That of no rows is 1. */
interface Minor {
  readonly row: number;
  readonly terms: { readonly column: number; readonly isOdd: boolean }[];
  readonly smaller: Minor[];
}

/**
 * The one equation that n rows leave when n - 1 columns are eliminated: a determinant for each of the
 * columns that stay, unless it is zero whatever the entries are.
 *
 * They are expanded row by row, with each minor computed once. That needs no pivots and no division,
 * so unlike Zhang 1987, (5.3), it holds for a junction of every hybrid form, and where a chain matrix is infinite.
 * On a chain matrix it is just the product of his (5.4), and on a row of cavities their three-term recurrence.
 */
export type Expansion = readonly (Minor | undefined)[];

/** A set of columns is the bits of a small integer. */
const SLOTS = 30;
/** Their number can double with each row of a full matrix, where pivoting is the better way. */
const MOST_MINORS = 4000;
/** Ordering them takes time as the square of their number. */
const MOST_ROWS = 300;

/** A function that gives an expansion, or nothing if the rows are too full. Rows of one pattern share it. */
export function expanding(): (
  rows: readonly Row[],
  staying: readonly number[],
) => Expansion | undefined {
  const known = new Map<string, Expansion | undefined>();
  return (rows, staying) => {
    const pattern = rows.map((row) => [...row.keys()]);
    return memoized(known, `${staying.join()};${pattern.join(';')}`, () =>
      expand(pattern, staying),
    );
  };
}

/** A function that gives the coefficient of the k-th column that stays. Only what it needs is built. */
export function coefficientsOf(expansion: Expansion, rows: readonly Row[]): (k: number) => Value {
  const valueOf = foldGraph<Minor, Value>(smallerOf, ({ row, terms }, smaller) => {
    if (terms.length === 0) return ONE;
    return sumOf(
      terms.map(({ column, isOdd }, k) => {
        const entry = rows[row].get(column) as Value;
        return [smaller[k], isOdd ? negated(entry) : entry];
      }),
    );
  });
  return (k) => (expansion[k] ? valueOf(expansion[k]) : NOTHING);
}

/** How many terms some determinants take between them. */
export function countTerms(determinants: Expansion): number {
  let count = 0;
  const visit = foldGraph<Minor, number>(smallerOf, ({ terms }) => (count += terms.length));
  for (const determinant of determinants) if (determinant) visit(determinant);
  return count;
}

const smallerOf = ({ smaller }: Minor): Minor[] => smaller;

function expand(pattern: readonly number[][], staying: readonly number[]): Expansion | undefined {
  if (pattern.length > MOST_ROWS) return undefined;
  const bits = new Map(staying.map((column, slot) => [column, 1 << slot]));
  const stayingBits = (1 << staying.length) - 1;
  let taken = stayingBits;
  let minors = new Map<number, Minor>([[0, { row: -1, terms: [], smaller: [] }]]);

  for (const { row, finished } of ordered(pattern, staying)) {
    for (const column of pattern[row]) taken |= memoized(bits, column, () => ~taken & (taken + 1));
    if (taken >> SLOTS !== 0) return undefined;
    // No later row has these columns, so only minors that hold them all can count.
    const leaving = finished.map((column) => bits.get(column) as number);
    const required = leaving.reduce((all, bit) => all | bit, 0);
    taken ^= required;

    const larger = new Map<number, Minor>();
    for (const [columns, smaller] of minors) {
      for (const column of pattern[row]) {
        const bit = bits.get(column) as number;
        let grown = columns | bit;
        const stays = grown & stayingBits;
        if (grown === columns || (grown & required) !== required || stays & (stays - 1)) continue;
        let swaps = parity(columns & (bit - 1));
        for (const gone of leaving) swaps ^= parity((grown ^= gone) & (gone - 1));
        const minor = memoized(larger, grown, () => ({ row, terms: [], smaller: [] }));
        minor.terms.push({ column, isOdd: swaps === 1 });
        minor.smaller.push(smaller);
      }
    }
    if (larger.size > MOST_MINORS) return undefined;
    minors = larger;
  }
  return staying.map((_, slot) => minors.get(1 << slot));
}

function parity(bits: number): number {
  for (let shift = 16; shift > 0; shift >>= 1) bits ^= bits >> shift;
  return bits & 1;
}

/** The rows in an order that keeps few columns in play, each with the columns that end in it. */
function ordered(
  pattern: readonly number[][],
  staying: readonly number[],
): { row: number; finished: number[] }[] {
  const uses = new Map(staying.map((column) => [column, Infinity]));
  const use = (column: number, change: number): number => {
    uses.set(column, (uses.get(column) ?? 0) + change);
    return uses.get(column) as number;
  };
  for (const column of pattern.flat()) use(column, 1);
  const inPlay = new Set<number>();
  // Between rows that add as many columns, the one that has most in common with those before wins.
  const growthBy = (sum: number, column: number): number =>
    sum + (inPlay.has(column) ? -0.01 : 1) - (uses.get(column) === 1 ? 1 : 0);
  const waiting = [...pattern.keys()];
  return pattern.map(() => {
    const growths = waiting.map((row) => pattern[row].reduce(growthBy, 0));
    const [row] = waiting.splice(growths.indexOf(Math.min(...growths)), 1);
    for (const column of pattern[row]) inPlay.add(column);
    return { row, finished: pattern[row].filter((column) => use(column, -1) === 0) };
  });
}
