import { InputError, type Options } from '@equiripple/core';

/** A method's option that must be a number strictly between two others. */
export function numberBetween(
  method: string,
  name: string,
  value: Options[string],
  [low, high]: readonly [number, number] = [0, Infinity],
): number {
  if (typeof value === 'number' && value > low && value < high) return value;
  const range = high === Infinity ? `above ${low}` : `between ${low} and ${high}`;
  throw new InputError(
    `The option "${name}" of ${method} must be a number ${range}, not ${JSON.stringify(value)}.`,
  );
}
