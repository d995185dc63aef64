// What is drawn: the present curves over those of the start or of a pin, on axes that hold still.
import { axesOf, type Figure, type Report, type Role } from '@equiripple/report';

/** With more curves than this, a plot has no room for how they began. */
const CROWD = 6;
const CLOSE_UP = / close-up$/;

/** A screen holds only a few plots, and each response should have its turn among them. */
export function closeUpsLast(figures: readonly Figure[]): Figure[] {
  const rank = ({ kind, name }: Figure): number =>
    kind === 'smith' ? 2 : Number(CLOSE_UP.test(name));
  return figures.some(({ name }) => CLOSE_UP.test(name))
    ? figures.toSorted((a, b) => rank(a) - rank(b))
    : [...figures];
}

/** Adds the results of other figures of the same names, in a role. */
export function overlaid(
  figures: readonly Figure[],
  others: readonly Figure[],
  role: Role,
): Figure[] {
  const recast = <T extends { role?: Role }>(curves: readonly T[]): T[] => {
    const results = curves.filter((one) => (one.role ?? 'result') === 'result');
    if (role === 'before' && results.length > CROWD) return [];
    return results.map((one) => ({ ...one, role }));
  };
  return figures.map((figure) => {
    const other = wholeOf(figure, others);
    if (figure.kind === 'curves' && other?.kind === 'curves')
      return { ...figure, series: [...figure.series, ...recast(other.series)] };
    if (figure.kind === 'smith' && other?.kind === 'smith')
      return { ...figure, loci: [...figure.loci, ...recast(other.loci)] };
    return figure;
  });
}

/** Adds the spread over the tolerances that a report shows. */
export function enveloped(figures: readonly Figure[], { sections }: Report): Figure[] {
  const reported = sections.flatMap((section) => section.figures ?? []);
  return figures.map((figure) => {
    const other = wholeOf(figure, reported);
    if (figure.kind !== 'curves' || other?.kind !== 'curves') return figure;
    return { ...figure, envelopes: other.envelopes };
  });
}

/** With the ranges that they would be drawn in. */
export function framed(figures: readonly Figure[]): Figure[] {
  return figures.map((one) => (one.kind === 'curves' ? { ...one, ...axesOf(one) } : one));
}

/** New curves in old figures that were `framed`. Close-ups neither come nor go, and no axis moves. */
export function heldStill(figures: readonly Figure[], frames: readonly Figure[]): Figure[] {
  return frames.map((frame) => {
    const figure = wholeOf(frame, figures) ?? frame;
    if (frame.kind !== 'curves' || figure.kind !== 'curves') return figure;
    return { ...figure, x: frame.x, y: frame.y, name: frame.name, title: frame.title };
  });
}

/** The figure among `figures` that shows the same responses over all their frequencies. */
function wholeOf({ name }: Figure, figures: readonly Figure[]): Figure | undefined {
  const whole = name.replace(CLOSE_UP, '');
  return figures.find((figure) => figure.name === whole);
}
