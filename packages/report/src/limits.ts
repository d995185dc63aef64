import { bisectLeft } from 'd3-array';
import type { Limit } from './figure.js';
import type { Key } from './legend.js';
import { circle, cross, line, path, round } from './svg.js';
import { polyline, thin, vertices, type Trace } from './trace.js';

/** A limit with its corners in pixels, where y grows downwards. */
export interface Mask extends Pick<Limit, 'kind' | 'discrete'> {
  readonly corners: Trace;
}

type Point = readonly [number, number];

export interface Violation {
  /** The curve where it is beyond the mask, and NaN elsewhere. */
  readonly beyond: Trace;
  /** The worst point of a band, and every point that breaks a limit of its own. */
  readonly marks: readonly Point[];
}

/** The depth of the shading on the forbidden side, in pixels. */
const SHADE = 8;
/** In pixels. A curve that only touches its limit, to rounding error, does not violate it. */
const TOUCH = 1e-6;

export function drawMasks(masks: readonly Mask[]): string {
  let shades = '';
  let edges = '';
  let targets = '';
  let pointers = '';
  for (const mask of masks) {
    const { corners } = mask;
    const depth = mask.kind === 'upper' ? -SHADE : SHADE;
    if (isPointwise(mask))
      for (const index of thin(corners).flat()) {
        const [x, y] = [corners.x[index], corners.y[index]];
        if (mask.kind === 'target') targets += circle(x, y, 4);
        else pointers += `M${round(x)} ${round(y)}l-4 ${depth}h8Z`;
      }
    else if (mask.kind === 'target') targets += polyline(corners);
    else {
      const shifted = { x: corners.x, y: corners.y.map((y) => y + depth) };
      edges += polyline(corners);
      for (const indices of thin(corners)) {
        // All shades wind the same way, so that two that overlap do not cancel.
        const [top, bottom] = depth < 0 ? [shifted, corners] : [corners, shifted];
        shades += `M${vertices(top, indices)} ${vertices(bottom, indices.toReversed())}Z`;
      }
    }
  }
  return (
    path(shades, { fill: 'ink', opacity: 0.14 }) +
    path(edges, { stroke: 'ink', width: 1.3 }) +
    path(targets, { stroke: 'ink', width: 1.2, dash: '1 3' }) +
    path(pointers, { fill: 'ink', opacity: 0.75 })
  );
}

/** A key for each way in which these limits are drawn. */
export function limitKeys(limits: readonly Limit[]): Key[] {
  const names = { upper: 'Upper limit', lower: 'Lower limit', target: 'Target' };
  return (['upper', 'lower', 'target'] as const).flatMap((kind) => {
    const ofKind = limits.filter((limit) => limit.kind === kind);
    if (ofKind.length === 0) return [];
    const points = ofKind.every(({ discrete, x }) => discrete || x.length === 1);
    const offset = { upper: SHADE / 2, lower: -SHADE / 2, target: 0 }[kind];
    const sample: Key['sample'] = (x, y) => {
      const across = points ? Float64Array.of(x) : Float64Array.of(x - 9, x + 9);
      return drawMasks([{ kind, corners: { x: across, y: across.map(() => y + offset) } }]);
    };
    return [{ label: ofKind[0].label ?? names[kind], sample }];
  });
}

export function drawCrosses(points: readonly Point[]): string {
  const outline = points.map(([x, y]) => cross(x, y)).join('');
  return (
    path(outline, { stroke: 'paper', width: 4.5 }) + path(outline, { stroke: 'fail', width: 2 })
  );
}

export function violationKey(): Key {
  return {
    label: 'Violation',
    sample: (x, y) =>
      path(line(x - 10, y, x + 10, y), { stroke: 'fail', width: 2.6 }) + drawCrosses([[x, y]]),
  };
}

/** Compares at the curve's own points and at the mask's corners, which may lie between them. */
export function findViolation(mask: Mask, curve: Trace): Violation | undefined {
  if (mask.kind === 'target') return undefined;
  const sign = mask.kind === 'upper' ? 1 : -1;
  let greatest = TOUCH;
  let marks: Point[] = [];
  const excess = (x: number, y: number, limit: number): number => {
    const amount = sign * (limit - y);
    if (mask.discrete && amount > TOUCH) marks.push([x, y]);
    else if (amount > greatest) [greatest, marks] = [amount, [[x, y]]];
    return amount;
  };

  mask.corners.x.forEach((x, index) => excess(x, heightAt(curve, x), mask.corners.y[index]));
  const x: number[] = [];
  const y: number[] = [];
  if (!isPointwise(mask)) {
    const end = mask.corners.x[mask.corners.x.length - 1];
    let previous = NaN;
    for (let index = bisectLeft(curve.x, mask.corners.x[0]); curve.x[index] <= end; index++) {
      const amount = excess(curve.x[index], curve.y[index], heightAt(mask.corners, curve.x[index]));
      if (amount > TOUCH ? previous <= TOUCH : previous > TOUCH && amount <= TOUCH) {
        const share = previous / (previous - amount);
        x.push(curve.x[index - 1] + share * (curve.x[index] - curve.x[index - 1]));
        y.push(curve.y[index - 1] + share * (curve.y[index] - curve.y[index - 1]));
      }
      x.push(curve.x[index]);
      y.push(amount > TOUCH ? curve.y[index] : NaN);
      previous = amount;
    }
  }
  if (marks.length === 0) return undefined;
  return { marks, beyond: { x: Float64Array.from(x), y: Float64Array.from(y) } };
}

function isPointwise({ discrete, corners }: Mask): boolean {
  return discrete === true || corners.x[0] === corners.x[corners.x.length - 1];
}

/** NaN beyond the ends. */
function heightAt({ x, y }: Trace, at: number): number {
  const next = bisectLeft(x, at);
  if (x[next] === at) return y[next];
  return y[next - 1] + ((at - x[next - 1]) / (x[next] - x[next - 1])) * (y[next] - y[next - 1]);
}
