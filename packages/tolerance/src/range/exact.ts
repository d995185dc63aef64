import type { ExactForm, Problem } from '@equiripple/core';
import { distance } from '../rational/complex.js';
import {
  bilinearAt,
  bilinearFromSlope,
  bilinearFromThree,
  poleOf,
  type Bilinear,
  type Observation,
} from './bilinear.js';
import { curveOf, feasibleSet, type ErrorCurve } from './curves.js';
import { middleOf, type Interval } from './intervals.js';
import type { Line, LineRun } from './line.js';
import { globalMinimax, type Optimum } from './minimax.js';

/** The answer for some errors, at their own frequencies. */
export interface ExactAnswer {
  readonly intervals: readonly Interval[];
  readonly optimum: Optimum;
  /** One for each error. */
  readonly curves: readonly ErrorCurve[];
  /** The values within the bounds at which a response is infinite. */
  readonly poles: readonly number[];
}

/** Why there is no exact answer, as a clause. */
export interface Obstacle {
  readonly obstacle: string;
}

/** The complex quantity behind each error, at one value of the variable. */
interface Analysed {
  readonly at: number;
  readonly values: readonly Observation[];
  /** Present after an adjoint analysis. */
  readonly slopes?: readonly Observation[];
}

/** The relative misfit that rules out a bilinear model at once, and the one that confirms it. */
const [REFUTED, CONFIRMED] = [1e-3, 1e-7];
/** Below this, a response is rounding in any unit. */
const FLOOR = 1e-13;
const MOST_ENDS_CHECKED = 6;
/** In sizes of the variable. Further out, a response has reached its limit and has no slope left. */
const NEARBY = 1e4;

/**
 * Builds a bilinear model behind each error, and solves with those. No element's name is trusted:
 * the models must predict further analyses, near and far, at the optimum and at the intervals' ends.
 */
export async function solveExactly(
  { context }: LineRun,
  line: Line,
  problem: Problem,
): Promise<ExactAnswer | Obstacle> {
  const { bounds, start } = line;
  const quantities = problem.quantities?.();
  if (!quantities) return { obstacle: 'nothing is known of how the errors are made' };
  const { forms } = quantities;
  const obstacle = forms.map(({ exact }) => exact).find((exact) => typeof exact === 'string');
  if (obstacle) return { obstacle };
  const read = quantities.reader([line.index]);
  const analysed: Analysed[] = [];
  const analyze = async (at: number, derivatives = false): Promise<Analysed> => {
    const known = analysed.find((one) => one.at === at && (one.slopes || !derivatives));
    if (known) return known;
    // These few are made whatever the budget, which is for searches.
    const reading = await read(line.pointAt(at), { derivatives, signal: context.signal });
    context.spend(reading.analyses);
    const [values = [], slopes] = [reading, reading.gradient].map(
      (all) => all && forms.map((_, j): Observation => ({ at, value: [all.re[j], all.im[j]] })),
    );
    return analysed[analysed.push({ at, values, slopes }) - 1];
  };
  // A command's digits are known only once it has run, and too few of them can confirm nothing.
  const noise = (): number => Math.min(1e3 * (problem.precision ?? 0), REFUTED);
  const misfit = (models: readonly Bilinear[], tolerance: number): number =>
    models.findIndex((model, j) =>
      analysed.some(({ values }) => mispredicts(model, values[j], tolerance + noise())),
    );

  let [anchor, failed] = [start, -1];
  // A start far from a sharp resonance gives few digits of it. The second fit is at the optimum.
  for (let attempt = 0; attempt < 2; attempt++) {
    const values = nodesAround(line, anchor);
    const base = await analyze(anchor, problem.differentiable);
    for (const at of values) await analyze(at);
    const models = base.values.map((value, j) => {
      // A response that hardly moves near the anchor shows its pole only where it has moved most.
      const [first, second] = analysed
        .filter(({ at }) => at !== base.at)
        .map((one) => one.values[j])
        .sort((a, b) => change(value, b) - change(value, a));
      return base.slopes
        ? bilinearFromSlope(value, base.slopes[j].value, first)
        : bilinearFromThree(value, first, second);
    });
    if (!models.every(({ u, a, b }) => [...u, ...a, ...b].every(Number.isFinite))) {
      if (attempt > 0) return { obstacle: 'the circuit cannot be analysed at every value' };
      anchor = values[1];
      continue;
    }
    failed = misfit(models, REFUTED);
    if (failed >= 0) break;

    const curves = forms.map(({ exact }, j) => curveOf(exact as ExactForm, models[j]));
    const intervals = feasibleSet(
      curves.filter((_, j) => !forms[j].goal),
      bounds,
    );
    const optimum = globalMinimax(curves, start, bounds);
    const within = (x: number): boolean => x > bounds[0] && x < bounds[1];
    const decisive = [optimum.value, ...intervals.flat().slice(0, MOST_ENDS_CHECKED)].filter(
      within,
    );
    for (const at of decisive) await analyze(at);
    failed = misfit(models, CONFIRMED);
    const poles = models.flatMap((model) => poleOf(model) ?? []).filter(within);
    if (failed < 0) return { intervals, optimum, curves, poles };
    anchor = decisive.find((at) => Math.abs(at) < NEARBY * line.size) ?? anchor;
  }
  const { response } = forms[failed];
  return { obstacle: `the response behind ${response} is not bilinear in ${line.name}` };
}

/** Negative where the circuit is singular. */
function change(from: Observation, to: Observation): number {
  const gap = distance(from.value, to.value);
  return Number.isFinite(gap) ? gap : -1;
}

function mispredicts(model: Bilinear, { at, value }: Observation, tolerance: number): boolean {
  const [re, im] = bilinearAt(model, at);
  const size = Math.hypot(...value) + Math.hypot(...model.u);
  // Where the circuit is singular there is nothing to compare.
  return Math.hypot(re - value[0], im - value[1]) > tolerance * size + FLOOR;
}

/** Two values near an anchor and two far from it, in no simple ratio that a period could share. */
function nodesAround({ bounds: [low, high], size }: Line, anchor: number): number[] {
  const reach = Math.abs(anchor) || size;
  const [below, above] = [
    Math.min(anchor - low, 97.3 * reach),
    Math.min(high - anchor, 97.3 * reach),
  ];
  const roomier = above >= below ? Math.min(above, 3 * reach) : -Math.min(below, 3 * reach);
  const distant = [anchor - 0.9871 * below, anchor + 0.9871 * above];
  return [
    anchor + 0.3137 * roomier,
    anchor + 0.7193 * roomier,
    ...distant.map((x) => (x === anchor ? middleOf([anchor, anchor + roomier]) : x)),
  ];
}
