/**
 * The segment of ascending `knots` in which to interpolate at `x`, by the index of its lower end.
 * Beyond the knots it is the first or the last segment, and with one knot it is 0.
 */
export function segmentOf(knots: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = knots.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}
