import type { ElementModel, TermMatrix } from './contracts/element.js';
import type { Formula } from './contracts/formula.js';

const FORMS = 'admittance, impedance, scattering, chain, implicit or stamp';

/** What is wrong with the shape of a model that an element returned, if anything. */
export function modelFault(model: ElementModel, terminals: number): string | undefined {
  const isTerminal = (index: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < terminals;
  const stray = model?.ports?.find(
    ([plus, minus]) => !isTerminal(plus) || (minus !== 'ground' && !isTerminal(minus)),
  );
  if (stray)
    return `The port ${JSON.stringify(stray)} needs two terminals from 0 to ${terminals - 1}, or one and "ground".`;

  const ports = model?.ports?.length ?? terminals;
  switch (model?.form) {
    case 'admittance':
    case 'impedance':
      return (
        matrixFault('matrix', model.matrix, ports, ports) ??
        (model.source && matrixFault('source', [model.source], 1, ports))
      );
    case 'scattering':
      return (
        matrixFault('matrix', model.matrix, ports, ports) ??
        matrixFault('references', [model.references], 1, ports)
      );
    case 'chain':
      return matrixFault('matrix', model.matrix, ports, ports);
    case 'implicit': {
      const internals = model.internal?.[0]?.length ?? 0;
      return (
        matrixFault('voltage', model.voltage, ports + internals, ports) ??
        matrixFault('current', model.current, ports + internals, ports) ??
        (model.internal && matrixFault('internal', model.internal, ports + internals, internals))
      );
    }
    case 'stamp':
      return termsFault(
        'entries',
        model.entries.map(({ value }) => value),
      );
    default:
      return `Its model must return an object whose "form" is ${FORMS}.`;
  }
}

function matrixFault(
  name: string,
  matrix: TermMatrix,
  rows: number,
  columns: number,
): string | undefined {
  const fits = (list: unknown, length: number): boolean =>
    Array.isArray(list) && list.length === length;
  if (fits(matrix, rows) && matrix.every((row) => fits(row, columns)))
    return termsFault(name, matrix.flat());
  return `Its "${name}" must be ${rows} by ${columns}, to fit its ports. Without "ports", each terminal is a port against ground.`;
}

/** JavaScript's own `*` makes NaN of a formula, and its `+` makes text. */
function termsFault(name: string, terms: readonly unknown[]): string | undefined {
  const seen = new Set<unknown>();
  const waiting = [...terms];
  while (waiting.length > 0) {
    const term = waiting.pop() as Formula | number | undefined;
    if (seen.has(term)) continue;
    seen.add(term);
    const value =
      typeof term === 'number' ? term : term?.kind === 'constant' ? term.re : term?.kind ? 0 : NaN;
    if (Number.isNaN(value))
      return `Its "${name}" holds something that is neither a number nor a formula. Parameters are formulas: write formula\`2 * \${r}\`, not 2 * r.`;
    if (typeof term === 'object' && 'operands' in term) waiting.push(...term.operands);
  }
  return undefined;
}
