// All that a user would be sorry to lose. It is plain data, so that it can be stored as it stands.
import type { Figure, Report } from '@equiripple/report';
import { computed, signal } from '@preact/signals';
import { kindOf, type Sources, type Values } from '../sources.js';
import type { Job, Step } from '../worker/runner.js';

/** A value that differs from the file's. It lapses when the file's own value is edited. */
export interface Move {
  readonly from: number;
  readonly to: number;
}

export interface Outcome {
  readonly job: Job;
  readonly interrupted: boolean;
  readonly report: Report;
  /** What it was made from, to tell when it is out of date. */
  readonly values: Values;
  readonly revision: number;
}

export interface Pin {
  readonly label: string;
  readonly values: Values;
  /** Curves, and not just values, so that a pin outlasts a change of the circuit. */
  readonly figures: readonly Figure[];
  readonly job: Job;
  readonly steps: readonly Step[];
}

/** What has been done with one design, netlist or data file. */
export interface Study {
  readonly moves: Readonly<Record<string, Move>>;
  readonly steps: readonly Step[];
  readonly job?: Job;
  readonly outcome?: Outcome;
  readonly pin?: Pin;
}

export interface Work extends Sources {
  /** The digest of the served design that it began from. */
  readonly origin?: string;
  /** Counts the changes to the files. */
  readonly revision: number;
  /** The file in the editor. */
  readonly editing: string;
  readonly studies: Readonly<Record<string, Study>>;
}

const UNTOUCHED: Study = { moves: {}, steps: [] };

export const work = signal<Work>(workOn({ files: {}, main: '' }));

export const files = computed(() => work.value.files);
export const main = computed(() => work.value.main);
export const editing = computed(() => work.value.editing);
export const revision = computed(() => work.value.revision);
export const sources = computed((): Sources => ({ files: files.value, main: main.value }));

const study = computed(() => {
  const { studies } = work.value;
  return Object.hasOwn(studies, main.value) ? studies[main.value] : UNTOUCHED;
});
export const moves = computed(() => study.value.moves);
export const steps = computed(() => study.value.steps);
export const chosenJob = computed(() => study.value.job);
export const outcome = computed(() => study.value.outcome);
export const pin = computed(() => study.value.pin);

export function workOn(given: Sources): Work {
  return { ...given, revision: 0, editing: given.main, studies: {} };
}

export function changeWork(change: Partial<Work>): void {
  const old = work.peek();
  work.value = { ...old, ...change, revision: old.revision + Number('files' in change) };
}

export function changeStudy(change: Partial<Study>): void {
  const { studies } = work.peek();
  changeWork({ studies: { ...studies, [main.peek()]: { ...study.peek(), ...change } } });
}

export function writeFile(path: string, text: string): void {
  changeWork({ files: { ...files.peek(), [path]: text } });
}

export function removeFile(path: string): void {
  const { [path]: _, ...kept } = files.peek();
  const next = main.peek() === path ? (mainAmong(Object.keys(kept)) ?? '') : main.peek();
  changeWork({ files: kept, main: next, editing: next });
}

/** A design before a netlist, and a netlist before data. */
export function mainAmong(paths: readonly string[]): string | undefined {
  return ['design', 'netlist', 'touchstone'].flatMap((kind) =>
    paths.filter((path) => kindOf(path) === kind),
  )[0];
}
