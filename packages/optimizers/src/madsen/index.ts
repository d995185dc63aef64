import {
  checkOptions,
  numberRule,
  Rules,
  warnOfUnknownOptions,
  RunError,
  type Factory,
  type ScaledProblem,
  type Optimizer,
  type Point,
  type Step,
} from '@equiripple/core';
import { dot, linearMinimaxStep, maximumNorm, rowOf, type ActiveLimit } from '@equiripple/linalg';
import {
  advance,
  canEndOn,
  isMinimax,
  oneSided,
  stepLimits,
  terminationOf,
  TrustRadius,
  verified,
  type Termination,
} from '../shared/index.js';

export interface MadsenOptions {
  /** α: the bound shrinks after a step that gains no more than this share of its prediction. 0.25. */
  readonly alpha?: number;
  /** β: the factor by which it then shrinks. 0.25. */
  readonly beta?: number;
  /** λ₀: the first bound on each scaled variable's step. 0.1. */
  readonly radius?: number;
  /** ε: the run ends when the step falls to this share of the largest scaled variable. 1e-8. */
  readonly tolerance?: number;
}

const description = 'Successive linear minimax steps (Madsen, Schjær-Jacobsen and Voldby, 1975)';

/** Equation numbers in this file are those of Madsen, Schjær-Jacobsen and Voldby, 1975. */
export function madsen(options: MadsenOptions = {}): Optimizer {
  warnOfUnknownOptions('madsen', options, ['alpha', 'beta', 'radius', 'tolerance']);
  checkOptions('madsen', options, {
    alpha: numberRule('a number between 0.01 and 1', (alpha) => alpha > 0.01 && alpha < 1),
    beta: numberRule('a number between 0 and 1', (beta) => beta > 0 && beta < 1),
    radius: Rules.positive,
    tolerance: Rules.positive,
  });
  const { alpha = 0.25, beta = 0.25, radius = 0.1, tolerance = 1e-8 } = options;
  return {
    name: 'madsen',
    description,
    supports: isMinimax,
    iterate: (given, { memory }) =>
      verified(oneSided(given), memory, (problem, start) =>
        iterate(problem, start, { alpha, beta, radius, tolerance }),
      ),
  };
}

export const madsenFactory: Factory<Optimizer> = {
  name: 'madsen',
  description,
  options: {
    alpha:
      'The bound shrinks after a step that gains no more than this share of its prediction (0.25)',
    beta: 'The factor by which the bound then shrinks (0.25)',
    radius: 'The first bound on the step, in scaled variables (0.1)',
    tolerance: 'The relative step at which the run ends (1e-8)',
  },
  create: madsen,
};

async function* iterate(
  problem: ScaledProblem,
  point: Point,
  { alpha, beta, radius: firstRadius, tolerance }: Required<MadsenOptions>,
): AsyncGenerator<Step, Termination, void> {
  const radius = new TrustRadius(firstRadius); // λ
  let active: readonly ActiveLimit[] = [];
  let fresh = false;

  for (;;) {
    const linearization = await problem.linearize(point, { fresh });
    radius.restoreIfAccurate(linearization);
    const { x, errors } = point;
    const { jacobian } = linearization;
    const limits = stepLimits(problem, x, radius.value);
    const plan = linearMinimaxStep({ errors, jacobian, ...limits }, active); // (10)
    if (plan.status !== 'optimal') throw new RunError(`The linear step is ${plan.status}.`);
    active = plan.active;
    const predicted = Math.max(0, point.objective - plan.value); // (13)

    // (17), with a floor for an optimum at the origin. The test for noise is ours: it saves the
    // analyses that the paper would spend on shrinking the bound.
    const least = tolerance * Math.max(1, maximumNorm(x));
    const ending = terminationOf(problem, { ...linearization, ...plan, point }, least);
    if (ending && canEndOn(linearization, fresh)) return ending;
    fresh = ending !== undefined;
    if (fresh) continue;

    const trial = await problem.evaluate(advance(problem, x, plan.step));
    const decrease = point.objective - trial.objective; // (12)
    const departure = maximumNorm(
      errors.map((error, j) => trial.errors[j] - error - dot(rowOf(jacobian, j), plan.step)),
    ); // (16)
    const stepLength = maximumNorm(plan.step);
    const poor = decrease <= alpha * predicted; // (14)
    const nearlyLinear = departure <= 0.25 * decrease; // (15)
    radius.resize(stepLength * (poor ? beta : nearlyLinear ? 2 : 1), linearization);
    const accepted = decrease >= 0.01 * predicted; // (11)
    if (accepted) point = trial; // (7)
    yield { accepted, stepLength, trustRadius: radius.value, gainRatio: decrease / predicted };
  }
}
