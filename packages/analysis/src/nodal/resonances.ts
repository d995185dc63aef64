// A resonance of quality Q adds only about 1/Q to a response away from its own width, so samples of
// the response can miss it however they are placed. But it is a pole, and so a simple zero of the
// determinant of the circuit's equations, whatever its Q and however weakly it is coupled:
// ln|det| holds a term ln|f - pole| of full strength. Halving the intervals in which ln|det| is not
// smooth thus closes in on every pole near the band, of lumped and distributed circuits alike.
import type { Formula } from '@equiripple/core';
import { foldFormulas, unary } from '@equiripple/expressions';
import { FREQUENCY } from '../circuit/models.js';
import type { TerminatedCircuit } from './terminated-circuit.js';

const FIRST_POINTS = 33;
/** A pole between samples puts the nearest one at least 0.28 off the cubic through its neighbours. */
const TOLERANCE = 0.1;
/** The relative spacing at which halving ends. Nearer to a pole, rounding spoils the analysis. */
const FINEST = 1e-10;
const MAX_POINTS = 200_000;

export type ResonanceSearch = (values: Float64Array, from: number, to: number) => Float64Array;

/** ln f, and the logarithms that are followed: of the determinant, and of the denominators. */
interface Sample {
  readonly x: number;
  readonly logs: readonly [number, number];
}

/** Gives ascending frequencies, from above 0 Hz, that lie about as close as a pole is to them. */
export function resonanceSearch({ system, equations }: TerminatedCircuit): ResonanceSearch {
  const { denominators, tabulated } = singularitiesOf([
    ...equations.matrix.values,
    ...equations.sources.values,
  ]);
  const origins = denominators.map(() => 0);
  const compiled = system.evaluator.compile({
    rows: origins,
    columns: origins,
    values: denominators,
  });

  function probe(values: Float64Array, xs: readonly number[]): Sample[] {
    const samples = xs.map((x): Sample => ({ x, logs: [NaN, NaN] }));
    system.traverse(values, Float64Array.from(xs, Math.exp), (start, count, lanes, pivots) => {
      if (!('rows' in pivots)) return;
      for (let lane = 0; lane < count; lane++) {
        if ((lanes & (1 << lane)) === 0) continue;
        const { re, im } = compiled().valuesIn(lane);
        const sum = re.reduce((total, part, k) => total + Math.log(part ** 2 + im[k] ** 2) / 2, 0);
        samples[start + lane] = { x: xs[start + lane], logs: [system.lu.logModulus(lane), sum] };
      }
    });
    return samples;
  }

  return (values, from, to) => {
    const step = Math.log(to / from) / (FIRST_POINTS - 1);
    let wanted = Array.from({ length: FIRST_POINTS }, (_, k) => Math.log(from) + k * step);
    let grid: Sample[] = [];
    while (wanted.length > 0 && grid.length < MAX_POINTS) {
      grid = [...grid, ...probe(values, wanted)].sort((a, b) => a.x - b.x);
      wanted = roughMiddles(grid);
    }
    const all = [...grid.map(({ x }) => Math.exp(x)), ...tabulated.flatMap((x) => [...x])];
    return Float64Array.from(all.filter((f) => f > from && f < to)).sort();
  };
}

/** The middles of the intervals on both sides of each sample that its neighbours do not predict. */
function roughMiddles(grid: readonly Sample[]): number[] {
  const rough = grid.map((_, i) => isRough(grid, i));
  return grid.slice(1).flatMap(({ x }, i) => {
    const width = x - grid[i].x;
    return (rough[i] || rough[i + 1]) && width > FINEST ? x - width / 2 : [];
  });
}

function isRough(grid: readonly Sample[], i: number): boolean {
  const first = Math.max(0, Math.min(i - 2, grid.length - 5));
  const { x, logs } = grid[i];
  let [determinant, denominators] = logs;
  for (let n = first; n < first + 5; n++) {
    if (n === i) continue;
    let weight = 1;
    for (let k = first; k < first + 5; k++)
      if (k !== i && k !== n) weight *= (x - grid[k].x) / (grid[n].x - grid[k].x);
    determinant -= weight * grid[n].logs[0];
    denominators -= weight * grid[n].logs[1];
  }
  return Math.abs(determinant) > TOLERANCE || Math.abs(denominators) > TOLERANCE;
}

/**
 * What the determinant hides. A resonator that is one formula, 1 / (R + sL + 1/sC), gives it a pole
 * beside its zero, but is a zero of that denominator alone. Measured data may have a spur at any of
 * its frequencies.
 */
function singularitiesOf(formulas: readonly Formula[]): {
  denominators: Formula[];
  tabulated: Float64Array[];
} {
  const denominators = new Set<Formula>();
  const tabulated = new Set<Float64Array>();
  // A power of the frequency has no zero in a band.
  const visit = foldFormulas<'constant' | 'power' | 'other'>((node, kinds) => {
    if (node.kind === 'symbol') return node.name === FREQUENCY ? 'power' : 'constant';
    if (node.kind === 'constant' || kinds.every((kind) => kind === 'constant')) return 'constant';
    const [first, second = first] = node.operands;
    if ('table' in node && first.kind === 'symbol') tabulated.add(node.table.x);
    if (node.kind === 'tan' || node.kind === 'tanh')
      denominators.add(unary(node.kind === 'tan' ? 'cos' : 'cosh', first));
    if (node.kind === 'divide' && kinds[1] === 'other') denominators.add(second);
    const isPolynomial = second.kind === 'constant' && second.re >= 0;
    if (node.kind === 'power' && kinds[0] === 'other' && !isPolynomial) denominators.add(first);
    const isProduct = ['multiply', 'divide', 'negate', 'sqrt'].includes(node.kind);
    return isProduct && !kinds.includes('other') ? 'power' : 'other';
  });
  formulas.forEach((formula) => visit(formula));
  return { denominators: [...denominators], tabulated: [...tabulated] };
}
