import type { Quantities } from './quantities.js';
import type { Awaitable, EvaluationRequest } from './request.js';

/** @internal */
export type * from './quantities.js';

/** A dense real matrix, stored row by row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export interface Variable {
  readonly name: string;
  readonly start: number;
  /** `-Infinity` when there is no lower bound. */
  readonly min: number;
  /** `Infinity` when there is no upper bound. */
  readonly max: number;
  /** The size of a large change. When absent, the run chooses one from the start and the bounds. */
  readonly scale?: number;
  /** A usual magnitude for such a variable: a hint for scaling when the start says little. */
  readonly typical?: number;
  /** The series of preferred numbers that the final value must come from, such as `E24`. */
  readonly series?: string;
  /** The final value must be `stepFrom` plus a whole number of these. */
  readonly step?: number;
  /** `min` by default, or 0 if there is none. */
  readonly stepFrom?: number;
  /** The final value must be one of these. */
  readonly values?: readonly number[];
  /** Its `values` only number alternatives, so nothing between them is ever evaluated. */
  readonly categorical?: boolean;
}

/** min <= coefficients · x <= max. An open side is infinite; an equality has `min === max`. */
export interface LinearConstraint {
  readonly coefficients: readonly number[];
  readonly min: number;
  readonly max: number;
  /** The usual size of its terms, which says what is rounding at a point where they all vanish. */
  readonly size?: number;
}

/** Marks a row of the errors as a constraint: it must not be above 0, or it must equal 0. */
export interface NonlinearConstraint {
  /** For messages and results. Rows may share one, as the samples of a band do. */
  readonly name: string;
  readonly equality?: boolean;
  /** How far from 0 an equality may be. By default, its change over 1e-8 of a scaled variable. */
  readonly tolerance?: number;
}

/** How good a point is. `isBetter` compares two. */
export interface Score {
  readonly objective: number;
  /** The largest miss of a nonlinear constraint, in its own units. 0 or absent if they all hold. */
  readonly violation?: number;
}

/**
 * How errors make an objective. `'minimax'` is the largest signed error, so that a negative
 * objective is a margin. A number p >= 1 is the p-norm, with `Infinity` for the largest modulus.
 */
export type Norm = 'minimax' | number;

/**
 * Curvature that is known from first derivatives alone: with c the k-th row of `rows`, c cᵀ is a
 * part of the Hessian of error `errors[k]`.
 */
export interface Curvature {
  readonly errors: readonly number[];
  readonly rows: Matrix;
}

export interface Derivatives {
  /** One row for each error, one column for each variable. */
  readonly jacobian: Matrix;
  readonly curvature?: Curvature;
}

/**
 * Smooth quantities that the errors are cheap, known functions of, such as the real and imaginary
 * parts of a response under a modulus. They are the better thing to approximate.
 */
export interface SmoothForm {
  readonly values: Float64Array;
  /** The chain rule: from any Jacobian of `values` to that of the errors, column for column. */
  chain(jacobian: Matrix): Derivatives;
  /** Of `values`, in an evaluation with exact derivatives. */
  readonly jacobian?: Matrix;
  /** The evaluation that other values would give, for a method that models them. */
  at?(values: Float64Array): Evaluation;
}

export interface Evaluation {
  /** Any non-finite error marks a point where the problem could not be evaluated. */
  readonly errors: Float64Array;
  /** Present when they were requested of a `differentiable` problem. */
  readonly derivatives?: Derivatives;
  readonly smooth?: SmoothForm;
  /** Why the errors are not finite, if that is known. */
  readonly failure?: string;
  /** The relative resolution of these outputs, where only they reveal it. */
  readonly precision?: number;
  /** The analyses that this took, when not 1: several for a set of vertices, 0 from a cache. */
  readonly analyses?: number;
}

/** Part of a problem: some errors, as functions of some variables. Indices ascend. */
export interface Subset {
  /** All of them when absent. */
  readonly errors?: readonly number[];
  readonly variables: readonly number[];
  /** A whole point: where the other variables stay, and where the chosen ones start. */
  readonly point: ArrayLike<number>;
}

/** What a search between the samples found at one point. The score is over the whole continuum. */
export interface Refinement extends Score {
  /** The same problem with the samples that it lacked added, or nothing when none is lacking. */
  readonly problem?: Problem;
  /** Analyses that the search took and that count against the budget. */
  readonly analyses?: number;
}

/** An error on a scale of order one: 0 at its limit, rising with the error, and never flat far outside. */
export interface Excess {
  readonly value: number;
  /** The derivative of the value by the error. */
  readonly slope: number;
}

/** Which variables each function depends on; a variable that is not listed has no effect on it. */
export interface Sparsity {
  readonly errors: readonly (readonly number[])[];
  /** The same for the values of the `SmoothForm`. */
  readonly smooth?: readonly (readonly number[])[];
}

/** Error functions of bounded, constrained variables. It knows nothing of circuits. */
export interface Problem {
  readonly variables: readonly Variable[];
  readonly constraints: readonly LinearConstraint[];
  readonly norm: Norm;
  /** Whether `evaluate` gives exact derivatives on request. */
  readonly differentiable: boolean;
  /** The relative resolution of the outputs, when they carry fewer digits than a double. */
  readonly precision?: number;
  readonly sparsity?: Sparsity;
  /**
   * Present if some rows of the errors are nonlinear constraints. The others, of which there must be
   * one, make the objective. It is asked only of rows that an evaluation has given.
   */
  readonly constraintOf?: (row: number) => NonlinearConstraint | undefined;
  /**
   * Present if the objective is a design's goal times this: -1 where the goal is maximized.
   * @internal
   */
  readonly goalSign?: number;
  /**
   * Present if the errors are those of limits that can hold with a margin. It rescales one, for a search
   * that starts far from them, and gives nothing for a row that is no such limit.
   */
  readonly excess?: (row: number, error: number) => Excess | undefined;
  evaluate(point: Float64Array, request?: EvaluationRequest): Awaitable<Evaluation>;
  /** Independent points at once, for a problem that can run them in parallel. */
  evaluateBatch?(
    points: readonly Float64Array[],
    request?: EvaluationRequest,
  ): Promise<Evaluation[]>;
  /** A cheaper way to evaluate a subset than to evaluate everything. Call it through `restrict`. */
  restrict?(subset: Subset): Problem;
  /** @internal */
  readonly quantities?: () => Quantities;
  /** For errors that are samples of a continuum, such as a band: searches between the samples. */
  refine?(point: Float64Array, request?: EvaluationRequest): Awaitable<Refinement>;
}
