import {
  restrict,
  type Derivatives,
  type Evaluation,
  type Matrix,
  type Problem,
} from '@equiripple/core';
import { rowOf } from '@equiripple/linalg';
import { BoxLines } from './box-lines.js';
import { findResonances, searchFromLeaders, type Resonances } from './resonances.js';
import type { BoxSearch } from './box-search.js';
import { worstOfEach, type AnalysedOutcome } from './outcomes.js';

const MOST_PREDICTIONS = 1024;
/** A climb to the top of one error takes at most so many steps. */
const CLIMB_STEPS = 40;

/**
 * Every vertex if they are few, or else those predicted and their neighbours; and then the inside.
 * Peaks of a band above `level` become errors.
 */
export async function checkFully(
  search: BoxSearch,
  level: number,
): Promise<Resonances | undefined> {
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
  await search.searchBands(level, true);
  const quantities = search.problem.quantities?.();
  const lines = quantities && new BoxLines(search, quantities);
  const peaks = lines ? await findResonances(lines) : [];
  if (lines && search.problem.differentiable) await searchFromLeaders(lines);
  // An error of a tuned outcome is no smooth function of the offsets.
  if (!search.box.ranges) await climb(search, level, (j) => lines?.forms[j].specification ?? 0);
  await search.searchBands(level, true);
  return lines && { lines, peaks };
}

/** The errors that might top the rest of their specification, the highest first, each at its worst. */
function contenders(
  search: BoxSearch,
  specificationOf: (error: number) => number,
): { error: number; from: AnalysedOutcome; toBeat: number }[] {
  const { outcomes } = search;
  const leaders = search.leaders(specificationOf);
  const lowest = (j: number): number =>
    outcomes.reduce((least, { errors }) => Math.min(least, errors[j] ?? least), Infinity);
  return worstOfEach(outcomes)
    .map((from, error) => ({
      error,
      from,
      toBeat: leaders.get(specificationOf(error))?.height ?? 0,
    }))
    .filter(({ error, from, toBeat }) => 2 * from.errors[error] - lowest(error) >= toBeat)
    .sort((a, b) => b.from.errors[b.error] - a.from.errors[a.error]);
}

/**
 * An error that sags along an edge of the box is high at both its ends, and no slope at one tells
 * of the other. So each part of the worst outcomes is moved to its other end, until none is new.
 */
async function tryNeighbours(search: BoxSearch): Promise<void> {
  for (let left = search.limits.neighbours; left > 0;) {
    const leaders = [...new Set(contenders(search, () => 0).map(({ from }) => from))];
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
export async function climb(
  search: BoxSearch,
  level: number,
  specificationOf: (error: number) => number,
): Promise<void> {
  const { toleranced, run, box, limits } = search;
  const slopes = new Map<AnalysedOutcome, Matrix | undefined>();
  const reached = new Map<number, number>();
  let climbs = 0;
  for (const { error, from, toBeat } of contenders(search, specificationOf)) {
    if (!slopes.has(from) && slopes.size < limits.climbs)
      slopes.set(from, await search.slopesAt(from));
    const jacobian = slopes.get(from);
    if (!jacobian) continue;
    const rise = rowOf(jacobian, error).reduce(
      (sum, slope, k) => sum + Math.abs(slope) - slope * from.offsets[toleranced[k]],
      0,
    );
    const known = reached.get(specificationOf(error)) ?? toBeat;
    // The worst of all is worth a climb only if that could make it a new corner.
    const bar = toBeat === search.objective && toBeat < level ? Math.max(known, level) : known;
    if (!(rise > 0 && from.errors[error] + rise > bar)) continue;
    if (climbs++ === limits.climbs) return;
    const one = restrict(search.problem, {
      errors: [error],
      variables: [...from.point.keys()],
      point: from.point,
    });
    const within = negated(search.within(one, toleranced, from.point));
    const { point, objective } = await run.context.solve(within, {
      label: 'inside the box',
      method: run.options.method,
      maxAnalyses: CLIMB_STEPS * (within.differentiable ? 1 : 1 + toleranced.length),
    });
    reached.set(specificationOf(error), Math.max(-objective, known));
    const offsets = toleranced.map((i, k) => (point[k] - search.spanOf(i)[0]) / box.widths[i] - 1);
    // Rounding makes a vertex exactly that again.
    const rounded = offsets.map((offset) =>
      Math.abs(offset) > 1 - 5e-7 ? Math.sign(offset) : offset,
    );
    await search.analyse([search.cornerAt(rounded)]);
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
