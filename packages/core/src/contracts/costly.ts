import type { Evaluation, Matrix, Problem, Variable } from './problem.js';
import type { Awaitable } from './request.js';

/** An estimate of costly responses, with their derivatives by all the variables on request. */
export type ResponseModel = (
  x: Float64Array,
  derivatives: boolean,
) => Promise<{ readonly values: Float64Array; readonly jacobian?: Matrix }>;

/** A cheap model of costly responses. */
export interface CoarseResponses {
  /** Values that only the model has, such as a stretch of its frequency axis. They are fitted. */
  readonly parameters: readonly Variable[];
  /** The variables whose effect it does not show. */
  readonly lacks?: readonly number[];
  at(x: Float64Array, parameters: Float64Array): Awaitable<Float64Array>;
}

/** The part of a problem that is costly to evaluate: smooth responses, from which its errors follow. */
export interface CostlyResponses {
  /** The variables that they depend on. To change any other costs nothing. */
  readonly variables: readonly number[];
  readonly coarse?: CoarseResponses;
  /** Their values at a point that has just been evaluated. */
  at(x: Float64Array, evaluation: Evaluation): Awaitable<Float64Array>;
  /** The problem with a model in their place. It is asked for only after `at`. */
  replacedBy(model: ResponseModel): Problem;
}
