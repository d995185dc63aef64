import {
  embed,
  InputError,
  locating,
  objectiveOf,
  restrictedDomain,
  type EvaluationRequest,
  type LinearConstraint,
  type Network,
  type Problem,
  type Refinement,
  type Subset,
  type Variable,
} from '@equiripple/core';
import { createSampler } from '../responses/sampler.js';
import { traceBand } from './band-search.js';
import { errorFunctions, selectRows, type Block, type ErrorFunctions } from './errors.js';
import { quantitiesOf } from './quantities.js';
import { cover, errorOf, type Limit, type Requirement } from './requirement.js';

export interface SpecSetting {
  readonly network: Network;
  /** The network's variables, in its order. */
  readonly variables: readonly Variable[];
  readonly constraints: readonly LinearConstraint[];
  readonly requirements: readonly Requirement[];
  /** Called for each search of the bands, which is no analysis and is counted apart. */
  readonly onBandCheck?: () => void;
}

/** What one error function stands for. */
export interface ErrorSource {
  readonly requirement: Requirement;
  readonly limit: Limit;
  readonly frequency: number;
}

export interface SpecProblem extends Problem {
  /** One for each error. */
  readonly sources: readonly ErrorSource[];
  restrict(subset: Subset): SpecProblem;
}

export function isSpecProblem(problem: Problem): problem is SpecProblem {
  return 'sources' in problem;
}

/** A peak that tops the samples by less than this share of its level needs no sample of its own. */
const PEAK_TOLERANCE = 1e-5;

/** The methods keep dense matrices of errors by variables. */
const MOST_ENTRIES = 100_000_000;

/** The minimax problem of meeting some specifications. */
export function specProblem(setting: SpecSetting): SpecProblem {
  const { network, variables, requirements } = setting;
  // Fewer samples than variables would let the response do anything between them.
  const bandPoints = Math.max(31, Math.ceil(1.5 * variables.length));
  checkSize(setting, bandPoints);
  const blocks = requirements.flatMap((requirement) => {
    const { samples, band, limits, response, location } = requirement;
    const frequencies = samples ?? (band ? cover(band, bandPoints) : new Float64Array());
    // Alone, so that a probe which cannot be read is blamed on its own line.
    locating(location, () => createSampler(network, [{ response, frequencies }], []));
    return limits.map((limit) => ({ requirement, limit, frequencies }));
  });
  const whole = {
    variables: variables.map((_, i) => i),
    point: variables.map(({ start }) => start),
  };
  return overBlocks(
    setting,
    setting,
    blocks,
    whole,
    requirements.some(({ samples }) => !samples),
  );
}

function checkSize({ variables, requirements }: SpecSetting, bandPoints: number): void {
  let errors = 0;
  for (const { samples, limits, location } of requirements) {
    errors += limits.length * (samples?.length ?? bandPoints);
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

  const problem: SpecProblem = {
    variables,
    constraints,
    norm: 'minimax',
    differentiable: network.differentiable,
    precision: network.precision,
    sources: blocks.flatMap(({ requirement, limit, frequencies }) =>
      Array.from(frequencies, (frequency) => ({ requirement, limit, frequency })),
    ),
    async evaluate(x, request) {
      const { sweep, evaluation } = prepared();
      return evaluation(
        await sweep.analyze(embed(view, x), request),
        request?.derivatives ?? false,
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
        return analyses.map((analysis) => evaluation(analysis, derivatives));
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
          const { lacking, ...found } = await searchBands(
            setting,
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

/** The objective over every frequency of the bands, and the peaks that top all the samples. */
async function searchBands(
  { network, requirements, onBandCheck }: SpecSetting,
  { sweep, evaluation }: ErrorFunctions,
  point: Float64Array,
  request?: EvaluationRequest,
): Promise<{ objective: number; analyses: number; lacking: Block[] }> {
  onBandCheck?.();
  const analysis = await sweep.analyze(point, { signal: request?.signal });
  const sampled = objectiveOf(evaluation(analysis, false).errors, 'minimax');
  const analyses = network.differentiable || analysis.cached ? 0 : 1;
  const lacking: Block[] = [];
  let objective = sampled;
  let settled = true;

  for (const requirement of sampled < Infinity ? requirements : []) {
    const { response, band, samples, limits, weight } = requirement;
    if (samples || !band) continue;
    const trace = await traceBand(network, response, band, point, request);
    for (const limit of limits) {
      const frequencies: number[] = [];
      for (const { frequency, value } of await trace.peaks(({ value }) => limit.sign * value)) {
        const error = Number.isNaN(value) ? Infinity : errorOf(requirement, limit, value);
        if (!(error > sampled)) continue;
        objective = Math.max(objective, error);
        if (error === Infinity) continue;
        frequencies.push(frequency);
        const size = weight * Math.max(Math.abs(value), Math.abs(limit.level));
        // A narrow window about a large level, such as 33 ns ± 0.5 ns, is measured by the objective.
        const yardstick = Math.min(size, Math.max(10 * Math.abs(sampled), size / 100));
        const slight = error - sampled <= PEAK_TOLERANCE * yardstick;
        settled &&= slight && (error <= 0 || sampled > 0);
      }
      if (frequencies.length > 0)
        lacking.push({ requirement, limit, frequencies: Float64Array.from(frequencies).sort() });
    }
  }
  return { objective, analyses, lacking: settled ? [] : lacking };
}
