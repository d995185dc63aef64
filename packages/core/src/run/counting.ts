import type { EvaluationRequest } from '../contracts/request.js';
import { periodicYield } from '../periodic-yield.js';
import type { Evaluation, Problem } from '../contracts/problem.js';
import { evaluateAll } from '../problem/objective.js';
import type { Ending, RunState } from './state.js';

/** Unwinds a method whose run must stop. */
export class RunStopped extends Error {
  constructor(readonly ending: Ending) {
    super(ending.message);
  }
}

export function throwIfStopped(state: RunState): void {
  const ending = state.ending();
  if (ending) throw new RunStopped(ending);
}

/** The one gate for evaluations: it counts them, keeps to the budget, and reports each to `observe`. */
export function countingProblem(
  problem: Problem,
  state: RunState,
  observe?: (x: Float64Array, evaluation: Evaluation) => void,
): Problem {
  const { signal } = state.tree;
  const yieldIfDue = periodicYield();

  async function evaluateWithinBudget(
    points: readonly Float64Array[],
    request?: EvaluationRequest,
  ): Promise<Evaluation[]> {
    await yieldIfDue();
    throwIfStopped(state);
    const allowed = points.slice(0, state.allow(points.length));
    const asked = { ...request, signal };
    let evaluations: Evaluation[];
    try {
      evaluations =
        allowed.length > 1
          ? await evaluateAll(problem, allowed, asked)
          : await Promise.all(allowed.map(async (x) => problem.evaluate(x, asked)));
    } catch (error) {
      // A problem may answer an abort by throwing.
      if (signal.aborted) throwIfStopped(state);
      throw error;
    }
    evaluations.forEach((evaluation, k) => {
      state.tree.analyses += evaluation.analyses ?? 1;
      if (signal.aborted && evaluation.failure) throwIfStopped(state);
      observe?.(allowed[k], evaluation);
    });
    if (allowed.length < points.length) throwIfStopped(state);
    return evaluations;
  }

  const { variables, constraints, constraintOf, norm, differentiable, precision, sparsity } =
    problem;
  return {
    variables,
    constraints,
    constraintOf,
    norm,
    differentiable,
    precision,
    sparsity,
    evaluate: async (x, request) => (await evaluateWithinBudget([x], request))[0],
    // Without a batch of its own the problem is evaluated in turn, so the run can stop in between.
    evaluateBatch: problem.evaluateBatch && evaluateWithinBudget,
  };
}
