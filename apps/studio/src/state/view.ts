// Keeps the plots, the verdict and the valid intervals in step with the files and the sliders.
import type { OutputFile, Assessment } from '@equiripple/preset';
import type { Figure, Interval } from '@equiripple/report';
import { batch, computed, effect, signal } from '@preact/signals';
import { sameValues, type Remark, type Sources, type Values } from '../sources.js';
import type { Attempt } from '../worker/open.js';
import type { Opened } from '../worker/viewer.js';
import { changeControls, moves, sources, type Move } from './work.js';
import { connectToServer, startThread } from './workers.js';

/** An answer, and the values that it is for. */
interface For<T> {
  readonly values: Values;
  readonly answer: T;
}

/** How long typing or a slider must rest before the slower work starts. */
const REST_MS = 300;
/** A search of the bands that is quicker than this can be part of every frame. */
const QUICK_MS = 12;

/** The last sources that could be opened. They stay in view while an edit is half made. */
export const opened = signal<(Opened & { readonly sources: Sources }) | undefined>(undefined);
export const failure = signal<Remark | undefined>(undefined);
export const plotted = signal<For<readonly Figure[]> | undefined>(undefined);
export const standing = signal<For<Assessment | undefined> | undefined>(undefined);
/** By the names of the variables. They are found one at a time. */
const intervals = signal<ReadonlyMap<string, For<Interval[] | undefined>>>(new Map());
/** The values or the files changed a moment ago, and may well change again. */
export const moving = signal(false);
/** A pointer is down on a slider, or a job is running: more moves are sure to come. */
export const holds = signal(0);
export const busy = signal(false);

export const values = computed((): Values => {
  const entries = (opened.value?.variables ?? []).map(({ name, start, min, max, fixed }) => {
    const move: Move | undefined = moves.value[name];
    const moved = move?.from === start && !fixed;
    return [name, moved ? Math.min(max, Math.max(min, move.to)) : start] as const;
  });
  return Object.fromEntries(entries);
});

/** Whether what is in view is that of the files as they stand. */
export const isSound = computed(() => opened.value?.sources === sources.value);

export const anyValid = computed(() =>
  [...intervals.value.keys()].some((name) => searchOf(name)?.answer?.length),
);

const { services } = startThread((message) => (failure.value = { severity: 'error', message }));
let tried: Sources | undefined;
let assessingMs = Infinity;

export function setValues(given: Values): void {
  const changes = (opened.peek()?.variables ?? [])
    .filter(({ name }) => Object.hasOwn(given, name))
    .map(({ name, start }) => [name, { from: start, to: given[name] }] as const);
  changeControls({ moves: { ...moves.peek(), ...Object.fromEntries(changes) } });
}

/** The last search for a variable's valid values, if no other variable has moved since. */
export function searchOf(name: string): For<Interval[] | undefined> | undefined {
  const [found, now] = [intervals.value.get(name), values.value];
  if (!found || found.values === now) return found;
  return sameValues(found.values, { ...now, [name]: found.values[name] }) ? found : undefined;
}

export async function circuitFiles(): Promise<OutputFile[]> {
  return answerOf(await services.files(values.peek())) ?? [];
}

/** The verdict and the plots at the sliders' values, whatever the view has caught up with. */
export async function snapshot(): Promise<{
  values: Values;
  standing?: Assessment;
  figures: readonly Figure[];
}> {
  const at = values.peek();
  const assessed = answerOf(await services.assess(at));
  const figures = answerOf(await services.plot(at)) ?? opened.peek()?.figures ?? [];
  return { values: at, standing: assessed, figures };
}

/** Reads the files now, without waiting for typing to rest. */
export async function whenOpened(): Promise<void> {
  moving.value = false;
  void catchUp();
  const done = computed(() => isSound.value || !busy.value);
  await new Promise<void>((resolve) => {
    const stop = effect(() => {
      if (done.value) queueMicrotask(() => (stop(), resolve()));
    });
  });
}

/** Tries the same files again. */
export function reopen(): void {
  clearView();
  void catchUp();
}

export function draftDesign(): Promise<string | undefined> {
  return services.draft();
}

export function keepViewFresh(): void {
  let timer: number | undefined;
  computed(() => [sources.value, values.value, holds.value]).subscribe(() => {
    moving.value = true;
    clearTimeout(timer);
    timer = setTimeout(() => {
      moving.value = false;
      void catchUp();
    }, REST_MS);
    void catchUp();
  });
}

/** One request at a time, always for the latest state, so that no queue builds up behind a drag. */
async function catchUp(): Promise<void> {
  if (busy.peek()) return;
  busy.value = true;
  // The change that led here may be only half made.
  await Promise.resolve();
  for (let task = mostUrgent(); task; task = mostUrgent()) await task();
  busy.value = false;
}

function mostUrgent(): (() => Promise<void>) | undefined {
  const [now, at] = [sources.value, values.value];
  if (now !== tried) {
    const typing = moving.value && now.main === tried?.main && opened.value;
    return typing ? undefined : () => open(now);
  }
  if (!opened.value || !isSound.value) return undefined;
  const resting = !moving.value && holds.value === 0;
  const assessed = standing.value?.values === at;
  if (!assessed && (resting || assessingMs < QUICK_MS || !standing.value)) return () => assess(at);
  if (plotted.value?.values !== at) return () => plot(at);
  const index = resting ? opened.value.variables.findIndex(({ name }) => !searchOf(name)) : -1;
  return index < 0 ? undefined : () => search(at, index);
}

/** Forgets the view of other work, which would only mislead while the new is opened. */
export function clearView(): void {
  batch(() => {
    opened.value = failure.value = plotted.value = standing.value = tried = undefined;
  });
}

async function open(now: Sources): Promise<void> {
  if (now.main !== tried?.main) clearView();
  tried = now;
  connectToServer(services, 'view');
  const reply = await services.open(now);
  if (now !== sources.value) return;
  batch(() => {
    const answer = answerOf(reply);
    if (!answer) return;
    opened.value = { ...answer, sources: now };
    intervals.value = new Map();
    assessingMs = 0;
  });
}

async function plot(at: Values): Promise<void> {
  const of = opened.value;
  const figures = answerOf(await services.plot(at));
  if (of === opened.value) plotted.value = { values: at, answer: figures ?? of?.figures ?? [] };
}

async function assess(at: Values): Promise<void> {
  const [of, began] = [opened.value, performance.now()];
  const answer = answerOf(await services.assess(at));
  assessingMs = performance.now() - began;
  if (of !== opened.value) return;
  standing.value = { values: at, answer };
  await plot(at);
}

async function search(at: Values, index: number): Promise<void> {
  const of = opened.value;
  const reply = await services.intervals(at, index);
  // A shade is a courtesy, so its failure is no error of the user's.
  const answer = 'value' in reply ? reply.value : undefined;
  if (!of || of !== opened.value) return;
  intervals.value = new Map(intervals.value).set(of.variables[index].name, { values: at, answer });
}

function answerOf<T>(reply: Attempt<T>): T | undefined {
  failure.value = 'failure' in reply ? reply.failure : undefined;
  return 'value' in reply ? reply.value : undefined;
}
