import type { Circuit, Formula, ParameterDefinition } from '@equiripple/core';
import {
  differentiation,
  evaluate,
  parameterResolution,
  symbol,
  symbolsOf,
  ZERO,
} from '@equiripple/expressions';

/** A value in these units stays at or above zero, unless its bounds say otherwise. */
const POSITIVE_UNITS = ['Ω', 'F', 'H', 'm'];

/** What a circuit says of one variable. */
export interface Influence {
  /** The element parameters that take its value unchanged. */
  readonly definitions: ParameterDefinition[];
  /** Some value that must stay positive has the variable's sign. */
  positive: boolean;
  /** For a start of zero, which has no size of its own: a change that matters to its elements. */
  typical?: number;
}

/** `starts` is by key. `frequency` is about where the circuit works, if that is known. */
export function influencesOf(
  circuit: Circuit,
  starts: ReadonlyMap<string, number>,
  frequency?: number,
): Map<string, Influence> {
  const resolve = parameterResolution(circuit, starts.keys());
  const influences = new Map<string, Influence>(
    [...starts.keys()].map((key) => [key, { definitions: [], positive: false }]),
  );
  const valueOf = (formula: Formula, changes?: Record<string, number>): number => {
    const values = [...symbolsOf(formula)].map((key) => [key, starts.get(key) ?? 0] as const);
    return evaluate(formula, { ...Object.fromEntries(values), ...changes }).re;
  };
  let impedance: number | undefined;

  /** An inductor or a capacitor matters when its reactance is near the circuit's resistances. */
  function usualSize(key: string, { unit, typical }: ParameterDefinition): number | undefined {
    if (!frequency || !key.endsWith('.value') || (unit !== 'H' && unit !== 'F')) return typical;
    impedance ??= impedanceLevel(circuit, (formula) => valueOf(resolve(formula)));
    return (unit === 'H' ? impedance : 1 / impedance) / (2 * Math.PI * frequency);
  }

  for (const [key, { definition, formula: written }] of circuit.parameters) {
    if (!definition || (written.kind === 'constant' && !starts.has(key))) continue;
    const formula = resolve(starts.has(key) ? symbol(key) : written);
    const direct = formula.kind === 'symbol';
    for (const source of symbolsOf(formula)) {
      const [influence, start] = [influences.get(source), starts.get(source)];
      if (!influence) continue;
      if (direct) influence.definitions.push(definition);
      if (!influence.positive && POSITIVE_UNITS.includes(definition.unit ?? '')) {
        // As in 2 * c or 1 / (w² * l), where to negate the variable is to negate the element.
        const at = (sign: number): number => valueOf(formula, { [source]: sign * (start || 1) });
        influence.positive = direct || (at(1) > 0 && at(-1) === -at(1));
      }
      if (start !== 0) continue;
      const slope = differentiation((name) => name === source)(formula).get(source) ?? ZERO;
      const size = (valueOf(formula) || usualSize(key, definition)) ?? NaN;
      const change = Math.abs(size / valueOf(slope));
      if (change > 0 && change < (influence.typical ?? Infinity)) influence.typical = change;
    }
  }
  return influences;
}

/** The middle one of a circuit's port impedances, or else of its resistances. */
function impedanceLevel(circuit: Circuit, valueOf: (formula: Formula) => number): number {
  const resistances = [...circuit.parameters.values()].flatMap(({ definition, formula }) =>
    definition?.unit === 'Ω' ? [formula] : [],
  );
  const levels = (circuit.ports.length > 0 ? circuit.ports.map((p) => p.impedance) : resistances)
    .map(valueOf)
    .filter((level) => level > 0 && level < Infinity)
    .sort((a, b) => a - b);
  return levels[(levels.length - 1) >> 1] ?? 50;
}
