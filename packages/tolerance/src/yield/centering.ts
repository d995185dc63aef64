import {
  isDiscrete,
  warnOfUnknownOptions,
  objectiveOf,
  RunError,
  satisfies,
  solve,
  submatrix,
  type Problem,
  type Variable,
} from '@equiripple/core';
import { approximateJacobians } from './outcome-jacobians.js';
import { runMethod, STUDY_OPTIONS } from '../run-method.js';
import { centerNominally } from '../nominal.js';
import {
  boxAround,
  centersOf,
  checkParts,
  deviationAt,
  outcomeAt,
  tolerancedOf,
  widthOf,
  widthRate,
  type Centers,
  type Part,
} from '../parts.js';
import { evenRanks, offsetsFrom } from './sampling.js';
import type { ToleranceRun, StudyOptions, StudyResult } from '../tolerance-run.js';
import { scatterOf, YieldModel, type Linearized } from './yield-model.js';

/** Few outcomes find the way, and more find the top. `blur` is in standard deviations of an error. */
const STAGES = [
  { outcomes: 32, blur: 0.3, steps: 25 },
  { outcomes: 128, blur: 0.2, steps: 8 },
  { outcomes: 512, blur: 0.12, steps: 4 },
];
/** A step of up to this many tolerances is within the tangents' accuracy, and needs no trial. */
const SHORT_STEP = 0.25;
/** A gain in the log odds, times the root of the outcomes, that is lost in the sampling noise. */
const NEGLIGIBLE = 0.5;
/** Wider than the widest step of any series of standard values. */
const SERIES_REACH = 2.3;
/** A stage's outcomes serve so many centers. More get more, up to twice as many. */
const CENTERS_PER_SET = 12;
const OUTCOMES_SEARCHED = 8;
const MODEL_EVALUATIONS = 50;

interface Progress {
  /** How many of the stages are over, and whether the last of them came to rest. */
  stage: number;
  settled: boolean;
  /** The best design of discrete values with exact parts. */
  discreteNominal: number[];
}

/**
 * Moves the centers to where most outcomes have no error above zero. A milestone's merit is the
 * failing share of the outcomes that steered the search, which flatters it: take the yield of the
 * result from `monteCarlo`.
 */
export async function designForYield(
  problem: Problem,
  parts: readonly Part[],
  options: StudyOptions,
): Promise<StudyResult> {
  warnOfUnknownOptions('designForYield', options, STUDY_OPTIONS);
  checkParts(problem.variables, parts);
  // Another stream than that of `monteCarlo` with this seed, whose samples must be fresh.
  const seed = ~(options.seed ?? 1);
  return runMethod<Progress>(
    'yield',
    problem,
    parts,
    { ...options, seed },
    async (run, progress) => {
      const discrete = centersOf(problem, parts, run.point).variables.some(isDiscrete);
      if (
        progress.stage === undefined &&
        (discrete || run.position || !(await startHolds(run, problem)))
      ) {
        await centerNominally(run, problem, parts);
        if (discrete) progress.discreteNominal = [...run.point];
      }
      const ascent = new YieldAscent(run, problem, parts, centersOf(problem, parts, run.point));
      for (progress.stage ??= 0; progress.stage < STAGES.length; progress.stage++) {
        progress.settled = await ascent.stage(STAGES[progress.stage], progress.stage > 0);
        if (progress.stage === 1 && progress.discreteNominal)
          await ascent.takeIfBetter(progress.discreteNominal);
      }
      return progress.settled
        ? { status: 'converged', message: 'No step promises a gain that the samples could show.' }
        : { status: 'stalled', message: 'The yield was still rising slowly at the last step.' };
    },
  );
}

async function startHolds(run: ToleranceRun, problem: Problem): Promise<boolean> {
  const { point } = run;
  const [{ errors }] = await run.evaluate([{ problem, point }]);
  return objectiveOf(errors, 'minimax') <= 0 && satisfies(problem.constraints, point);
}

/** A trust-region method on a `YieldModel`. Within a stage, every center is tried on the same outcomes. */
class YieldAscent {
  private values: Float64Array;
  /** In tolerances. */
  private radius = 1;
  private offsets: Float64Array[] = [];
  /** Whether the discrete variables have values that they may take. */
  private standard = false;

  constructor(
    private readonly run: ToleranceRun,
    private problem: Problem,
    private readonly parts: readonly Part[],
    private readonly centers: Centers,
  ) {
    this.values = Float64Array.from(centers.variables, ({ start }) => start);
  }

  /** False if it ran out of steps. */
  async stage({ outcomes, blur, steps }: (typeof STAGES)[number], late: boolean): Promise<boolean> {
    const { run, parts, centers } = this;
    // Many centers would be fitted to the accidents of few outcomes.
    const wanted = outcomes * Math.min(2, Math.max(1, centers.free.length / CENTERS_PER_SET));
    const count =
      2 * Math.max(4, Math.floor(Math.min(wanted, run.context.budget().remaining / 3) / 2));
    if (count <= this.offsets.length) return true;
    const ranks = evenRanks(count, tolerancedOf(parts).length, run.context.random);
    this.offsets = ranks.map(offsetsFrom(parts));
    await this.addPeaks();

    const first = await this.linearize(this.values);
    const blurs = scatterOf(first.outcomes).map((scatter) => blur * scatter);
    if (blurs.length === 0) throw new RunError(`No outcome can be evaluated. ${first.failure}`);
    let model = new YieldModel(this.values, first.outcomes, blurs);
    run.adopt(centers.whole(this.values), first.nominal, model.failing);
    const discrete = late && centers.variables.some(isDiscrete);
    this.radius = Math.max(this.radius, 2 * SHORT_STEP);

    for (let step = 0; step < steps; step++) {
      const now = model.logOdds(this.values).value;
      const { values, length } = await this.propose(model, discrete);
      const promised = now - model.logOdds(values).value;
      const rounding = discrete && !this.standard;
      if (!rounding && !(promised > 0)) return true;
      const slight = promised < NEGLIGIBLE / Math.sqrt(count);
      if (length <= SHORT_STEP && length < 0.9 * this.radius) {
        const center = centers.whole(values);
        const [{ errors }] = await run.evaluate([{ problem: this.problem, point: center }]);
        [this.values, this.standard] = [values, discrete];
        run.adopt(center, objectiveOf(errors, 'minimax'), model.failing);
        return true;
      }
      if (slight && !rounding) return true;

      const { outcomes: moved, nominal } = await this.linearize(values);
      const trial = new YieldModel(values, moved, blurs);
      const gainRatio = (now - trial.logOdds(values).value) / promised;
      if (gainRatio < 0.25) this.radius = Math.min(this.radius, length) / 2;
      else if (gainRatio > 0.7) this.radius = Math.max(this.radius, 2 * length);
      if (rounding || gainRatio > 0) {
        [this.values, this.standard, model] = [values, discrete, trial];
        run.adopt(centers.whole(values), nominal, model.failing);
      } else if (discrete) return true;
    }
    return false;
  }

  /** Rounding on a linear model can lose more than centering gained, where values lie far apart. */
  async takeIfBetter(point: readonly number[]): Promise<void> {
    const values = Float64Array.from(this.centers.free, (i) => point[i]);
    if (values.every((value, k) => value === this.values[k])) return;
    const [own, other] = [await this.linearize(this.values), await this.linearize(values)];
    const blurs = scatterOf(own.outcomes).map((scatter) => STAGES[1].blur * scatter);
    const present = new YieldModel(this.values, own.outcomes, blurs).logOdds(this.values).value;
    const model = new YieldModel(values, other.outcomes, blurs);
    if (!(model.logOdds(values).value < present)) return;
    this.values = values;
    this.run.adopt(this.centers.whole(values), other.nominal, model.failing);
  }

  /** The model's best centers within the trust region, and their distance in tolerances. */
  private async propose(
    model: YieldModel,
    discrete: boolean,
  ): Promise<{ values: Float64Array; length: number }> {
    const { run, centers, values: from, radius } = this;
    const units = this.unitsAt(from);
    const variables = centers.variables.map((variable, k) => {
      const start = from[k];
      const ends = (discrete && spanOfNextValues(variable, start)) || [
        start - radius * units[k],
        start + radius * units[k],
      ];
      const min = Math.max(variable.min, Math.min(...ends));
      const max = Math.min(variable.max, Math.max(...ends));
      return { ...variable, start, min, max, scale: 4 * units[k] };
    });
    const problem = model.problem({ variables, constraints: centers.constraints });
    const { point } = await solve(problem, {
      method: discrete ? run.methodFor(problem, false) : run.options.method,
      maxAnalyses: MODEL_EVALUATIONS * (discrete ? 20 : 1),
      signal: run.context.signal,
    });
    const length = Math.max(...point.map((value, k) => Math.abs(value - from[k]) / units[k]));
    return { values: Float64Array.from(point), length };
  }

  /** Each center's tolerance. One that has none is measured like the others, relative to its size. */
  private unitsAt(values: Float64Array): Float64Array {
    const { parts, centers } = this;
    const center = centers.whole(values);
    const fractions = tolerancedOf(parts)
      .map((i) => widthOf(parts[i].tolerance, center[i]) / Math.abs(center[i]))
      .filter((fraction) => fraction < 1)
      .sort((a, b) => a - b);
    const usual = fractions[fractions.length >> 1] ?? 0.05;
    return values.map((value, k) => {
      const { scale, typical = 1 } = centers.variables[k];
      const own = widthOf(parts[centers.free[k]].tolerance, value);
      // A part far tighter than the rest must still be free to move.
      return Math.max(own, usual * (scale ?? Math.max(Math.abs(value), own ? 0 : typical)));
    });
  }

  /** Gives the problem the peaks that a few outcomes have between its samples. */
  private async addPeaks(): Promise<void> {
    if (!this.problem.refine) return;
    const box = boxAround(this.parts, this.centers.whole(this.values));
    for (const offsets of this.offsets.slice(0, OUTCOMES_SEARCHED)) {
      const found = await this.run.refine(this.problem, outcomeAt(box, { offsets }));
      this.problem = found?.problem ?? this.problem;
    }
  }

  /** One analysis for each outcome. */
  private async linearize(
    values: Float64Array,
  ): Promise<{ outcomes: Linearized[]; nominal: number; failure?: string }> {
    const { run, problem, parts, centers, offsets } = this;
    const { free } = centers;
    const box = boxAround(parts, centers.whole(values));
    const [nominal] = await run.evaluate([{ problem, point: box.center }]);
    const tasks = offsets.map((offset) => ({
      problem,
      point: outcomeAt(box, { offsets: offset }),
    }));
    const evaluations = await run.evaluate(tasks, { derivatives: run.hasExactGradients });
    const jacobians = run.hasExactGradients
      ? evaluations.map(
          ({ derivatives }) => derivatives && submatrix(derivatives.jacobian, undefined, free),
        )
      : await approximateJacobians(
          run,
          tasks.map((task, k) => ({ ...task, offsets: offsets[k], evaluation: evaluations[k] })),
          free,
          this.unitsAt(values),
        );

    const outcomes = evaluations.map(({ errors }, k): Linearized => {
      if (!errors.every(Number.isFinite)) return undefined;
      const jacobian = jacobians[k];
      const rates = free.map(
        (i, c) => 1 + deviationAt(box, offsets[k], i) * widthRate(parts[i].tolerance, values[c]),
      );
      jacobian?.data.forEach((slope, at) => {
        jacobian.data[at] = Number.isFinite(slope) ? slope * rates[at % free.length] : 0;
      });
      return jacobian && { errors, jacobian };
    });
    return {
      outcomes,
      nominal: objectiveOf(nominal.errors, 'minimax'),
      failure: evaluations.find(({ failure }) => failure)?.failure ?? 'An error is not finite.',
    };
  }
}

/** A span that holds the discrete values on either side. The model says little of any farther off. */
function spanOfNextValues(
  { series, step, values, categorical }: Variable,
  x: number,
): number[] | undefined {
  if (series) return [x / SERIES_REACH, x * SERIES_REACH];
  if (step) return [x - step, x + step];
  if (!values) return undefined;
  const sorted = categorical ? [] : values.toSorted((a, b) => a - b);
  return [sorted.findLast((value) => value < x) ?? x, sorted.find((value) => value > x) ?? x];
}
