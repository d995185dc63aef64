import type { Formula, Term } from '@equiripple/core';
import { J, toFormula } from './build.js';
import { interpret } from './interpret.js';
import { parseSyntax, type Syntax } from './syntax.js';

const parsed = new WeakMap<TemplateStringsArray, Syntax>();

/**
 * A formula in the notation of mathematics, with `j` and `pi`:
 *
 *     const y = formula`1 / (${r} + j * 2 * pi * ${f} * ${l})`;
 */
export function formula(strings: TemplateStringsArray, ...terms: readonly Term[]): Formula {
  const syntax =
    parsed.get(strings) ??
    parseSyntax(strings.reduce((text, next, i) => `${text} $${i - 1} ${next}`));
  parsed.set(strings, syntax);
  return interpret(syntax, {
    number(text) {
      if (Number.isNaN(Number(text))) throw new SyntaxError(`"${text}" is not a number.`);
      return Number(text);
    },
    name: (name) =>
      name === 'j' ? J : name.startsWith('$') ? toFormula(terms[Number(name.slice(1))]) : undefined,
  });
}
