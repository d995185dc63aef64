// Problems with nonlinear constraints from W. Hock and K. Schittkowski, "Test Examples for Nonlinear
// Programming Codes", 1981, with their starts and optima. As there, `atLeastZero` lists g(x) >= 0.
const { asin, exp, log, sin, sqrt, SQRT2 } = Math;
const same = (count, value) => Array(count).fill(value);

// prettier-ignore
const PROBLEMS = [
  { number: 6, start: [-1.2, 1], optimum: 0, f: ([a]) => (1 - a) ** 2,
    zero: ([a, b]) => [10 * (b - a * a)] },
  { number: 7, start: [2, 2], optimum: -sqrt(3), f: ([a, b]) => log(1 + a * a) - b,
    zero: ([a, b]) => [(1 + a * a) ** 2 + b * b - 4] },
  { number: 10, start: [-10, 10], optimum: -1, f: ([a, b]) => a - b,
    atLeastZero: ([a, b]) => [-3 * a * a + 2 * a * b - b * b + 1] },
  { number: 11, start: [4.9, 0.1], optimum: -8.498464223, f: ([a, b]) => (a - 5) ** 2 + b * b - 25,
    atLeastZero: ([a, b]) => [b - a * a] },
  { number: 12, start: [0, 0], optimum: -30, f: ([a, b]) => a * a / 2 + b * b - a * b - 7 * a - 7 * b,
    atLeastZero: ([a, b]) => [25 - 4 * a * a - b * b] },
  { number: 14, start: [2, 2], optimum: 9 - 2.875 * sqrt(7), f: ([a, b]) => (a - 2) ** 2 + (b - 1) ** 2,
    atLeastZero: ([a, b]) => [1 - a * a / 4 - b * b], zero: ([a, b]) => [a - 2 * b + 1] },
  { number: 15, start: [-2, 1], max: [0.5, Infinity], optimum: 306.5,
    f: ([a, b]) => 100 * (b - a * a) ** 2 + (1 - a) ** 2,
    atLeastZero: ([a, b]) => [a * b - 1, a + b * b] },
  { number: 18, start: [2, 2], min: [2, 0], max: [50, 50], optimum: 5, f: ([a, b]) => a * a / 100 + b * b,
    atLeastZero: ([a, b]) => [a * b - 25, a * a + b * b - 25] },
  { number: 19, start: [20.1, 5.84], min: [13, 0], max: [100, 100], optimum: -6961.81381,
    f: ([a, b]) => (a - 10) ** 3 + (b - 20) ** 3,
    atLeastZero: ([a, b]) => [(a - 5) ** 2 + (b - 5) ** 2 - 100, 82.81 - (b - 5) ** 2 - (a - 6) ** 2] },
  { number: 22, start: [2, 2], optimum: 1, f: ([a, b]) => (a - 2) ** 2 + (b - 1) ** 2,
    atLeastZero: ([a, b]) => [2 - a - b, b - a * a] },
  { number: 23, start: [3, 1], min: [-50, -50], max: [50, 50], optimum: 2, f: ([a, b]) => a * a + b * b,
    atLeastZero: ([a, b]) => [a + b - 1, a * a + b * b - 1, 9 * a * a + b * b - 9, a * a - b, b * b - a] },
  { number: 26, start: [-2.6, 2, 2], optimum: 0, f: ([a, b, c]) => (a - b) ** 2 + (b - c) ** 4,
    zero: ([a, b, c]) => [(1 + b * b) * a + c ** 4 - 3] },
  { number: 27, start: [2, 2, 2], optimum: 0.04, f: ([a, b]) => (a - 1) ** 2 / 100 + (b - a * a) ** 2,
    zero: ([a, , c]) => [a + c * c + 1] },
  { number: 29, start: [1, 1, 1], optimum: -16 * SQRT2, f: ([a, b, c]) => -a * b * c,
    atLeastZero: ([a, b, c]) => [48 - a * a - 2 * b * b - 4 * c * c] },
  { number: 32, start: [0.1, 0.7, 0.2], min: same(3, 0), optimum: 1,
    f: ([a, b, c]) => (a + 3 * b + c) ** 2 + 4 * (a - b) ** 2,
    atLeastZero: ([a, b, c]) => [6 * b + 4 * c - a ** 3 - 3], zero: ([a, b, c]) => [1 - a - b - c] },
  { number: 33, start: [0, 0, 3], min: same(3, 0), max: [Infinity, Infinity, 5], optimum: SQRT2 - 6,
    f: ([a, , c]) => (a - 1) * (a - 2) * (a - 3) + c,
    atLeastZero: ([a, b, c]) => [c * c - b * b - a * a, a * a + b * b + c * c - 4] },
  { number: 34, start: [0, 1.05, 2.9], min: same(3, 0), max: [100, 100, 10], optimum: -log(log(10)),
    f: ([a]) => -a, atLeastZero: ([a, b, c]) => [b - exp(a), c - exp(b)] },
  { number: 39, start: same(4, 2), optimum: -1, f: ([a]) => -a,
    zero: ([a, b, c, d]) => [b - a ** 3 - c * c, a * a - b - d * d] },
  { number: 40, start: same(4, 0.8), optimum: -0.25, f: ([a, b, c, d]) => -a * b * c * d,
    zero: ([a, b, c, d]) => [a ** 3 + b * b - 1, a * a * d - c, d * d - b] },
  { number: 43, start: same(4, 0), optimum: -44,
    f: ([a, b, c, d]) => a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d,
    atLeastZero: ([a, b, c, d]) => [
      8 - a * a - b * b - c * c - d * d - a + b - c + d,
      10 - a * a - 2 * b * b - c * c - 2 * d * d + a + d,
      5 - 2 * a * a - b * b - c * c - 2 * a + b + d] },
  { number: 46, start: [SQRT2 / 2, 1.75, 0.5, 2, 2], optimum: 0,
    f: ([a, b, c, d, e]) => (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
    zero: ([a, b, c, d, e]) => [a * a * d + sin(d - e) - 1, b + c ** 4 * d * d - 2] },
  { number: 56, start: [1, 1, 1, ...same(3, asin(sqrt(1 / 4.2))), asin(sqrt(5 / 7.2))], optimum: -3.456,
    f: ([a, b, c]) => -a * b * c,
    zero: ([a, b, c, d, e, f, g]) => [a - 4.2 * sin(d) ** 2, b - 4.2 * sin(e) ** 2, c - 4.2 * sin(f) ** 2,
      a + 2 * b + 2 * c - 7.2 * sin(g) ** 2] },
  { number: 60, start: same(3, 2), min: same(3, -10), max: same(3, 10), optimum: 0.03256820025,
    f: ([a, b, c]) => (a - 1) ** 2 + (a - b) ** 2 + (b - c) ** 4,
    zero: ([a, b, c]) => [a * (1 + b * b) + c ** 4 - 4 - 3 * SQRT2] },
  { number: 61, start: same(3, 0), optimum: -143.6461422,
    f: ([a, b, c]) => 4 * a * a + 2 * b * b + 2 * c * c - 33 * a + 16 * b - 24 * c,
    zero: ([a, b, c]) => [3 * a - 2 * b * b - 7, 4 * a - c * c - 11] },
  { number: 63, start: same(3, 2), min: same(3, 0), optimum: 961.7151721,
    f: ([a, b, c]) => 1000 - a * a - 2 * b * b - c * c - a * b - a * c,
    zero: ([a, b, c]) => [8 * a + 14 * b + 7 * c - 56, a * a + b * b + c * c - 25] },
  { number: 64, start: same(3, 1), min: same(3, 1e-5), optimum: 6299.842428,
    f: ([a, b, c]) => 5 * a + 50000 / a + 20 * b + 72000 / b + 10 * c + 144000 / c,
    atLeastZero: ([a, b, c]) => [1 - 4 / a - 32 / b - 120 / c] },
  { number: 65, start: [-5, 5, 0], min: [-4.5, -4.5, -5], max: [4.5, 4.5, 5], optimum: 0.9535288567,
    f: ([a, b, c]) => (a - b) ** 2 + (a + b - 10) ** 2 / 9 + (c - 5) ** 2,
    atLeastZero: ([a, b, c]) => [48 - a * a - b * b - c * c] },
  { number: 66, start: [0, 1.05, 2.9], min: same(3, 0), max: [100, 100, 10], optimum: 0.5181632741,
    f: ([a, , c]) => 0.2 * c - 0.8 * a, atLeastZero: ([a, b, c]) => [b - exp(a), c - exp(b)] },
  { number: 71, start: [1, 5, 5, 1], min: same(4, 1), max: same(4, 5), optimum: 17.0140173,
    f: ([a, b, c, d]) => a * d * (a + b + c) + c,
    atLeastZero: ([a, b, c, d]) => [a * b * c * d - 25],
    zero: ([a, b, c, d]) => [a * a + b * b + c * c + d * d - 40] },
  { number: 72, start: same(4, 1), min: same(4, 0.001), max: [4e5, 3e5, 2e5, 1e5], optimum: 727.67937,
    f: ([a, b, c, d]) => 1 + a + b + c + d,
    atLeastZero: ([a, b, c, d]) => [0.0401 - 4 / a - 2.25 / b - 1 / c - 0.25 / d,
      0.010085 - 0.16 / a - 0.36 / b - 0.64 / c - 0.64 / d] },
  { number: 73, start: same(4, 1), min: same(4, 0), optimum: 29.894378,
    f: ([a, b, c, d]) => 24.55 * a + 26.75 * b + 39 * c + 40.5 * d,
    atLeastZero: ([a, b, c, d]) => [2.3 * a + 5.6 * b + 11.1 * c + 1.3 * d - 5,
      12 * a + 11.9 * b + 41.8 * c + 52.1 * d - 21
        - 1.645 * sqrt(0.28 * a * a + 0.19 * b * b + 20.5 * c * c + 0.62 * d * d)],
    zero: ([a, b, c, d]) => [a + b + c + d - 1] },
  { number: 77, start: same(5, 2), optimum: 0.24150513,
    f: ([a, b, c, d, e]) => (a - 1) ** 2 + (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
    zero: ([a, b, c, d, e]) => [a * a * d + sin(d - e) - 2 * SQRT2, b + c ** 4 * d * d - 8 - SQRT2] },
  { number: 78, start: [-2, 1.5, 2, -1, -1], optimum: -2.91970041, f: ([a, b, c, d, e]) => a * b * c * d * e,
    zero: sphereAndCubic },
  { number: 79, start: same(5, 2), optimum: 0.0787768209,
    f: ([a, b, c, d, e]) => (a - 1) ** 2 + (a - b) ** 2 + (b - c) ** 2 + (c - d) ** 4 + (d - e) ** 4,
    zero: ([a, b, c, d, e]) => [a + b * b + c ** 3 - 2 - 3 * SQRT2, b - c * c + d + 2 - 2 * SQRT2, a * e - 2] },
  { number: 80, start: [-2, 2, 2, -1, -1], min: [-2.3, -2.3, -3.2, -3.2, -3.2], max: [2.3, 2.3, 3.2, 3.2, 3.2],
    optimum: 0.0539498478, f: ([a, b, c, d, e]) => exp(a * b * c * d * e), zero: sphereAndCubic },
  { number: 100, start: [1, 2, 0, 4, 0, 1, 1], optimum: 680.6300573,
    f: ([a, b, c, d, e, f, g]) => (a - 10) ** 2 + 5 * (b - 12) ** 2 + c ** 4 + 3 * (d - 11) ** 2
      + 10 * e ** 6 + 7 * f * f + g ** 4 - 4 * f * g - 10 * f - 8 * g,
    atLeastZero: ([a, b, c, d, e, f, g]) => [
      127 - 2 * a * a - 3 * b ** 4 - c - 4 * d * d - 5 * e,
      282 - 7 * a - 3 * b - 10 * c * c - d + e,
      196 - 23 * a - b * b - 6 * f * f + 8 * g,
      -4 * a * a - b * b + 3 * a * b - 2 * c * c - 5 * f + 11 * g] },
  { number: 106, start: [5000, 5000, 5000, 200, 350, 150, 225, 425], optimum: 7049.330923,
    min: [100, 1000, 1000, ...same(5, 10)], max: [...same(3, 10000), ...same(5, 1000)],
    f: ([a, b, c]) => a + b + c,
    atLeastZero: ([a, b, c, d, e, f, g, h]) => [
      1 - 0.0025 * (d + f), 1 - 0.0025 * (e + g - d), 1 - 0.01 * (h - e),
      a * f - 833.33252 * d - 100 * a + 83333.333, b * g - 1250 * e - b * d + 1250 * d,
      c * h - 1250000 - c * e + 2500 * e] },
  { number: 113, start: [2, 3, 5, 5, 1, 2, 7, 3, 6, 10], optimum: 24.3062091,
    f: ([a, b, c, d, e, f, g, h, i, j]) => a * a + b * b + a * b - 14 * a - 16 * b + (c - 10) ** 2
      + 4 * (d - 5) ** 2 + (e - 3) ** 2 + 2 * (f - 1) ** 2 + 5 * g * g + 7 * (h - 11) ** 2
      + 2 * (i - 10) ** 2 + (j - 7) ** 2 + 45,
    atLeastZero: ([a, b, c, d, e, f, g, h, i, j]) => [
      105 - 4 * a - 5 * b + 3 * g - 9 * h, -10 * a + 8 * b + 17 * g - 2 * h, 8 * a - 2 * b - 5 * i + 2 * j + 12,
      -3 * (a - 2) ** 2 - 4 * (b - 3) ** 2 - 2 * c * c + 7 * d + 120,
      -5 * a * a - 8 * b - (c - 6) ** 2 + 2 * d + 40,
      -0.5 * (a - 8) ** 2 - 2 * (b - 4) ** 2 - 3 * e * e + f + 30,
      -a * a - 2 * (b - 2) ** 2 + 2 * a * b - 14 * e + 6 * f,
      3 * a - 6 * b - 12 * (i - 8) ** 2 + 7 * j] },
];

function sphereAndCubic([a, b, c, d, e]) {
  return [a * a + b * b + c * c + d * d + e * e - 10, b * c - 5 * d * e, a ** 3 + b ** 3 + 1];
}

/** Central differences of fourth order, which are not counted: a stand-in for an exact Jacobian. */
function jacobianOf(values) {
  return (x) => {
    const columns = Array.from(x, (value, i) => {
      const h = 1e-3 * (Math.abs(value) > 1e-3 ? Math.min(1, Math.abs(value)) : 0.1);
      const [a, b, c, d] = [-2, -1, 1, 2].map((k) => values(x.with(i, value + k * h)));
      return a.map((_, j) => (a[j] - d[j] + 8 * (c[j] - b[j])) / (12 * h));
    });
    return columns[0].map((_, j) => columns.map((column) => column[j]));
  };
}

/** Each problem as the arguments of `minimax`, with its Jacobians apart. */
export const hockSchittkowski = PROBLEMS.map(
  ({ number, start, min, max, optimum, f, atLeastZero, zero: equalities }) => {
    const errors = (x) => [f(x)];
    const inequalities = atLeastZero && ((x) => atLeastZero(x).map((value) => -value));
    return {
      number,
      optimum,
      errors,
      variables: start.map((value, i) => ({ start: value, min: min?.[i], max: max?.[i] })),
      constraints: { inequalities, equalities },
      jacobians: {
        jacobian: jacobianOf(errors),
        inequalityJacobian: inequalities && jacobianOf(inequalities),
        equalityJacobian: equalities && jacobianOf(equalities),
      },
      /** Whether a point is feasible to 1e-6, and within a relative 1e-6 of the optimum or below it. */
      isSolvedBy: (x) =>
        f(x) <= optimum + 1e-6 * Math.max(1, Math.abs(optimum)) &&
        (inequalities?.(x) ?? []).every((value) => value <= 1e-6) &&
        (equalities?.(x) ?? []).every((value) => Math.abs(value) <= 1e-6),
    };
  },
);
