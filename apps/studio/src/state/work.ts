// The open project. It is plain data, so that it can be stored as it stands.
import type { Figure } from '@equiripple/report';
import { computed, signal } from '@preact/signals';
import type { FileSet, Sources, Values } from '../sources.js';
import type { Settings } from '../worker/choices.js';
import type { Step } from '../worker/runner.js';

/** A value that differs from the file's. It lapses when the file's own value is edited. */
export interface Move {
  readonly from: number;
  readonly to: number;
}

export interface Pin {
  readonly label: string;
  readonly values: Values;
  /** Curves, and not just values, so that a pin outlasts a change of the circuit. */
  readonly figures: readonly Figure[];
  /** The key of the job whose steps these are. */
  readonly job?: string;
  readonly steps: readonly Step[];
}

/** How the controls stand for one design, netlist or data file. */
export interface Controls {
  readonly moves: Readonly<Record<string, Move>>;
  /** The key of the chosen job. */
  readonly job?: string;
  /** By the key of their job. */
  readonly settings?: Readonly<Record<string, Settings>>;
  readonly pin?: Pin;
}

/** A file as it was before it was replaced or removed. */
export interface Version {
  readonly path: string;
  readonly content: Uint8Array;
  readonly at: number;
}

export interface Work extends Sources {
  readonly name: string;
  /** By the path of the file that they are for. */
  readonly controls: Readonly<Record<string, Controls>>;
  readonly versions: readonly Version[];
  /** The served design that it follows, and that design's files as they were last seen. */
  readonly disk?: { readonly id: string; readonly files: FileSet };
}

export const NO_WORK = workOn('', { files: {}, main: '' });
const UNTOUCHED: Controls = { moves: {} };

export const work = signal<Work>(NO_WORK);
/** The file that was last chosen for the editor. */
export const wanted = signal('');

export const files = computed(() => work.value.files);
export const main = computed(() => work.value.main);
export const sources = computed((): Sources => ({ files: files.value, main: main.value }));
export const editing = computed(() =>
  Object.hasOwn(files.value, wanted.value) ? wanted.value : main.value,
);

const controls = computed(() =>
  Object.hasOwn(work.value.controls, main.value) ? work.value.controls[main.value] : UNTOUCHED,
);
export const moves = computed(() => controls.value.moves);
export const chosenJob = computed(() => controls.value.job);
export const allSettings = computed(() => controls.value.settings);
export const pin = computed(() => controls.value.pin);

export function workOn(name: string, given: Sources): Work {
  return { ...given, name, controls: {}, versions: [] };
}

export function changeWork(change: Partial<Work>): void {
  work.value = { ...work.peek(), ...change };
}

export function changeControls(change: Partial<Controls>): void {
  changeWork({
    controls: { ...work.peek().controls, [main.peek()]: { ...controls.peek(), ...change } },
  });
}
