// An independent answer for thin strips on a substrate of height 1: the method of moments, with the
// Green's function summed over images.

const SEGMENTS = 60;
const ETA = 376.730313;

/** The integral of ln(x² + d²) by x. */
const logIntegral = (x: number, d: number) =>
  x * Math.log(x * x + d * d) - 2 * x + (d === 0 ? 0 : 2 * d * Math.atan(x / d));

/** Over ε0. The neighbour, if any, has the same charge (1) or the opposite (-1). */
function capacitance(width: number, er: number, gap: number, neighbour: number) {
  const at = (i: number) => gap / 2 + (width / 2) * (1 - Math.cos((Math.PI * i) / SEGMENTS));
  const reflection = (1 - er) / (1 + er);
  function potential(from: number, to: number) {
    let sum = 0;
    for (let n = 0, weight = 1; Math.abs(weight) > 1e-6; n++, weight *= reflection) {
      const image = (d: number) => logIntegral(to, d) - logIntegral(from, d);
      sum += weight * (image(2 * n + 2) - image(2 * n));
    }
    return sum / (2 * Math.PI * (1 + er) * (to - from));
  }
  const rows = Array.from({ length: SEGMENTS }, (_, i) => [
    ...Array.from({ length: SEGMENTS }, (_, k) => {
      const x = at(i + 0.5);
      const other = neighbour && neighbour * potential(at(k) + x, at(k + 1) + x);
      return potential(at(k) - x, at(k + 1) - x) + other;
    }),
    1,
  ]);
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      pivot.forEach((value, k) => (row[k] -= factor * value));
    }
  });
  return rows.reduce((charge, row, i) => charge + row[SEGMENTS] / row[i], 0);
}

export function solvedMode(width: number, er: number, gap = 0, neighbour = 0) {
  const [filled, empty] = [er, 1].map((medium) => capacitance(width, medium, gap, neighbour));
  return { impedance: ETA / Math.sqrt(filled * empty), permittivity: filled / empty };
}
