import type { Candidate, Purchases } from './purchases.js';
import type { Ladder } from './series.js';

/** One more variable to fix, not yet tried. */
interface Branch {
  /** An optimum in which the first `depth` variables of the order are fixed. */
  readonly from: Candidate;
  readonly depth: number;
  readonly rung: number;
  readonly direction: number;
}

/** Re-optimizations for each variable. The first dive takes two; the rest go to second thoughts. */
const EFFORT = 20;

/**
 * Branch and bound, cut short. A dive fixes one variable after another, on the better of its two
 * neighbouring values, and re-optimizes the rest. What it passed over is taken up afterwards, the
 * most promising first, while that could still beat the best purchasable point.
 */
export async function branchAndBound(purchases: Purchases, relaxed: Candidate): Promise<void> {
  const order = await coarsestFirst(purchases, relaxed.x);
  const open: { readonly bound: number; readonly resume: () => Promise<void> }[] = [];
  let effort = EFFORT * order.length;

  async function fix({ from, depth, rung, direction }: Branch): Promise<Candidate | undefined> {
    const { index, ladder } = order[depth];
    if (rung < ladder.first || rung > ladder.last) return undefined;
    effort--;
    const held = order.slice(0, depth + 1).map((entry) => entry.index);
    const found = await purchases.reoptimize(from.x.with(index, ladder.value(rung)), held);
    if (!found) return undefined;
    // The next value out is presumably worse still, so this objective is its bound.
    const next = { from: found, depth, rung: rung + direction, direction };
    const worsening = Math.max(0, found.objective - from.objective);
    open.push({
      bound: found.objective + worsening,
      resume: async () => dive(await fix(next), depth + 1),
    });
    return found;
  }

  async function dive(from: Candidate | undefined, depth: number): Promise<void> {
    if (!from || depth === order.length || from.objective >= purchases.bestObjective) return;
    await purchases.round(from.x);
    const { index, ladder } = order[depth];
    const children: Candidate[] = [];
    for (const rung of ladder.around(from.x[index])) {
      const direction = ladder.value(rung) > from.x[index] ? 1 : -1;
      const child = await fix({ from, depth, rung, direction });
      if (child) children.push(child);
    }
    const [better, worse] = children.sort((a, b) => a.objective - b.objective);
    if (worse) open.push({ bound: worse.objective, resume: () => dive(worse, depth + 1) });
    await dive(better, depth + 1);
  }

  await dive(relaxed, 0);
  while (effort > 0) {
    const next = open.sort((a, b) => b.bound - a.bound).pop();
    if (!next || next.bound >= purchases.bestObjective) return;
    await next.resume();
  }
}

/** The variables whose steps move the errors most come first, while the rest can make up for them. */
async function coarsestFirst(
  { problem, context, ladders }: Purchases,
  x: Float64Array,
): Promise<{ index: number; ladder: Ladder }[]> {
  const { rows, columns, data } = (await context.differentiate(problem, x)).jacobian;
  return Array.from(ladders, ([index, ladder]) => {
    let slope = 0;
    for (let j = 0; j < rows; j++) slope += data[j * columns + index] ** 2;
    return { index, ladder, effect: (Math.sqrt(slope) * Math.abs(x[index])) / ladder.perDecade };
  }).sort((a, b) => b.effect - a.effect);
}
