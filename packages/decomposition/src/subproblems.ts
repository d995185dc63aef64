import { objectiveOf, type LinearConstraint, type Norm } from '@equiripple/core';
import { support, type Dictionary } from './dictionary.js';
import { ascending } from './groups.js';

/** Iˢ and Jˢ of Zhang 1987, (6.5), in ascending order. */
export interface Subproblem {
  readonly variables: readonly number[];
  readonly errors: readonly number[];
}

/** The objective of some of the errors. */
export function partialObjective(
  errors: ArrayLike<number>,
  indices: readonly number[],
  norm: Norm,
): number {
  return objectiveOf(
    indices.map((j) => errors[j]),
    norm,
  );
}

/** The objective of each group of errors. */
export function groupObjectives(
  { errorGroups }: Dictionary,
  errors: ArrayLike<number>,
  norm: Norm,
): number[] {
  return errorGroups.map((group) => partialObjective(errors, group, norm));
}

/** Whether the objective is a sum over the errors, and not the largest of them. */
export function isSummed(norm: Norm): boolean {
  return norm !== 'minimax' && norm !== Infinity;
}

/** Zhang 1987, (6.13): whether a value is near enough to the worst to be active. */
export function isActive(value: number, worst: number): boolean {
  return value === worst || value > (worst > 0 ? 0.8 : 1.25) * worst;
}

/**
 * The rows of the dictionary that act on the reference group of errors, in order of priority
 * (Zhang 1987, section 6.4.1): those that touch the fewest groups, and of these the one whose errors are worst.
 */
export function rankCandidates(
  dictionary: Dictionary,
  reference: number,
  errors: ArrayLike<number>,
  norm: Norm = 'minimax',
): number[] {
  return dictionary.values
    .flatMap((row, candidate) => {
      if (row[reference] === 0) return [];
      const groups = support(row);
      const touched = groups.flatMap((l) => dictionary.errorGroups[l]).map((j) => errors[j]);
      const badness =
        norm === 'minimax' ? generalizedLeastSquares(touched) : objectiveOf(touched, norm);
      return [{ candidate, reach: groups.length, badness }];
    })
    .sort((a, b) => a.reach - b.reach || b.badness - a.badness)
    .map(({ candidate }) => candidate);
}

/**
 * The subproblem of a candidate row (Zhang 1987, section 6.4.1): every error that the row acts on, and every
 * group of variables that acts on those alone, and on an active one among them.
 */
export function chooseSubproblem(
  dictionary: Dictionary,
  candidate: number,
  errors: ArrayLike<number>,
  norm: Norm = 'minimax',
): Subproblem {
  const { values, variableGroups, errorGroups } = dictionary;
  const groups = support(values[candidate]);
  const objectives = groupObjectives(dictionary, errors, norm);
  const worst = Math.max(...groups.map((l) => objectives[l]));
  // In a sum of powers every error counts.
  const summed = isSummed(norm);
  const chosen = variableGroups.filter((_, k) => {
    const touched = support(values[k]);
    const within = touched.every((l) => values[candidate][l] > 0);
    return within && (summed || touched.some((l) => isActive(objectives[l], worst)));
  });
  return {
    variables: ascending(chosen.flat()),
    errors: ascending(groups.flatMap((l) => errorGroups[l])),
  };
}

/** The parts of a problem that neither the dictionary nor a constraint ties to one another. */
export function independentParts(
  { values, variableGroups, errorGroups }: Dictionary,
  constraints: readonly LinearConstraint[],
): Subproblem[] {
  let parts: { variables: Set<number>; groups: Set<number> }[] = [];
  const tie = (variables: readonly number[], groups: readonly number[]): void => {
    const joined = { variables: new Set(variables), groups: new Set(groups) };
    parts = parts.filter((part) => {
      const meets =
        variables.some((i) => part.variables.has(i)) || groups.some((l) => part.groups.has(l));
      if (!meets) return true;
      part.variables.forEach((i) => joined.variables.add(i));
      part.groups.forEach((l) => joined.groups.add(l));
      return false;
    });
    parts.push(joined);
  };
  values.forEach((row, k) => tie(variableGroups[k], support(row)));
  constraints.forEach(({ coefficients }) => tie(support(coefficients.map(Math.abs)), []));
  return parts
    .filter(({ groups }) => groups.size > 0)
    .map(({ variables, groups }) => ({
      variables: ascending(variables),
      errors: ascending([...groups].flatMap((l) => errorGroups[l])),
    }));
}

/** The generalized least pth function of Zhang 1987, (6.15), with p = 2. */
function generalizedLeastSquares(errors: readonly number[]): number {
  const worst = objectiveOf(errors, 'minimax');
  if (worst === 0) return 0;
  const power = worst > 0 ? 2 : -2;
  const counted = worst > 0 ? errors.filter((error) => error >= 0) : errors;
  return worst * counted.reduce((sum, error) => sum + (error / worst) ** power, 0) ** (1 / power);
}
