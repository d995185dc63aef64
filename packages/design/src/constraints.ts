import {
  InputError,
  locating,
  satisfies,
  sizeOfTerms,
  type Circuit,
  type Design,
  type Formula,
  type LinearConstraint,
} from '@equiripple/core';
import {
  checkUnit,
  differentiation,
  evaluate,
  foldFormulas,
  interpret,
  parameterResolution,
  parseNumber,
  parseSyntax,
  substitution,
  subtract,
  symbol,
  symbolsOf,
  ZERO,
  type Scope,
  type Syntax,
} from '@equiripple/expressions';
import type { Response, ResponseInput } from './responses/response.js';
import type { Requirement } from './specs/requirement.js';
import { findParameter, type DesignVariable } from './variables.js';

export interface Constraints {
  /** Each with the index of its entry. */
  readonly constraints: (LinearConstraint & { readonly entry: number })[];
  /** Each is a limit of 0 on the difference of its sides, with a weight that makes that relative. */
  readonly nonlinearConstraints: Requirement[];
}

/** Reads constraints such as `L1 + L2 <= 120n`. Parameters that are no variables stand for their values. */
export function resolveConstraints(
  entries: Design['constraints'],
  variables: readonly DesignVariable[],
  circuit: Circuit | undefined,
): Constraints {
  const keys = variables.map(({ key }) => key);
  const inVariables = circuit && parameterResolution(circuit, keys);
  const scope: Scope = {
    number: parseNumber,
    name(name): Formula | undefined {
      const key = circuit
        ? findParameter(circuit, name)
        : keys.find((known) => known.toLowerCase() === name.toLowerCase());
      return key === undefined ? undefined : (inVariables?.(symbol(key)) ?? symbol(key));
    },
    known: () => variables.map(({ name }) => name),
  };
  const starts = Object.fromEntries(variables.map(({ key, start }) => [key, start]));
  const found: Constraints = { constraints: [], nonlinearConstraints: [] };
  entries.forEach(({ text, location }, entry) =>
    locating(location, () => {
      const { relation, left, right } = readRelation(text);
      const sides = [left, right].map((side) => interpret(side, scope));
      const difference = subtract(sides[0], sides[1]);
      const symbols = symbolsOf(difference);
      const used = variables.filter(({ key }) => symbols.has(key));
      const linear = linearForm(difference, keys);
      if (used.length === 0 || linear?.coefficients.every((coefficient) => coefficient === 0))
        throw new InputError(`The constraint "${text}" holds no variable.`);
      if (!linear) {
        const size = Math.max(...sides.map((side) => Math.abs(evaluate(side, starts).re) || 0));
        const fixed = sides.find((side) => side.kind === 'constant' && side.re !== 0);
        const weight = 1 / ((fixed ? Math.abs(evaluate(fixed).re) : size < Infinity && size) || 1);
        const signs = ([1, -1] as const).filter((sign) => relation !== (sign > 0 ? '>=' : '<='));
        found.nonlinearConstraints.push({
          name: text,
          response: responseOf(text, difference, used),
          limits: signs.map((sign) => ({ sign, level: 0, goal: false })),
          samples: Float64Array.of(NaN),
          weight,
          location,
        });
        return;
      }
      const { coefficients, bound } = linear;
      // In a plain sum of variables, the number on the other side has their unit.
      const terms = coefficients.every((coefficient) => [-1, 0, 1].includes(coefficient))
        ? used
        : [];
      for (const side of [left, right]) {
        if (side.kind === 'number')
          for (const { name, unit } of terms) checkUnit(side.text, unit || undefined, name);
      }
      const constraint = {
        coefficients,
        min: relation === '<=' ? -Infinity : bound,
        max: relation === '>=' ? Infinity : bound,
        size: sizeOfTerms(coefficients, variables),
        entry,
      };
      // No method would see such a constraint, so it would be broken in silence.
      const frozen = variables.every(({ fixed }, i) => fixed || coefficients[i] === 0);
      if (
        frozen &&
        !satisfies(
          [constraint],
          variables.map(({ start }) => start),
        )
      )
        throw new InputError(
          `The constraint "${text}" does not hold, and all its variables are fixed.`,
        );
      found.constraints.push(constraint);
    }),
  );
  return found;
}

function readRelation(text: string): { relation: '<=' | '>=' | '=='; left: Syntax; right: Syntax } {
  const syntax = parseSyntax(
    text
      .replace(/≤/g, '<=')
      .replace(/≥/g, '>=')
      .replace(/(?<![<>=!])=(?!=)/g, '=='),
  );
  const relation = syntax.kind;
  if (
    (relation === '<=' || relation === '>=' || relation === '==') &&
    !/[<>=]/.test(syntax.left.kind)
  )
    return { relation, left: syntax.left, right: syntax.right };
  throw new InputError(
    `The constraint "${text}" must compare two sides, with one of <=, >= and ==.`,
  );
}

/** coefficients · variables - bound, if the formula is of that form. */
function linearForm(
  formula: Formula,
  keys: readonly string[],
): { coefficients: number[]; bound: number } | undefined {
  const gradient = differentiation(() => true)(formula);
  const coefficients = keys.map((key) => {
    const slope = gradient.get(key) ?? ZERO;
    return slope.kind === 'constant' && slope.im === 0 ? slope.re : NaN;
  });
  const bound = -evaluate(formula, Object.fromEntries(keys.map((key) => [key, 0]))).re;
  const isLinear =
    Number.isFinite(bound) && coefficients.every(Number.isFinite) && !hasSteps(formula);
  return isLinear ? { coefficients, bound } : undefined;
}

/** A formula in the keys of some variables, as a response that reads them. */
function responseOf(text: string, inKeys: Formula, used: readonly DesignVariable[]): Response {
  const inputs = used.map(({ key }, i): ResponseInput => ({
    quantity: { kind: 'parameter', key },
    slope: false,
    symbols: [`re${i}`, `im${i}`],
  }));
  const formula = substitution((name) => symbol(`re${used.findIndex(({ key }) => key === name)}`))(
    inKeys,
  );
  return { text, formula, inputs, complex: false, unit: '' };
}

/** A step has a constant derivative too, but is not linear. */
const hasSteps = (root: Formula): boolean =>
  foldFormulas<boolean>(
    ({ kind }, operands) => kind === 'select' || kind === 'floor' || operands.includes(true),
  )(root);
