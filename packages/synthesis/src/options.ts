import { InputError, type SynthesisRequest } from '@equiripple/core';

export function positiveOption({ options }: SynthesisRequest, name: string): number | undefined {
  const value = options[name];
  if (value === undefined || (typeof value === 'number' && value > 0)) return value;
  throw new InputError(`"${name}" must be a number above 0, not ${value}.`);
}

export function wholeOption(
  request: SynthesisRequest,
  name: string,
  most: number,
): number | undefined {
  const value = positiveOption(request, name);
  if (value === undefined) return undefined;
  if (!Number.isInteger(value))
    throw new InputError(`"${name}" must be a whole number, not ${value}.`);
  if (value > most)
    throw new InputError(`"${name}" is ${value}, which is past the limit of ${most}.`);
  return value;
}
