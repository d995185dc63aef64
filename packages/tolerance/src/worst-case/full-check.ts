import {
  restrict,
  type Derivatives,
  type Evaluation,
  type Matrix,
  type Problem,
} from '@equiripple/core';
import { rowOf } from '@equiripple/linalg';
import type { BoxSearch } from './box-search.js';
import { worstOfEach, type AnalysedOutcome } from './outcomes.js';

const MOST_PREDICTIONS = 1024;

/** Every vertex if they are few, or else those predicted and their neighbours; and then the inside. */
export async function checkFully(search: BoxSearch): Promise<void> {
  const { toleranced, run, hasFewVertices } = search;
  const vertices = hasFewVertices
    ? Array.from({ length: 2 ** toleranced.length }, (_, bits) =>
        search.cornerAt(toleranced.map((_, k) => ((bits >> k) & 1 ? 1 : -1))),
      )
    : search.predicted.slice(0, MOST_PREDICTIONS);
  const inside = Array.from({ length: 4 + Math.min(toleranced.length, 60) }, () =>
    search.cornerAt(toleranced.map(() => 2 * run.context.random() - 1)),
  );
  await search.analyse([...vertices, ...inside]);
  if (!hasFewVertices) await tryNeighbours(search);
  // An error of a tuned outcome is no smooth function of the offsets.
  if (!search.box.ranges) await climb(search);
}

/** The errors that might top the rest somewhere, the highest first, each where it is worst so far. */
function contenders({ outcomes }: BoxSearch): { error: number; from: AnalysedOutcome }[] {
  const lowest = (j: number): number =>
    outcomes.reduce((least, { errors }) => Math.min(least, errors[j] ?? least), Infinity);
  return worstOfEach(outcomes)
    .map((from, error) => ({ error, from }))
    .filter(({ error, from }) => 2 * from.errors[error] - lowest(error) >= outcomes[0].objective)
    .sort((a, b) => b.from.errors[b.error] - a.from.errors[a.error]);
}

/**
 * An error that sags along an edge of the box is high at both its ends, and no slope at one tells
 * of the other. So each part of the worst outcomes is moved to its other end, until none is new.
 */
async function tryNeighbours(search: BoxSearch): Promise<void> {
  for (let left = search.limits.neighbours; left > 0;) {
    const leaders = [...new Set(contenders(search).map(({ from }) => from))];
    const neighbours = leaders
      .slice(0, Math.ceil(search.limits.neighbours / search.toleranced.length))
      .flatMap(({ offsets }) =>
        search.toleranced.map((i) => ({ offsets: offsets.with(i, offsets[i] > 0 ? -1 : 1) })),
      );
    const fresh = search.notAnalysed(neighbours).slice(0, left);
    if (fresh.length === 0) return;
    await search.analyse(fresh);
    left -= fresh.length;
  }
}

/** Where a high error still rises into the box from its worst outcome, follows it to the top. */
async function climb(search: BoxSearch): Promise<void> {
  const { toleranced, run, box, limits } = search;
  const slopes = new Map<AnalysedOutcome, Matrix | undefined>();
  let climbs = 0;
  for (const { error, from } of contenders(search)) {
    if (!slopes.has(from) && slopes.size < limits.climbs)
      slopes.set(from, await search.slopesAt(from));
    const known = slopes.get(from);
    if (!known) continue;
    const rise = rowOf(known, error).reduce(
      (sum, slope, k) => sum + Math.abs(slope) - slope * from.offsets[toleranced[k]],
      0,
    );
    if (!(rise > 0 && from.errors[error] + rise > search.objective)) continue;
    if (climbs++ === limits.climbs) return;
    const one = restrict(search.problem, {
      errors: [error],
      variables: [...from.point.keys()],
      point: from.point,
    });
    const nested = { label: 'inside the box', method: run.options.method };
    const { point } = await run.context.solve(
      negated(search.within(one, box, toleranced, from.point)),
      nested,
    );
    // Rounding makes a vertex exactly that again.
    const offsets = toleranced.map((i, k) => (point[k] - box.center[i]) / box.widths[i]);
    await search.analyse([search.cornerAt(offsets.map((offset) => Number(offset.toFixed(6))))]);
  }
}

function negated(problem: Problem): Problem {
  const flip = ({ jacobian }: Derivatives): Derivatives => ({
    jacobian: { ...jacobian, data: jacobian.data.map((slope) => -slope) },
  });
  return {
    ...problem,
    async evaluate(x, request): Promise<Evaluation> {
      const { errors, derivatives, smooth, ...rest } = await problem.evaluate(x, request);
      return {
        ...rest,
        errors: errors.map((error) => -error),
        derivatives: derivatives && flip(derivatives),
        smooth: smooth && { ...smooth, chain: (jacobian) => flip(smooth.chain(jacobian)) },
      };
    },
  };
}
