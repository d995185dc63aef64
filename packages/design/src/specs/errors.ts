import {
  zeroMatrix,
  type Analysis,
  type Derivatives,
  type Evaluation,
  type Network,
  type Sweep,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { addGradient, calculusOf } from '../responses/calculus.js';
import { createSampler, smoothValues, withGradients } from '../responses/sampler.js';
import { errorOf, type Limit, type Requirement } from './requirement.js';

/** One limit at some frequencies: a run of consecutive error functions. */
export interface Block {
  readonly requirement: Requirement;
  readonly limit: Limit;
  readonly frequencies: Float64Array;
}

export interface ErrorFunctions {
  readonly sweep: Sweep;
  readonly evaluation: (analysis: Analysis, derivatives: boolean) => Evaluation;
}

/** The errors of some blocks, with derivatives by the network's variables in `by`. */
export function errorFunctions(
  network: Network,
  blocks: readonly Block[],
  by: readonly number[],
): ErrorFunctions {
  const requests = blocks.map(({ requirement, frequencies }) => ({
    response: requirement.response,
    frequencies,
  }));
  const sampler = createSampler(network, requests, by, true);
  const count = blocks.reduce((sum, { frequencies }) => sum + frequencies.length, 0);

  function errorsOf(analysis: Analysis): Float64Array {
    const errors = new Float64Array(count);
    let row = 0;
    blocks.forEach(({ requirement, limit, frequencies }, b) => {
      const values = calculusOf(requirement.response).values(
        frequencies,
        sampler.inputs(analysis, b),
      );
      for (const value of values.re) {
        const error = errorOf(requirement, limit, value);
        // An exact null under an upper limit in dB meets that limit: it is no failure.
        errors[row++] = error === -Infinity ? -NULL_MARGIN * requirement.weight : error;
      }
    });
    return errors;
  }

  function derivativesOf(analysis: Analysis, errors: Float64Array, columns: number): Derivatives {
    const jacobian = zeroMatrix(count, columns);
    const bent: number[] = [];
    const bentRows: Float64Array[] = [];
    let row = 0;
    blocks.forEach(({ requirement, limit, frequencies }, b) => {
      const readings = sampler.inputs(analysis, b);
      const { partials, bends } = calculusOf(requirement.response).expand(frequencies, readings);
      const realPartials = partials.map(({ re }) => re);
      const factor = limit.sign * requirement.weight;
      for (let k = 0; k < frequencies.length; k++, row++) {
        if (errors[row] === -NULL_MARGIN * requirement.weight) continue;
        addGradient(
          jacobian.data.subarray(row * columns, (row + 1) * columns),
          factor,
          realPartials,
          readings,
          k,
        );
        for (const { weight, phasePartials } of bends) {
          // Only a convex part is of use to an optimizer.
          if (!(factor * weight[k] > 0)) continue;
          const bentRow = new Float64Array(columns);
          addGradient(bentRow, Math.sqrt(factor * weight[k]), phasePartials, readings, k);
          bent.push(row);
          bentRows.push(bentRow);
        }
      }
    });
    const rows = zeroMatrix(bent.length, columns);
    bentRows.forEach((bentRow, k) => rows.data.set(bentRow, k * columns));
    return { jacobian, curvature: { errors: bent, rows } };
  }

  return {
    sweep: sampler.sweep,
    evaluation(analysis, derivatives) {
      const errors = errorsOf(analysis);
      const failed = errors.findIndex((error) => !Number.isFinite(error));
      const outcome = {
        errors,
        precision: analysis.precision,
        analyses: analysis.cached ? 0 : 1,
        failure: failed < 0 ? undefined : (analysis.failure ?? describeFailure(blocks, failed)),
      };
      if (derivatives)
        return {
          ...outcome,
          derivatives: failed < 0 ? derivativesOf(analysis, errors, by.length) : undefined,
        };
      const chain = (jacobian: Derivatives['jacobian']): Derivatives =>
        derivativesOf(withGradients(analysis, jacobian), errors, jacobian.columns);
      return { ...outcome, smooth: { values: smoothValues(analysis), chain } };
    },
  };
}

/** Stands for an infinite margin, in the response's own unit: more dB than a double can show. */
const NULL_MARGIN = 7000;

function describeFailure(blocks: readonly Block[], row: number): string {
  const [{ requirement, frequencies }] = selectRows(blocks, [row]);
  const where = Number.isNaN(frequencies[0]) ? '' : ` at ${formatNumber(frequencies[0], 'Hz')}`;
  return `${requirement.response.text} is not finite${where}.`;
}

/** The blocks that hold just the given errors, whose indices ascend. */
export function selectRows(blocks: readonly Block[], rows: readonly number[]): Block[] {
  const wanted = new Set(rows);
  let row = 0;
  return blocks
    .map((block) => ({ ...block, frequencies: block.frequencies.filter(() => wanted.has(row++)) }))
    .filter(({ frequencies }) => frequencies.length > 0);
}
