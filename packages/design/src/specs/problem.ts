import {
  embed,
  InputError,
  restrictedDomain,
  type LinearConstraint,
  type Network,
  type Problem,
  type Refinement,
  type RunResult,
  type Subset,
  type Variable,
} from '@equiripple/core';
import {
  firstBlocks,
  rowsOf,
  selectRows,
  type Block,
  type ErrorSource,
  type Objectives,
} from './blocks.js';
import { errorFunctions, type ErrorFunctions } from './errors.js';
import { excessOfRows } from './excess.js';
import { searchBands } from './exchange.js';
import type { Limit } from './limit.js';
import { quantitiesOf } from './quantities.js';

export interface SpecSetting extends Objectives {
  readonly network: Network;
  /** The network's variables, in its order. */
  readonly variables: readonly Variable[];
  readonly constraints: readonly LinearConstraint[];
  /** Called for each search of the bands, which is no analysis and is counted apart. */
  readonly onBandCheck?: () => void;
}

export interface SpecProblem extends Problem {
  /** One for each error. */
  readonly sources: readonly ErrorSource[];
  restrict(subset: Subset): SpecProblem;
  /** @internal */
  readonly blocks?: readonly Block[];
  /**
   * The same problem with other weights, or with some of its limits made hard.
   * @internal
   */
  readonly withBlocks?: (blocks: readonly Block[]) => SpecProblem;
  /**
   * For each hard limit, its name, and from a run's multipliers the objective's slope by its level.
   * @internal
   */
  readonly prices?: (
    multipliers: RunResult['multipliers'],
  ) => Map<Limit, { name: string; slope: number }>;
}

export function isSpecProblem(problem: Problem): problem is SpecProblem {
  return 'sources' in problem;
}

/** The methods keep dense matrices of errors by variables. */
const MOST_ENTRIES = 100_000_000;

/** The minimax problem of meeting some specifications. */
export function specProblem(setting: SpecSetting): SpecProblem {
  const { network, variables } = setting;
  // Fewer samples than variables would let the response do anything between them.
  const bandPoints = Math.max(31, Math.ceil(1.5 * variables.length));
  checkSize(setting, bandPoints);
  const blocks = firstBlocks(network, setting, variables.length, bandPoints);
  const whole = {
    variables: variables.map((_, i) => i),
    point: variables.map(({ start }) => start),
  };
  return overBlocks(
    setting,
    setting,
    blocks,
    whole,
    blocks.some(({ requirement }) => !requirement.samples),
  );
}

function checkSize({ variables, requirements, goals = [] }: SpecSetting, bandPoints: number): void {
  let errors = 0;
  for (const { samples, limits, location, states } of [...requirements, ...goals]) {
    errors += (states?.length ?? 1) * limits.length * (samples?.length ?? bandPoints);
    if (variables.length * errors <= MOST_ENTRIES) continue;
    throw new InputError(
      `${variables.length} variables by ${errors} errors go past the limit of ${MOST_ENTRIES} entries in a matrix. Use fewer variables, or fewer points.`,
      location,
    );
  }
}

/** `view` places the problem's own variables among the network's. */
function overBlocks(
  setting: SpecSetting,
  { variables, constraints }: Pick<Problem, 'variables' | 'constraints'>,
  blocks: readonly Block[],
  view: Subset,
  continuous: boolean,
): SpecProblem {
  const { network } = setting;
  let functions: ErrorFunctions | undefined;
  // A problem that is only restricted, and never evaluated, should cost nothing.
  const prepared = (): ErrorFunctions =>
    (functions ??= errorFunctions(network, blocks, view.variables));

  const rows = blocks.some(({ constraint }) => constraint) ? rowsOf(blocks) : undefined;
  const problem: SpecProblem = {
    variables,
    constraints,
    norm: 'minimax',
    differentiable: network.differentiable,
    precision: network.precision,
    constraintOf: rows && ((row) => rows[row].constraint),
    goalSign: setting.goals?.[0]?.limits[0].sign,
    excess: excessOfRows(blocks),
    get sparsity() {
      return network.variablesOf && prepared().sparsity();
    },
    blocks,
    withBlocks: (others) => overBlocks(setting, problem, others, view, continuous),
    prices: (multipliers) => pricesOf(blocks, multipliers),
    sources: blocks.flatMap(({ requirement, limit, frequencies, response: { state } }) =>
      Array.from(frequencies, (frequency) => ({ requirement, limit, frequency, state })),
    ),
    async evaluate(x, request) {
      const { sweep, evaluation } = prepared();
      return evaluation(
        await sweep.analyze(embed(view, x), request),
        request?.derivatives ?? false,
        request?.smooth,
      );
    },
    // A getter, since only the prepared sweep knows whether it gains from a batch.
    get evaluateBatch(): Problem['evaluateBatch'] {
      const { sweep, evaluation } = prepared();
      if (network.differentiable && !sweep.analyzeBatch) return undefined;
      return async (points, request) => {
        const whole = points.map((x) => embed(view, x));
        const analyses = await (sweep.analyzeBatch?.(whole, request) ??
          Promise.all(whole.map(async (x) => sweep.analyze(x, request))));
        const derivatives = network.differentiable && (request?.derivatives ?? false);
        return analyses.map((analysis) => evaluation(analysis, derivatives, request?.smooth));
      };
    },
    // A restricted problem has other variables than its network.
    quantities:
      variables.length === setting.variables.length
        ? () => quantitiesOf(network, problem.sources)
        : undefined,
    restrict(subset) {
      const inner = {
        variables: subset.variables.map((i) => view.variables[i]),
        point: embed(view, subset.point),
      };
      const kept = subset.errors ? selectRows(blocks, subset.errors) : blocks;
      return overBlocks(
        setting,
        restrictedDomain(problem, subset),
        kept,
        inner,
        continuous && !subset.errors,
      );
    },
    refine: continuous
      ? async (x, request): Promise<Refinement> => {
          setting.onBandCheck?.();
          const { lacking, ...found } = await searchBands(
            network,
            blocks,
            prepared(),
            embed(view, x),
            request,
          );
          const finer =
            lacking.length > 0 && overBlocks(setting, problem, [...blocks, ...lacking], view, true);
          return finer ? { ...found, problem: finer } : found;
        }
      : undefined,
  };
  return problem;
}

function pricesOf(
  blocks: readonly Block[],
  multipliers: RunResult['multipliers'],
): Map<Limit, { name: string; slope: number }> {
  return new Map(
    blocks.flatMap(({ limit, constraint, weight }) => {
      if (!constraint) return [];
      const { name } = constraint;
      const multiplier = multipliers ? (multipliers[name] ?? 0) : NaN;
      return [[limit, { name, slope: -limit.sign * weight * multiplier }] as const];
    }),
  );
}
