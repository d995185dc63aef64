import type { NetworkData, Outcome } from '@equiripple/core';
import { tuneOnBench, type BenchState } from '@equiripple/identification';
import { loadMeasurement, type LoadedMeasurement } from '../measured/measurements.js';
import type { TuningContext } from './context.js';
import {
  align,
  measuredObjective,
  stepFrom,
  type AlignedModel,
  type FunctionalStep,
} from './functional.js';
import type { MeasurementSet } from './measurement-sets.js';

/** Responses at one frequency, each as its real and imaginary parts. */
export interface MeasuredValues {
  readonly at: number;
  readonly values: Readonly<Record<string, readonly [re: number, im: number]>>;
}

/** Sets the circuit to these adjustments, which count from how it was built, and measures it. */
export type Measure = (
  adjustments: Readonly<Record<string, number>>,
) => Measured | Promise<Measured>;
export type Measured = NetworkData | readonly MeasuredValues[];

/** Functional tuning of a circuit that `measure` adjusts and measures. */
export function tuneByMeasuring(
  tuning: TuningContext,
  measure: Measure,
  step: FunctionalStep,
  maxMeasurements: number,
): Promise<Outcome> {
  const { project, context, ranges } = tuning;
  let count = 0;
  return tuneOnBench<AlignedModel & BenchState>({
    ranges: project.variables.map(({ direction }, i) => ({ amount: ranges[i], direction })),
    target: context.stopAt ?? 0,
    maxMeasurements,
    async measure(adjusted, last) {
      const adjustments = Object.fromEntries(
        project.variables.flatMap(({ name }, i) => (ranges[i] > 0 ? [[name, adjusted[i]]] : [])),
      );
      const set = await load(tuning, await measure(adjustments), ++count);
      const model = await align(tuning, set, last, adjusted);
      const objective = await measuredObjective(tuning, model);
      context.note('measurement', { adjustments, objective });
      return { ...model, objective };
    },
    async plan(model) {
      const { point, ...next } = await stepFrom(tuning, model, step);
      return { ...next, move: point.map((value, i) => value - model.correction.anchor[i]) };
    },
    onResult({ correction, objective, adjusted }, all) {
      tuning.propose({
        correction,
        correctionBefore: all[0].correction,
        before: all[0].correction.anchor,
        after: correction.anchor,
        objectiveBefore: all[0].objective,
        objective,
        adjustments: adjusted,
        earlier: all[0].adjusted,
        measured: all.map((one) => one.objective),
      });
    },
  });
}

async function load(
  { project, context, warn }: TuningContext,
  measured: Measured,
  count: number,
): Promise<MeasurementSet> {
  const common = { name: `measurement ${count}`, weight: 1 };
  const parts: LoadedMeasurement[] = [];
  if ('s' in measured) {
    const entry = { ...common, kind: 'file', file: measured.file ?? common.name } as const;
    parts.push(await loadMeasurement(project, entry, measured));
  } else {
    for (const values of measured)
      parts.push(await loadMeasurement(project, { ...common, kind: 'values', ...values }));
  }
  for (const { warnings, analyses = 0 } of parts) {
    context.spend(analyses);
    if (count === 1) warnings.forEach(warn);
  }
  return { name: common.name, parts, comparisons: parts.flatMap(({ comparisons }) => comparisons) };
}
