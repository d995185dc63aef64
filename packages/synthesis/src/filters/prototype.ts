// Low-pass prototypes: ladders from a source of 1 Ω, with the edge of the pass band at 1 rad/s.
import { complex, minus, over, plus, reciprocal, type Complex } from '../complex.js';
import { modePoles, phaseOf, ratioAt, type FilterFunction } from './chebyshev.js';
import { foldedCouplingMatrix } from './coupling-matrix.js';

/** Branches alternate, from a shunt capacitor. A series branch is an inductor, or a trap. */
export interface Branch {
  /** The capacitance of a shunt branch or of a trap; the inductance of a plain series branch. */
  readonly value: number;
  /** The frequency that a trap stops. */
  readonly zero?: number;
}

export interface Prototype {
  readonly branches: readonly Branch[];
  /** In ohms. */
  readonly load: number;
}

/** The main line of the coupling matrix, from source to load: 1 / √(gₖ gₖ₊₁) for an all-pole filter. */
export function mainLine(filter: FilterFunction): number[] {
  const matrix = foldedCouplingMatrix(filter);
  return matrix.slice(1).map((row, k) => row[k]);
}

export function allPolePrototype(filter: FilterFunction): Prototype {
  const g = [1];
  for (const coupling of mainLine(filter)) g.push(1 / (g[g.length - 1] * coupling ** 2));
  const branches = g.slice(1, -1).map((value) => ({ value }));
  // After a series branch, the last g is a conductance.
  return { branches, load: g[g.length - 1] ** (branches.length % 2 ? 1 : -1) };
}

/**
 * Darlington's zero shifting, for a symmetric function that is matched at the origin and has one or
 * two zeros at infinity. `zeros` are its positive transmission zeros, in the order of their traps. Some
 * orders give a negative value. As Amstutz (1978) does, it carries the input susceptance and its
 * slope at each zero, and no polynomial.
 */
export function ellipticPrototype(filter: FilterFunction, zeros: readonly number[]): Prototype {
  const poles = modePoles(filter).flat();
  let remaining = zeros.map((omega) => {
    const { angle, rate } = phaseOf(poles, omega);
    const half = angle / 2;
    return { omega, susceptance: 1 / Math.tan(half), slope: rate / 2 / Math.sin(half) ** 2 };
  });
  const ripple = ratioAt(filter, 1);
  const [size, { angle }] = [ripple / Math.hypot(1, ripple), phaseOf(poles, 1)];
  const reflection = complex(-size * Math.cos(angle), -size * Math.sin(angle));
  // The input admittance at the band's edge, which in the end gives the last branches.
  let atEdge: Complex = over(minus(complex(1), reflection), plus(complex(1), reflection));

  const branches: Branch[] = [];
  while (remaining.length > 0) {
    const [{ omega: zero, susceptance, slope }, ...others] = remaining;
    const shunt = susceptance / zero;
    const trap = (slope - shunt) / 2;
    branches.push({ value: shunt }, { value: trap, zero });
    const trapSusceptance = (omega: number): number => trap * (omega - zero ** 2 / omega);
    remaining = others.map(({ omega, ...before }) => {
      const [left, ofTrap] = [before.susceptance - omega * shunt, trapSusceptance(omega)];
      const reactance = 1 / ofTrap - 1 / left;
      const reactanceSlope =
        (before.slope - shunt) / left ** 2 - (trap * (1 + (zero / omega) ** 2)) / ofTrap ** 2;
      return { omega, susceptance: -1 / reactance, slope: reactanceSlope / reactance ** 2 };
    });
    const impedance = reciprocal(minus(atEdge, complex(0, shunt)));
    atEdge = reciprocal(plus(impedance, complex(0, 1 / trapSusceptance(1))));
  }

  if (filter.reflectionZeros.length % 2 === 1)
    return { branches: [...branches, { value: atEdge.im }], load: 1 };
  const inductance = Math.sqrt(Math.max(0, 1 / atEdge.re - 1));
  const last = [{ value: atEdge.im + inductance * atEdge.re }, { value: inductance }];
  return { branches: [...branches, ...last], load: 1 };
}
