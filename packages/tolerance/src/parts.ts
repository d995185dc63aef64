import {
  InputError,
  restrictedDomain,
  type Location,
  type Problem,
  type Spread,
  type Variable,
} from '@equiripple/core';

/** How the built values of one variable differ from its center. */
export interface Part {
  /** A relative tolerance follows the center. For a normal part it is three standard deviations. */
  readonly tolerance?: Spread;
  /** `uniform` by default. */
  readonly distribution?: 'uniform' | 'normal';
  /** How far a built part can be adjusted, either way. Only tolerance assignment uses it. */
  readonly tune?: Spread;
  /** Its center stays at its start. It may still have a tolerance. */
  readonly fixed?: boolean;
  /** For messages. */
  readonly location?: Location;
}

/** The outcomes of a design: centers, and how far each value may lie to either side. */
export interface Box {
  readonly center: Float64Array;
  readonly widths: Float64Array;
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

export function boxAround(parts: readonly Part[], center: Float64Array): Box {
  return { center, widths: center.map((value, i) => widthOf(parts[i].tolerance, value)) };
}

/** The values at some offsets, which are -1 and 1 on the faces of the box: μ in (26) of Bandler et al., 1988. */
export function outcomeAt({ center, widths }: Box, offsets: Float64Array): Float64Array {
  return center.map((value, i) => value + offsets[i] * widths[i]);
}

export function indicesOf<T>(items: Iterable<T>, wanted: (item: T) => unknown): number[] {
  return [...items].flatMap((item, i) => (wanted(item) ? [i] : []));
}

export function tolerancedOf(parts: readonly Part[]): number[] {
  return indicesOf(parts, ({ tolerance }) => tolerance?.amount);
}

/** How far from its center a part may be, in tolerances. */
function reachOf({ distribution }: Part): number {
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
    if (min < 0 || reachOf(parts[i]) * (relative ? amount : amount / start) < 1) return;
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
    `No variable has a tolerance. Give one, such as "tolerance: 5%", to ${names.length > 0 ? `each part that strays: ${some}` : 'a variable'}.`,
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
      const clearance = part.tolerance?.relative ? 0 : reachOf(part) * widthOf(part.tolerance, 0);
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
