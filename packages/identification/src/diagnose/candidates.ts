import { unlessItFails, type Problem, type StrategyContext } from '@equiripple/core';
import { euclideanNorm } from '@equiripple/linalg';
import type { Linearize, Linearized } from './connection.js';
import { CATASTROPHIC, faultyAmong, type Explanation, type Suspect } from './suspects.js';

export type CircuitModel = 'substitution' | 'connection';

/** The measurements of a circuit under test. */
export interface Readings {
  readonly suspects: readonly Suspect[];
  /** Calculated less measured, as functions of the suspects. The largest reading is about 1. */
  readonly problem: Problem;
  /** The relative error of its derivatives, which a simulator reveals only once it has run. */
  readonly jacobianError: () => number;
}

/** An explanation, and how well it matches the measurements. */
export interface Candidate extends Explanation {
  /** Absent for the nonlinear form, which analyses the circuit itself. */
  readonly model?: CircuitModel;
  /** The root mean square of the errors. */
  readonly misfit: number;
  /** With derivatives at the values or, where those are costly, at the last point that had any. */
  readonly linearized: Linearized;
}

/** A misfit below this is a match: an open circuit taken as `CATASTROPHIC` leaves as much. */
const MATCHED = 10 / CATASTROPHIC;
/** A candidate replaces the best if it leaves no more than this share of the misfit, */
const CLOSER = 0.7;
/** or if it matches about as well with this many fewer faults. */
export const SIMPLER = 2;

/** Compares explanations, and keeps the best. */
export class Candidates {
  /** The values of every explanation that was compared. */
  readonly tried: Float64Array[] = [];
  private current: Candidate;
  private latest: Linearized;
  private readonly matched: number;

  /** The nominal circuit is the first candidate. */
  constructor(
    readonly readings: Readings,
    readonly nominal: Linearized,
    accuracy: number,
    private readonly context: StrategyContext,
    private readonly onBest: (best: Candidate) => void,
  ) {
    const values = Float64Array.from(readings.suspects, (suspect) => suspect.nominal);
    const misfit = rootMeanSquare(nominal.errors);
    this.matched = Math.max(MATCHED, accuracy);
    this.latest = nominal;
    this.current = { values, ties: [], converged: false, misfit, linearized: nominal };
    onBest(this.current);
  }

  get best(): Candidate {
    return this.current;
  }

  set best(candidate: Candidate) {
    this.current = candidate;
    this.onBest(candidate);
  }

  /** The suspects that the best candidate puts out of tolerance. */
  get faulty(): number[] {
    return faultyAmong(this.readings.suspects, this.best.values);
  }

  /** Whether no closer explanation is worth looking for. */
  get isMatched(): boolean {
    return this.tried.length > 0 && this.best.misfit <= this.matched;
  }

  matchesAsWell(misfit: number): boolean {
    return misfit <= 2 * Math.max(this.best.misfit, this.matched);
  }

  readonly linearize: Linearize = async (values) => {
    const found = await linearizeReadings(this.readings, values, this.context);
    this.latest = found ?? this.latest;
    return found;
  };

  readonly misfitAt = async (values: Float64Array): Promise<number> =>
    rootMeanSquare((await this.context.evaluate(this.readings.problem, values)).errors);

  /** Makes an explanation the best if it is the first, or clearly closer or simpler. Gives its misfit. */
  async compare(explanation: Explanation, model: CircuitModel): Promise<number> {
    const { best, matched, latest } = this;
    const { problem, suspects } = this.readings;
    const { values, ties, converged } = explanation;
    const request = { derivatives: problem.differentiable };
    const { errors, derivatives } = await this.context.evaluate(problem, values, request);
    const misfit = rootMeanSquare(errors);
    const closer = Math.max(misfit, matched) < CLOSER * best.misfit;
    const asClose = CLOSER * misfit <= Math.max(best.misfit, matched);
    const simpler = faultyAmong(suspects, values).length <= this.faulty.length - SIMPLER;
    const preferable = converged && (simpler || !best.converged);
    if (this.tried.length === 0 || closer || (asClose && preferable)) {
      const linearized = { ...latest, errors, jacobian: derivatives?.jacobian ?? latest.jacobian };
      this.best = { ...explanation, model, misfit, linearized };
    }
    this.tried.push(values, ...ties);
    return misfit;
  }
}

export async function linearizeReadings(
  { problem, jacobianError }: Readings,
  values: Float64Array,
  context: StrategyContext,
): Promise<Linearized | undefined> {
  const found = await unlessItFails(context.differentiate(problem, values));
  if (!(found && found.objective < Infinity)) return undefined;
  return { errors: found.errors, jacobian: found.jacobian, jacobianError: jacobianError() };
}

/** Imaginary parts at 0 Hz are zero whatever the circuit, and are not counted. */
export function rootMeanSquare(errors: Float64Array): number {
  const size = euclideanNorm(errors) / Math.sqrt(errors.filter(Boolean).length || 1);
  return Number.isNaN(size) ? Infinity : size;
}
