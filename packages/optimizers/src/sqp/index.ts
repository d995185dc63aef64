import {
  checkOptions,
  numberRule,
  Rules,
  warnOfUnknownOptions,
  type Factory,
  type Memory,
  type Optimizer,
  type OptimizerContext,
  type Outcome,
  type ScaledProblem,
  type Step,
} from '@equiripple/core';
import { isMinimax, oneSided, verified } from '../shared/index.js';
import { minimizeConstrained } from './constrained.js';
import { breaksManyLimits, leastSquaresPhase } from './least-squares-phase.js';
import { coldStart, SqpMinimizer, type SqpSettings, type WarmStart } from './minimizer.js';
import { normAsOneError } from './norm.js';

export interface SqpOptions {
  /** The first trust radius, in scaled variables. 0.1, or 0.5 under nonlinear constraints. */
  readonly radius?: number;
  /** The run ends when no scaled variable would move by more than this. 1e-8. */
  readonly tolerance?: number;
  /** With this many variables and positive errors, a run begins with least-squares steps. 20. */
  readonly leastSquaresFrom?: number;
  /**
   * The run stalls when 30 iterations take less than this share off the objective. 1e-5, or 3e-3
   * with more than 30 variables.
   */
  readonly progressTolerance?: number;
}

const description = 'Sequential quadratic programming in a trust region, for minimax problems';

const OPTIONS = {
  radius: 'The first trust radius, in scaled variables (0.1; 0.5 under nonlinear constraints)',
  tolerance: 'The step, in scaled variables, at which the run ends (1e-8)',
  leastSquaresFrom:
    'With this many variables and missed limits, the run begins with least-squares steps (20)',
  progressTolerance:
    'The least relative gain in 30 iterations (1e-5; 3e-3 with more than 30 variables)',
};

/** The default minimax method, and the method for any norm under nonlinear constraints. */
export function sqp(options: SqpOptions = {}): Optimizer {
  warnOfUnknownOptions('sqp', options, Object.keys(OPTIONS));
  checkOptions('sqp', options, {
    radius: Rules.positive,
    tolerance: Rules.positive,
    leastSquaresFrom: numberRule('1 or more', (count) => count >= 1),
    progressTolerance: numberRule('0 or more', (share) => share >= 0),
  });
  return {
    name: 'sqp',
    description,
    supports: isMinimax,
    supportsConstraints: (norm) => norm === 'minimax' || norm >= 1,
    iterate(problem, context) {
      const settings = settingsFor(problem, options, context);
      return (problem.constraintOf ? iterateConstrained : iterate)(problem, context, settings);
    },
  };
}

export const sqpFactory: Factory<Optimizer> = {
  name: 'sqp',
  description,
  options: OPTIONS,
  create: sqp,
};

function settingsFor(
  { variables, constraintOf }: ScaledProblem,
  options: SqpOptions,
  { memory, note }: OptimizerContext,
): Required<SqpOptions> {
  const isLarge = variables.length > 30;
  const {
    // Meeting a constraint often takes a long step, and a step that meets it is a better guide.
    radius = constraintOf ? 0.5 : 0.1,
    tolerance = 1e-8,
    leastSquaresFrom = 20,
    progressTolerance = isLarge ? 3e-3 : 1e-5,
  } = options;
  if (isLarge && options.progressTolerance === undefined && !memory.has('sqp'))
    note?.('progress tolerance', { variables: variables.length, progressTolerance });
  return { radius, tolerance, leastSquaresFrom, progressTolerance };
}

function iterate(
  given: ScaledProblem,
  { memory, note }: OptimizerContext,
  settings: Required<SqpOptions>,
): AsyncGenerator<Step, Outcome, void> {
  const { leastSquaresFrom, radius } = settings;
  return verified(oneSided(given), memory, async function* (problem, start) {
    const warm = warmStartFrom(memory, start.x.length, settings);
    // A run that goes on from another is near its optimum already.
    const isCold = warm.subproblem.multipliers.length === 0;
    if (isCold && breaksManyLimits(start, leastSquaresFrom)) {
      note?.('least-squares phase', { variables: start.x.length, leastSquaresFrom });
      start = yield* leastSquaresPhase(problem, start, radius, leastSquaresFrom);
    }
    return yield* new SqpMinimizer(problem, start, settings, warm).minimize();
  });
}

function iterateConstrained(
  given: ScaledProblem,
  { memory }: OptimizerContext,
  settings: SqpSettings,
): AsyncGenerator<Step, Outcome, void> {
  const { norm } = given;
  const isSmooth = norm !== 'minimax' && norm > 1 && norm < Infinity;
  return verified(isSmooth ? normAsOneError(given, norm) : given, memory, (problem, start) =>
    minimizeConstrained(problem, start, settings, warmStartFrom(memory, start.x.length, settings)),
  );
}

function warmStartFrom(memory: Memory, variables: number, settings: SqpSettings): WarmStart {
  const kept = memory.get('sqp') as WarmStart | undefined;
  const warm =
    kept?.subproblem.hessian.rest.rows === variables ? kept : coldStart(variables, settings);
  memory.set('sqp', warm);
  // A radius that shrank about the last optimum says little of the way to the next.
  warm.radius = Math.max(warm.radius, settings.radius / 10);
  return warm;
}
