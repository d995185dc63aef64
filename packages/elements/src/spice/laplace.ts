import type { Formula, ModelContext, SettingDefinition } from '@equiripple/core';
import { multiply, substitution } from '@equiripple/expressions';

export const LAPLACE: Readonly<Record<string, SettingDefinition>> = {
  laplace: {
    description: 'A function of s that multiplies the value',
    kind: 'formula',
    default: 1,
  },
};

/** An element's value at each frequency. */
export function withLaplace(
  value: Formula,
  { s, settings: { laplace = 1 } }: ModelContext,
): Formula {
  if (typeof laplace === 'number') return multiply(value, laplace);
  const shape = substitution((name) => (name === 's' ? s : undefined))(laplace as Formula);
  return multiply(value, shape);
}
