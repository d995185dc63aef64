import type { Warning } from '@equiripple/core';
import { sizeOf, type DesignVariable } from '@equiripple/design';
import { determinacy, scatterOf, type Linearized } from '@equiripple/identification';
import { isAtBound } from '@equiripple/report';
import { listed, warningsOf } from '../report/wording.js';

/** What the data decide of the free variables, by name. */
export interface Identifiability {
  /** Of the sensitivity matrix. */
  readonly rank: number;
  readonly freeVariables: number;
  /** Those that change no measured response. */
  readonly withoutEffect: readonly string[];
  /** `exact` when no response changes at all, rather than by less than the data's scatter. */
  readonly tradeOffs: readonly { readonly variables: readonly string[]; readonly exact: boolean }[];
  /** Standard errors in SI units, from the scatter of the residuals; null if undecided. */
  readonly uncertainties: Readonly<Record<string, number | null>>;
}

export function identifiabilityOf(
  variables: readonly DesignVariable[],
  point: ArrayLike<number>,
  { errors, jacobian, jacobianError }: Linearized,
): Identifiability {
  const free = variables.flatMap((variable, i) =>
    variable.fixed ? [] : { name: variable.name, size: changeSize(variable, point[i]) },
  );
  const sizes = free.map(({ size }) => size);
  // At 0 Hz the imaginary parts are zero whatever the model, and say nothing of the scatter.
  const scatter = scatterOf(errors.filter(Boolean), free.length);
  const found = determinacy({ jacobian, jacobianError, sizes, scatter });
  const names = (indices: readonly number[]): string[] => indices.map((i) => free[i].name);
  return {
    rank: found.rank,
    freeVariables: free.length,
    withoutEffect: names(found.inert),
    tradeOffs: found.tradeOffs.map(({ variables, exact }) => ({
      variables: names(variables),
      exact,
    })),
    uncertainties: Object.fromEntries(
      found.uncertainties.map((share, i) => [
        free[i].name,
        share < Infinity ? share * sizes[i] : null,
      ]),
    ),
  };
}

/** A value that has come near zero is judged against its start. */
function changeSize(variable: DesignVariable, value: number): number {
  return Math.max(Math.abs(value), (variable.start === 0 ? 1 : 0.1) * sizeOf(variable));
}

export function namesAtBounds(
  variables: readonly DesignVariable[],
  point: ArrayLike<number>,
): string[] {
  return variables.flatMap(({ name, fixed, start, min, max }, i) =>
    !fixed && isAtBound({ label: name, start, result: point[i], lower: min, upper: max })
      ? name
      : [],
  );
}

export function identifiabilityWarnings(found: Identifiability): Warning[] {
  const { rank, freeVariables, withoutEffect, tradeOffs } = found;
  return warningsOf([
    rank < freeVariables &&
      `The data do not decide every variable: the sensitivity matrix has rank ${rank} of ${freeVariables}. Fix some of them, or measure more.`,
    withoutEffect.length > 0 && `No measured response depends on ${listed(withoutEffect)}.`,
    ...tradeOffs.map(({ variables, exact }) => {
      const how = exact ? 'exactly' : 'within the scatter of the data';
      return `${listed(variables)} trade against each other ${how}.`;
    }),
  ]);
}
