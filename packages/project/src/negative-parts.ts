import type { Warning } from '@equiripple/core';
import { evaluate, formatNumber, parameterResolution, symbolsOf } from '@equiripple/expressions';
import type { Project } from './project.js';

/** A part whose value is a formula, such as `{1p + trim}`, has no bound to keep it above zero. */
export function negativeParts({ netlist, variables }: Project, point: Float64Array): Warning[] {
  if (!netlist) return [];
  const indices = new Map(variables.map(({ key }, i) => [key, i]));
  const resolve = parameterResolution(netlist.circuit, indices.keys());
  return [...netlist.circuit.parameters].flatMap(([key, { name, definition, formula }]) => {
    const unit = definition?.unit ?? '';
    if (!['Ω', 'H', 'F'].includes(unit) || indices.has(key) || formula.kind === 'constant')
      return [];
    const resolved = resolve(formula);
    const used = [...symbolsOf(resolved)].flatMap((symbol) => indices.get(symbol) ?? []);
    const valueAt = (of: (i: number) => number): number =>
      evaluate(resolved, Object.fromEntries(used.map((i) => [variables[i].key, of(i)]))).re;
    const value = valueAt((i) => point[i]);
    if (!(value < 0 && valueAt((i) => variables[i].start) >= 0)) return [];
    const message = `${name} has become negative: ${formatNumber(value, unit)}. If no such part can be made, give bounds to the variables in its formula.`;
    return [{ message }];
  });
}
