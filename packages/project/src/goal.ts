import { InputError, type RunResult, type Warning } from '@equiripple/core';
import { isEquality, type Requirement, type SpecProblem } from '@equiripple/design';
import type { Project } from './project.js';
import type { DesignResult } from './result.js';

/** 1 if a project's goal is to minimize, and -1 if it is to maximize. */
export function goalSign({ goals = [] }: Project): number {
  return goals[0]?.limits[0].sign ?? 1;
}

/** The result of a run under hard limits, with their prices and their conflicts. */
export function withPrices(
  project: Project,
  problem: SpecProblem,
  run: RunResult,
  result: DesignResult,
): DesignResult {
  const { requirements, goals = [], nonlinearConstraints = [] } = project;
  const sign = goalSign(project);
  const prices = problem.prices?.(result.specsMet ? run.multipliers : undefined);
  const of = ({ limits }: Requirement): { name: string; slope: number }[] =>
    limits.flatMap((limit) => prices?.get(limit) ?? []);

  /** Of two limits, that of the one which costs more; the two sides of an equality move together. */
  function priceOf(requirement: Requirement): number | null {
    const [first, second = 0] = of(requirement).map(({ slope }) => sign * slope);
    const larger = Math.abs(second) > Math.abs(first) ? second : first;
    const price = isEquality(requirement) ? first + second : larger;
    return Number.isFinite(price) ? price + 0 : null;
  }

  const conflicts = [...requirements, ...nonlinearConstraints].flatMap((requirement, k) => {
    const isNamed = of(requirement).some(({ name }) => run.conflicts?.includes(name));
    const isMissed = !((result.specs[k]?.margin ?? 0) >= 0);
    return isNamed || (isMissed && goals.length > 0)
      ? (requirement.name ?? requirement.response.text)
      : [];
  });
  return {
    ...result,
    ...(run.conflicts && !result.specsMet && { conflicts }),
    ...(goals.length > 0 && {
      specs: result.specs.map((spec, k) => ({ ...spec, price: priceOf(requirements[k]) })),
      history: result.history.map((entry) => ({ ...entry, objective: sign * entry.objective })),
    }),
  };
}

/** `goal:` in a spec is one more error, which may be lowered at the cost of a limit. */
export function goalWarnings(requirements: readonly Requirement[]): Warning[] {
  const hasLimit = requirements.some(({ limits }) => limits.some(({ goal }) => !goal));
  const traded = requirements.find(({ limits }) => limits.some(({ goal }) => goal));
  if (!hasLimit || !traded) return [];
  const { response, limits, location } = traded;
  const key = limits.some(({ goal, sign }) => goal && sign > 0) ? 'minimize' : 'maximize';
  const message = `A "goal" in a spec is traded against the limits, and may break them. To keep them as hard limits, write "${key}: { response: ${response.text}, ... }" at the top of the design file.`;
  return [{ message, location }];
}

/** The project without what a job cannot use. */
export function usableBy(
  project: Project,
  job: string,
  unusable: readonly string[],
  warn: (warning: Warning) => void,
): Project {
  const [goal, constraint] = [project.goals?.[0], project.nonlinearConstraints?.[0]];
  if (constraint && unusable.includes('nonlinearConstraints')) {
    throw new InputError(
      `The constraint "${constraint.name}" is not linear in the variables, and ${job} can keep only to linear ones. Write it as a spec.`,
      constraint.location,
    );
  }
  if (project.states && unusable.includes('states')) {
    throw new InputError(
      `${job} works on one circuit in one state, so its design can have no "states", and no measurement with "set".`,
      project.design.states?.[0]?.location ?? { file: project.design.file },
    );
  }
  if (!goal || !unusable.includes('goal')) return project;
  warn({
    message: `Only the limits count in ${job}. The goal is left aside.`,
    location: goal.location,
  });
  const members = { ...Object.getOwnPropertyDescriptors(project), goals: { value: undefined } };
  return Object.defineProperties({}, members) as Project;
}
