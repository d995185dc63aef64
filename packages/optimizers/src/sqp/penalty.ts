import type { NonlinearConstraint } from '@equiripple/core';
import { maximumNorm, multiply, rowOf, type ActiveLimit } from '@equiripple/linalg';
import { elasticStep, excessOf, largestTerm, type Penalty, type Term } from './elastic-step.js';
import type { LocalModel, MeritFunction, SqpStep } from './merit.js';

/** The rows of the errors that share a constraint's name. */
export interface Constraint extends NonlinearConstraint {
  readonly terms: readonly Term[];
}

/** Minimize the largest `objective` term plus the sum of the moduli of the `summed` rows. */
export interface Formulation {
  readonly objective: readonly Term[];
  readonly summed: readonly number[];
  readonly constraints: readonly Constraint[];
}

type Weighted = Constraint & { -readonly [Key in keyof Penalty]: Penalty[Key] };

/** Steps aim this far inside an inequality, in scaled variables, so that it holds after rounding. */
const MARGIN = 1e-9;
/** The penalty is exact when each weight is above its multiplier. */
const SAFETY = 1.5;
/** No weight falls below this share of the objective's slope over the constraint's. */
const LEAST_WEIGHT = 0.1;
const MOST_RAISES = 10;

export function modulusTerms(row: number): Term[] {
  return [
    { row, sign: 1 },
    { row, sign: -1 },
  ];
}

/**
 * The exact l1 penalty function: the objective, plus a weight times the worst excess of each named
 * constraint. Weights follow the multipliers, so the units of a constraint make no difference.
 */
export class PenaltyFunction implements MeritFunction {
  private readonly constraints: Weighted[];
  /** The constraints, and after them the summed moduli, which are penalties of weight 1. */
  private readonly penalties: Weighted[];
  private slope = 1;
  /** In scaled variables: the margin of an inequality, and the tolerance of an equality. */
  private distance = MARGIN;

  constructor(private readonly formulation: Formulation) {
    const unset = { weight: 0, margin: 0, scale: 1 };
    this.constraints = formulation.constraints.map((constraint) => ({ ...constraint, ...unset }));
    const summed = formulation.summed.map((row) => ({ name: '', terms: modulusTerms(row) }));
    this.penalties = [
      ...this.constraints,
      ...summed.map((modulus) => ({ ...modulus, ...unset, equality: true, weight: 1 })),
    ];
  }

  evaluate(errors: Float64Array): number {
    const { objective } = this.formulation;
    const largest = objective.length > 0 ? largestTerm(objective, errors) : 0;
    return largest + weightedExcess(this.penalties, errors);
  }

  leaderOf({ errors }: LocalModel): { row: number; slope: number } {
    return { row: worstRow(this.formulation.objective, errors), slope: this.slope };
  }

  solve(
    model: Parameters<MeritFunction['solve']>[0],
    warm: readonly ActiveLimit[],
  ): ReturnType<MeritFunction['solve']> {
    const answer = elasticStep(model, this.formulation.objective, this.penalties, warm);
    if (answer.status !== 'optimal') return answer;
    return { ...answer, value: this.evaluate(linearizedErrors(model, answer.step)) };
  }

  /** The constraints that these errors do not meet. */
  missed(errors: Float64Array): Constraint[] {
    return this.constraints.filter(({ terms, equality, scale, tolerance = Infinity }) => {
      const allowed = equality ? Math.min(tolerance, this.distance * scale) : 0;
      return largestTerm(terms, errors) > allowed;
    });
  }

  /** How far a point lies outside the constraints, in scaled variables. */
  distanceOutside(errors: Float64Array): number {
    return this.constraints.reduce((most, c) => Math.max(most, excessOf(c, errors) / c.scale), 0);
  }

  /**
   * Computes a step with weights that are just high enough, by the steering rules of Byrd, Nocedal
   * and Waltz (2008): it must meet the linearized constraints if a short step can, and otherwise make
   * half the progress towards them that such a step makes. This takes no analysis.
   */
  steer(model: LocalModel, radius: number, precision: number, compute: () => SqpStep): SqpStep {
    this.rescale(model, precision);
    const { errors } = model;
    let step = compute();
    let after = linearizedErrors(model, step.step);
    const unmet = (): Weighted[] =>
      this.constraints.filter(
        (c) => excessOf(c, after) > 1e-6 * excessOf(c, errors) + 1e-3 * MARGIN * c.scale,
      );
    const best = unmet().length > 0 && this.mostFeasible(model, 0.8 * radius);
    for (let raises = 0; best && raises < MOST_RAISES && unmet().length > 0; raises++) {
      const [now, reached, least] = [errors, after, best].map((values) =>
        weightedExcess(this.constraints, values),
      );
      const futile = now - least < 1e-3 * Math.min(1, radius) * now;
      if (futile || (least > 1e-6 * now && now - reached > (now - least) / 2)) break;
      // A step that the radius limits, and that already serves the constraints alone, can do no more.
      const dominant = unmet().every(({ weight, scale }) => weight * scale > 10 * this.slope);
      if (dominant && step.length > 0.75 * radius) break;
      for (const constraint of unmet()) constraint.weight *= 3;
      step = compute();
      after = linearizedErrors(model, step.step);
    }

    // Powell's rule (1978): a weight rises to its multiplier at once, and falls half-way to it, or more.
    const [before, kept] = [this.evaluate(errors) - this.evaluate(after), unmet()];
    for (const constraint of this.constraints) {
      if (kept.includes(constraint)) continue;
      const wanted = Math.max(
        SAFETY * Math.abs(multiplierOf(constraint, step.multipliers, Math.abs)),
        (LEAST_WEIGHT * this.slope) / constraint.scale,
      );
      constraint.weight = Math.min(10 * wanted, Math.max(wanted, (constraint.weight + wanted) / 2));
    }
    const gained = this.evaluate(errors) - this.evaluate(after) - before;
    return { ...step, predicted: Math.max(0, step.predicted + gained) };
  }

  private rescale({ errors, jacobian }: LocalModel, precision: number): void {
    const slopeOf = (terms: readonly Term[]): number =>
      terms.length > 0 ? maximumNorm(rowOf(jacobian, worstRow(terms, errors))) : 0;
    const { objective, summed } = this.formulation;
    this.slope =
      summed.reduce((sum, row) => sum + maximumNorm(rowOf(jacobian, row)), slopeOf(objective)) ||
      this.slope;
    this.distance = Math.max(MARGIN, 2 * precision);
    for (const penalty of this.penalties) {
      const slope = slopeOf(penalty.terms);
      // Where the slope vanishes, the value still shows the constraint's units.
      penalty.scale = Math.max(slope, Math.abs(largestTerm(penalty.terms, errors)) / 10) || 1;
      penalty.margin = penalty.equality ? 0 : this.distance * slope;
      penalty.weight ||= this.slope / penalty.scale;
    }
  }

  /** The linearized errors after the step within a box that does most for the constraints. */
  private mostFeasible(model: LocalModel, radius: number): Float64Array | undefined {
    const steepest = this.constraints.reduce((most, c) => Math.max(most, c.weight * c.scale), 0);
    const box = {
      lower: model.lower.map((bound) => Math.max(bound, -radius)),
      upper: model.upper.map((bound) => Math.min(bound, radius)),
    };
    const damping = (1e-6 * steepest) / radius;
    const answer = elasticStep({ ...model, ...box, damping }, [], this.constraints);
    return answer.status === 'optimal' ? linearizedErrors(model, answer.step) : undefined;
  }
}

/** The sum over a constraint's rows of their multipliers, or of a function of them. */
export function multiplierOf(
  { terms }: Constraint,
  multipliers: Float64Array,
  measure = (multiplier: number): number => multiplier,
): number {
  return terms.reduce((sum, { row, sign }) => sum + (sign > 0 ? measure(multipliers[row]) : 0), 0);
}

function weightedExcess(penalties: readonly Penalty[], errors: Float64Array): number {
  return penalties.reduce((sum, penalty) => sum + penalty.weight * excessOf(penalty, errors), 0);
}

function worstRow(terms: readonly Term[], errors: Float64Array): number {
  const largest = largestTerm(terms, errors);
  return terms.find(({ row, sign }) => sign * errors[row] === largest)?.row ?? 0;
}

function linearizedErrors({ errors, jacobian }: LocalModel, step: Float64Array): Float64Array {
  return multiply(jacobian, step).map((change, j) => errors[j] + change);
}
