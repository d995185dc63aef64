import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matrixGain, passLevel, sweep } from '../networks.fixture.js';
import { generalizedChebyshev, polesOf } from './chebyshev.js';
import { foldedCouplingMatrix } from './coupling-matrix.js';
import { allPolePrototype } from './prototype.js';

/** |S21|² straight from the definition, cosh Σ acosh x. */
function definedGain(order, zeros, ripple, omega) {
  const xs = Array.from({ length: order }, (_, k) =>
    k < zeros.length ? (omega - 1 / zeros[k]) / (1 - omega / zeros[k]) : omega,
  );
  const sum = (term) => xs.reduce((total, x) => total + term(x), 0);
  const value =
    Math.abs(omega) <= 1
      ? Math.cos(sum(Math.acos))
      : Math.cosh(sum((x) => Math.acosh(Math.abs(x))));
  return 1 / (1 + (ripple * value) ** 2);
}

describe("Cameron's fourth-order example of 1999", () => {
  const zeros = [1.3217, 1.8082];
  const filter = generalizedChebyshev(4, zeros, passLevel(22));

  it('has the published zeros, poles and epsilon', () => {
    const close = (values) => values.map((value) => expect.closeTo(value, 3.7));
    expect(filter.reflectionZeros).toEqual(close([-0.8593, -0.0365, 0.6845, 0.9705]));
    expect(polesOf(filter).flatMap(({ re, im }) => [re, im])).toEqual(
      close([-0.7437, -1.4178, -1.1031, 0.1267, -0.4571, 0.9526, -0.0977, 1.0976]),
    );
    expect(filter.epsilon).toBeCloseTo(1.1547, 3);
  });

  it('folds into a matrix with that response', () => {
    const matrix = foldedCouplingMatrix(filter);
    expect([
      matrix[0][2],
      matrix[0][3],
      matrix[0][4],
      matrix[0][5],
      matrix[1][3],
      matrix[1][5],
    ]).toEqual([0, 0, 0, 0, 0, 0]);
    for (const omega of sweep(-3, 3, 61))
      expect(matrixGain(matrix, omega)).toBeCloseTo(
        definedGain(4, zeros, passLevel(22), omega),
        10,
      );
  });
});

it('gives a folded matrix with the defined response, for any zeros, up to the order 25', () => {
  const zero = fc
    .tuple(fc.boolean(), fc.integer({ min: 1020, max: 4000 }))
    .map(([up, size]) => (up ? size : -size) / 1000);
  const given = [
    fc.integer({ min: 1, max: 25 }),
    fc.array(zero, { maxLength: 6 }),
    fc.integer({ min: 8, max: 35 }),
  ];
  fc.assert(
    fc.property(...given, (order, some, returnLoss) => {
      const zeros = some.slice(0, Math.max(0, order - 2));
      const matrix = foldedCouplingMatrix(
        generalizedChebyshev(order, zeros, passLevel(returnLoss)),
      );
      const size = order + 1;
      matrix.forEach((row, i) =>
        row.forEach((entry, k) => {
          if (Math.abs(i - k) > 1 && i + k !== size && i + k !== size + 1) expect(entry).toBe(0);
        }),
      );
      for (const omega of sweep(-1.01, 1.013, 9))
        expect(matrixGain(matrix, omega)).toBeCloseTo(
          definedGain(order, zeros, passLevel(returnLoss), omega),
          6,
        );
    }),
    { seed: 1, numRuns: 80 },
  );
});

it.each([1, 2, 3, 4, 7, 12, 25])('gives the closed-form g values of the order %i', (n) => {
  const ripple = passLevel(16.4);
  const gamma = Math.sinh(Math.asinh(1 / ripple) / n);
  const a = (k) => Math.sin(((2 * k - 1) * Math.PI) / (2 * n));
  const g = [(2 * a(1)) / gamma];
  for (let k = 2; k <= n; k++)
    g.push(
      (4 * a(k - 1) * a(k)) / ((gamma ** 2 + Math.sin(((k - 1) * Math.PI) / n) ** 2) * g[k - 2]),
    );
  const { branches, load } = allPolePrototype(generalizedChebyshev(n, [], ripple));
  expect(branches.map(({ value }) => value)).toEqual(g.map((value) => expect.closeTo(value, 8)));
  expect(load).toBeCloseTo(n % 2 ? 1 : (ripple + Math.hypot(1, ripple)) ** -2, 8);
});
