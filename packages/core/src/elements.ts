import type { ElementDefinition, ParameterDefinition, Settings } from './contracts/element.js';

/** Infers the parameter names, so that the model's first argument is typed. */
export function defineElement<Name extends string>(
  definition: ElementDefinition<Name>,
): ElementDefinition {
  return definition;
}

export function parametersOf(
  { parameters }: ElementDefinition,
  settings: Settings,
): Readonly<Record<string, ParameterDefinition>> {
  return typeof parameters === 'function' ? parameters(settings) : parameters;
}

export function terminalsOf(
  { terminals }: ElementDefinition,
  settings: Settings,
): readonly string[] {
  return typeof terminals === 'function' ? terminals(settings) : terminals;
}
