import { isZero, negated, NOTHING, ONE, sumOf, type Product, type Value } from './algebra.js';

/** The coefficients of one linear equation, by column. */
export type Row = ReadonlyMap<number, Value>;

/** A set of columns is the bits of a small integer. */
const SLOTS = 30;
/** Their number can double with each row of a full matrix, where elimination with pivots is the better way. */
const MOST_MINORS = 4000;

/**
 * The one equation that n rows leave when n - 1 columns are eliminated, as its coefficients of the
 * columns in `kept`; or nothing, if the rows are too full.
 *
 * The coefficients are determinants, expanded row by row with each minor computed once. That needs no
 * pivots and no division, so unlike (5.3) it holds for a junction of every hybrid form, and where a
 * chain matrix is infinite. On a chain matrix it is just the product of (5.4), and on a row of
 * cavities their three-term recurrence.
 */
export function eliminate(rows: readonly Row[], kept: readonly number[]): Value[] | undefined {
  const slots = new Map(kept.map((column, slot) => [column, slot]));
  const keptBits = (1 << kept.length) - 1;
  let taken = keptBits;
  let minors = new Map([[0, ONE]]);
  let eliminated = 0;

  for (const { row, finished } of ordered(rows, kept)) {
    const entries: [bit: number, value: Value][] = [];
    for (const [column, value] of row) {
      if (!slots.has(column)) slots.set(column, 31 - Math.clz32(~taken & (taken + 1)));
      const slot = slots.get(column) as number;
      if (slot >= SLOTS) return undefined;
      taken |= 1 << slot;
      entries.push([1 << slot, value]);
    }
    // No later row has these columns, so only minors that hold them all can count.
    const leaving = finished.map((column) => 1 << (slots.get(column) as number));
    const required = leaving.reduce((bits, bit) => bits | bit, 0);
    taken ^= required;
    eliminated += finished.length;

    const sums = new Map<number, Product[]>();
    for (const [columns, minor] of minors) {
      for (const [bit, value] of entries) {
        let grown = columns | bit;
        const keeps = grown & keptBits;
        if (grown === columns || (grown & required) !== required || keeps & (keeps - 1)) continue;
        let swaps = parity(columns & (bit - 1));
        for (const gone of leaving) swaps ^= parity((grown ^= gone) & (gone - 1));
        const product: Product = [minor, swaps ? negated(value) : value];
        if (!sums.get(grown)?.push(product)) sums.set(grown, [product]);
      }
    }
    if (sums.size > MOST_MINORS) return undefined;
    minors = new Map();
    for (const [columns, products] of sums) {
      const minor = sumOf(products);
      if (!isZero(minor)) minors.set(columns, minor);
    }
  }
  const isDetermined = eliminated === rows.length - 1;
  return kept.map((_, slot) => (isDetermined && minors.get(1 << slot)) || NOTHING);
}

function parity(bits: number): number {
  for (let shift = 16; shift > 0; shift >>= 1) bits ^= bits >> shift;
  return bits & 1;
}

/** The rows in an order that keeps few columns in play, each with the columns that end in it. */
function ordered(
  rows: readonly Row[],
  kept: readonly number[],
): { row: Row; finished: number[] }[] {
  const uses = new Map(kept.map((column) => [column, Infinity]));
  for (const row of rows)
    for (const column of row.keys()) uses.set(column, (uses.get(column) ?? 0) + 1);
  const inPlay = new Set<number>();
  const waiting = [...rows];
  return rows.map(() => {
    let [best, least] = [0, Infinity];
    waiting.forEach((row, index) => {
      let growth = 0;
      for (const column of row.keys()) {
        // Between equals, go on from the rows that have been taken.
        growth += (inPlay.has(column) ? -0.01 : 1) - (uses.get(column) === 1 ? 1 : 0);
      }
      if (growth < least) [best, least] = [index, growth];
    });
    const [row] = waiting.splice(best, 1);
    const finished: number[] = [];
    for (const column of row.keys()) {
      const left = (uses.get(column) as number) - 1;
      uses.set(column, left);
      inPlay.add(column);
      if (left === 0) finished.push(column);
    }
    return { row, finished };
  });
}
