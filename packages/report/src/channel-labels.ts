// Colours repeat after a few series, so a legend cannot tell 24 channels apart. Their names can
// stand over their passbands instead.
import { centred } from './axes.js';
import type { Series } from './figure.js';
import { extent } from './range.js';
import type { Scale } from './scale.js';
import { line, path, text, textWidth, type Box } from './svg.js';
import type { Colour } from './theme.js';

export interface ChannelLabel {
  readonly label: string;
  /** The middle of its passband. */
  readonly at: number;
  /** Counted up from the plot. */
  readonly row: number;
}

export const LABEL_ROW_HEIGHT = 15;
const MOST_ROWS = 4;
const SIZE = 11;

/** Nothing, if the series do not have passbands of their own with room for their names. */
export function placeChannelLabels(
  series: readonly Series[],
  across: Scale,
): ChannelLabel[] | undefined {
  // Passbands are at whichever extreme the channels share: the top for gain, the bottom for loss.
  const extents = series.map(({ y }) => extent([y]));
  const spread = (side: number): number => {
    const [low, high] = extent([extents.map((range) => range[side])]);
    return high - low;
  };
  const side = spread(1) <= spread(0) ? 1 : 0;
  const centres = series
    .map(({ label, x, y }, index) => {
      const [low, high] = extents[index];
      const near = Math.min(3, (high - low) / 10);
      const passed: number[] = [];
      for (let k = 0; k < x.length; k++)
        if (Math.abs(y[k] - extents[index][side]) <= near) passed.push(x[k]);
      return { label, at: passed[passed.length >> 1] };
    })
    .sort((a, b) => a.at - b.at);

  for (let rows = 1; rows <= MOST_ROWS; rows++) {
    const fits = centres.every(({ label, at }, index) => {
      if (index > 0 && !(across(at) - across(centres[index - 1].at) >= 6)) return false;
      const left = centres[index - rows];
      return !left || across(at) - across(left.at) >= textWidth(label + left.label) / 2 + 2;
    });
    if (fits) return centres.map((centre, index) => ({ ...centre, row: index % rows }));
  }
  return undefined;
}

export function drawChannelLabels(
  labels: readonly ChannelLabel[],
  { across, box }: { readonly across: Scale; readonly box: Box },
  colourOf: (label: string) => Colour,
): string {
  let stems = '';
  let names = '';
  for (const { label, at, row } of labels) {
    const x = across(at);
    if (!(x >= box.left && x <= box.right)) continue;
    const y = box.top - 14 - row * LABEL_ROW_HEIGHT;
    stems += path(line(x, box.top - 1, x, y + 8), { stroke: colourOf(label), width: 2 });
    names += text(centred(x, label, 0, box.right + 16), y, label, {
      anchor: 'middle',
      size: SIZE,
      halo: true,
    });
  }
  return stems + names;
}
