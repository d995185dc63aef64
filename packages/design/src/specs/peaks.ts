export interface Sample {
  readonly frequency: number;
  readonly value: number;
}

const MAX_PEAKS = 1000;
const PEAK_HALVINGS = 10;
/** A peak that then still tops its bracket by this share of its value gets as many again. */
const SHARP = 1e-3;

/** Closes in on every local maximum at once, halving the bracket around each. */
export async function locatePeaks(
  samples: readonly Sample[],
  heightOf: (sample: Sample) => number,
  probe: (frequencies: readonly number[]) => Promise<Sample[]>,
): Promise<Sample[]> {
  // A frequency at which the response fails is the worst there can be.
  const height = (sample: Sample): number =>
    Number.isNaN(sample.value) ? Infinity : heightOf(sample);
  const heights = samples.map(height);
  const brackets = [...heights.keys()]
    .filter(
      (i) =>
        (i === 0 || heights[i] > heights[i - 1]) && heights[i] >= (heights[i + 1] ?? -Infinity),
    )
    .sort((a, b) => heights[b] - heights[a])
    .slice(0, MAX_PEAKS)
    .map((i) => [samples[i - 1] ?? samples[i], samples[i], samples[i + 1] ?? samples[i]]);
  // A spur too faint to draw the grid to it still makes a peak, which stays sharp as it is neared.
  const isSharp = ([left, top, right]: Sample[]): boolean =>
    left.frequency < top.frequency &&
    top.frequency < right.frequency &&
    height(top) - Math.min(height(left), height(right)) > SHARP * Math.abs(top.value);
  for (let round = 0; round < 2 * PEAK_HALVINGS; round++) {
    const open = round < PEAK_HALVINGS ? brackets : brackets.filter(isSharp);
    if (open.length === 0) break;
    const halfway = await probe(
      open.flatMap(([left, top, right]) => [
        (left.frequency + top.frequency) / 2,
        (top.frequency + right.frequency) / 2,
      ]),
    );
    open.forEach((bracket, k) => {
      const [left, top, right] = bracket;
      const [below, above] = [halfway[2 * k], halfway[2 * k + 1]];
      if (height(below) > Math.max(height(top), height(above)))
        bracket.splice(0, 3, left, below, top);
      else if (height(above) > height(top)) bracket.splice(0, 3, top, above, right);
      else bracket.splice(0, 3, below, top, above);
    });
  }
  return brackets.map(([, { frequency, value }]) => ({ frequency, value }));
}
