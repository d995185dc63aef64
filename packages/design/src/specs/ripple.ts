import { subtract, symbol } from '@equiripple/expressions';
import { figuresOf } from '../responses/curve.js';
import { extreme } from '../responses/figures.js';
import type { Response, ResponseInput } from '../responses/response.js';
import { ascending, type Coverage } from './band.js';

const MOST_PARTS = 20;

/**
 * At an optimum several maxima tie, and so do several minima, and there the ripple has no derivative.
 * But it is the largest of some smooth functions: the top of one part of the band less the bottom of
 * another. This gives those, for a response that is a ripple and nothing else.
 */
export function rippleTerms(response: Response, variables: number): Response[] | undefined {
  const [{ quantity, derived }] = response.inputs;
  const isRipple = quantity.kind === 'measured' && quantity.name === 'ripple';
  if (!derived || !isRipple || response.formula.kind !== 'symbol') return undefined;
  const { curve, over } = derived.from;
  const parts = partsOf(over, Math.min(MOST_PARTS, 2 * variables + 4));
  const measures = parts.flatMap(([from, to]) => [extreme(1, from, to), extreme(-1, from, to)]);
  const from = figuresOf(curve, measures, { over, through: parts.flat() });
  const input = (index: number, name: string): ResponseInput => ({
    quantity,
    slope: false,
    symbols: [name, `im ${name}`],
    derived: { from, index },
  });
  const formula = subtract(symbol('top'), symbol('bottom'));
  return parts.flatMap((_, a) =>
    parts.map((_, b) => ({
      ...response,
      formula,
      inputs: [input(2 * a, 'top'), input(2 * b + 1, 'bottom')],
    })),
  );
}

function partsOf({ samples, band }: Coverage, most: number): [from: number, to: number][] {
  if (band && !samples) {
    const { from, to } = band;
    // The ripples of a filter crowd toward its edges, as the extremes of a Chebyshev polynomial do.
    const edges = Array.from({ length: most + 1 }, (_, k) => {
      const share = (1 - Math.cos((Math.PI * k) / most)) / 2;
      return k === most ? to : band.log ? from * (to / from) ** share : from + (to - from) * share;
    });
    return edges.slice(1).map((edge, k) => [edges[k], edge]);
  }
  const all = ascending(samples ?? []);
  const count = Math.min(most, all.length);
  const firstOf = (k: number): number => Math.floor((k * all.length) / count);
  return Array.from({ length: count }, (_, k) => [all[firstOf(k)], all[firstOf(k + 1) - 1]]);
}
