import {
  InputError,
  restrictedDomain,
  type Location,
  type Problem,
  type Spread,
  type Variable,
} from '@equiripple/core';
import type { Corner } from './worst-case/outcomes.js';

/** How the built values of one variable differ from its center. */
export interface Part {
  /** A relative tolerance follows the center. For a normal part it is three standard deviations. */
  readonly tolerance?: Spread;
  /** `uniform` by default. */
  readonly distribution?: 'uniform' | 'normal';
  /** How far a built part can be adjusted. Only tolerance assignment uses it. */
  readonly tune?: Spread;
  /** It can be adjusted only that way. */
  readonly direction?: 'up' | 'down';
  /** Its center stays at its start. It may still have a tolerance. */
  readonly fixed?: boolean;
  /** For messages. */
  readonly location?: Location;
}

/** The outcomes of a design: centers, and how far each value may lie to either side. */
export interface Box {
  readonly center: Float64Array;
  readonly widths: Float64Array;
  /** For tolerances that are not symmetric: how far the box's middle is above the center, in widths. */
  readonly skews?: Float64Array;
  /** How far each value can be tuned, if any can. */
  readonly ranges?: Float64Array;
}

export const SIGMAS_IN_A_TOLERANCE = 3;
/** A positive normal part must be this many standard deviations from zero. */
const SAFE_SIGMAS = 5;

export function widthOf(spread: Spread | undefined, center: number): number {
  return (spread?.amount ?? 0) * (spread?.relative ? Math.abs(center) : 1);
}

/** The derivative of `widthOf` by the center. */
export function widthRate(spread: Spread | undefined, center: number): number {
  return spread?.relative ? spread.amount * Math.sign(center) : 0;
}

export function skewOf({ tolerance }: Part): number {
  return tolerance?.skew ?? 0;
}

export function boxAround(parts: readonly Part[], center: Float64Array): Box {
  const widths = center.map((value, i) => widthOf(parts[i].tolerance, value));
  // A share of a negative value is on its other side.
  const skews = center.map(
    (value, i) => skewOf(parts[i]) * (parts[i].tolerance?.relative && value < 0 ? -1 : 1),
  );
  return { center, widths, skews };
}

/** How far a variable is from its center at some offsets, in widths. */
export function deviationAt({ skews }: Box, offsets: Float64Array, i: number): number {
  return offsets[i] + (skews?.[i] ?? 0);
}

/** The values at a corner: φ⁰ + Eμ + Tρ of (3.50) in Zhang, 1987. */
export function outcomeAt(box: Box, { offsets, settings }: Corner): Float64Array {
  const { center, widths, ranges } = box;
  return center.map(
    (value, i) =>
      value + deviationAt(box, offsets, i) * widths[i] + (ranges?.[i] ?? 0) * (settings?.[i] ?? 0),
  );
}

/** The least and the most share of its tuning range that a part can be moved by. */
export function settingLimits({ direction }: Part): { min: number; max: number } {
  return { min: direction === 'up' ? 0 : -1, max: direction === 'down' ? 0 : 1 };
}

export function indicesOf<T>(items: Iterable<T>, wanted: (item: T) => unknown): number[] {
  return [...items].flatMap((item, i) => (wanted(item) ? [i] : []));
}

export function tolerancedOf(parts: readonly Part[]): number[] {
  return indicesOf(parts, ({ tolerance }) => tolerance?.amount);
}

/** How far from the middle of its tolerance a part may be, in tolerances. */
export function reachOf({ distribution }: Part): number {
  return distribution === 'normal' ? SAFE_SIGMAS / SIGMAS_IN_A_TOLERANCE : 1;
}

/** Refuses parts of which none has a tolerance, or one whose bounds keep it positive but whose spread does not. */
export function checkParts(variables: readonly Variable[], parts: readonly Part[]): void {
  if (parts.length !== variables.length)
    throw new InputError(`There are ${parts.length} parts for ${variables.length} variables.`);
  variables.forEach(({ name, start, min }, i) => {
    const { tolerance, distribution, location } = parts[i];
    if (!tolerance || tolerance.amount === 0) return;
    const { amount, relative } = tolerance;
    const shown = relative ? `${Number((100 * amount).toPrecision(6))}%` : String(amount);
    if (!(amount > 0 && amount < Infinity))
      throw new InputError(
        `The tolerance of ${name}, ${shown}, is not a positive number.`,
        location,
      );
    const below = reachOf(parts[i]) - skewOf(parts[i]);
    if (min < 0 || below * (relative ? amount : amount / start) < 1) return;
    const tail = distribution === 'normal' ? ` within ${SAFE_SIGMAS} standard deviations` : '';
    const hint = relative
      ? ''
      : ` Its value is ${start}. For a percentage, write "%" after the number.`;
    throw new InputError(
      `The tolerance of ${name}, ${shown}, lets it fall to zero or go negative${tail}.${hint}`,
      location,
    );
  });
  if (tolerancedOf(parts).length > 0) return;
  const names = variables.slice(0, 6).map(({ name }) => name);
  const some = `${names.join(', ')}${variables.length > names.length ? ', …' : ''}`;
  throw new InputError(
    `No variable has a tolerance. Give one, such as "tolerance: 5%", to ${names.length > 0 ? `each part that varies: ${some}` : 'a variable'}.`,
    parts[0]?.location,
  );
}

/** The centers that may move. Bounds and constraints apply to them, and not to the outcomes. */
export interface Centers extends Pick<Problem, 'variables' | 'constraints'> {
  /** The problem's variable for each. */
  readonly free: readonly number[];
  /** All the problem's values, from a vector that begins with these centers. */
  whole(values: ArrayLike<number>): Float64Array;
}

export function centersOf(problem: Problem, parts: readonly Part[], start: Float64Array): Centers {
  const free = indicesOf(parts, ({ fixed }) => !fixed);
  const { variables, constraints } = restrictedDomain(problem, { variables: free, point: start });
  return {
    free,
    constraints,
    variables: variables.map((variable, k) => {
      const part = parts[free[k]];
      // An absolute tolerance does not shrink with its center, which must keep clear of zero.
      const below = reachOf(part) - skewOf(part);
      const clearance = part.tolerance?.relative ? 0 : below * widthOf(part.tolerance, 0);
      const lowest = Math.min(variable.start, 1.001 * clearance);
      return variable.min < 0 ? variable : { ...variable, min: Math.max(variable.min, lowest) };
    }),
    whole(values) {
      const center = start.slice();
      free.forEach((i, k) => (center[i] = values[k]));
      return center;
    },
  };
}
