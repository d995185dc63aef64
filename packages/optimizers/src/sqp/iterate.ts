import type { ScaledProblem, Linearization, Memory, Outcome, Point, Step } from '@equiripple/core';
import { dot, maximumNorm, multiply } from '@equiripple/linalg';
import {
  advance,
  feasibleStart,
  resolution,
  runawayOf,
  settles,
  stepLimits,
  TrustRadius,
  typicalSlope,
} from '../shared/index.js';
import { approach } from './approach.js';
import { crawlOf, endingOf, isJump, type Setbacks } from './ending.js';
import { improved, type Anchor } from './estimate.js';
import { Planner, type Plan } from './planner.js';
import { GOOD, nextExactRadius, nextRadius, SUFFICIENT } from './radius.js';

interface Settings {
  readonly radius: number;
  readonly tolerance: number;
}

/** What one run leaves to the next on the same variables. */
interface Kept {
  readonly planner: Planner;
  radius: number;
}

/** How many steps may follow from a trial that fell short, before the method goes back. */
const MOST_CORRECTIONS = 3;

export async function* iterate(
  problem: ScaledProblem,
  memory: Memory,
  settings: Settings,
): AsyncGenerator<Step, Outcome, void> {
  const kept = recall(memory, problem.variables.length, settings);
  const { planner } = kept;
  const radius = new TrustRadius(kept.radius);
  const setbacks: Setbacks = { rejections: 0, failed: false, jumpLength: Infinity };
  let point = await problem.evaluate(feasibleStart(problem));
  // A run that goes on from another is near its optimum already.
  if (planner.weights.length === 0) point = yield* approach(problem, point, radius.value);
  let anchor: Anchor | undefined;
  let fresh = false;
  const objectives: number[] = [];

  /** Learns from the way to a point, and plans the step from it. */
  function planFrom(
    { x, errors }: Point,
    slopes: Linearization,
    reach: number,
    from?: Anchor,
  ): Plan {
    if (from && from.x !== x && slopes.quality !== 'updated') {
      const { weights: multipliers, estimate, extent } = planner;
      const noise = roughness(problem, slopes) * typicalSlope(slopes.jacobian, multipliers);
      const to = { ...slopes, x };
      planner.estimate = improved(estimate, { from, to, multipliers, noise, extent });
    }
    return planner.plan({ errors, ...slopes, ...stepLimits(problem, x) }, reach);
  }

  /**
   * A good step along a curved valley ends up its side (the Maratos effect). The trial's own exact
   * derivatives came free, so go on from there while that promises to beat the point that was left:
   * the watchdog technique of Chamberlain, Powell, Lemaréchal and Pedersen (1982).
   */
  async function pressOn(first: Point, plan: Plan): Promise<Point> {
    const { estimate } = planner;
    let [trial, last, reach] = [first, anchor, plan.length];
    for (let k = 0; k < MOST_CORRECTIONS && Number.isFinite(trial.objective); k++) {
      const slopes = await problem.linearize(trial);
      const { step, predicted, length } = planFrom(trial, slopes, reach / 2, last);
      if (trial.objective - predicted > point.objective - plan.predicted / 4) break;
      [last, reach] = [{ ...slopes, x: trial.x }, length];
      trial = await problem.evaluate(advance(problem, trial.x, step));
      if (gainOf(trial, plan) >= SUFFICIENT) {
        anchor = last;
        return trial;
      }
    }
    // What was learnt out there is no guide to shorter steps.
    planner.estimate = estimate;
    return trial;
  }

  /** Where derivatives cost analyses, the second-order correction: f(x + h) - Jh stands for f. */
  async function correct(trial: Point, plan: Plan, { jacobian }: Linearization): Promise<Point> {
    const linear = multiply(jacobian, plan.step);
    const step = plan.redo(trial.errors.map((error, j) => error - linear[j]));
    const near = maximumNorm(step.map((value, i) => value - plan.step[i])) <= plan.length / 2;
    const second = near ? await problem.evaluate(advance(problem, point.x, step)) : trial;
    return second.objective < trial.objective ? second : trial;
  }

  const gainOf = (trial: Point, { predicted }: Plan): number =>
    (point.objective - trial.objective) / predicted;

  for (;;) {
    const slopes = await problem.linearize(point, { fresh });
    const accurate = slopes.quality !== 'updated';
    radius.review(slopes);
    const plan = planFrom(point, slopes, radius.value, anchor);
    if (accurate) anchor = { ...slopes, x: point.x };

    const slope = typicalSlope(slopes.jacobian, plan.multipliers);
    const noise = resolution(problem, point, slope);
    const yardsticks = { slope, noise, tolerance: settings.tolerance };
    if (accurate) objectives.push(point.objective);
    const ending =
      runawayOf(problem, point) ??
      endingOf(plan, yardsticks, setbacks) ??
      crawlOf(objectives, slope, point.x.length);
    if (ending && settles(slopes, fresh)) return ending;
    fresh = ending !== undefined;
    if (fresh) continue;

    let trial = await problem.evaluate(advance(problem, point.x, plan.step));
    setbacks.failed = !Number.isFinite(trial.objective);
    if (isJump(trial.objective - point.objective, plan.length, yardsticks))
      setbacks.jumpLength = plan.length;
    const lagrangianRatio =
      (point.objective - dot(plan.multipliers, trial.errors)) / plan.predicted;
    const exact = slopes.quality === 'exact';
    const pressed = exact && gainOf(trial, plan) < SUFFICIENT;
    const corrected = slopes.quality === 'differenced' && gainOf(trial, plan) < GOOD;
    if (pressed) trial = await pressOn(trial, plan);
    else if (corrected && !setbacks.failed) trial = await correct(trial, plan, slopes);

    const gainRatio = gainOf(trial, plan);
    const accepted = gainRatio >= SUFFICIENT;
    const resized = exact
      ? nextExactRadius(radius.value, plan.length, { gainRatio, lagrangianRatio, pressed })
      : nextRadius(radius.value, plan.length, gainRatio);
    radius.resize(resized, slopes);
    setbacks.rejections = accepted ? 0 : setbacks.rejections + 1;
    if (accepted) [point, kept.radius] = [trial, radius.value];
    yield { accepted, stepLength: plan.length, trustRadius: radius.value, gainRatio, stage: 2 };
  }
}

function recall(memory: Memory, variables: number, { radius }: Settings): Kept {
  let kept = memory.get('sqp') as Kept | undefined;
  if (kept?.planner.estimate.rest.rows !== variables) {
    kept = { planner: new Planner(variables), radius };
    memory.set('sqp', kept);
  }
  // A radius that shrank about the last optimum says little of the way to the next.
  kept.radius = Math.max(kept.radius, radius / 10);
  return kept;
}

/** The relative error of derivatives. A forward difference keeps half the digits of the errors. */
function roughness({ precision = 0 }: ScaledProblem, { quality }: Linearization): number {
  return quality === 'exact' ? Number.EPSILON : Math.sqrt(Math.max(precision, Number.EPSILON));
}
