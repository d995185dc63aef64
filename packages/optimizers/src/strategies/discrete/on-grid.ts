import {
  evaluateAll,
  type Evaluation,
  type EvaluationRequest,
  type Problem,
  type StrategyContext,
} from '@equiripple/core';
import { isOnGrid, nearestValue, type Grid, type Grids } from './grid.js';

/** The search that counts and records each node that is evaluated. */
interface GridSearch {
  readonly grids: Grids;
  readonly context: StrategyContext;
  record(problem: Problem, x: Float64Array, evaluation: Evaluation): Promise<unknown>;
}

/** A point that was asked for, and the outputs that it was given. */
interface Answer {
  readonly x: Float64Array;
  /** The point of the grids that was evaluated for it. */
  readonly node: Float64Array;
  readonly outputs: Float64Array;
}

/** A move of one variable by no more than so many values is taken for a finite difference. */
const DIFFERENCE_REACH = 2;

/**
 * A problem of continuous variables that evaluates the given one only on the grids, so that any
 * method can search without spending an analysis on a design that cannot be built. A point gets the
 * outputs of the nearest node, carried over the remainder by the latest slopes. A finite difference
 * is widened to the next node, and renews that variable's slope.
 */
export function evaluatedOnGrids(
  problem: Problem,
  search: GridSearch,
  evaluations = new Map<string, Evaluation>(),
): Problem {
  const { grids, context } = search;
  const { variables, constraints, norm, precision, constraintOf, goalSign } = problem;
  const answers: Answer[] = [];
  const slopes = new Map<number, Float64Array>();
  // A slope by the logarithm stays true over a wider range.
  const distance = (i: number, from: number, to: number): number =>
    variables[i].min > 0 ? Math.log(to / from) : to - from;
  const nodeOf = (x: Float64Array): Float64Array =>
    x.map((value, i) => (grids.has(i) ? nearestValue(grids.get(i) as Grid, value) : value));
  const outputsAt = (node: Float64Array): Float64Array => {
    const { errors, smooth } = evaluations.get(node.join()) as Evaluation;
    return Float64Array.from([...errors, ...(smooth?.values ?? [])]);
  };

  /** The node to evaluate for a point and, if the point is a finite difference, what from. */
  function plan(x: Float64Array): { node: Float64Array; base?: Answer; index: number } {
    const node = nodeOf(x);
    for (const base of answers.toReversed()) {
      const [index, other] = [...x.keys()].filter((i) => x[i] !== base.x[i]);
      const grid = grids.get(index);
      if (!grid || other !== undefined || grid.first === grid.last) continue;
      const [[from], [to]] = [grid.around(base.node[index]), grid.around(x[index])];
      if (Math.abs(to - from) > DIFFERENCE_REACH) continue;
      const direction = Math.sign(x[index] - base.x[index]);
      const next = isOnGrid(grid, from + direction) ? from + direction : from - direction;
      return { node: to === from ? node.with(index, grid.value(next)) : node, base, index };
    }
    return { node, index: -1 };
  }

  function answer(x: Float64Array, { node, base, index }: ReturnType<typeof plan>): Evaluation {
    const evaluation = evaluations.get(node.join()) as Evaluation;
    let outputs = outputsAt(node);
    if (!outputs.every(Number.isFinite)) return { ...evaluation, analyses: 0 };
    if (base) {
      const [before, width] = [
        outputsAt(base.node),
        distance(index, base.node[index], node[index]),
      ];
      slopes.set(
        index,
        outputs.map((value, j) => (value - before[j]) / width),
      );
      outputs = base.outputs.slice();
    }
    const origin = base?.x ?? node;
    for (const [i, slope] of slopes) {
      const remainder = distance(i, origin[i], x[i]);
      slope.forEach((rate, j) => (outputs[j] += rate * remainder));
    }
    if (evaluations.has(nodeOf(x).join())) answers.push({ x, node: nodeOf(x), outputs });
    const { errors, smooth } = evaluation;
    return {
      ...evaluation,
      errors: outputs.slice(0, errors.length),
      smooth: smooth && { ...smooth, values: outputs.slice(errors.length) },
      analyses: 0,
    };
  }

  async function evaluateBatch(
    points: readonly Float64Array[],
    request?: EvaluationRequest,
  ): Promise<Evaluation[]> {
    const plans = points.map(plan);
    const nodes = new Map(plans.map(({ node }) => [node.join(), node]));
    const fresh = [...nodes].flatMap(([key, node]) => (evaluations.has(key) ? [] : [node]));
    const results =
      fresh.length > 0 ? await evaluateAll(problem, fresh, { signal: request?.signal }) : [];
    for (const [k, evaluation] of results.entries()) {
      // Counted here, since a node may be offered as the run's answer before this call returns.
      context.spend(evaluation.analyses ?? 1);
      evaluations.set(fresh[k].join(), evaluation);
      await search.record(problem, fresh[k], evaluation);
    }
    return points.map((x, k) => answer(x.slice(), plans[k]));
  }

  const refine = problem.refine?.bind(problem);
  return {
    variables,
    constraints,
    constraintOf,
    goalSign,
    norm,
    precision,
    differentiable: false,
    evaluate: async (x, request) => (await evaluateBatch([x], request))[0],
    evaluateBatch: problem.evaluateBatch && evaluateBatch,
    refine:
      refine &&
      (async (x, request) => {
        const found = await refine(nodeOf(x), request);
        return { ...found, problem: found.problem && evaluatedOnGrids(found.problem, search) };
      }),
  };
}
