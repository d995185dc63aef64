import {
  checkOptions,
  isDiscrete,
  numberRule,
  outcomeOf,
  type Method,
  type Outcome,
  type RunPlan,
  type Strategy,
  type StrategyDefinition,
} from '@equiripple/core';
import { Rounds } from './rounds.js';

interface RoundOptions {
  /** With more variables than this, the run ends once the limits hold and the margin grows slowly. */
  readonly earlyStopAbove?: number;
  /** The continuum is also searched during a round, so that the history follows the progress. */
  readonly traced?: boolean;
}

/** With more variables than this, the last few per cent of a margin take hundreds of analyses. */
const EARLY_STOP_ABOVE = 30;
const MOST_ROUNDS = 60;
/** How far inside the limits a round aims, as a share of the way from the start. */
const OVERSHOOT = 0.005;
/** Short of an optimum, peaks that top the samples by less than this share of the objective are left. */
const SLIGHT = 0.01;
/** Rounds in a row that neither lower the true objective nor halve its gap to the sampled one. */
const MOST_FUTILE_ROUNDS = 4;
/** Under hard limits, a round that lowers the sampled objective by this share of it is not futile either. */
const ADVANCE = 1e-5;
/** A run that stops early ends when two rounds of this many iterations widen its margin by under this share. */
const [SHORT_ROUND, LEAST_GAIN] = [10, 0.05];
/** It then levels the last peaks, in rounds too short to raise new ones. */
const [REPAIR, MOST_REPAIRS] = [2, 4];

export const refinementStrategy: StrategyDefinition = {
  name: 'refinement',
  description: 'Optimizes in rounds, and adds the peaks that lie between the samples of a band',
  options: {
    earlyStopAbove: `With more variables than this, stop once the limits hold and the margin grows slowly (${EARLY_STOP_ABOVE})`,
  },
  layer: 200,
  essential: true,
  applies: (plan) =>
    plan.problem.refine !== undefined ||
    (mayStopEarly(plan) && plan.problem.variables.length > EARLY_STOP_ABOVE),
  wrap({ method }, options: RoundOptions, plan) {
    const rule = numberRule('a number of 0 or more', (count) => count >= 0);
    checkOptions('refinement', options, { earlyStopAbove: rule });
    const { earlyStopAbove = EARLY_STOP_ABOVE } = options;
    const { showsHistory, settings, problem } = plan;
    // Many starts, or a discrete search, have rounds enough to fill a history.
    const single = (settings.starts ?? 1) === 1 && !problem.variables.some(isDiscrete);
    return inRounds(method, {
      earlyStopAbove: mayStopEarly(plan) ? earlyStopAbove : Infinity,
      traced: showsHistory && single,
    });
  },
};

function mayStopEarly({ problem, settings, limitsOnly = false }: RunPlan): boolean {
  // Rounds after the first solve the whole problem, which independent parts are there to avoid.
  const inParts = settings.decompose && !problem.refine;
  return limitsOnly && !problem.constraintOf && settings.stopAt === undefined && !inParts;
}

/**
 * An exchange loop, for a problem whose errors are samples of a continuum: optimize on the samples,
 * search between them, add what was missed, and go on warm. Only objectives over the whole
 * continuum are offered, so the result and `stopAt` refer to that.
 */
export function withRefinement(method: Method): Strategy {
  return inRounds(method, {});
}

function inRounds(
  method: Method,
  { earlyStopAbove = Infinity, traced = false }: RoundOptions,
): Strategy {
  return {
    name: method.name,
    async solve(problem, context): Promise<Outcome> {
      const variables = problem.variables.length;
      const stopsEarly = variables > earlyStopAbove;
      if (stopsEarly) context.note('early stop', { variables, earlyStopAbove });
      const rounds = new Rounds(method, problem, context, traced);
      await rounds.begin();
      // With no target, the limits are secured first, so that a long run has a sound answer early.
      const missed = !problem.constraintOf && rounds.latest.objective > 0;
      const target = context.stopAt ?? (missed ? 0 : undefined);
      const ended = target === undefined ? undefined : await exchange(rounds, target);
      return ended ?? (stopsEarly ? widenMargin(rounds) : exchange(rounds));
    },
  };
}

/** Goes on to an optimum. It gives no outcome if it reaches its target first. */
function exchange(rounds: Rounds): Promise<Outcome>;
function exchange(rounds: Rounds, target: number): Promise<Outcome | undefined>;
async function exchange(rounds: Rounds, target?: number): Promise<Outcome | undefined> {
  // Any target but 0 may lie just above the optimum, where to aim past it is to run to the end.
  const { objective: first } = rounds.latest;
  let margin = target === 0 && first < Infinity ? OVERSHOOT * Math.max(0, first) : 0;
  let [leastGap, lastGap, futile] = [Infinity, 0, 0];
  let leastSampled = Infinity;

  for (let count = 0; count < MOST_ROUNDS; count++) {
    const [before, from] = [rounds.best, rounds.latest];
    const round = await rounds.next(target === undefined ? undefined : target - margin);
    const { objective, violation = 0 } = rounds.latest;
    // While a constraint breaks between the samples, that is the gap to close.
    const excess = Math.max(0, violation - (round.violation ?? 0));
    const gap = excess || objective - round.objective;
    // A method that stalled found no optimum to polish, and would only crawl on in every round.
    const nearEnough =
      round.status === 'stalled' && !excess && gap <= SLIGHT * Math.abs(round.objective);
    const finished = round.status !== 'target-reached';
    // Samples on both sides of a jump allow no step, which looks like an optimum.
    const isStuck =
      lastGap > Math.abs(from.objective) / 4 && objective >= from.objective && !violation;
    if (finished && !round.refined && isStuck)
      return {
        status: 'stalled',
        message: 'No step lowers the peak that was found between the samples, as at a jump.',
      };
    lastGap = excess ? 0 : gap;
    if (finished && (!round.refined || nearEnough)) return outcomeOf(round);

    if (target !== undefined) {
      if (objective <= target && !violation) return undefined;
      // With no new sample, only a lower aim makes the next round move.
      margin = round.refined
        ? Math.min(margin, 2 * Math.max(0, objective - target))
        : Math.max(margin, gap);
    }
    if (!finished) continue;
    const gain =
      (before.violation ?? 0) - (rounds.best.violation ?? 0) ||
      before.objective - rounds.best.objective;
    // A peak of a hard limit can move from gap to gap between the samples, and gain on the goal in each.
    const isFeasible = excess > 0 && !round.violation;
    const advances =
      isFeasible && leastSampled - round.objective > ADVANCE * Math.abs(round.objective);
    if (isFeasible) leastSampled = Math.min(leastSampled, round.objective);
    futile = advances || gap < leastGap / 2 || gain > SLIGHT * gap ? 0 : futile + 1;
    leastGap = Math.min(leastGap, gap);
    if (futile < MOST_FUTILE_ROUNDS) continue;
    const message = `In ${futile} rounds the worst peak only moved to lie between the samples again, as a jump or a very sharp resonance does.`;
    return { status: 'stalled', message };
  }
  const message = `New peaks still appeared between the samples after ${MOST_ROUNDS} rounds.`;
  return { status: 'stalled', message };
}

/**
 * Short rounds, which keep the samples true to the continuum as the point moves along its valley.
 * Progress is judged on the samples, since the peaks between them come and go.
 */
async function widenMargin(rounds: Rounds): Promise<Outcome> {
  const margins = [-rounds.latest.objective];
  for (;;) {
    const round = await rounds.next(undefined, SHORT_ROUND);
    // An optimum is in sight, or else the limits do not hold after all.
    if (!round.truncated && !round.refined) return outcomeOf(round);
    if (!round.truncated || rounds.best.objective > 0) return exchange(rounds);
    const [margin, earlier] = [-round.objective, margins.at(-2) ?? -Infinity];
    margins.push(margin);
    if (margin - earlier > LEAST_GAIN * Math.abs(margin)) continue;

    for (let k = 0; k < MOST_REPAIRS && -rounds.best.objective < (1 - SLIGHT) * margin; k++)
      await rounds.next(undefined, REPAIR);
    const message = `The limits hold, and ${2 * SHORT_ROUND} iterations widened the margin by less than ${100 * LEAST_GAIN}%. To seek more, give a target with \`stopAt\`.`;
    return { status: 'converged', message };
  }
}
