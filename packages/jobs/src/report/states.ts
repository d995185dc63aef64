import type { CurvesFigure, Figure, SmithFigure } from '@equiripple/report';

export interface StateFigures {
  readonly state: string;
  readonly figures: readonly (CurvesFigure | SmithFigure)[];
}

/** With more states than this, a plot has no room for how they were before. */
const MOST_WITH_BEFORE = 3;

/** The states' figures, with those of the same thing drawn as one, in which each state has its colour. */
export function overlayStates(each: readonly StateFigures[]): Figure[] {
  const merged = new Map<string, CurvesFigure | SmithFigure>();
  const isShown = ({ role }: { role?: string }): boolean =>
    role !== 'before' || each.length <= MOST_WITH_BEFORE;
  for (const { state, figures } of each) {
    for (const figure of figures) {
      const labels = new Set(
        (figure.kind === 'smith' ? figure.loci : figure.series).map(({ label }) => label),
      );
      const labelOf = (label: string): string => (labels.size > 1 ? `${label}, ${state}` : state);
      const relabelled = <T extends { label: string }>(items: readonly T[] = []): T[] =>
        items.map((item) => ({ ...item, label: labelOf(item.label) }));
      const key = state ? (figure.kind === 'smith' ? 'smith' : figure.title) : String(merged.size);
      const known = merged.get(key);
      if (!state) merged.set(key, figure);
      else if (figure.kind === 'smith') {
        const {
          loci = [],
          limits = [],
          title = figure.title,
        } = (known ?? {}) as Partial<SmithFigure>;
        merged.set(key, {
          ...figure,
          title: title === figure.title ? title : 'Reflections in each state',
          loci: [...loci, ...relabelled(figure.loci).filter(isShown)],
          limits: [...new Set([...limits, ...(figure.limits ?? [])])],
        });
      } else {
        const {
          series = [],
          envelopes = [],
          limits = [],
          markers = [],
          y,
        } = (known ?? {}) as Partial<CurvesFigure>;
        const ends = [...(y?.range ?? []), ...(figure.y.range ?? [])];
        const own = (figure.limits ?? []).map((one) => ({
          ...one,
          series: one.series && labelOf(one.series),
        }));
        merged.set(key, {
          ...figure,
          y: {
            ...figure.y,
            range: ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined,
          },
          series: [...series, ...relabelled(figure.series).filter(isShown)],
          envelopes: [...envelopes, ...relabelled(figure.envelopes)],
          limits: [...limits, ...own],
          markers: [...markers, ...(figure.markers ?? [])],
        });
      }
    }
  }
  return [...merged.values()];
}
