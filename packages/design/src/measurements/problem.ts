import {
  embed,
  locating,
  restrictedDomain,
  zeroMatrix,
  type Analysis,
  type Evaluation,
  type EvaluationRequest,
  type LinearConstraint,
  type Matrix,
  type Network,
  type Problem,
  type Subset,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { createSampler, type Sampler } from '../responses/sampler.js';
import type { DesignVariable } from '../variables.js';
import { spreadOverCircuits, type Circuits, type Tie } from './circuits.js';
import { difference, type Comparison, type Measurement } from './measurement.js';

export interface MeasurementSetting {
  readonly network: Network;
  /** The network's variables, in its order. */
  readonly variables: readonly DesignVariable[];
  readonly constraints: readonly LinearConstraint[];
  readonly measurements: readonly Measurement[];
  /** The p of the norm. */
  readonly norm: number;
}

/** What one error stands for: weight · (calculated - measured), in one part at one frequency. */
export interface Residual {
  /** An index into the measurements. */
  readonly measurement: number;
  readonly comparison: Comparison;
  /** An index into the comparison's frequencies. */
  readonly sample: number;
  readonly part: 're' | 'im';
}

export interface MeasurementProblem extends Problem, Pick<Circuits, 'places' | 'ties'> {
  readonly variables: readonly DesignVariable[];
  /** The first errors, in order. One for each of the `ties` follows them. */
  readonly residuals: readonly Residual[];
}

/**
 * The problem of matching measurements: (3.46) to (3.49) of Zhang, 1987, and (14) to (21) of Bandler
 * et al., 1988. One analysis is one evaluation of all the measured circuits.
 */
export function measurementProblem(setting: MeasurementSetting): MeasurementProblem {
  const { network, measurements } = setting;
  const residuals = measurements.flatMap(({ comparisons }, measurement) =>
    comparisons.flatMap((comparison) => {
      // Alone, so that a probe which cannot be read is blamed on its own line.
      locating(comparison.location, () => createSampler(network, [comparison], []));
      const parts = comparison.response.complex ? (['re', 'im'] as const) : (['re'] as const);
      return [...comparison.frequencies.keys()].flatMap((sample) =>
        parts.map((part) => ({ measurement, comparison, sample, part })),
      );
    }),
  );
  const circuits = spreadOverCircuits(setting.variables, setting.constraints, measurements);
  const { variables, places, ties } = circuits;
  const whole = { variables: [...variables.keys()], point: variables.map(({ start }) => start) };
  const problem = overRows({ ...setting, places }, circuits, [...residuals, ...ties], whole);
  return { ...problem, variables, places, ties, residuals };
}

type Row = Residual | Tie;
type Setting = MeasurementSetting & Pick<Circuits, 'places'>;

/** The rows that one analysis of the network serves. */
interface Block {
  readonly place: readonly number[];
  /** The problem's column for each entry of a gradient. */
  readonly columns: readonly number[];
  readonly comparisons: readonly Comparison[];
  readonly rows: readonly (Residual & { readonly row: number })[];
  readonly sampler: Sampler;
  /** Kept when no variable can change it. */
  constant?: Analysis;
}

/** `view` places the problem's own variables among those of all the circuits. */
function overRows(
  setting: Setting,
  domain: Pick<Problem, 'variables' | 'constraints'>,
  rows: readonly Row[],
  view: Subset,
): Problem {
  const { network, norm, places } = setting;
  const columnOf = new Map(view.variables.map((variable, column) => [variable, column]));
  const columnsOf = (indices: readonly number[]): number[] =>
    indices.flatMap((i) => columnOf.get(i) ?? []).sort((a, b) => a - b);
  const reach = places.map(columnsOf);
  let blocks: Block[] | undefined;

  async function evaluateEach(
    points: readonly Float64Array[],
    request?: EvaluationRequest,
  ): Promise<Evaluation[]> {
    // A problem that is only restricted, and never evaluated, should cost nothing.
    const prepared = (blocks ??= blocksOf(setting, rows, columnOf));
    const wholes = points.map((x) => embed(view, x));
    const analyses = await Promise.all(prepared.map((block) => analyze(block, wholes, request)));
    return wholes.map((whole, k) => {
      const errors = new Float64Array(rows.length);
      const jacobian = zeroMatrix(request?.derivatives ? rows.length : 0, columnOf.size);
      const own = analyses.map((ofBlock) => ofBlock[k]);
      prepared.forEach((block, b) => fill(block, own[b], errors, jacobian));
      rows.forEach((tie, row) => {
        if ('part' in tie) return;
        errors[row] = tie.factor * (whole[tie.variable] - whole[tie.reference]);
        for (const column of jacobian.rows > 0 ? columnsOf([tie.variable, tie.reference]) : []) {
          const sign = view.variables[column] === tie.variable ? 1 : -1;
          jacobian.data[row * jacobian.columns + column] = sign * tie.factor;
        }
      });
      const failed = rows.find((_, row) => !Number.isFinite(errors[row]));
      return {
        errors,
        derivatives: request?.derivatives && !failed ? { jacobian } : undefined,
        failure: failed && (own.find(({ failure }) => failure)?.failure ?? describeFailure(failed)),
        precision: Math.max(0, ...own.map(({ precision = 0 }) => precision)) || undefined,
        analyses: own.length > 0 && own.every(({ cached }) => cached) ? 0 : 1,
      };
    });
  }

  const problem: Problem = {
    variables: domain.variables,
    constraints: domain.constraints,
    norm,
    differentiable: network.differentiable,
    precision: network.precision,
    sparsity: {
      errors: rows.map((row) =>
        'part' in row ? reach[row.measurement] : columnsOf([row.variable, row.reference]),
      ),
    },
    evaluate: async (x, request) => (await evaluateEach([x], request))[0],
    evaluateBatch: network.differentiable ? undefined : evaluateEach,
    restrict: (subset) =>
      overRows(
        setting,
        restrictedDomain(problem, subset),
        subset.errors?.map((row) => rows[row]) ?? rows,
        {
          variables: subset.variables.map((i) => view.variables[i]),
          point: embed(view, subset.point),
        },
      ),
  };
  return problem;
}

/** Measurements that differ in no variable are of one circuit, and share its analysis. */
function blocksOf(
  { network, places, variables }: Setting,
  rows: readonly Row[],
  columnOf: ReadonlyMap<number, number>,
): Block[] {
  const several = variables.some(({ per }) => per);
  const byCircuit = places.map((): (Residual & { row: number })[] => []);
  rows.forEach((residual, row) => {
    if ('part' in residual)
      byCircuit[several ? residual.measurement : 0].push({ ...residual, row });
  });
  return byCircuit.flatMap((own, circuit) => {
    if (own.length === 0) return [];
    const place = places[circuit];
    const by = [...place.keys()].filter((i) => columnOf.has(place[i]));
    const comparisons = [...new Set(own.map(({ comparison }) => comparison))];
    const columns = by.flatMap((i) => columnOf.get(place[i]) ?? []);
    const sampler = createSampler(network, comparisons, by, true);
    return { place, columns, comparisons, rows: own, sampler };
  });
}

async function analyze(
  block: Block,
  wholes: readonly Float64Array[],
  request?: EvaluationRequest,
): Promise<Analysis[]> {
  const { sweep } = block.sampler;
  const points = wholes.map((whole) => Float64Array.from(block.place, (at) => whole[at]));
  if (block.columns.length === 0) {
    const constant = (block.constant ??= await sweep.analyze(points[0], {
      signal: request?.signal,
    }));
    return points.map(() => constant);
  }
  if (points.length > 1 && sweep.analyzeBatch) return sweep.analyzeBatch(points, request);
  return Promise.all(points.map(async (point) => sweep.analyze(point, request)));
}

/** Writes a block's errors, and its derivatives if the Jacobian has rows. */
function fill(
  { comparisons, sampler, rows, columns }: Block,
  analysis: Analysis,
  errors: Float64Array,
  jacobian: Matrix,
): void {
  const readings = new Map(comparisons.map((one, c) => [one, sampler.read(analysis, c)]));
  for (const { comparison, sample, part, row } of rows) {
    const reading = readings.get(comparison);
    if (!reading) continue;
    errors[row] = comparison.weight * difference(comparison, reading, part, sample);
    const gradient = jacobian.rows > 0 ? reading.gradient?.[part] : undefined;
    for (let v = 0; gradient && v < columns.length; v++) {
      jacobian.data[row * jacobian.columns + columns[v]] =
        comparison.weight * gradient[sample * columns.length + v];
    }
  }
}

function describeFailure(row: Row): string {
  if (!('part' in row)) return 'A variable is not finite.';
  const { response, frequencies } = row.comparison;
  return `${response.text} is not finite at ${formatNumber(frequencies[row.sample], 'Hz')}.`;
}
