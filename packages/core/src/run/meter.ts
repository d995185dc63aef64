import { breathing } from '../breathing.js';
import type { Evaluation, EvaluationRequest, Problem } from '../contracts/problem.js';
import { evaluateAll } from '../problem/objective.js';
import type { Ending, Ledger } from './ledger.js';

/** Unwinds a method whose run must stop. */
export class Halt extends Error {
  constructor(readonly ending: Ending) {
    super(ending.message);
  }
}

export function haltIfEnded(ledger: Ledger): void {
  const ending = ledger.ending();
  if (ending) throw new Halt(ending);
}

/** The one gate for evaluations: it counts them, keeps to the budget, and reports each to `observe`. */
export function metered(
  problem: Problem,
  ledger: Ledger,
  observe?: (x: Float64Array, evaluation: Evaluation) => void,
): Problem {
  const { signal } = ledger.shared;
  const breathe = breathing();

  async function admit(
    points: readonly Float64Array[],
    request?: EvaluationRequest,
  ): Promise<Evaluation[]> {
    await breathe();
    haltIfEnded(ledger);
    const allowed = points.slice(0, ledger.allow(points.length));
    const asked = { ...request, signal };
    let evaluations: Evaluation[];
    try {
      evaluations =
        allowed.length > 1
          ? await evaluateAll(problem, allowed, asked)
          : await Promise.all(allowed.map(async (x) => problem.evaluate(x, asked)));
    } catch (error) {
      // A problem may answer an abort by throwing.
      if (signal.aborted) haltIfEnded(ledger);
      throw error;
    }
    evaluations.forEach((evaluation, k) => {
      ledger.shared.analyses += evaluation.analyses ?? 1;
      if (signal.aborted && evaluation.failure) haltIfEnded(ledger);
      observe?.(allowed[k], evaluation);
    });
    if (allowed.length < points.length) haltIfEnded(ledger);
    return evaluations;
  }

  const { variables, constraints, norm, differentiable, precision, sparsity } = problem;
  return {
    variables,
    constraints,
    norm,
    differentiable,
    precision,
    sparsity,
    evaluate: async (x, request) => (await admit([x], request))[0],
    // Without a batch of its own the problem is evaluated in turn, so the run can stop in between.
    evaluateBatch: problem.evaluateBatch && admit,
  };
}
