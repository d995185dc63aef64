import {
  canSolve,
  InputError,
  isBetter,
  responsesOf,
  warnOfUnknownOptions,
  scoreOf,
  type CostlyResponses,
  type InnerMethods,
  type Method,
  type Outcome,
  type Problem,
  type Score,
  type Strategy,
  type StrategyDefinition,
} from '@equiripple/core';
import { leastPth } from '../../least-pth/index.js';
import { sqp } from '../../sqp/index.js';
import { CostlySearch, type Run } from './search.js';
import { planStep } from './step.js';

export interface SpaceMappingOptions {
  /** Optimizes the mapped model, which has derivatives. By default `sqp`, or `leastPth` for its norms. */
  readonly method?: Method;
}

/** Trust radii, as relative changes: the first with a coarse model and without, and the least. */
const [FIRST_RADIUS, FIRST_RADIUS_ALONE, LEAST_RADIUS] = [1, 0.1, 1e-4];
/** The range of the steps that measure slopes, which must stand out from a solver's noise. */
const [LEAST_PROBE, MOST_PROBE] = [0.002, 0.02];
/** The search ends when the model promises less than this share: of the objective, or of a margin. */
const [LEAST_GAIN, LEAST_MARGIN_GAIN] = [0.003, 0.02];
/** Steps in a row that gain nothing: before slopes are measured, and before the search ends. */
const [MISSES_TO_PROBE, MISSES_TO_END] = [3, 6];

export const spaceMappingStrategy: StrategyDefinition = {
  name: 'space-mapping',
  description: 'Optimizes a cheap model between the runs of a costly one, and corrects it by each',
  layer: 950,
  applies: ({ costly }) => costly !== undefined,
  wrap(inner, _, { costly, limitsOnly }) {
    if (!costly)
      throw new InputError('Space mapping needs a "coarse" model, or "blocks" with variables.');
    return overSurrogate(inner, costly, limitsOnly ? 0 : undefined);
  },
};

/**
 * Solves a costly problem in few evaluations, guided by a cheap one with the same variables and
 * errors. Only the costly evaluations count as analyses, and only they give the result.
 */
export function spaceMapping(coarse: Problem, options: SpaceMappingOptions = {}): Strategy {
  warnOfUnknownOptions('spaceMapping', options, ['method']);
  return {
    name: 'space-mapping',
    solve(problem, context) {
      const { method = canSolve(sqp(), problem) ? sqp() : leastPth() } = options;
      return overSurrogate({ method, local: method }, responsesOf(problem, coarse)).solve(
        problem,
        context,
      );
    },
  };
}

/** @param goodEnough An objective to secure first, even if the run has no target. */
function overSurrogate(
  inner: InnerMethods,
  costly: CostlyResponses,
  goodEnough?: number,
): Strategy {
  return {
    name: `space-mapping ${inner.method.name}`,
    solve: (problem, context) =>
      iterate(new CostlySearch(problem, costly, context, inner), context.stopAt ?? goodEnough),
  };
}

async function iterate(search: CostlySearch, target: number | undefined): Promise<Outcome> {
  const { costly, context, coordinates, surrogate, problem } = search;
  const all = [...coordinates.indices.keys()];
  const backOff = new Map<string, number>();
  let radius = costly.coarse ? FIRST_RADIUS : FIRST_RADIUS_ALONE;
  let misses = 0;
  let probedAt: Run | undefined;

  const report = (topic: string, x: Float64Array, data: object): void =>
    context.note(topic, {
      variables: Object.fromEntries(
        coordinates.indices.map((i) => [problem.variables[i].name, x[i]]),
      ),
      ...data,
      coarseAnalyses: search.coarseAnalyses,
      ...search.mappingAt(x),
    });
  async function measureSlopes({ x }: Run, which: readonly number[]): Promise<void> {
    await context.reserve(1);
    const length = Math.min(MOST_PROBE, Math.max(LEAST_PROBE, radius / 4));
    report('measuring slopes', x, { runs: which.length });
    await search.run(which.flatMap((k) => search.beside(x, k, length) ?? []));
    probedAt = search.best;
  }

  const first = await search.begin();
  report('costly run', first.x, {
    ...scored(first),
    message: `Run 1 gave ${inWords(first, problem)}.`,
  });
  const unknown = all.filter(
    (k) => costly.coarse?.lacks?.includes(coordinates.indices[k]) ?? !costly.coarse,
  );
  if (unknown.length > 0) await measureSlopes(first, unknown);

  for (;;) {
    const best = search.best as Run;
    const met = target !== undefined && best.objective <= target && !best.violation;
    const model = costly.replacedBy(await surrogate.around(best));
    if (surrogate.mapped) report('mapping', best.x, { usesCoarse: surrogate.usesCoarse });
    await context.reserve(1);
    // The first model, and each that has fresh slopes, may show a better valley than the present one.
    const far = !met && (surrogate.samples.length === 1 || probedAt === best);
    let solves = 0;
    const request = { from: best.x, radius, coordinates, target, backOff };
    const step = await planStep(model, request, (posed, start) =>
      search.optimize(posed, start, far && solves++ === 0),
    );
    const x = search.shortened(Float64Array.from(step?.point ?? best.x));
    const [before, after] = [await model.evaluate(best.x), await model.evaluate(x)].map(
      ({ errors }) => errors,
    );
    const predicted = scoreOf(model, after);
    const promised = gainOf(scoreOf(model, before), predicted, best);
    const [from, to] = [coordinates.of(best.x), coordinates.of(x)];
    const length = Math.max(...to.map((value, k) => Math.abs(value - from[k])));
    const level = best.violation || Math.abs(best.objective - (met ? 0 : (target ?? 0)));

    if (
      !(promised > (met ? LEAST_MARGIN_GAIN : LEAST_GAIN) * level) ||
      length < LEAST_RADIUS / 10 ||
      misses >= MISSES_TO_END
    ) {
      // A model's word that nothing can be gained is taken only with slopes that were measured here.
      const trusted =
        met ||
        probedAt === best ||
        (target === undefined && misses === 0 && surrogate.samples.length > 2);
      if (trusted) return ending(search, misses, step?.multipliers, step?.conflicts);
      await measureSlopes(best, all);
      misses = Math.min(misses, MISSES_TO_PROBE);
      continue;
    }

    const name = `Run ${context.budget().spent + 1}`;
    report('prediction', x, {
      ...predicted,
      message: `${name} is predicted to give ${inWords(predicted, problem)}.`,
    });
    const [run] = await search.run([x]);
    const message = run
      ? `${name} gave ${inWords(run, problem)}.`
      : `${name} failed. ${search.failure}`;
    report('costly run', x, { ...(run && scored(run)), predicted: predicted.objective, message });
    if (run && problem.constraintOf) {
      const actual = await costly.replacedBy(async () => ({ values: run.values })).evaluate(x);
      updateBackOff(backOff, model, after, actual.errors, run);
    }
    const ratio = run && isBetter(run, best) ? gainOf(best, run, best) / promised : 0;
    misses = ratio > 0.1 ? 0 : misses + 1;
    // A first miss of a hard limit is for the back-off to mend.
    if (misses === 1 && run?.violation && !best.violation) radius = length;
    else if (ratio > 0.7) radius = Math.max(Math.min(radius, 4 * length), 2 * length);
    else radius = Math.max(LEAST_RADIUS, ratio > 0.25 ? Math.min(radius, 2 * length) : length / 2);
    if (met && misses >= MISSES_TO_PROBE) return ending(search, misses);
    if (misses === MISSES_TO_PROBE && probedAt !== search.best)
      await measureSlopes(search.best as Run, all);
  }
}

function scored({ objective, violation = 0 }: Score): Score {
  return { objective, violation };
}

function inWords({ objective, violation }: Score, { goalSign }: Problem): string {
  const short = (value: number): number => Number(value.toPrecision(4));
  const value = goalSign
    ? `a goal of ${goalSign * short(objective)}`
    : `an objective of ${short(objective)}`;
  return `${value}${violation ? `, with a hard limit missed by ${short(violation)}` : ''}`;
}

/** While the best run breaks a constraint, that is what there is to gain on. */
function gainOf(before: Score, after: Score, best: Score): number {
  if (!best.violation) return before.objective - after.objective;
  return Math.max(before.violation ?? 0, best.violation) - (after.violation ?? 0);
}

/** The next step keeps inside each constraint by a share of the model's error in its worst row. */
function updateBackOff(
  backOff: Map<string, number>,
  model: Problem,
  predicted: Float64Array,
  actual: Float64Array,
  run: Score,
): void {
  const worst = new Map<string, [predicted: number, actual: number]>();
  predicted.forEach((value, row) => {
    const name = model.constraintOf?.(row)?.name;
    if (name === undefined) return;
    const [a, b] = worst.get(name) ?? [-Infinity, -Infinity];
    worst.set(name, [Math.max(a, value), Math.max(b, actual[row])]);
  });
  const betweenSamples = Math.max(0, (run.violation ?? 0) - scoreOf(model, actual).violation);
  for (const [name, [a, b]] of worst) backOff.set(name, Math.abs(b - a) / 4 + 2 * betweenSamples);
}

function ending(
  { surrogate }: CostlySearch,
  misses: number,
  multipliers?: Outcome['multipliers'],
  conflicts?: Outcome['conflicts'],
): Outcome {
  const runs = `After ${surrogate.samples.length} costly runs`;
  if (misses >= MISSES_TO_PROBE) {
    const message = `${runs}, the last ${misses} steps gained little or nothing: the model errs, or the solver is noisy, by as much as there is to gain.`;
    return { status: 'stalled', message };
  }
  const message = `${runs}, the model promises too little to be worth another.`;
  return { status: 'converged', message, multipliers, conflicts };
}
