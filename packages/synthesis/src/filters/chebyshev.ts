// Filter functions in the normalized frequency Ω, whose pass band is from -1 to 1. Polynomials are
// kept as their roots throughout, since coefficients lose about a digit for each order.
import {
  complex,
  minus,
  modulus,
  over,
  plus,
  reciprocal,
  times,
  type Complex,
} from '../complex.js';
import { fallingRoot, sequence, sumOf } from '../sequences.js';

/** S11 / S21 = ε F(Ω) / P(Ω), with F and P monic: Cameron (1999), section II. */
export interface FilterFunction {
  /** The roots of F, ascending. Their number is the order. */
  readonly reflectionZeros: readonly number[];
  /** The roots of P: fewer than the order. */
  readonly transmissionZeros: readonly number[];
  readonly epsilon: number;
}

/**
 * The generalized Chebyshev function cosh Σ acosh xₖ(Ω), with xₖ = (Ω - 1/Ωₖ) / (1 - Ω/Ωₖ): Cameron
 * (1999), section II. `ripple` is the largest |S11 / S21| in the pass band.
 */
export function generalizedChebyshev(
  order: number,
  transmissionZeros: readonly number[],
  ripple: number,
): FilterFunction {
  const inverses = sequence(order, (k) => 1 / (transmissionZeros[k] ?? Infinity));
  // In the pass band the function is the cosine of this angle, which falls from order · π to 0.
  const angle = (omega: number): number =>
    sumOf(inverses, (inverse) => Math.acos((omega - inverse) / (1 - omega * inverse)));
  const reflectionZeros = sequence(order, (k) =>
    fallingRoot((omega) => angle(omega) - (order - k - 0.5) * Math.PI, -1, 1),
  );
  return withRipple(reflectionZeros, transmissionZeros, ripple);
}

/**
 * A ladder between equal resistances reflects nothing at 0 Hz, where a symmetric function of even
 * order has a peak. Ω² → (Ω² - a²) / (1 - a²) moves its innermost zeros, ±a, to the origin, at a
 * small cost in selectivity: Saal's type c.
 */
export function matchedAtOrigin(filter: FilterFunction): FilterFunction {
  if (filter.reflectionZeros.length % 2 === 1) return filter;
  const innermost = innermostZero(filter) ** 2;
  const move = (omega: number): number =>
    Math.sign(omega) * Math.sqrt(Math.max(0, omega ** 2 - innermost) / (1 - innermost));
  const { reflectionZeros, transmissionZeros } = filter;
  return withRipple(reflectionZeros.map(move), transmissionZeros.map(move), ratioAt(filter, 1));
}

/** The least positive reflection zero of a symmetric function: 0 for an odd order. */
export function innermostZero({ reflectionZeros }: FilterFunction): number {
  return reflectionZeros[reflectionZeros.length >> 1];
}

/** |S11 / S21| */
export function ratioAt(filter: FilterFunction, omega: number): number {
  return modulus(characteristic(filter, complex(omega)));
}

function withRipple(
  reflectionZeros: readonly number[],
  transmissionZeros: readonly number[],
  ripple: number,
): FilterFunction {
  const monic = { reflectionZeros, transmissionZeros, epsilon: 1 };
  return { ...monic, epsilon: ripple / ratioAt(monic, 1) };
}

function characteristic(filter: FilterFunction, omega: Complex): Complex {
  const product = (roots: readonly number[], first: number): Complex =>
    roots.reduce((value, root) => times(value, minus(omega, complex(root))), complex(first));
  return over(
    product(filter.reflectionZeros, filter.epsilon),
    product(filter.transmissionZeros, 1),
  );
}

/**
 * The poles of the even and of the odd mode, in the upper half of the Ω plane. They are the roots of
 * ε F - j P, with those of the lower half mirrored: Cameron's alternating singularities (1999).
 */
export function modePoles(filter: FilterFunction): [even: Complex[], odd: Complex[]] {
  const roots = alternatingRoots(filter);
  const mirrored = roots.filter(({ im }) => im < 0).map(({ re, im }) => complex(re, -im));
  return [roots.filter(({ im }) => im > 0), mirrored];
}

/** The poles of S11 and S21 in s = jΩ, from the lowest frequency up. */
export function polesOf(filter: FilterFunction): Complex[] {
  const poles = modePoles(filter).flat();
  return poles.map(({ re, im }) => complex(-im, re)).sort((a, b) => a.im - b.im);
}

/** By Aberth's method (1973), which moves all the roots at once and keeps them apart. */
function alternatingRoots(filter: FilterFunction): Complex[] {
  const { reflectionZeros, transmissionZeros } = filter;
  const order = reflectionZeros.length;
  const sumOfReciprocals = (at: Complex, roots: readonly Complex[]): Complex =>
    roots.reduce((sum, root) => plus(sum, reciprocal(minus(at, root))), complex(0));
  const [ofF, ofP] = [reflectionZeros, transmissionZeros].map((zeros) =>
    zeros.map((zero) => complex(zero)),
  );
  // The offset breaks the symmetry, which the iteration would keep even where the roots do not.
  const roots = reflectionZeros.map((zero, k) =>
    complex(1.1 * zero + 0.01 * (k + 1), ((k % 2 ? 2 : -2) * (1.1 - zero ** 2)) / order),
  );
  const j = complex(0, 1);
  for (let sweep = 0, largest = 1; largest > 1e-14 && sweep < 500; sweep++) {
    largest = 0;
    roots.forEach((root, k) => {
      const ratio = characteristic(filter, root);
      const slope = minus(
        times(ratio, sumOfReciprocals(root, ofF)),
        times(j, sumOfReciprocals(root, ofP)),
      );
      const newton = over(minus(ratio, j), slope);
      const repulsion = sumOfReciprocals(root, roots.toSpliced(k, 1));
      const step = over(newton, minus(complex(1), times(newton, repulsion)));
      roots[k] = minus(root, step);
      largest = Math.max(largest, modulus(step) / (1 + modulus(root)));
    });
  }
  return roots;
}

/** The angle -arg Π (Ω - pole), which falls from π for each pole to 0, and the rate at which it falls. */
export function phaseOf(poles: readonly Complex[], omega: number): { angle: number; rate: number } {
  return {
    angle: sumOf(poles, ({ re, im }) => Math.atan2(im, omega - re)),
    rate: sumOf(poles, ({ re, im }) => im / ((omega - re) ** 2 + im ** 2)),
  };
}
