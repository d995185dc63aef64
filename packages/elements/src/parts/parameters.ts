import type { ParameterDefinition } from '@equiripple/core';

/** A parameter that cannot be negative. Without a default, the netlist must give it. */
export function nonNegative(
  description: string,
  unit?: string,
  fallback?: number,
): ParameterDefinition {
  return {
    description,
    min: 0,
    ...(unit === undefined ? {} : { unit }),
    ...(fallback === undefined ? {} : { default: fallback }),
  };
}

/** A length may be negative, to take a length of line off a measurement. */
export const LENGTH: ParameterDefinition = { description: 'Length', unit: 'm', typical: 1e-4 };
