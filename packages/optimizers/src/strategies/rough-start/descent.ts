import {
  trySolve,
  type Optimizer,
  type Problem,
  type StrategyContext,
  type Variable,
} from '@equiripple/core';
import { maximumNorm } from '@equiripple/linalg';
import { advance, feasibleStart, stepLimits } from '../../shared/limits.js';
import { TrustRadius } from '../../shared/trust-radius.js';
import { gaussNewtonStep, halfSumOfSquares } from '../../sqp/least-squares-phase.js';
import { nextRadius } from '../../sqp/radius.js';
import { AIM, excessProblem, type Trial } from './excess-problem.js';

interface Stage {
  readonly relaxed: boolean;
  /** A positive variable stays within this factor of the center. */
  readonly reach: { readonly wide: number; readonly confined: number };
  /** The stage ends when so many steps take less than this share off the merit. */
  readonly slow: readonly [steps: number, share: number];
}

/**
 * The limits that hold at a rough start are mostly stop bands, and a resonance cannot cross one
 * without breaking it. So they are relaxed while the rest are brought in, and restored afterwards.
 */
const STAGES: readonly Stage[] = [
  { relaxed: true, reach: { wide: 3.5, confined: 2.2 }, slow: [4, 0.1] },
  { relaxed: false, reach: { wide: 30, confined: 4 }, slow: [6, 0.05] },
];
/** In scaled variables, which for a positive one is its logarithm. */
const [FIRST_RADIUS, MOST_RADIUS] = [0.3, 0.7];

/** Whether a variable acts through ratios. */
export function isPositive({ min, scale }: Variable, value: number): boolean {
  return value > 0 && (min > 0 || (min === 0 && scale === undefined));
}

interface Descent {
  readonly label: string;
  readonly center: Float64Array;
  readonly start: Float64Array;
  /** It keeps near the center, where no part can shrink or grow out of the circuit. */
  readonly confined: boolean;
  readonly maxAnalyses: number;
}

/** Least squares on the excesses from one start, until the limits hold or it gains little. */
export async function descend(
  problem: Problem,
  context: StrategyContext,
  run: Descent,
): Promise<Trial> {
  const { label, center } = run;
  const last = context.budget().spent + run.maxAnalyses;
  let best: Trial = { point: run.start, merit: Infinity, worst: Infinity };
  for (const { relaxed, reach, slow } of STAGES) {
    const factor = run.confined ? reach.confined : reach.wide;
    const variables = problem.variables.map((variable, i) => {
      const [{ min, max }, start] = [variable, center[i]];
      if (!isPositive(variable, start)) return variable;
      const bounds = { min: Math.max(min, start / factor), max: Math.min(max, start * factor) };
      // A linear constraint may need the whole range.
      const constrained = problem.constraints.some(({ coefficients }) => coefficients[i] !== 0);
      return constrained ? variable : { ...variable, ...bounds, start, scale: undefined };
    });
    const start = best.point;
    best = { point: start, merit: Infinity, worst: Infinity };
    const excesses = excessProblem(problem, variables, relaxed, (trial) => {
      const isMet = !relaxed && trial.worst <= 0;
      if (trial.merit < best.merit || isMet) best = trial;
    });
    await trySolve(context, excesses, {
      label,
      method: levenbergMarquardt(slow),
      start,
      stopAt: relaxed ? undefined : AIM,
      maxAnalyses: Math.max(1, last - context.budget().spent),
    });
  }
  return best;
}

/** Minimizes the sum of squares of the positive errors, for as long as that falls quickly. */
function levenbergMarquardt([steps, share]: Stage['slow']): Optimizer {
  return {
    name: 'least-squares',
    description: 'Least squares on the positive errors',
    supports: (norm) => norm === 'minimax',
    async *iterate(problem) {
      const radius = new TrustRadius(FIRST_RADIUS);
      let point = await problem.evaluate(feasibleStart(problem));
      let [damping, fresh] = [0, false];
      const sums = [halfSumOfSquares(point.errors)];
      const isSlow = (sum: number): boolean =>
        sum > (1 - share) ** 2 * (sums.at(-1 - steps) ?? NaN);

      for (let sum = sums[0]; point.objective > AIM / 100 && !isSlow(sum);) {
        const derivatives = await problem.linearize(point, { fresh });
        radius.restoreIfAccurate(derivatives);
        const model = { ...derivatives, errors: point.errors, ...stepLimits(problem, point.x) };
        const plan = gaussNewtonStep(model, radius.value, damping / 4);
        const rough = derivatives.quality === 'updated';
        fresh = rough && !plan?.predicted;
        if (fresh) continue;
        if (!plan?.predicted) break;
        damping = plan.damping;

        const trial = await problem.evaluate(advance(problem, point.x, plan.step));
        const reached = trial.objective < Infinity ? halfSumOfSquares(trial.errors) : Infinity;
        const gainRatio = (sum - reached) / Math.abs(plan.predicted);
        const [accepted, stepLength] = [reached < sum, maximumNorm(plan.step)];
        const next = Math.min(MOST_RADIUS, nextRadius(radius.value, stepLength, gainRatio));
        radius.resize(next, derivatives);
        if (accepted) [point, sum] = [trial, reached];
        // A failure of approximate derivatives says nothing of the point.
        if (accepted || !rough) sums.push(sum);
        else fresh = true;
        yield { accepted, stepLength, trustRadius: radius.value, gainRatio };
      }
      return { status: 'stalled', message: 'Least squares gains little more.' };
    },
  };
}
