import type { RunResult, Warning } from '@equiripple/core';
import {
  clearedAmong,
  isExplained,
  type CircuitModel,
  type Diagnosis,
  type DiagnosisMethod,
  type FaultSearch,
} from '@equiripple/identification';
import { RESULT_VERSION } from '@equiripple/project';
import { farOffIn, type MisfitOfResponse } from '../measured/curves.js';
import { cell, listed, roughPercent, warningsOf } from '../report/wording.js';
import type { CircuitUnderTest } from './circuit-under-test.js';

export interface DiagnosedElement {
  readonly nominal: number;
  /** The likeliest, in the element's own unit. */
  readonly value: number;
  /** Its change, in tolerances. */
  readonly deviation: number;
  /** Whether that is beyond ±1. */
  readonly faulty: boolean;
  /** Whether the measurements show it to be within tolerance. Many a part is neither. */
  readonly cleared: boolean;
}

/** Its status is `converged`, unless it was cut short. */
export interface DiagnosisResult extends Pick<
  RunResult,
  'status' | 'message' | 'analyses' | 'seconds'
> {
  readonly version: typeof RESULT_VERSION;
  /** Those of the final check, which gives `misfit` and `responses`. They are not in `analyses`. */
  readonly checkAnalyses: number;
  readonly method: DiagnosisMethod;
  /** Null for the nonlinear form, which analyses the circuit itself. */
  readonly model: CircuitModel | null;
  /** The root mean square of what is left unexplained, as a share of the largest reading. */
  readonly misfit: number;
  /** False if that is more than an instrument's error. The values are then not to be trusted. */
  readonly explained: boolean;
  readonly responses: readonly MisfitOfResponse[];
  readonly elements: Readonly<Record<string, DiagnosedElement>>;
  /** Every suspect, the furthest out of its tolerance first. */
  readonly ranking: readonly string[];
  /** False if the method rates another answer as highly, or if a faulty part has a look-alike. */
  readonly unique: boolean;
  /** The answers that are tied with this one. */
  readonly alternatives: readonly Readonly<Record<string, number>>[];
  /** Other explanations: each of these values alone would do, with the rest within tolerance. */
  readonly loneFaults: Readonly<Record<string, number>>;
  /** Groups whose faults the measurements cannot tell apart. */
  readonly indistinguishable: readonly (readonly string[])[];
  /** Suspects that change no measurement. */
  readonly withoutEffect: readonly string[];
  /** How many independent facts the measurements hold. */
  readonly rank: number;
}

const MOST_ALTERNATIVES = 5;
/** What a good instrument is taken to manage, as a share of the largest reading, when none is given. */
export const USUAL_ACCURACY = 1e-3;

export function diagnosisResult(
  { suspects }: CircuitUnderTest,
  { method, accuracy }: FaultSearch,
  { values, ties, model, linearized, ambiguity, singleFaults }: Diagnosis,
  { status, message, analyses, seconds }: RunResult,
  checked: Pick<DiagnosisResult, 'misfit' | 'responses' | 'checkAnalyses'>,
): DiagnosisResult {
  const names = suspects.map(({ variable }) => variable.name);
  const named = <T>(list: ArrayLike<T>): Record<string, T> =>
    Object.fromEntries(names.map((name, i) => [name, list[i]]));
  const explained = isExplained(checked.misfit, accuracy);
  const sound =
    explained && status === 'converged' && farOffIn(checked.responses).length === 0
      ? clearedAmong(suspects, values, linearized, accuracy ?? USUAL_ACCURACY)
      : [];
  // Those explanations lie too far off for the derivatives to see.
  const contested = [...ambiguity.groups.flat(), ...singleFaults.map(({ suspect }) => suspect)];
  const elements = suspects.map(({ nominal, tolerance }, i): DiagnosedElement => {
    const deviation = (values[i] - nominal) / tolerance;
    const cleared = sound.includes(i) && !contested.includes(i);
    return { nominal, value: values[i], deviation, faulty: Math.abs(deviation) > 1, cleared };
  });
  const order = [...names.keys()].sort(
    (a, b) => Math.abs(elements[b].deviation) - Math.abs(elements[a].deviation),
  );
  return {
    version: RESULT_VERSION,
    status,
    message,
    analyses,
    seconds,
    method,
    model: model ?? null,
    ...checked,
    explained,
    elements: named(elements),
    ranking: order.map((i) => names[i]),
    unique: ties.length === 0 && !ambiguity.groups.flat().some((i) => elements[i].faulty),
    alternatives: ties.slice(0, MOST_ALTERNATIVES).map((tie) => named(tie)),
    loneFaults: Object.fromEntries(
      singleFaults.map(({ suspect, value }) => [names[suspect], value]),
    ),
    indistinguishable: ambiguity.groups.map((group) => group.map((i) => names[i])),
    withoutEffect: ambiguity.inert.map((i) => names[i]),
    rank: ambiguity.rank,
  };
}

/** The suspects that are neither faulty nor cleared. */
export function undecidedIn({ ranking, elements }: DiagnosisResult): string[] {
  return ranking.filter((name) => !elements[name].faulty && !elements[name].cleared);
}

export function diagnosisWarnings(
  { project, suspects }: CircuitUnderTest,
  result: DiagnosisResult,
  { converged, singleFaults }: Diagnosis,
): Warning[] {
  const { status, message, elements, alternatives, withoutEffect, misfit, explained } = result;
  if (status !== 'converged') return [{ message: `${message} The diagnosis is unfinished.` }];
  const implicated = result.indistinguishable.filter((group) =>
    group.some((name) => elements[name].faulty),
  );
  const undecided = undecidedIn(result).filter((name) => !withoutEffect.includes(name));
  const bounded = project.design.variables.some(
    ({ min = 0, max }) => min !== 0 || max !== undefined,
  );
  return warningsOf([
    !explained &&
      `No values of the suspects were found that explain the measurements: they are missed by ${roughPercent(misfit)}. The fault may be in another part or in the wiring, or the ports may be swapped.`,
    !explained &&
      bounded &&
      'The values were kept within "min" and "max", as a faulty part need not be. Try without them.',
    explained && !converged && 'The values were still changing when the iteration ended.',
    alternatives.length > 0 &&
      'The answer is not unique: other values explain the measurements with no more change.',
    ...implicated.map(
      (group) => `The answer is not unique: the measurements cannot tell ${listed(group)} apart.`,
    ),
    ...singleFaults.map(({ suspect, value }) => {
      const { name, unit } = suspects[suspect].variable;
      return `A fault in ${name} alone, at about ${cell(value, unit, 3)}, explains the measurements as well. Check that part too.`;
    }),
    explained &&
      undecided.length > 0 &&
      `The measurements do not clear ${listed(undecided)}: a fault there could hide in their error, or pass for changes in other parts. Measure more nodes or frequencies to decide.`,
    withoutEffect.length > 0 &&
      `No measurement depends on ${listed(withoutEffect)}, so a fault there would not show.`,
  ]);
}
