/** What C's `%g` prints. */
const USUAL_DIGITS = 6;

/** The relative resolution of numbers that were printed alike, from the digits that they show. */
export function resolutionOf(numerals: readonly string[]): number {
  const mantissas = numerals.map((numeral) => numeral.replace(/[ed].*/i, ''));
  const counts = mantissas.map((mantissa) => mantissa.replace(/\D/g, '').replace(/^0+/, '').length);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  // A short number may be merely round. Padding, or many of one length, shows a short format.
  const short =
    most >= 3 &&
    (mantissas.some((mantissa) => /[.,]\d+0$/.test(mantissa)) ||
      counts.filter((count) => count === most).length >= 4);
  return 5 * 10 ** -(short ? most : Math.max(most, USUAL_DIGITS));
}
