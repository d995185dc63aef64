import {
  restrict,
  zeroMatrix,
  type Derivatives,
  type Evaluation,
  type Matrix,
  type Problem,
  type SmoothForm,
} from '@equiripple/core';
import { rowOf } from '@equiripple/linalg';
import { joined, smoothFormOf } from '../smooth-form.js';
import type { ToleranceRun } from '../tolerance-run.js';

/** One error of a problem at one corner. */
export interface Pair {
  readonly corner: number;
  readonly error: number;
}

/** The outcome at a corner, as a function of what is being optimized. */
export interface Placement {
  readonly point: Float64Array;
  /** The derivatives of `point` that are not zero. */
  readonly rates: readonly (readonly [variable: number, column: number, rate: number])[];
}

export interface CornerLayout extends Pick<Problem, 'variables' | 'constraints'> {
  place(values: Float64Array, corner: number): Placement;
}

/** The errors of one corner, and their rows among all the pairs. */
interface Group {
  readonly corner: number;
  readonly rows: readonly number[];
  readonly problem: Problem;
}

/** The minimax problem (28) of Bandler et al., 1988: one error for each pair, at the price of one analysis for each corner. */
export function cornerProblem(
  run: ToleranceRun,
  problem: Problem,
  pairs: readonly Pair[],
  layout: CornerLayout,
): Problem {
  const { variables, constraints } = layout;
  const groups = groupsOf(problem, pairs);
  return {
    variables,
    constraints,
    norm: 'minimax',
    differentiable: problem.differentiable,
    precision: problem.precision,
    async evaluate(values, request): Promise<Evaluation> {
      const places = groups.map(({ corner }) => layout.place(values, corner));
      const tasks = groups.map(({ problem }, g) => ({ problem, point: places[g].point }));
      const parts = await run.evaluate(tasks, request);
      const errors = new Float64Array(pairs.length);
      groups.forEach(({ rows }, g) => rows.forEach((row, k) => (errors[row] = parts[g].errors[k])));
      const exact = parts.flatMap(({ derivatives }, g) =>
        derivatives ? pulledBack(derivatives, places[g], variables.length) : [],
      );
      return {
        errors,
        derivatives: exact.length === groups.length ? merged(groups, exact) : undefined,
        smooth: request?.derivatives ? undefined : joinedSmoothForm(groups, parts),
        failure: parts.find(({ failure }) => failure)?.failure,
        precision: parts[0].precision,
        // `run.evaluate` has counted them.
        analyses: 0,
      };
    },
  };
}

function groupsOf(problem: Problem, pairs: readonly Pair[]): Group[] {
  const rowsOf = new Map<number, number[]>();
  pairs.forEach(({ corner }, row) => rowsOf.set(corner, [...(rowsOf.get(corner) ?? []), row]));
  const variables = [...problem.variables.keys()];
  const point = problem.variables.map(({ start }) => start);
  return [...rowsOf].map(([corner, rows]) => {
    rows.sort((a, b) => pairs[a].error - pairs[b].error);
    const errors = rows.map((row) => pairs[row].error);
    return { corner, rows, problem: restrict(problem, { errors, variables, point }) };
  });
}

function pulledBack(
  { jacobian, curvature }: Derivatives,
  { rates }: Placement,
  columns: number,
): Derivatives {
  const pull = (matrix: Matrix): Matrix => {
    const pulled = zeroMatrix(matrix.rows, columns);
    for (const [variable, column, rate] of rates) {
      for (let j = 0; j < matrix.rows; j++)
        pulled.data[j * columns + column] += rate * matrix.data[j * matrix.columns + variable];
    }
    return pulled;
  };
  return {
    jacobian: pull(jacobian),
    curvature: curvature && { errors: curvature.errors, rows: pull(curvature.rows) },
  };
}

function merged(groups: readonly Group[], parts: readonly Derivatives[]): Derivatives {
  const { columns } = parts[0].jacobian;
  const count = groups.reduce((sum, { rows }) => sum + rows.length, 0);
  const jacobian = zeroMatrix(count, columns);
  groups.forEach(({ rows }, g) =>
    rows.forEach((row, k) => jacobian.data.set(rowOf(parts[g].jacobian, k), row * columns)),
  );
  const errors = parts.flatMap(({ curvature }, g) =>
    (curvature?.errors ?? []).map((k) => groups[g].rows[k]),
  );
  const data = joined(parts.flatMap(({ curvature }) => curvature?.rows.data ?? []));
  return { jacobian, curvature: { errors, rows: { rows: errors.length, columns, data } } };
}

function joinedSmoothForm(groups: readonly Group[], parts: readonly Evaluation[]): SmoothForm {
  const forms = parts.map(smoothFormOf);
  return {
    values: joined(forms.map(({ values }) => values)),
    chain({ columns, data }) {
      let offset = 0;
      const chained = forms.map((form) => {
        const rows = form.values.length;
        return form.chain({
          rows,
          columns,
          data: data.subarray(offset, (offset += rows * columns)),
        });
      });
      return merged(groups, chained);
    },
  };
}
