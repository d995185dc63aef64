import type { Derivatives, Landscape, Memory, Outcome, Point, Step } from '@equiripple/core';
import { addScaled, maximumNorm, multiply, multiplyTransposed } from '@equiripple/linalg';
import {
  advance,
  feasibleStart,
  fellBelow,
  resolution,
  stalled,
  stepLimits,
  TrustRadius,
  typicalSlope,
  updateBfgs,
} from '../shared/index.js';
import { Planner, type Plan } from './planner.js';

interface Settings {
  readonly radius: number;
  readonly tolerance: number;
}

/** What one run leaves to the next on the same variables. */
interface Kept {
  readonly planner: Planner;
  radius: number;
}

/** A step is accepted when it achieves this share of the predicted decrease. */
const SUFFICIENT = 0.01;

export async function* iterate(
  landscape: Landscape,
  memory: Memory,
  settings: Settings,
): AsyncGenerator<Step, Outcome, void> {
  const kept = recall(memory, landscape.variables.length, settings);
  const { planner } = kept;
  const radius = new TrustRadius(kept.radius);
  let point = await landscape.evaluate(feasibleStart(landscape));
  /** The last point with derivatives that are good enough to measure curvature by. */
  let anchor: (Derivatives & { readonly x: Float64Array }) | undefined;
  let multipliers: Float64Array = new Float64Array(0);
  let [fresh, failed] = [false, false];

  for (;;) {
    const { x, errors, objective } = point;
    const linearization = await landscape.linearize(point, { fresh });
    const accurate = linearization.quality !== 'updated';
    radius.review(linearization);
    if (accurate) {
      if (anchor && anchor.x !== x) {
        const step = difference(x, anchor.x);
        updateBfgs(planner.estimate, step, unexplained(anchor, linearization, multipliers, step));
      }
      anchor = { ...linearization, x };
    }

    const model = { errors, ...linearization, ...stepLimits(landscape, x) };
    const plan = planner.plan(model, radius.value);
    multipliers = plan.multipliers;
    const ending = endingOf(landscape, point, linearization, plan, settings.tolerance);
    if (ending && (accurate || fresh)) {
      return failed ? stalled(ending, 'The last trial could not be evaluated.') : ending;
    }
    fresh = ending !== undefined;
    if (fresh) continue;

    const gainOf = (trial: Point): number => (objective - trial.objective) / plan.predicted;
    let trial = await landscape.evaluate(advance(landscape, x, plan.step));
    failed = !Number.isFinite(trial.objective);
    if (gainOf(trial) < SUFFICIENT && accurate && !failed) {
      // The second-order correction: f(x + h) - Jh stands for f.
      const step = plan.redo(difference(trial.errors, multiply(model.jacobian, plan.step)));
      if (maximumNorm(difference(step, plan.step)) <= plan.length / 2) {
        trial = await landscape.evaluate(advance(landscape, x, step));
      }
    }

    const gainRatio = gainOf(trial);
    const accepted = gainRatio >= SUFFICIENT;
    radius.resize(nextRadius(radius.value, plan.length, gainRatio), linearization);
    if (accepted) [point, kept.radius] = [trial, radius.value];
    yield { accepted, stepLength: plan.length, trustRadius: radius.value, gainRatio };
  }
}

function recall(memory: Memory, variables: number, { radius }: Settings): Kept {
  let kept = memory.get('sqp') as Kept | undefined;
  if (kept?.planner.estimate.rows !== variables) {
    kept = { planner: new Planner(variables), radius };
    memory.set('sqp', kept);
  }
  // A radius that shrank about the last optimum says little of the way to the next.
  kept.radius = Math.max(kept.radius, radius / 100);
  return kept;
}

function nextRadius(radius: number, length: number, gainRatio: number): number {
  if (gainRatio > 0.7) return Math.max(radius, 2.5 * length);
  if (gainRatio >= 0.25) return radius;
  return Math.min(radius, length) / (gainRatio >= SUFFICIENT ? 2 : 4);
}

/** The change in the Lagrangian's gradient over a step, less what the curvature rows account for. */
function unexplained(
  before: Derivatives,
  { jacobian, curvature }: Derivatives,
  multipliers: Float64Array,
  step: Float64Array,
): Float64Array {
  const change = multiplyTransposed(jacobian, multipliers);
  addScaled(change, -1, multiplyTransposed(before.jacobian, multipliers));
  if (curvature) {
    const { rows, errors } = curvature;
    const along = multiply(rows, step).map((value, k) => value * multipliers[errors[k]]);
    addScaled(change, -1, multiplyTransposed(rows, along));
  }
  return change;
}

function endingOf(
  landscape: Landscape,
  point: Point,
  { jacobian }: Derivatives,
  { length, predicted, multipliers }: Plan,
  tolerance: number,
): Outcome | undefined {
  if (length <= tolerance) return fellBelow('step', length, 'tolerance', tolerance);
  const noise = resolution(landscape, point, typicalSlope(jacobian, multipliers));
  if (predicted > noise) return undefined;
  return fellBelow('predicted decrease', predicted, 'resolution', noise);
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => value - b[i]);
}
