// An independent answer for strips on a substrate of height 1: the method of moments, with the
// Green's function summed over images.

const SEGMENTS = 60;
const ETA = 376.730313;

type Point = readonly [x: number, y: number];

/** The integral of ln(x² + d²) by x. */
const logIntegral = (x: number, d: number) =>
  x * Math.log(x * x + d * d) - 2 * x + (d === 0 ? 0 : 2 * d * Math.atan(x / d));

/** The mean of ln r² from a point to a level or an upright segment. */
function meanLog([x, y]: Point, [from, to]: readonly Point[]) {
  const [a, b, d] =
    from[1] === to[1]
      ? [from[0] - x, to[0] - x, from[1] - y]
      : [from[1] - y, to[1] - y, from[0] - x];
  return (logIntegral(b, d) - logIntegral(a, d)) / (b - a);
}

/** The outline of a strip, in segments that shorten towards its corners. */
function outline(width: number, thickness: number, left: number) {
  const side = (from: Point, to: Point, count: number) => {
    const at = (i: number): Point => {
      const share = (1 - Math.cos((Math.PI * i) / count)) / 2;
      return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    };
    return Array.from({ length: count }, (_, i) => [at(i), at(i + 1)]);
  };
  const right = left + width;
  if (thickness === 0) return side([left, 0], [right, 0], SEGMENTS);
  return [
    ...[0, thickness].flatMap((y) => side([left, y], [right, y], SEGMENTS / 2)),
    ...[left, right].flatMap((x) => side([x, 0], [x, thickness], SEGMENTS / 10)),
  ];
}

/** Over ε0. The neighbour, if any, has the same charge (1) or the opposite (-1). */
function capacitance(segments: Point[][], er: number, neighbour: number) {
  const reflection = (1 - er) / (1 + er);
  function potential([x, y]: Point, segment: Point[]) {
    let sum = -meanLog([x, y], segment) - reflection * meanLog([x, -y], segment);
    for (
      let n = 1, weight = 1 - reflection ** 2;
      Math.abs(weight) > 1e-6;
      n++, weight *= reflection
    )
      sum += weight * meanLog([x, -y - 2 * n], segment);
    return sum / (4 * Math.PI);
  }
  const rows = segments.map(([from, to]) => {
    const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const ofPair = (segment: Point[]) =>
      potential([x, y], segment) + (neighbour && neighbour * potential([-x, y], segment));
    return [...segments.map(ofPair), 1];
  });
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      pivot.forEach((value, k) => (row[k] -= factor * value));
    }
  });
  return rows.reduce((charge, row, i) => charge + row[rows.length] / row[i], 0);
}

export function solvedMode(width: number, er: number, gap = 0, neighbour = 0, thickness = 0) {
  const segments = outline(width, thickness, gap / 2);
  const [filled, empty] = [er, 1].map((medium) => capacitance(segments, medium, neighbour));
  return { impedance: ETA / Math.sqrt(filled * empty), permittivity: filled / empty };
}
