// Starting, following and stopping a job.
import { batch, computed, signal } from '@preact/signals';
import { proxy } from 'comlink';
import { sameValues, type Remark, type Sources } from '../sources.js';
import type { Choice, Settings } from '../worker/choices.js';
import type { Outcome, Progress, Step } from '../worker/runner.js';
import { newId } from './database.js';
import { isCurrent, isOfTheseFiles, ownRuns, putRun, removeRun, type Run } from './history.js';
import { failure, holds, isSound, opened, setValues, values, whenOpened } from './view.js';
import { allSettings, changeControls, chosenJob, sources } from './work.js';
import { connectToServer, startThread, type Thread } from './workers.js';

export interface Running {
  readonly id: string;
  readonly phase: 'working' | 'stopping' | 'reporting';
  /** Of a job that tells how far it has come. */
  readonly share?: number;
}

export const running = signal<Running | undefined>(undefined);
/** The step that the user has gone back to. Otherwise the view follows the run. */
export const cursor = signal<number | undefined>(undefined);
export const tab = signal<'responses' | 'specifications' | 'designs' | 'report' | 'history'>(
  'responses',
);
/** The run whose report was asked for. Otherwise the latest is shown. */
export const reportedId = signal<string | undefined>(undefined);
const failed = signal<{ remark: Remark; sources: Sources; choice?: string } | undefined>(undefined);

export const choice = computed((): Choice | undefined => {
  const all = opened.value?.choices ?? [];
  const possible = all.filter(({ lacks }) => !lacks);
  return possible.find(({ key }) => key === chosenJob.value) ?? possible[0] ?? all[0];
});
export const settings = computed(
  (): Settings => allSettings.value?.[choice.value?.key ?? ''] ?? {},
);
export const canRun = computed(() => isSound.value && !!choice.value && !choice.value.lacks);

/** Why the chosen job could not run on these files. */
export const runFailure = computed(() => {
  const now = failed.value;
  if (!now || now.choice !== choice.value?.key || !isOfTheseFiles(now)) return undefined;
  // The library names an option in backticks.
  const labelOf = (name: string): string =>
    choice.value?.controls.find((one) => one.name === name)?.label ?? name;
  return {
    ...now.remark,
    message: now.remark.message.replace(/`(\w+)`/g, (_, name: string) => `“${labelOf(name)}”`),
  };
});

/** What the editor marks. */
export const remarks = computed((): readonly Remark[] => {
  if (failure.value) return [failure.value];
  const placed = runFailure.value?.location?.line === undefined ? [] : [runFailure.value];
  return [...placed, ...(opened.value?.warnings ?? [])];
});

/** The last run of the chosen job. */
export const latest = computed(() => ownRuns.value.find((run) => run.choice === choice.value?.key));

export const canContinue = computed(() => {
  const run = latest.value;
  const same = JSON.stringify(run?.settings) === JSON.stringify(givenSettings());
  return !!run?.outcome?.record && same && isCurrent(run);
});

let thread: Thread | undefined;
let release: (() => void) | undefined;

export function choose(key: string): void {
  cursor.value = undefined;
  changeControls({ job: key });
}

export function setOption(name: string, value: string | boolean): void {
  const { [name]: _, ...others } = settings.peek();
  const own = value ? { ...others, [name]: value } : others;
  failed.value = undefined;
  changeControls({ settings: { ...allSettings.peek(), [choice.peek()?.key ?? '']: own } });
}

function givenSettings(): Settings {
  return { ...settings.value, ...choice.value?.fixed };
}

/** Starts the chosen job from the sliders, or goes on with the run that was stopped there. */
export async function start(): Promise<void> {
  // What was typed a moment ago must be read first.
  if (!isSound.peek()) await whenOpened();
  const chosen = choice.peek();
  if (running.peek() || !chosen || !canRun.peek()) return;
  const stopped = canContinue.peek() ? latest.peek() : undefined;
  let run: Run = stopped ? { ...stopped, outcome: undefined } : newRun(chosen);
  const own = (thread ??= startThread(crash));
  const update = (change: Partial<Run>): void => {
    run = { ...run, ...change };
    putRun(run);
    if (cursor.peek() === undefined && change.values) setValues(run.values);
  };
  batch(() => {
    running.value = { id: run.id, phase: 'working' };
    failed.value = cursor.value = reportedId.value = undefined;
    holds.value++;
    if (tab.peek() === 'report') tab.value = 'responses';
    putRun(run);
  });

  // A run that goes on may first go through what it had done.
  const done = stopped?.steps.at(-1)?.analyses ?? -1;
  const follow = ({ steps, share, reporting }: Progress): void => {
    const now = running.peek();
    if (!now || own !== thread) return;
    const fresh = steps.filter(({ analyses }) => analyses > done);
    batch(() => {
      if (reporting || share !== now.share)
        running.value = { ...now, share, ...(reporting && { phase: 'reporting' }) };
      if (fresh.length > 0) update(withSteps(run, fresh));
    });
  };
  const finish = (outcome: Outcome): void => {
    cursor.value = undefined;
    // It was stopped again before it had caught up with itself.
    if (stopped?.outcome?.best && (outcome.best?.analyses ?? -1) < done) return update(stopped);
    // A job that finds no values has only its report to show.
    if (!outcome.best) tab.value = outcome.proposals.length > 0 ? 'designs' : 'report';
    const ending = outcome.best ? withSteps(run, [outcome.best]) : { steps: [], values: run.start };
    update({ ...ending, outcome });
  };

  const { job, settings: given, sources: read, start: from } = run;
  const order = {
    job,
    settings: given,
    sources: read,
    start: from,
    earlier: stopped?.outcome?.record,
  };
  connectToServer(own.services, 'job');
  const abandoned = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
  const reply = await Promise.race([own.services.run(order, proxy(follow)), abandoned]);
  batch(() => {
    if (reply && 'value' in reply) finish(reply.value);
    else if (reply) {
      failed.value = { remark: reply.failure, sources: run.sources, choice: run.choice };
      if (run.steps.length === 0) removeRun(run);
    }
    running.value = undefined;
    holds.value--;
  });
}

function newRun({ key, label, job }: Choice): Run {
  const variables = opened.peek()?.variables ?? [];
  return {
    id: newId(),
    startedAt: Date.now(),
    choice: key,
    label,
    job,
    settings: givenSettings(),
    sources: sources.peek(),
    written: Object.fromEntries(variables.map((variable) => [variable.name, variable.start])),
    start: values.peek(),
    values: values.peek(),
    steps: [],
  };
}

/** Past this many, as with thousands of starts, every other step is let go. */
const MOST_STEPS = 2000;

function withSteps(run: Run, added: readonly Step[]): Pick<Run, 'steps' | 'values'> {
  const steps = [...run.steps];
  let before = run.values;
  for (const step of added) {
    const after = { ...before, ...step.values };
    // A nested run and the run around it both tell of the same point.
    if (steps.length > 1 && sameValues(after, before)) steps.pop();
    steps.push({ ...step, values: (before = after) });
  }
  const isKept = (_: Step, k: number): boolean => k % 2 === 0 || k === steps.length - 1;
  return { steps: steps.length > MOST_STEPS ? steps.filter(isKept) : steps, values: before };
}

/** Asks the job to end with the best that it has. Asked twice, it does not wait for the answer. */
export function stop(): void {
  const now = running.peek();
  if (now?.phase === 'stopping') abandon();
  if (now?.phase !== 'working') return;
  running.value = { ...now, phase: 'stopping' };
  void thread?.services.stop();
}

/** Ends any job at once, as when its files are put away. Its steps stay in the history. */
export function abandon(): void {
  cursor.value = reportedId.value = undefined;
  tab.value = 'responses';
  if (!running.peek()) return;
  thread?.end();
  thread = undefined;
  release?.();
}

export function goToStep(index: number): void {
  const steps = latest.peek()?.steps ?? [];
  batch(() => {
    cursor.value = index < steps.length - 1 ? index : undefined;
    setValues(steps[index].values);
  });
}

function crash(message: string): void {
  abandon();
  const remark = { severity: 'error', message } as const;
  failed.value = { remark, sources: sources.peek(), choice: choice.peek()?.key };
}
