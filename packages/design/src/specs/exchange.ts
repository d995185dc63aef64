import { scoreOf, type EvaluationRequest, type Network, type Score } from '@equiripple/core';
import { traceLimits } from './assess.js';
import { rowsOf, type Block } from './blocks.js';
import type { ErrorFunctions } from './errors.js';
import { errorOf } from './requirement.js';
import { inEachState } from './states.js';

/** A peak that tops the samples by less than this share of its level needs no sample of its own. */
const PEAK_TOLERANCE = 1e-5;
/** A peak that broke a hard limit is held this far inside it, so that the next, a little aside, holds. */
const INSET = 1e-5;
/** Where hard limits conflict, their largest miss is found to within this share. */
const MISS_TOLERANCE = 1e-3;

/** The score over every frequency of the bands, and the peaks that the samples lack. */
export async function searchBands(
  network: Network,
  blocks: readonly Block[],
  { sweep, evaluation }: ErrorFunctions,
  point: Float64Array,
  request?: EvaluationRequest,
): Promise<Score & { analyses: number; lacking: Block[] }> {
  const analysis = await sweep.analyze(point, { signal: request?.signal });
  const rows = rowsOf(blocks);
  const errors = evaluation(analysis, false).errors.map(
    (error, row) => error - (rows[row].inset ?? 0),
  );
  const sampled = scoreOf({ norm: 'minimax', constraintOf: (row) => rows[row].constraint }, errors);
  const score = { ...sampled };
  const lacking: Block[] = [];
  let settled = true;

  const requirements = [...new Set(blocks.map(({ requirement }) => requirement))]
    .flatMap(inEachState)
    .filter(({ response }) => blocks.some((block) => block.response.state === response.state));
  for (const requirement of sampled.objective < Infinity ? requirements : []) {
    const { samples, band, limits, response } = requirement;
    if (samples || !band) continue;
    const trace = await traceLimits(network, requirement, band, point, request);
    for (const limit of limits) {
      const block = blocks.find(
        (one) => one.limit === limit && one.response.state === response.state,
      ) as Block;
      const key = block.constraint ? 'violation' : 'objective';
      const frequencies: number[] = [];
      for (const { frequency, value } of await trace.peaksOf(limit)) {
        const error = Number.isNaN(value) ? Infinity : errorOf(block, limit, value, frequency);
        if (!(error > sampled[key])) continue;
        score[error === Infinity ? 'objective' : key] = Math.max(score[key], error);
        if (error === Infinity) continue;
        frequencies.push(frequency);
        settled &&= block.constraint
          ? error <= (1 + MISS_TOLERANCE) * sampled.violation
          : isSlight(block, value, error, sampled.objective);
      }
      if (frequencies.length === 0) continue;
      const inset = block.constraint && insetOf(block);
      lacking.push({ ...block, frequencies: Float64Array.from(frequencies).sort(), inset });
    }
  }
  return {
    objective: score.objective,
    ...(rows.some(({ constraint }) => constraint) && { violation: score.violation }),
    analyses: network.costly && !analysis.cached ? 1 : 0,
    lacking: settled ? [] : lacking,
  };
}

function isSlight(
  { weight, limit }: Block,
  value: number,
  error: number,
  sampled: number,
): boolean {
  const size = weight * Math.max(Math.abs(value), Math.abs(limit.level));
  // A narrow window about a large level, such as 33 ns ± 0.5 ns, is measured by the objective.
  const scale = Math.min(size, Math.max(10 * Math.abs(sampled), size / 100));
  return error - sampled <= PEAK_TOLERANCE * scale && (error <= 0 || sampled > 0);
}

/** It must leave nearly all of a narrow window open. */
function insetOf({ requirement: { limits }, weight }: Block): number {
  const [upper, lower] = limits.filter(({ goal }) => !goal);
  const window = lower && !upper.mask && !lower.mask ? upper.level - lower.level : Infinity;
  return Math.min(INSET, 1e-3 * weight * window);
}
