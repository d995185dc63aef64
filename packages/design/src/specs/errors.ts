import {
  complexZeros,
  zeroMatrix,
  type Analysis,
  type Derivatives,
  type Evaluation,
  type Matrix,
  type Network,
  type Quantity,
  type SmoothForm,
  type Sparsity,
  type Sweep,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { addGradient, calculusOf } from '../responses/calculus.js';
import { analysisOf, createSampler, smoothValues } from '../responses/sampler.js';
import { selectRows, type Block } from './blocks.js';
import { errorOf } from './requirement.js';

/** Stands for an infinite margin, in the response's own unit: more dB than a double can show. */
const NULL_MARGIN = 7000;

export interface ErrorFunctions {
  readonly sweep: Sweep;
  /** For a network whose quantities depend on only some variables, as those of one state do. */
  readonly sparsity: () => Sparsity;
  /** This uses the analysis up: the sweep writes its next one over it. */
  readonly evaluation: (analysis: Analysis, derivatives: boolean, smooth?: boolean) => Evaluation;
}

/** The errors of some blocks, with derivatives by the network's variables in `by`. */
export function errorFunctions(
  network: Network,
  blocks: readonly Block[],
  by: readonly number[],
): ErrorFunctions {
  const sampler = createSampler(network, blocks, by, true);
  const count = blocks.reduce((sum, { frequencies }) => sum + frequencies.length, 0);
  const buffer = complexZeros(
    blocks.reduce((most, { frequencies }) => Math.max(most, frequencies.length), 0),
  );
  /** The last analysis that was used up, without derivatives and with them. */
  const reusable: (Analysis | undefined)[] = [undefined, undefined];

  function errorsOf(analysis: Analysis): Float64Array {
    const errors = new Float64Array(count);
    for (let b = 0, row = 0; b < blocks.length; b++) {
      const block = blocks[b];
      const { response, limit, frequencies, weight, inset = 0 } = block;
      calculusOf(response).values(frequencies, sampler.inputs(analysis, b), buffer);
      for (let k = 0; k < frequencies.length; k++) {
        const error = errorOf(block, limit, buffer.re[k], frequencies[k]);
        // An exact null under an upper limit in dB meets that limit: it is no failure.
        errors[row++] = error === -Infinity ? -NULL_MARGIN * weight : error + inset;
      }
    }
    return errors;
  }

  function derivativesOf(analysis: Analysis, errors: Float64Array, columns: number): Derivatives {
    const jacobian = zeroMatrix(count, columns);
    const curvedErrors: number[] = [];
    const curvatureRows: Float64Array[] = [];
    let row = 0;
    blocks.forEach(({ response, limit, frequencies, weight: scale }, b) => {
      const readings = sampler.inputs(analysis, b);
      const { partials, curvatures } = calculusOf(response).expand(frequencies, readings);
      const realPartials = partials.map(({ re }) => re);
      const factor = limit.sign * scale;
      for (let k = 0; k < frequencies.length; k++, row++) {
        if (errors[row] === -NULL_MARGIN * scale) continue;
        addGradient(
          jacobian.data.subarray(row * columns, (row + 1) * columns),
          factor,
          realPartials,
          readings,
          k,
        );
        for (const { weight, phasePartials } of curvatures) {
          // Only a convex part is of use to an optimizer.
          if (!(factor * weight[k] > 0)) continue;
          const curvatureRow = new Float64Array(columns);
          addGradient(curvatureRow, Math.sqrt(factor * weight[k]), phasePartials, readings, k);
          curvedErrors.push(row);
          curvatureRows.push(curvatureRow);
        }
      }
    });
    const rows = zeroMatrix(curvedErrors.length, columns);
    curvatureRows.forEach((curvatureRow, k) => rows.data.set(curvatureRow, k * columns));
    return { jacobian, curvature: { errors: curvedErrors, rows } };
  }

  function smoothFormOf(analysis: Analysis, errors: Float64Array): SmoothForm {
    const values = smoothValues(analysis);
    return {
      values,
      chain: (jacobian) =>
        derivativesOf(analysisOf(analysis, values, jacobian), errors, jacobian.columns),
      at(others) {
        const modelled = analysisOf(analysis, others);
        const own = errorsOf(modelled);
        return { errors: own, smooth: smoothFormOf(modelled, own), analyses: 0 };
      },
    };
  }

  function columnsOf(quantity: Quantity, rows: number): (readonly number[])[] {
    const own = new Set(network.variablesOf?.(quantity) ?? by);
    return Array<number[]>(rows).fill([...by.keys()].filter((column) => own.has(by[column])));
  }

  return {
    sparsity: () => ({
      errors: blocks.flatMap(({ response, frequencies }) =>
        columnsOf(response.inputs[0].quantity, frequencies.length),
      ),
      smooth: sampler.layout.flatMap(({ quantity, length }) => columnsOf(quantity, 2 * length)),
    }),
    sweep: {
      analyze(values, { derivatives = false, signal } = {}) {
        const reuse = reusable[Number(derivatives)];
        reusable[Number(derivatives)] = undefined;
        return sampler.sweep.analyze(values, { derivatives, signal, reuse });
      },
      analyzeBatch: sampler.sweep.analyzeBatch?.bind(sampler.sweep),
    },
    evaluation(analysis, derivatives, smooth) {
      const errors = errorsOf(analysis);
      let failed = 0;
      while (failed < count && Number.isFinite(errors[failed])) failed++;
      const isSound = failed === count;
      reusable[Number(derivatives)] = analysis;
      return {
        errors,
        precision: analysis.precision,
        analyses: analysis.cached ? 0 : 1,
        failure: isSound ? undefined : (analysis.failure ?? describeFailure(blocks, failed)),
        derivatives:
          derivatives && isSound ? derivativesOf(analysis, errors, by.length) : undefined,
        smooth: !derivatives
          ? smoothFormOf(analysis, errors)
          : smooth
            ? { ...smoothFormOf(analysis, errors), jacobian: smoothJacobian(analysis, by.length) }
            : undefined,
      };
    },
  };
}

/** The exact derivatives of `smoothValues`. */
function smoothJacobian({ readings }: Analysis, columns: number): Matrix {
  const data = smoothValues({ readings: readings.flatMap(({ gradient }) => gradient ?? []) });
  return { rows: data.length / columns, columns, data };
}

function describeFailure(blocks: readonly Block[], row: number): string {
  const [{ requirement, frequencies }] = selectRows(blocks, [row]);
  const where = Number.isNaN(frequencies[0]) ? '' : ` at ${formatNumber(frequencies[0], 'Hz')}`;
  return `${requirement.response.text} is not finite${where}.`;
}
