// A resonance inside the tolerance box may be too narrow to show at any vertex or in any slope. But
// along one part's value a response is rational, and its pole tells where the resonance lies.
import { distance, type Complex } from '../rational/complex.js';
import { polesOf, type Fraction } from '../rational/fraction.js';
import { isResonance } from '../rational/line-model.js';
import type { BoxLines, LinePeak } from './box-lines.js';
import { movedTo, type AnalysedOutcome, type Corner } from './outcomes.js';

export interface Resonances {
  readonly lines: BoxLines;
  readonly peaks: readonly LinePeak[];
}

/** How far one part can move a resonance, as a share of its distance from the center. */
interface Influence {
  readonly part: number;
  readonly share: number;
}

/** The shares are first-order figures, so a resonance is followed if this many times them reach it. */
const SAFETY_FACTOR = 2;
const MOST_PASSES = 4;

/**
 * Analyses each specification's worst value along every toleranced part from the center (section IV
 * of Abdel-Malek and Bandler, 1978), and on every resonance that the parts can reach together. Gives
 * the peaks of those resonances, the highest first.
 */
export async function findResonances(lines: BoxLines): Promise<LinePeak[]> {
  const { search, forms } = lines;
  const { toleranced } = search;
  const [center] = await search.analyse([search.nominal]);
  const influences = forms.map((): Influence[] => []);
  const peaks: LinePeak[] = [];
  for (const part of toleranced) {
    for (const [error, { exact }] of forms.entries()) {
      const fraction = await lines.fraction(center, part, error);
      const pole = nearestPole(fraction, center.offsets[part]);
      if (pole) influences[error].push({ part, share: 1 / Math.max(1, Math.abs(pole[0])) });
      if (fraction.length > 3) lines.notBilinear.add(part);
      const peak = typeof exact !== 'string' && (await lines.peak(center, part, error));
      if (peak) peaks.push(peak);
    }
  }

  const crossings: LinePeak[] = [];
  for (const [error, own] of influences.entries()) {
    const crossing = await walkToResonance(lines, center, error, own);
    if (crossing) crossings.push(crossing);
  }
  const resonances: LinePeak[] = [];
  for (const crossing of crossings.sort((a, b) => b.height - a.height))
    resonances.push(await followRidge(lines, crossing));
  await analyseHighest(lines, [...peaks, ...resonances]);
  return resonances;
}

/** The same along the parts from each specification's worst outcome, until that no longer changes. */
export async function searchFromLeaders(lines: BoxLines): Promise<void> {
  const { search, forms } = lines;
  // Along any other part a line costs twice as much, and the climb that follows does as well.
  const bilinearParts = search.toleranced.filter((part) => !lines.notBilinear.has(part));
  const done = new Set<AnalysedOutcome>();
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const leaders = search.leaders((error) => forms[error].specification);
    const fresh = [...new Set([...leaders.values()].map(({ outcome }) => outcome))].filter(
      (leader) => !done.has(leader),
    );
    const found: LinePeak[] = [];
    for (const leader of fresh.sort((a, b) => b.objective - a.objective)) {
      done.add(leader);
      for (const part of lines.areSpent ? [] : bilinearParts) {
        for (const [error, { specification, exact }] of forms.entries()) {
          if (leaders.get(specification)?.outcome !== leader || typeof exact === 'string') continue;
          const peak = await lines.peak(leader, part, error);
          if (peak) found.push(peak);
        }
      }
    }
    await analyseHighest(lines, found);
  }
}

/** The nearest of the poles that lie close enough to the real axis to make a resonance. */
export function nearestPole(fraction: Fraction, from: number): Complex | undefined {
  return polesOf(fraction)
    .filter(([re, im]) => Math.abs(im) < Math.max(1, Math.abs(re) / 2))
    .sort((p, q) => distance(p, [from, 0]) - distance(q, [from, 0]))[0];
}

/** Moves one part after another to its end nearest the pole, until a line crosses the resonance. */
async function walkToResonance(
  lines: BoxLines,
  corner: Corner,
  error: number,
  influences: Influence[],
): Promise<LinePeak | undefined> {
  let [gap, reach] = [1, influences.reduce((sum, { share }) => sum + share, 0)];
  for (const { part, share } of influences.sort((a, b) => b.share - a.share)) {
    // A resonance on a line through the center needs no further line.
    if (SAFETY_FACTOR * reach < gap || (share < 1 && lines.areSpent)) return undefined;
    reach -= share;
    const pole = nearestPole(await lines.fraction(corner, part, error), 0);
    if (!pole) continue;
    if (isResonance(pole)) return lines.peak(corner, part, error);
    corner = movedTo(corner, part, Math.sign(pole[0]));
    gap = share * (Math.abs(pole[0]) - 1);
  }
  return undefined;
}

/** Raises a resonance's peak by moving each other part to an end, and tuning onto the peak again. */
async function followRidge(lines: BoxLines, best: LinePeak): Promise<LinePeak> {
  const { error } = best;
  for (let pass = 0, before; pass < MOST_PASSES && best !== before; pass++) {
    before = best;
    for (const other of lines.search.toleranced) {
      for (const end of [-1, 1]) {
        const { corner, part, height } = best;
        if (lines.areSpent) return best;
        if (other === part || corner.offsets[other] === end) continue;
        const moved = movedTo(corner, other, end);
        const pole = nearestPole(await lines.fraction(moved, part, error), 0);
        // Where the resonance leaves the box, the two parts change roles.
        const next =
          pole && Math.abs(pole[0]) >= 1
            ? await lines.peak(movedTo(corner, part, Math.sign(pole[0])), other, error)
            : await lines.peak(moved, part, error);
        if (next && next.height > height) best = next;
      }
    }
  }
  return best;
}

/** Analyses each specification's highest peak, if that tops all that has been analysed. */
async function analyseHighest({ search, forms }: BoxLines, peaks: LinePeak[]): Promise<void> {
  const leaders = search.leaders((error) => forms[error].specification);
  const highest = new Map<number, LinePeak>();
  for (const peak of peaks) {
    const { specification } = forms[peak.error];
    const known = highest.get(specification) ?? leaders.get(specification);
    if (!known || peak.height > known.height) highest.set(specification, peak);
  }
  await search.analyse([...highest.values()].map(({ corner }) => corner));
}
