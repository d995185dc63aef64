import type { Size } from './axes.js';
import type { CouplingsFigure } from './figure.js';
import { circle, line, MARGIN, path, text, type Drawing } from './svg.js';

const RADIUS = 13;
const [TOP, BOTTOM] = [36, 136];

/** The nodes run out along the upper row and back along the lower, so that a folded filter's cross couplings are short. */
export function drawCouplings({ matrix }: CouplingsFigure, { width }: Size): Drawing {
  const last = matrix.length - 1;
  const fold = last >> 1;
  const pitch = Math.min(130, (width - 2 * (MARGIN + 40)) / Math.max(1, fold));
  const at = (node: number): [number, number] => [
    MARGIN + 30 + pitch * Math.min(node, last - node),
    node > fold ? BOTTOM : node === last - node ? (TOP + BOTTOM) / 2 : TOP,
  ];
  const pairs = matrix.flatMap((row, i) =>
    Array.from(row).flatMap((value, k) => (k > i && value !== 0 ? [{ i, k, value }] : [])),
  );
  const links = pairs.map(({ i, k }) =>
    path(
      line(...at(i), ...at(k)),
      k === i + 1 ? { stroke: 'ink', width: 1.5 } : { stroke: 'series-2', width: 1.5, dash: '5 4' },
    ),
  );
  const values = pairs.map(({ i, k, value }) => {
    const [[x1, y1], [x2, y2]] = [at(i), at(k)];
    const lift = y1 !== y2 ? 0 : y1 === TOP ? -12 : 12;
    const label = value.toFixed(4).replace('-', '−');
    return text((x1 + x2) / 2, (y1 + y2) / 2 + lift, label, {
      anchor: 'middle',
      colour: 'series-1',
      halo: true,
    });
  });
  const nodes = matrix.map((_, node) => {
    const port = node === 0 ? 'S' : node === last ? 'L' : undefined;
    const outline = path(circle(...at(node), RADIUS), {
      fill: port ? 'paper' : 'grid',
      stroke: 'ink',
      width: 1.5,
    });
    return outline + text(...at(node), port ?? String(node), { anchor: 'middle' });
  });
  return { height: BOTTOM + 30, markup: [...links, ...values, ...nodes].join('') };
}
