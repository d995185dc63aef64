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
  differentiation,
  evaluate,
  foldFormulas,
  interpret,
  parameterResolution,
  parseNumber,
  parseSyntax,
  subtract,
  symbol,
  ZERO,
  type Scope,
} from '@equiripple/expressions';
import { findParameter, type DesignVariable } from './variables.js';

/** Reads constraints such as `L1 + L2 <= 120n`. Parameters that are no variables stand for their values. */
export function resolveConstraints(
  entries: Design['constraints'],
  variables: readonly DesignVariable[],
  circuit: Circuit | undefined,
): LinearConstraint[] {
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
  return entries.map(({ text, location }) =>
    locating(location, () => {
      const read = readConstraint(text, keys, scope);
      const constraint = { ...read, size: sizeOfTerms(read.coefficients, variables) };
      // No method would see such a constraint, so it would be broken in silence.
      const frozen = variables.every(({ fixed }, i) => fixed || read.coefficients[i] === 0);
      if (
        frozen &&
        !satisfies(
          [constraint],
          variables.map(({ start }) => start),
        )
      ) {
        throw new InputError(
          `The constraint "${text}" does not hold, and all its variables are fixed.`,
        );
      }
      return constraint;
    }),
  );
}

function readConstraint(text: string, keys: readonly string[], scope: Scope): LinearConstraint {
  const syntax = parseSyntax(
    text
      .replace(/≤/g, '<=')
      .replace(/≥/g, '>=')
      .replace(/(?<![<>=!])=(?!=)/g, '=='),
  );
  const relation = syntax.kind;
  if (
    (relation !== '<=' && relation !== '>=' && relation !== '==') ||
    /[<>=]/.test(syntax.left.kind)
  ) {
    throw new InputError(
      `The constraint "${text}" must compare two sides, with one of <=, >= and ==.`,
    );
  }
  const difference = subtract(interpret(syntax.left, scope), interpret(syntax.right, scope));
  const gradient = differentiation(() => true)(difference);
  const coefficients = keys.map((key) => {
    const slope = gradient.get(key) ?? ZERO;
    return slope.kind === 'constant' && slope.im === 0 ? slope.re : NaN;
  });
  const bound = -evaluate(difference, Object.fromEntries(keys.map((key) => [key, 0]))).re;
  if (!Number.isFinite(bound) || !coefficients.every(Number.isFinite) || hasSteps(difference)) {
    throw new InputError(`The constraint "${text}" is not linear in the variables.`);
  }
  if (!coefficients.some(Boolean))
    throw new InputError(`The constraint "${text}" holds no variable.`);
  return {
    coefficients,
    min: relation === '<=' ? -Infinity : bound,
    max: relation === '>=' ? Infinity : bound,
  };
}

/** A step has a constant derivative too, but is not linear. */
const hasSteps = (root: Formula): boolean =>
  foldFormulas<boolean>(
    ({ kind }, operands) => kind === 'select' || kind === 'floor' || operands.includes(true),
  )(root);
