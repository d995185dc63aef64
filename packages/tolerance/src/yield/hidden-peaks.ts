import { objectiveOf, solve, type Method, type Problem } from '@equiripple/core';
import { boxAround, outcomeAt, reachOf, type Part } from '../parts.js';
import { ToleranceRun } from '../tolerance-run.js';
import { BoxLines } from '../worst-case/box-lines.js';
import { BoxSearch } from '../worst-case/box-search.js';
import { movedTo } from '../worst-case/outcomes.js';
import { findResonances, nearestPole } from '../worst-case/resonances.js';

/** So many half-widths from a sample, a resonance hardly shows in it. */
const DETUNING = 3;
const MOST_RESONANCES = 8;

/**
 * The most by which a resonance that some outcomes bring into a band tops the band's samples. Such
 * outcomes may be too rare for a spot check to meet, so they are sought as for the worst case.
 */
export async function hiddenPeakHeight(
  problem: Problem,
  parts: readonly Part[],
  center: Float64Array,
  signal?: AbortSignal,
): Promise<{ height: number; analyses: number }> {
  let height = 0;
  const quantities = problem.refine && problem.differentiable && problem.quantities?.();
  if (!quantities) return { height, analyses: 0 };
  const { widths, skews } = boxAround(parts, center);
  const box = {
    center,
    widths: widths.map((width, i) => width * reachOf(parts[i])),
    skews: skews?.map((skew, i) => skew / reachOf(parts[i])),
  };
  const method: Method = {
    name: 'resonances',
    async solve(_, context) {
      const run = new ToleranceRun(context, parts, { method });
      const lines = new BoxLines(new BoxSearch(run, problem, box), quantities);
      const broken = (await findResonances(lines)).filter((peak) => peak.height > 0);
      for (const { corner, part, error } of broken.slice(0, MOST_RESONANCES)) {
        const at = corner.offsets[part];
        const [, halfWidth = 0] = nearestPole(await lines.fraction(corner, part, error), at) ?? [];
        for (const side of [-1, 1]) {
          const offset = Math.max(-1, Math.min(1, at + side * DETUNING * halfWidth));
          const point = outcomeAt(box, movedTo(corner, part, offset));
          const sampled = objectiveOf((await context.evaluate(problem, point)).errors, 'minimax');
          const { objective = sampled } = (await run.refine(problem, point)) ?? {};
          height = Math.max(height, objective - sampled || 0);
        }
      }
      return { status: 'converged', message: '' };
    },
  };
  const { analyses } = await solve(problem, { method, signal, maxAnalyses: Infinity });
  return { height, analyses };
}
