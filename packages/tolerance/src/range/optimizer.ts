import {
  InputError,
  type ScaledProblem,
  type LinearConstraint,
  type Optimizer,
  type Outcome,
  type Plugin,
  type Point,
  type Step,
  type Variable,
} from '@equiripple/core';
import { biquadraticThrough } from './biquadratic.js';
import { errorCurve, type ErrorCurve } from './curves.js';
import type { Interval } from './intervals.js';
import { globalMinimax } from './minimax.js';
import { bestOf, search, seedsWithin } from './search.js';

const name = 'biquadratic';
const description = 'The global minimax optimum of one variable (Abdel-Malek and Bandler, 1978)';

/** A guess at the parameter t behind the scaled variable u, which may be its logarithm. */
interface Axis {
  readonly natural: (u: number) => number;
  readonly scaled: (t: number) => number;
}
const LINEAR: Axis = { natural: (u) => u, scaled: (t) => t };
const LOGARITHMIC: Axis = { natural: (u) => Math.exp(u - 1), scaled: (t) => 1 + Math.log(t) };

/** How far from the start an unbounded variable is followed, as a ratio. */
const REACH = 1e7;
/** The misfit, relative to an error's span, that rules a model out, and the one that confirms it. */
const [REFUTED, CONFIRMED] = [1e-3, 1e-8];
const MAX_REFITS = 8;

/** The values that the bounds and the constraints leave to a problem's only variable. */
export function boundsOf(domain: {
  readonly variables: readonly Variable[];
  readonly constraints: readonly LinearConstraint[];
}): Interval {
  let [{ min: low, max: high }] = domain.variables;
  for (const { coefficients, min, max } of domain.constraints) {
    const ends = [min / coefficients[0], max / coefficients[0]];
    [low, high] = [Math.max(low, Math.min(...ends)), Math.min(high, Math.max(...ends))];
  }
  if (!(low <= high))
    throw new InputError(`No value of ${domain.variables[0].name} meets the constraints.`);
  return [low, high];
}

/**
 * Section VI as an optimizer. It sees real errors only, so it fits (11) to five values of each, and
 * checks the fit on the others. Errors that fail the check are searched instead.
 */
export function biquadratic(): Optimizer {
  return { name, description, global: true, supports: (norm) => norm === 'minimax', iterate };
}

export const rangePlugin: Plugin = {
  name: '@equiripple/tolerance',
  optimizers: [{ name, description, create: biquadratic }],
};

async function* iterate(problem: ScaledProblem): AsyncGenerator<Step, Outcome, void> {
  const { variables } = problem;
  if (variables.length !== 1) {
    throw new InputError(
      `The method "${name}" takes one variable, not ${variables.length}. Fix the others, or choose another method.`,
    );
  }
  const [min, max] = boundsOf(problem);
  const start = Math.min(max, Math.max(min, variables[0].start));
  const known = new Map<number, Point>();
  const evaluate = async (u: number): Promise<Point> => {
    const point = known.get(u) ?? (await problem.evaluate(Float64Array.of(u)));
    known.set(u, point);
    return point;
  };
  await evaluate(start);

  // A logarithm is the likelier axis where the start is 1 and the lower bound is finite but not 0.
  const ratios = start === 1 && min !== 0 && min > -Infinity;
  for (const axis of ratios ? [LOGARITHMIC, LINEAR] : [LINEAR]) {
    const bounds: Interval = [
      Math.max(-REACH, axis.natural(min)),
      Math.min(REACH, axis.natural(max)),
    ];
    const at = (t: number): Promise<Point> =>
      evaluate(Math.min(max, Math.max(min, axis.scaled(t))));
    const misfit = yield* followModels(at, axis.natural(start), bounds);
    if (misfit === undefined) continue;
    const message = `This is the global optimum of biquadratic models whose misfit, ${misfit.toPrecision(2)}, is below the tolerance, ${CONFIRMED}.`;
    return { status: 'converged', message };
  }

  const reach = min === 0 ? REACH : 20 * Math.max(1, Math.abs(start));
  const range: Interval = [Math.max(min, start - reach), Math.min(max, start + reach)];
  const errorsAt = async (u: number): Promise<Float64Array> => (await evaluate(u)).errors;
  const seeds = [start, ...seedsWithin(range, 48, 1 / REACH)];
  let best = Infinity;
  for await (const samples of search({ errorsAt, seeds, ends: false })) {
    const { objective } = bestOf(samples);
    yield { accepted: objective < best, stage: 2 };
    best = objective;
  }
  const message = `The errors are not biquadratic in ${variables[0].name}, so this is the best of a search of ${known.size} values, and is not proved global.`;
  return { status: 'converged', message };
}

/** Fits, minimizes and analyses until the models predict their own optimum. Gives their misfit. */
async function* followModels(
  evaluate: (t: number) => Promise<Point>,
  start: number,
  bounds: Interval,
): AsyncGenerator<Step, number | undefined, void> {
  const nodes = new Map<number, Point>();
  for (const t of [start, ...firstNodes(start, bounds)]) {
    const point = await evaluate(t);
    if (point.objective < Infinity) nodes.set(t, point);
  }
  let anchor = start;
  for (let refit = 0; refit < MAX_REFITS && nodes.size > 5; refit++) {
    const fits = [...nodes.keys()].map((origin) => {
      const curves = fitAround(origin, nodes);
      return { curves, misfit: misfitOf(curves, nodes) };
    });
    const { curves, misfit } = fits.reduce((a, b) => (b.misfit < a.misfit ? b : a));
    if (!(misfit <= REFUTED)) return undefined;
    const { value } = globalMinimax(curves, anchor, bounds);
    const point = await evaluate(value);
    if (point.objective === Infinity) return undefined;
    const accepted = [...nodes.values()].every(({ objective }) => point.objective <= objective);
    yield { accepted, stage: 1 };
    const confirmed = misfitOf(curves, nodes.set(value, point));
    if (confirmed <= CONFIRMED) return confirmed;
    anchor = value;
  }
  return undefined;
}

/** A response may turn at any decade of a part's value, so the nodes are spread over them all. */
function firstNodes(start: number, [low, high]: Interval): number[] {
  const size = Math.abs(start) || 1;
  if (low < 0) {
    const [from, to] = [Math.max(low, start - 9 * size), Math.min(high, start + 9 * size)];
    return [0.02, 0.19, 0.37, 0.58, 0.79, 0.98].map((share) => from + share * (to - from));
  }
  const least = Math.max(low, Math.min(size, high) / REACH);
  const count = Math.max(6, Math.ceil(Math.log10(high / least) / 1.5));
  return Array.from({ length: count }, (_, k) => least * (high / least) ** ((k + 0.45) / count));
}

/** Through one node and the four nearest to it in order. */
function fitAround(origin: number, nodes: ReadonlyMap<number, Point>): ErrorCurve[] {
  const sorted = [...nodes].sort(([a], [b]) => a - b);
  const at = sorted.findIndex(([t]) => t === origin);
  const first = Math.max(0, Math.min(at - 2, sorted.length - 5));
  const chosen = [sorted[at], ...sorted.slice(first, first + 5).filter(([t]) => t !== origin)];
  return Array.from(sorted[at][1].errors, (_, j) =>
    errorCurve(
      biquadraticThrough(
        chosen.map(([t]) => t),
        chosen.map(([, { errors }]) => errors[j]),
      ),
    ),
  );
}

function misfitOf(curves: readonly ErrorCurve[], nodes: ReadonlyMap<number, Point>): number {
  return curves.reduce((worst, curve, j) => {
    const values = [...nodes.values()].map(({ errors }) => errors[j]);
    const span = Math.max(...values) - Math.min(...values) + 1e-4 * Math.abs(values[0]) || 1;
    const gaps = [...nodes.keys()].map((t, k) => Math.abs(curve.at(t) - values[k]) / span);
    return Math.max(worst, ...gaps.map((gap) => (Number.isNaN(gap) ? Infinity : gap)));
  }, 0);
}
