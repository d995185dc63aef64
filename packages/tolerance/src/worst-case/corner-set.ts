import {
  isInputError,
  RunError,
  type Memory,
  type Method,
  type Problem,
  type RunResult,
} from '@equiripple/core';
import { cornerProblem, type CornerLayout, type Pair } from './corner-problem.js';
import { barriersBefore, constraintOf, scaleToTouch, type Barrier } from './barriers.js';
import { checkFully, climb } from './full-check.js';
import type { Box } from '../parts.js';
import type { ToleranceRun } from '../tolerance-run.js';
import { BoxSearch } from './box-search.js';
import { keyOf, worstOfEach, type Corner, type AnalysedOutcome } from './outcomes.js';

/** What is known of the worst outcomes of one design. */
export interface Finding {
  readonly box: Box;
  /** The largest error of any outcome that was analysed. */
  readonly objective: number;
  /** The largest error at the center. */
  readonly nominal: number;
  /** Every outcome that was analysed, the worst first. */
  readonly visits: readonly AnalysedOutcome[];
  /** The problem that their errors belong to, with any samples that it has gained. */
  readonly problem: Problem;
  /**
   * `predicted`: only the vertices that the gradients point to, as in a run that was cut short.
   * `all-vertices`, or `searched` where they are too many: those, and the inside of the box.
   */
  readonly checked: 'predicted' | 'searched' | 'all-vertices';
}

export interface Review {
  readonly finding: Finding;
  /** The largest error at the corners that had been kept. */
  readonly held: number;
  /** No outcome was found that they lack. */
  readonly complete: boolean;
}

export interface ReviewRules {
  /** The error above which an outcome is lacking. */
  level(held: number, nominal: number): number;
  /** Whether the design could be the answer, and so deserves the full check. */
  isFinal(objective: number, complete: boolean): boolean;
}

/** What a checkpoint keeps of the set, as of its last review. */
export interface CornerSetProgress {
  set: {
    readonly rounds: number;
    readonly corners: readonly { offsets: readonly number[]; settings?: readonly number[] }[];
    readonly pairs: readonly (readonly [corner: number, error: number])[];
  };
}

const [MOST_ROUNDS, MOST_FAILED_CHECKS] = [100, 20];
/** Evaluations of the corners in a round. More would be wasted on a set that may be incomplete. */
const ROUND_EVALUATIONS = 30;
/** A round ends at gains below this share of the objective's slope: each digit more costs every corner. */
const RESOLUTION = 1e-6;

/** The set of worst-case corners. It only grows, which keeps the rounds from cycling. */
export class CornerSet {
  readonly corners: Corner[];
  /** In the order of their coming, so that a method can go on warm. */
  private readonly pairs: Pair[] = [];
  private readonly paired = new Set<string>();
  private readonly memory: Memory = new Map();
  /** Each with the index of its vertex. Absent once they have proved impossible to keep to. */
  private barriers: { barrier: Barrier; corner: number }[] | undefined = [];
  /** Full checks that found an outcome lacking. */
  private failedChecks = 0;
  private rounds: number;
  private roundEvaluations = ROUND_EVALUATIONS;
  /** The analyses that the last review took. */
  private reviewCost = 0;

  constructor(
    private readonly run: ToleranceRun,
    private problem: Problem,
    /** How many centers and tolerances move: about so many corners decide the optimum. */
    private readonly freedom: number,
    private readonly progress: Partial<CornerSetProgress>,
  ) {
    this.rounds = progress.set?.rounds ?? 0;
    this.corners = (progress.set?.corners ?? []).map(({ offsets, settings }) => ({
      offsets: Float64Array.from(offsets),
      settings: settings && Float64Array.from(settings),
    }));
  }

  /** Whether to begin this round, counted from 0. A resonance may evade every corner that is kept. */
  allows(round: number): boolean {
    return round < MOST_ROUNDS && this.failedChecks < MOST_FAILED_CHECKS;
  }

  /** The factor on all the tolerances, at most 1, that brings a box within the barriers. */
  scaleWithinBarriers(box: Box): number {
    const scales = (this.barriers ?? []).map(({ barrier }) => scaleToTouch(barrier, box));
    return Math.min(1, ...scales.filter((scale) => scale > 0));
  }

  problemOver(layout: CornerLayout): Problem {
    const { run, problem, pairs } = this;
    const differentiable = problem.differentiable && run.hasExactGradients;
    return { ...cornerProblem(run, problem, pairs, layout), differentiable };
  }

  /** One round of optimization, which leaves enough of the budget to review its result. */
  async solve(
    free: Problem,
    layout: CornerLayout,
    start: ArrayLike<number>,
    stopAt?: number,
  ): Promise<RunResult> {
    const { run, memory, corners } = this;
    const values = Float64Array.from(start);
    const barriers = (this.barriers ?? []).map(({ barrier, corner }) =>
      constraintOf(barrier, layout.place(values, corner), values),
    );
    const problem = { ...free, constraints: [...free.constraints, ...barriers] };
    const method = run.methodFor(problem, this.rounds === 0);
    const stepCost = corners.length * (problem.differentiable ? 1 : 1 + problem.variables.length);
    // A strategy cannot take up where it left off.
    const roundEvaluations = 'iterate' in method ? this.roundEvaluations * stepCost : Infinity;
    const affordable = run.context.budget().remaining - this.reviewCost - 2 * corners.length;
    const maxAnalyses = affordable > 0 ? Math.min(roundEvaluations, affordable) : undefined;
    const label = `round ${++this.rounds}`;
    const round = {
      label,
      method: withCoarsePrecision(method),
      start,
      stopAt,
      memory,
      maxAnalyses,
    };
    const result = await run.context.solve(problem, round).catch((error: unknown) => {
      if (barriers.length === 0 || !isInputError(error)) throw error;
      // No centers within their bounds keep the resonances out.
      this.barriers = undefined;
      return run.context.solve(free, round);
    });
    if (result.status === 'budget-spent') this.roundEvaluations *= 1.5;
    return result;
  }

  /** Starts again from other corners, for a design far from those that the set has served. */
  replace(corners: readonly Corner[]): void {
    this.corners.splice(0, Infinity, ...corners.map(({ offsets }) => ({ offsets })));
    this.pairs.length = 0;
    this.paired.clear();
    this.progress.set = undefined;
  }

  /** The next round starts far from the last, so what the method has learnt would mislead it. */
  forget(): void {
    this.memory.clear();
  }

  /** Looks for the worst outcomes of a design, and keeps those that the set lacks. */
  async review(box: Box, rules: ReviewRules): Promise<Review> {
    const { run, corners, pairs } = this;
    const spentBefore = run.context.budget().spent;
    const search = new BoxSearch(run, this.problem, box);
    const kept = await search.analyse(corners);
    // An earlier run's problem may have gained errors that this one has yet to find.
    for (const [corner, error] of (pairs.length === 0 && this.progress.set?.pairs) || [])
      if (error < kept[corner].errors.length) this.pair(corner, error);
    const { objective: nominal } = await search.predict(4 * (this.freedom + 1));
    // Corners that come from a model have no errors watched at them yet.
    if (pairs.length === 0)
      worstOfEach(kept).forEach((leader, error) => this.pair(kept.indexOf(leader), error));
    const held = pairs.reduce(
      (most, { corner, error }) => Math.max(most, kept[corner].errors[error]),
      -Infinity,
    );
    const level = pairs.length > 0 ? rules.level(held, nominal) : nominal;
    await search.searchBands(level, false);
    this.reviewCost = run.context.budget().spent - spentBefore;

    const lacks = ({ errors }: AnalysedOutcome): boolean => errors.some((error) => error > level);
    const isFinal = (): boolean => rules.isFinal(search.objective, !search.outcomes.some(lacks));
    // A worst case inside the box moves with the center, and a climb finds it for less than a full check.
    if (this.failedChecks > 0 && !box.ranges && this.barriers?.length === 0 && isFinal())
      await climb(search, level, () => 0);
    const final = isFinal();
    const resonances = final ? await checkFully(search, level) : undefined;
    const barriers =
      resonances && this.barriers && this.freedom > 0
        ? await barriersBefore(resonances, level)
        : [];
    await search.analyse(barriers.map(({ vertex }) => vertex));
    const { outcomes, objective, problem } = search;
    if (objective === Infinity && pairs.length === 0) throw failureOf(problem, outcomes[0]);
    this.problem = problem;
    await this.keep(search, level, barriers);
    const complete = !outcomes.some(lacks);
    if (final && !complete) this.failedChecks++;
    const thorough = search.hasFewVertices ? 'all-vertices' : 'searched';
    const checked = final ? thorough : 'predicted';
    run.context.note('corners', { kept: corners.length, analysed: outcomes.length, checked });
    const finding = { box, objective, nominal, visits: outcomes, problem, checked } as const;
    return { finding, held, complete };
  }

  private async keep(
    search: BoxSearch,
    level: number,
    barriers: readonly Barrier[],
  ): Promise<void> {
    const { corners } = this;
    const { outcomes } = search;
    const known = new Set(corners.map(keyOf));
    // An outcome on a resonance that a barrier keeps out would only mislead the method by its slopes.
    const barred = new Set(barriers.map(({ error }) => error));
    const leaders = new Set(
      worstOfEach(outcomes).filter(({ errors }, j) => errors[j] > level && !barred.has(j)),
    );
    const lacking = outcomes.filter(
      (outcome) => leaders.has(outcome) && !known.has(keyOf(outcome)),
    );
    corners.push(...lacking.slice(0, this.freedom + 1));
    if (corners.length === 0) corners.push(outcomes[0]);

    for (const barrier of barriers) {
      const known = corners.findIndex((one) => keyOf(one) === keyOf(barrier.vertex));
      const corner = known < 0 ? corners.push(barrier.vertex) - 1 : known;
      this.barriers?.push({ barrier, corner });
      this.pair(corner, barrier.error);
    }

    // Each error is watched at the kept corner where it is worst, which costs no further analysis.
    const kept = await search.analyse(corners);
    const leadersKept = worstOfEach(kept);
    kept.forEach((outcome, corner) => {
      corners[corner] = { offsets: outcome.offsets, settings: outcome.settings };
      leadersKept.forEach((leader, error) => {
        // Tuning trades one error for another, so a tuned corner needs them all.
        if (leader === outcome || outcome.settings) this.pair(corner, error);
      });
    });
    this.progress.set = {
      rounds: this.rounds,
      corners: corners.map(({ offsets, settings }) => ({
        offsets: [...offsets],
        settings: settings && [...settings],
      })),
      pairs: this.pairs.map(({ corner, error }) => [corner, error]),
    };
  }

  private pair(corner: number, error: number): void {
    if (this.paired.has(`${corner} ${error}`)) return;
    this.paired.add(`${corner} ${error}`);
    this.pairs.push({ corner, error });
  }
}

function withCoarsePrecision(optimizer: Method): Method {
  if (!('iterate' in optimizer)) return optimizer;
  return {
    ...optimizer,
    iterate: (scaled, context) =>
      optimizer.iterate(
        {
          ...scaled,
          get precision() {
            return Math.max(RESOLUTION, scaled.precision ?? 0);
          },
        },
        context,
      ),
  };
}

function failureOf({ variables }: Problem, { point, offsets, failure }: AnalysedOutcome): RunError {
  const values = variables.flatMap(({ name }, i) =>
    offsets[i] === 0 ? [] : `${name} = ${Number(point[i].toPrecision(6))}`,
  );
  const where =
    values.length > 0 ? `An outcome of the start (${values.join(', ')})` : 'The starting point';
  return new RunError(`${where} cannot be evaluated. ${failure ?? 'An error is not finite.'}`);
}
