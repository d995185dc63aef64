import type { Excess, Problem } from '@equiripple/core';
import { evaluate } from '@equiripple/expressions';
import { FREQUENCY, type Response } from '../responses/response.js';
import type { Block } from './blocks.js';
import { levelAt } from './limit.js';
import { isEquality } from './requirement.js';

/** A function of one value, which gives its result and its slope. */
type Transform = (value: number) => readonly [value: number, slope: number];

const NEPER = 20 / Math.LN10;
/** What counts as a large error in a unit that is relative already. */
const UNIT_SIZES = new Map([
  ['dB', NEPER],
  ['deg', 180 / Math.PI],
]);
/** A power this near to 1 is rounding, and so is a ratio beyond its inverse square. */
const TINY = 1e-15;

/** The usual ways to state a modulus m, each as the way from the response to ln m. */
const LOG_MODULUS: readonly Transform[] = [
  (db) => [db / NEPER, 1 / NEPER],
  (loss) => [-loss / NEPER, -1 / NEPER],
  (m) => [Math.log(m), 1 / m],
  (power) => [Math.log(power) / 2, 0.5 / power],
  (vswr) => [Math.log1p(-2 / (vswr + 1)), 2 / (vswr * vswr - 1)],
];

/** Nothing if a limit leaves no inside to aim for, as an equality does, or a modulus of at most 0. */
export function excessOfRows(blocks: readonly Block[]): Problem['excess'] {
  const isNull = ({ response, limit }: Block): boolean =>
    limit.sign > 0 && limit.level === 0 && logModulusOf(response)?.(0)[0] === -Infinity;
  if (blocks.some((block) => isEquality(block.requirement) || (!block.limit.goal && isNull(block))))
    return undefined;
  let rows: (((error: number) => Excess) | undefined)[] | undefined;
  return (row, error) => {
    rows ??= blocks.flatMap((block) => {
      const logModulus = logModulusOf(block.response);
      return Array.from(block.frequencies, (frequency) =>
        block.limit.goal ? undefined : excessOf(block, levelAt(block.limit, frequency), logModulus),
      );
    });
    return rows[row]?.(error);
  };
}

/**
 * How far a response is past a limit, on a scale that keeps its slope far from it. Off tune, a filter
 * has |S11| near 1 whatever its values, but its characteristic function still tells better from worse.
 */
function excessOf(
  { response, weight, limit: { sign } }: Block,
  level: number,
  logModulus: Transform | undefined,
): (error: number) => Excess {
  const [logLimit, rising] = logModulus?.(level) ?? [NaN, NaN];
  if (!logModulus || !Number.isFinite(logLimit)) {
    const size = weight * (UNIT_SIZES.get(response.unit) ?? (Math.abs(level) || 1));
    return (error) => ({ value: Math.asinh(error / size), slope: 1 / Math.hypot(size, error) });
  }
  const isPassive = logLimit < 0 && response.inputs.every(({ quantity }) => quantity.kind === 'S');
  const measure: Transform = isPassive ? logCharacteristic : (log) => [log, 1];
  const [atLimit] = measure(logLimit);
  return (error) => {
    const [log, slope] = logModulus(level + (sign * error) / weight);
    // Rounding may take an exact null below zero, where it has no logarithm.
    const [measured, rate] = measure(Number.isNaN(log) ? -Infinity : log);
    const ratio = Math.min(TINY ** -2, Math.exp(sign * Math.sign(rising) * (measured - atLimit)));
    // Linear in the ratio inside the limit, where nulls are, and logarithmic outside.
    const derivative = (Math.abs(rate * slope) * ratio) / Math.hypot(1, ratio) / weight;
    return {
      value: Math.asinh(ratio) - Math.asinh(1),
      slope: Number.isFinite(derivative) ? derivative : 0,
    };
  };
}

/** ln k from ln |S|, where k = |S| / √(1 − |S|²) is the characteristic function of filter theory. */
function logCharacteristic(logModulus: number): ReturnType<Transform> {
  const rest = -Math.expm1(2 * logModulus);
  return [logModulus - Math.log(Math.max(rest, TINY)) / 2, rest > TINY ? 1 / rest : 1];
}

/** Which modulus a response is, if any. It is told by its values, since there are many ways to write each. */
function logModulusOf({ formula, inputs }: Response): Transform | undefined {
  const zeros = Object.fromEntries(inputs.flatMap(({ symbols }) => symbols.map((one) => [one, 0])));
  const [re, im] = inputs[0].symbols;
  const offsetAt = (transform: Transform, x: number, y: number): number => {
    const value = evaluate(formula, { ...zeros, [re]: x, [im]: y, [FREQUENCY]: NaN }).re;
    return transform(value)[0] - Math.log(Math.hypot(x, y));
  };
  return LOG_MODULUS.find((transform) => {
    const [first, second] = [offsetAt(transform, 0.3, -0.4), offsetAt(transform, -0.1, 0.2)];
    // A mixed-mode parameter is a sum, of which each input is a share.
    return Math.abs(first - second) < 1e-9 && (inputs.length > 1 || Math.abs(first) < 1e-9);
  });
}
