import {
  checkOptions,
  InputError,
  numberRule,
  outcomeOf,
  Rules,
  satisfies,
  warnOfUnknownOptions,
  type Method,
  type NestedRun,
  type Outcome,
  type Point,
  type Problem,
  type RunResult,
  type Strategy,
  type StrategyContext,
} from '@equiripple/core';
import {
  ANALYSIS_OPTIONS,
  checkAnalysisOptions,
  interactionsOf,
  type AnalysisOptions,
} from './analyze.js';
import type { Dictionary } from './dictionary.js';
import type { Groups } from './groups.js';
import { solveGuarded, analyzeAndOffer } from './guard.js';
import { sampleSensitivities, type Sensitivities } from './sensitivity.js';
import {
  chooseSubproblem,
  groupObjectives,
  independentParts,
  isActive,
  isSummed,
  rankCandidates,
  type Subproblem,
} from './subproblems.js';

export interface DecompositionOptions extends AnalysisOptions {
  /** The most dictionaries to work through, each less sparse than the last. 3 by default. */
  readonly rounds?: number;
  /** λ′: other errors may rise to this multiple of the best objective so far. 1.2 by default. */
  readonly guard?: number;
  /** The analyses that one subproblem may take, apart from those for perturbations. 8 by default. */
  readonly subproblemAnalyses?: number;
}

/** One run of the algorithm. */
interface Search {
  readonly method: Method;
  readonly options: DecompositionOptions;
  readonly problem: Problem;
  readonly context: StrategyContext;
  /** Where the next subproblem starts. The guard lets it be a little worse than the best. */
  point: Point;
  bestObjective: number;
  subproblems: number;
}

/** A key of the run's memory: the subproblems have done their work on these variables. */
const DONE = 'decomposition.done';
/** The first run on an independent part may take the analyses of this many subproblems. */
const FIRST_ALLOWANCE = 4;

/**
 * Automatic decomposition around any method (Zhang 1987, section 6.5): a sequence of small
 * subproblems, which grow as the solution nears, and last the whole problem.
 */
export function decompose(method: Method, options: DecompositionOptions = {}): Strategy {
  warnOfUnknownOptions('decompose', options, [
    ...ANALYSIS_OPTIONS,
    'rounds',
    'guard',
    'subproblemAnalyses',
  ]);
  checkAnalysisOptions(options);
  checkOptions('the decomposition', options, {
    rounds: Rules.count,
    guard: numberRule('1 or more', (factor) => factor >= 1),
    subproblemAnalyses: numberRule('2 or more', (count) => count >= 2),
  });
  return {
    name: `decomposed ${method.name}`,
    async solve(problem, context) {
      if (problem.constraintOf) {
        throw new InputError(
          'Decomposition cannot keep to hard limits or nonlinear constraints. Run without `decompose`.',
        );
      }
      const point = await analyzeAndOffer(problem, context, context.start);
      const bestObjective = point.objective;
      const search: Search = {
        method,
        options,
        problem,
        context,
        point,
        bestObjective,
        subproblems: 0,
      };
      // A warm start, as after a band has gained samples, is too near the solution to gain by it.
      const warm = context.memory.has(DONE);
      context.memory.set(DONE, true);
      return (!warm && (await solveSubproblems(search))) || outcomeOf(await solveWhole(search));
    },
  };
}

/** Steps 1 and 8. Gives an outcome only if the problem falls apart, and so needs no whole run. */
async function solveSubproblems(search: Search): Promise<Outcome | undefined> {
  const { problem, context, options } = search;
  // A few variables may be unable to mend a broken constraint.
  if (!satisfies(problem.constraints, search.point.x)) {
    const { point, objective } = await solveWhole(
      search,
      allowance(search, problem.variables.length, !problem.differentiable),
    );
    if (objective === Infinity) return undefined;
    search.point = await analyzeAndOffer(problem, context, Float64Array.from(point));
    search.bestObjective = search.point.objective;
  }

  let sparseFactor = options.sparseFactor ?? Infinity;
  for (let round = 0; round < (options.rounds ?? 3); round++) {
    const sampled = await sampleSensitivities(problem, search.point.x, context, options);
    if (!sampled) return undefined;
    const dictionary = interactionsOf(sampled.matrix, { ...options, sparseFactor });
    noteDictionary(search, dictionary, sparseFactor);

    const parts = partsOf(search, sampled, dictionary.errorGroups);
    if (parts.length > 1) return solveApart(search, parts, sampled);
    const before = search.point;
    await penalizeWorstGroups(search, dictionary, sampled);
    // Subproblems that gain little have moved their variables to make up for others, and the whole
    // problem is harder from there. Such a round is undone, and is the last.
    if (isActive(search.point.objective, before.objective)) {
      search.point = before;
      break;
    }
    if (sparseFactor === 0) break;
    // A row's entries sum to at most q times the mean, so a factor above q changes nothing.
    sparseFactor = Math.min(sparseFactor, dictionary.errorGroups.length) / 4;
  }
  return undefined;
}

/**
 * Steps 2 to 7, with each active group of errors as the reference in turn. It ends because no group
 * is the reference twice, and no subproblem is solved twice for one reference.
 */
async function penalizeWorstGroups(
  search: Search,
  dictionary: Dictionary,
  { perturbed }: Sensitivities,
): Promise<void> {
  const { norm, variables } = search.problem;
  const currentObjectives = (): number[] => groupObjectives(dictionary, search.point.errors, norm);
  const penalized = new Set<number>();
  for (;;) {
    const objectives = currentObjectives();
    const waiting = objectives.map((objective, l) => (penalized.has(l) ? -Infinity : objective));
    const reference = waiting.indexOf(Math.max(...waiting));
    if (!isActive(waiting[reference], Math.max(...objectives))) return;
    penalized.add(reference);

    const solved = new Set<string>();
    for (const candidate of rankCandidates(dictionary, reference, search.point.errors, norm)) {
      // Step 7: once other errors are active, the same candidate may call on other variables.
      for (;;) {
        const subproblem = chooseSubproblem(dictionary, candidate, search.point.errors, norm);
        // Step 6: that is the whole problem, which comes last in any case.
        if (subproblem.variables.length === variables.length) return;
        const key = JSON.stringify(subproblem);
        if (solved.has(key)) break;
        solved.add(key);
        await solvePart(search, subproblem, {
          maxAnalyses: allowance(search, subproblem.variables.length, perturbed),
        });
      }
      // The thesis goes through every candidate; the later ones are large, and here not needed.
      const now = currentObjectives();
      if (!isActive(now[reference], Math.max(...now))) break;
    }
  }
}

/** Zhang 1987, section 6.2.3: the independent parts of a problem that needs no sparse factor to fall apart. */
function partsOf(
  { options, problem }: Search,
  { matrix }: Sensitivities,
  errorGroups: Groups,
): Subproblem[] {
  const exact = interactionsOf(matrix, { ...options, errorGroups, sparseFactor: 0 });
  return independentParts(exact, problem.constraints);
}

/** Solves each part to its end. The answer stands if the same parts are independent there too. */
async function solveApart(
  search: Search,
  parts: Subproblem[],
  { perturbed }: Sensitivities,
): Promise<Outcome | undefined> {
  const { problem, context, options } = search;
  // Only where the objective is the largest error does a target for the whole hold for each part.
  const stopAt = isSummed(problem.norm) ? undefined : context.stopAt;
  // Every part has a first run before any is finished, so that a slow one cannot take the budget.
  let unsolved = parts;
  for (const multiple of [FIRST_ALLOWANCE, Infinity]) {
    const left: Subproblem[] = [];
    for (const part of unsolved) {
      const maxAnalyses = multiple * allowance(search, part.variables.length, perturbed);
      const { status, objective } = await solvePart(search, part, { stopAt, maxAnalyses });
      const isSolved = status === 'converged' || status === 'target-reached';
      if (!isSolved || objective === Infinity) left.push(part);
    }
    unsolved = left;
  }
  if (unsolved.length > 0) return undefined;
  const sampled = await sampleSensitivities(problem, search.point.x, context, options);
  const errorGroups = parts.map(({ errors }) => errors);
  const key = (list: Subproblem[]): string =>
    list
      .map((part) => JSON.stringify(part))
      .sort()
      .join();
  if (!sampled || key(partsOf(search, sampled, errorGroups)) !== key(parts)) return undefined;
  const message = `The problem has ${parts.length} independent parts, and each has converged.`;
  return { status: 'converged', message };
}

async function solvePart(
  search: Search,
  subproblem: Subproblem,
  limits: Pick<NestedRun, 'maxAnalyses' | 'stopAt'>,
): Promise<RunResult> {
  const { method, problem, context, options, bestObjective } = search;
  const { point, result } = await solveGuarded(problem, context, {
    label: `subproblem ${++search.subproblems}`,
    method,
    ...limits,
    subproblem,
    from: search.point,
    // λ′ times the objective, put so that it also loosens a negative one. Taking the best so far,
    // where the thesis takes the latest, keeps the losses from compounding.
    ceiling: bestObjective + ((options.guard ?? 1.2) - 1) * Math.abs(bestObjective),
  });
  search.point = point;
  search.bestObjective = Math.min(bestObjective, point.objective);
  return result;
}

function solveWhole(
  { method, problem, context, point }: Search,
  maxAnalyses?: number,
): Promise<RunResult> {
  const { stopAt, memory } = context;
  const label = 'whole problem';
  return context.solve(problem, {
    label,
    method,
    start: point.x,
    stopAt,
    maxAnalyses,
    memory,
    sameProblem: true,
  });
}

/** A subproblem is only a step on the way, so it is not solved to the end. */
function allowance({ options }: Search, variables: number, perturbed: boolean): number {
  const analyses = options.subproblemAnalyses ?? 8;
  return perturbed ? analyses * Math.ceil(1 + variables / 2) : analyses;
}

function noteDictionary(
  { problem, context }: Search,
  dictionary: Dictionary,
  sparseFactor: number,
): void {
  context.note('dictionary', {
    variableGroups: dictionary.variableGroups.map((group) =>
      group.map((i) => problem.variables[i].name),
    ),
    errorGroups: dictionary.errorGroups,
    values: dictionary.values,
    sparseFactor: sparseFactor < Infinity ? sparseFactor : null,
  });
}
