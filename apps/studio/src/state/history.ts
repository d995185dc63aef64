// The runs of the open project. Whatever is shown of a run is derived from here.
import { computed, signal } from '@preact/signals';
import { sameSources, sameValues, type Sources, type Values } from '../sources.js';
import type { Order, Outcome, Step } from '../worker/runner.js';
import { isSound, values } from './view.js';
import { main, sources } from './work.js';

/** A job, with all that went into it and all that came out. */
export interface Run extends Omit<Order, 'earlier'> {
  readonly id: string;
  readonly startedAt: number;
  /** The key and the label of its entry in the menu. */
  readonly choice: string;
  readonly label: string;
  /** The variables' values in its files. */
  readonly written: Values;
  /** Where it has left the sliders. */
  readonly values: Values;
  readonly steps: readonly Step[];
  /** Absent while it is under way, and for good if it was cut short. */
  readonly outcome?: Outcome;
}

/** The newest first. */
export const runs = signal<readonly Run[]>([]);

/** Those of the file in view. */
export const ownRuns = computed(() => runs.value.filter((run) => run.sources.main === main.value));

export function isOfTheseFiles(run: { readonly sources: Sources }): boolean {
  return sameSources(run.sources, sources.value);
}

/** Whether a run is still that of the files and the sliders. */
export function isCurrent(run: Run): boolean {
  return isSound.value && isOfTheseFiles(run) && sameValues(values.value, run.values);
}

/** The latest run of a job that has ended at the present values. */
export function currentRun(choice: string): Run | undefined {
  return ownRuns.value.find((run) => run.choice === choice && run.outcome && isCurrent(run));
}

/** The run that has more to say of the present values than exact parts do. A failure comes first. */
export const decidingRun = computed(() => {
  const judging = ['worstCase', 'fit', 'tolerance', 'yield'].map(currentRun);
  return (
    judging.find((run) => run?.outcome?.report.verdict.tone === 'fail') ?? judging[0] ?? judging[1]
  );
});

/** How a run ended, in a word or two. */
export function endingOf({ outcome }: Run): string {
  if (!outcome) return 'cut short';
  if (outcome.interrupted) return 'stopped';
  return outcome.report.facts?.find(({ label }) => label === 'Status')?.value ?? 'done';
}

export function putRun(run: Run): void {
  runs.value = [run, ...runs.peek().filter(({ id }) => id !== run.id)];
}

export function removeRun({ id }: Run): void {
  runs.value = runs.peek().filter((run) => run.id !== id);
}
