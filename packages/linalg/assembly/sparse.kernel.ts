// Sparse complex arithmetic on eight lanes at once. A cell is one complex number in each lane: 64
// bytes of real parts, then 64 of imaginary parts. The loops over a cell's four lane pairs are
// written out, so that what they share stays in registers. src/sparse lays out the records.

const CELL: usize = 128;
const IMAGINARY: usize = 64;

/** a (re, im) and b (re, im) as doubles; then offsets of row, column and target; then own cell. */
const ENTRY: usize = 48;
/** Offsets of the pivot's column and row, its diagonal and end in the factors, its matrix entries. */
const STEP: usize = 24;

@inline function re(cell: usize, pair: usize): v128 {
  return v128.load(cell + pair);
}

@inline function im(cell: usize, pair: usize): v128 {
  return v128.load(cell + pair, IMAGINARY);
}

@inline function put(cell: usize, pair: usize, real: v128, imaginary: v128): void {
  v128.store(cell + pair, real);
  v128.store(cell + pair, imaginary, IMAGINARY);
}

@inline function productRe(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, c), f64x2.mul(b, d));
}

@inline function productIm(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, d), f64x2.mul(b, c));
}

@inline function squared(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b));
}

@inline function clear(cell: usize): void {
  const zero = f64x2.splat(0);
  put(cell, 0, zero, zero);
  put(cell, 16, zero, zero);
  put(cell, 32, zero, zero);
  put(cell, 48, zero, zero);
}

@inline function copy(to: usize, from: usize): void {
  put(to, 0, re(from, 0), im(from, 0));
  put(to, 16, re(from, 16), im(from, 16));
  put(to, 32, re(from, 32), im(from, 32));
  put(to, 48, re(from, 48), im(from, 48));
}

/** to -= x (c + jd) */
@inline function deductPair(to: usize, x: usize, pair: usize, c: v128, d: v128): void {
  const a = re(x, pair), b = im(x, pair);
  put(to, pair, f64x2.sub(re(to, pair), productRe(a, b, c, d)), f64x2.sub(im(to, pair), productIm(a, b, c, d)));
}

@inline function deduct(to: usize, x: usize, y: usize): void {
  deductPair(to, x, 0, re(y, 0), im(y, 0));
  deductPair(to, x, 16, re(y, 16), im(y, 16));
  deductPair(to, x, 32, re(y, 32), im(y, 32));
  deductPair(to, x, 48, re(y, 48), im(y, 48));
}

@inline function multiplyPair(to: usize, x: usize, y: usize, pair: usize): void {
  const a = re(x, pair), b = im(x, pair), c = re(y, pair), d = im(y, pair);
  put(to, pair, productRe(a, b, c, d), productIm(a, b, c, d));
}

@inline function multiply(to: usize, x: usize, y: usize): void {
  multiplyPair(to, x, y, 0);
  multiplyPair(to, x, y, 16);
  multiplyPair(to, x, y, 32);
  multiplyPair(to, x, y, 48);
}

@inline function field(record: usize, offset: usize): usize {
  return <usize>load<u32>(record + offset);
}

/** The offset, in a vector, of the row of the factors' entry p. */
@inline function rowOf(rows: usize, p: usize): usize {
  return <usize>load<u32>(rows + (p << 2));
}

/** Writes an entry's value in each lane: its own cell if it has one, else a + t b. */
@inline function evaluate(to: usize, entry: usize, t: usize): void {
  const own = field(entry, 44);
  if (own) {
    copy(to, own);
  } else {
    const a = v128.load64_splat(entry), b = v128.load64_splat(entry, 8);
    const c = v128.load64_splat(entry, 16), d = v128.load64_splat(entry, 24);
    affinePair(to, 0, re(t, 0), a, b, c, d);
    affinePair(to, 16, re(t, 16), a, b, c, d);
    affinePair(to, 32, re(t, 32), a, b, c, d);
    affinePair(to, 48, re(t, 48), a, b, c, d);
  }
}

@inline function affinePair(to: usize, pair: usize, t: v128, a: v128, b: v128, c: v128, d: v128): void {
  put(to, pair, f64x2.add(a, f64x2.mul(t, c)), f64x2.add(b, f64x2.mul(t, d)));
}

/** vector -= (entries `from` to `to` of the factors) · cell. Nearly all the time is spent here. */
@inline function deductColumn(vector: usize, values: usize, rows: usize, from: usize, to: usize, cell: usize): void {
  const r0 = re(cell, 0), r1 = re(cell, 16), r2 = re(cell, 32), r3 = re(cell, 48);
  const i0 = im(cell, 0), i1 = im(cell, 16), i2 = im(cell, 32), i3 = im(cell, 48);
  for (let p = from; p < to; p++) {
    const target = vector + rowOf(rows, p), value = values + p * CELL;
    deductPair(target, value, 0, r0, i0);
    deductPair(target, value, 16, r1, i1);
    deductPair(target, value, 32, r2, i2);
    deductPair(target, value, 48, r3, i3);
  }
}

/** Writes the reciprocal, and returns 1, or NaN if it does not exist. */
@inline function invertPair(to: usize, from: usize, pair: usize): v128 {
  const a = re(from, pair), b = im(from, pair), size = squared(a, b);
  const scale = f64x2.div(f64x2.splat(1), size);
  put(to, pair, f64x2.mul(a, scale), f64x2.neg(f64x2.mul(b, scale)));
  return f64x2.mul(size, scale);
}

@inline function grown(sum: v128, cell: usize, pair: usize, weight: v128): v128 {
  return f64x2.add(sum, f64x2.mul(weight, squared(re(cell, pair), im(cell, pair))));
}

@inline function within(sum: v128, limit: v128): i32 {
  return i64x2.bitmask(f64x2.le(sum, limit));
}

/**
 * Left-looking LU with the pivots given. `work` is zero before and after. The diagonal is stored as
 * its reciprocal. Returns a bit for each lane in which, with rows scaled by the square roots of
 * `weights`, no column of L has a squared length above `limit`.
 */
export function factor(
  steps: usize, count: usize, rows: usize, stepOfRow: usize, weights: usize,
  values: usize, entries: usize, t: usize, work: usize, limit: f64,
): i32 {
  let sound = 0xff;
  let p: usize = 0;
  for (let step = steps; step < steps + count * STEP; step += STEP) {
    const last = entries + field(step, 20) * ENTRY;
    for (let entry = entries + field(step, 16) * ENTRY; entry < last; entry += ENTRY) {
      evaluate(work + field(entry, 32), entry, t);
    }

    for (const diagonal = field(step, 8); p < diagonal; p++) {
      const row = rowOf(rows, p), upper = values + p * CELL;
      const earlier = steps + field(stepOfRow, row >> 5) * STEP;
      copy(upper, work + row);
      clear(work + row);
      deductColumn(work, values, rows, field(earlier, 8) + 1, field(earlier, 12), upper);
    }

    const pivotRow = field(step, 4), pivot = work + pivotRow, inverse = values + p * CELL;
    const scale = v128.load64_splat(weights + (pivotRow >> 4));
    let s0 = f64x2.mul(scale, invertPair(inverse, pivot, 0));
    let s1 = f64x2.mul(scale, invertPair(inverse, pivot, 16));
    let s2 = f64x2.mul(scale, invertPair(inverse, pivot, 32));
    let s3 = f64x2.mul(scale, invertPair(inverse, pivot, 48));
    clear(pivot);
    const end = field(step, 12);
    for (p++; p < end; p++) {
      const row = rowOf(rows, p), lower = values + p * CELL;
      const weight = v128.load64_splat(weights + (row >> 4));
      multiply(lower, work + row, inverse);
      clear(work + row);
      s0 = grown(s0, lower, 0, weight);
      s1 = grown(s1, lower, 16, weight);
      s2 = grown(s2, lower, 32, weight);
      s3 = grown(s3, lower, 48, weight);
    }
    const bound = f64x2.mul(scale, f64x2.splat(limit));
    sound &= within(s0, bound) | (within(s1, bound) << 2) | (within(s2, bound) << 4) | (within(s3, bound) << 6);
  }
  return sound;
}

/** Solves L U x = b. The rows of b that have a pivot are left zero. */
export function solve(steps: usize, count: usize, rows: usize, values: usize, b: usize, x: usize): void {
  const end = steps + count * STEP;
  for (let step = steps; step < end; step += STEP) {
    deductColumn(b, values, rows, field(step, 8) + 1, field(step, 12), b + field(step, 4));
  }
  for (let step = end; step > steps; ) {
    step -= STEP;
    const diagonal = field(step, 8), unknown = x + field(step, 0), known = b + field(step, 4);
    multiply(unknown, known, values + diagonal * CELL);
    clear(known);
    deductColumn(b, values, rows, step > steps ? field(step - STEP, 12) : 0, diagonal, unknown);
  }
}

/** Solves (L U)ᵀ y = c. The rows of c that have a pivot are left zero. */
export function solveTransposed(steps: usize, count: usize, rows: usize, values: usize, c: usize, y: usize): void {
  const end = steps + count * STEP;
  let p: usize = 0;
  for (let step = steps; step < end; step += STEP) {
    const known = c + field(step, 0);
    for (const diagonal = field(step, 8); p < diagonal; p++) deduct(known, values + p * CELL, y + rowOf(rows, p));
    multiply(y + field(step, 4), known, values + p * CELL);
    clear(known);
    p = field(step, 12);
  }
  for (let step = end; step > steps; ) {
    step -= STEP;
    const unknown = y + field(step, 4), last = field(step, 12);
    for (p = field(step, 8) + 1; p < last; p++) deduct(unknown, values + p * CELL, y + rowOf(rows, p));
  }
}

/** out -= M x, or Mᵀ x. `spare` is a cell to work in. */
export function deductProduct(
  entries: usize, count: usize, t: usize, spare: usize, out: usize, x: usize, transposed: bool,
): void {
  const to: usize = transposed ? 36 : 32, from: usize = transposed ? 32 : 36;
  for (let entry = entries; entry < entries + count * ENTRY; entry += ENTRY) {
    evaluate(spare, entry, t);
    deduct(out + field(entry, to), spare, x + field(entry, from));
  }
}

/** out[target] -= y[row] · entry · x[column], for every entry. */
export function deductForms(
  entries: usize, count: usize, t: usize, spare: usize, out: usize, y: usize, x: usize,
): void {
  for (let entry = entries; entry < entries + count * ENTRY; entry += ENTRY) {
    evaluate(spare, entry, t);
    multiply(spare, spare, x + field(entry, 36));
    deduct(out + field(entry, 40), spare, y + field(entry, 32));
  }
}
