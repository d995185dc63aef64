import { complexProduct as times } from '@equiripple/core';
import type { Observation } from '../range/bilinear.js';
import { distance, ONE, over, plus, ZERO, type Complex } from './complex.js';

/**
 * Thiele's continued fraction, c₀ + (t - t₀) / (c₁ + (t - t₁) / (c₂ + …)), as its terms (tₖ, cₖ).
 * With three it is the bilinear function (1) of Abdel-Malek and Bandler, 1978. Each two more add a pole.
 */
export type Fraction = readonly Observation[];

const ROOT_ITERATIONS = 60;

/** Takes in the worst-fitted node, which keeps the terms finite, until all fit within `tolerance`. */
export function fractionThrough(nodes: readonly Observation[], tolerance: number): Fraction {
  const [first, ...rest] = nodes;
  const terms = [first];
  while (rest.length > 0) {
    const misfits = rest.map(({ at, value }) => distance(fractionAt(terms, at), value));
    const worst = Math.max(...misfits);
    if (!(worst > tolerance)) break;
    const [{ at, value }] = rest.splice(misfits.indexOf(worst), 1);
    // The inverse difference, as a ratio, since a step on the way to it may be infinite.
    let [top, bottom] = [value, ONE];
    for (const term of terms)
      [top, bottom] = [plus(ZERO, at - term.at, bottom), plus(top, -1, times(term.value, bottom))];
    terms.push({ at, value: over(top, bottom) });
  }
  return terms;
}

export function fractionAt(terms: Fraction, t: number): Complex {
  let [top, bottom] = [ONE, ZERO];
  for (let k = terms.length - 1; k >= 0; k--)
    [top, bottom] = [plus(times(terms[k].value, top), t - terms[k].at, bottom), top];
  return over(top, bottom);
}

export function polesOf(terms: Fraction): Complex[] {
  return rootsOf(numeratorOf(terms.slice(1)));
}

export function zerosOf(terms: Fraction): Complex[] {
  return rootsOf(numeratorOf(terms));
}

/** Its coefficients, from the constant one up. The denominator is the numerator of the later terms. */
function numeratorOf(terms: Fraction): Complex[] {
  let [top, bottom]: Complex[][] = [[ONE], []];
  for (const { at, value } of terms.toReversed()) {
    const length = Math.max(top.length, bottom.length && bottom.length + 1);
    const next = Array.from({ length }, (_, k) =>
      plus(plus(times(value, top[k] ?? ZERO), -at, bottom[k] ?? ZERO), 1, bottom[k - 1] ?? ZERO),
    );
    [top, bottom] = [next, top];
  }
  return top;
}

/** All the roots of a polynomial at once, by the Durand-Kerner iteration. */
function rootsOf(coefficients: readonly Complex[]): Complex[] {
  const roots = coefficients
    .slice(1)
    .map((_, k): Complex => [Math.cos(2 * k + 1), Math.sin(2 * k + 1)]);
  for (let iteration = 0, moved = true; moved && iteration < ROOT_ITERATIONS; iteration++) {
    moved = false;
    roots.forEach((root, k) => {
      const value = coefficients.reduceRight((sum, term) => plus(times(sum, root), 1, term));
      const slope = roots.reduce(
        (product, other, n) => (n === k ? product : times(product, plus(root, -1, other))),
        coefficients[roots.length],
      );
      roots[k] = plus(root, -1, over(value, slope));
      moved ||= roots.length > 1 && distance(roots[k], root) > 1e-13 * distance(root, ZERO);
    });
  }
  return roots.filter((root) => root.every(Number.isFinite));
}
