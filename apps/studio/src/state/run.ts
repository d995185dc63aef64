import type { Report } from '@equiripple/report';
import { batch, computed, signal } from '@preact/signals';
import { proxy } from 'comlink';
import type { Remark } from '../sources.js';
import type { Finished, Job, Progress, Step } from '../worker/runner.js';
import { holds, opened, sameValues, setValues, values } from './view.js';
import { changeStudy, chosenJob, outcome, revision, sources, steps } from './work.js';
import { startThread, type Thread } from './workers.js';

export interface Running {
  readonly job: Job;
  readonly phase: 'working' | 'stopping' | 'reporting';
  /** Of a job that samples. */
  readonly share?: number;
}

export const running = signal<Running | undefined>(undefined);
export const runFailure = signal<Remark | undefined>(undefined);
/** The step that the user has gone back to. Otherwise the view follows the run. */
export const cursor = signal<number | undefined>(undefined);

export const tab = signal<'responses' | 'specifications' | 'report'>('responses');

export const job = computed((): Job => {
  const possible = opened.value?.jobs ?? [];
  return possible.find((one) => one === chosenJob.value) ?? possible[0] ?? 'optimize';
});

/** Whether the last outcome is still that of the files and the sliders. */
export const isCurrent = computed(
  () =>
    outcome.value?.revision === revision.value && sameValues(values.value, outcome.value.values),
);

/** The report of the last job, if that was `which` and nothing has changed since. */
export function currentReport(which: Job): Report | undefined {
  return isCurrent.value && outcome.value?.job === which ? outcome.value.report : undefined;
}

export const canContinue = computed(
  () => isCurrent.value && outcome.value?.job === job.value && stoppedEarly(),
);

let thread: Thread | undefined;
let release: (() => void) | undefined;

export function optimizes(which: Job): boolean {
  return which !== 'yield' && which !== 'analyze';
}

function stoppedEarly(): boolean {
  return outcome.value !== undefined && outcome.value.interrupted && optimizes(outcome.value.job);
}

/** Starts from the sliders. After a stop, it adds to the steps of the run before. */
export async function run(which = job.peek()): Promise<void> {
  if (running.peek()) return;
  const earlier = canContinue.peek() || !optimizes(which) ? steps.peek() : [];
  const spent = earlier.at(-1)?.analyses ?? 0;
  const order = { job: which, sources: sources.peek(), values: values.peek() };
  const basis = { job: which, values: order.values, revision: revision.peek() };
  const own = (thread ??= startThread(crash));
  batch(() => {
    running.value = { job: which, phase: 'working' };
    runFailure.value = undefined;
    holds.value++;
    if (optimizes(which)) cursor.value = undefined;
    if (optimizes(which) && tab.peek() === 'report') tab.value = 'responses';
    changeStudy({ steps: earlier });
  });

  const follow = (progress: Progress): void => {
    const now = running.peek();
    if (!now || own !== thread) return;
    if ('step' in progress) addStep(progress.step, spent);
    else if ('reporting' in progress) running.value = { ...now, phase: 'reporting' };
    else running.value = { ...now, share: progress.done / progress.total };
  };
  const finish = ({ best, ...finished }: Finished): void => {
    if (best) {
      cursor.value = undefined;
      addStep(best, spent);
    }
    // A yield or an analysis moves no curve: all that it has to show is its report.
    if (!optimizes(which)) tab.value = 'report';
    changeStudy({ outcome: { ...basis, ...finished, values: best?.values ?? basis.values } });
  };

  const abandoned = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
  const reply = await Promise.race([own.services.run(order, proxy(follow)), abandoned]);
  batch(() => {
    if (reply && 'value' in reply) finish(reply.value);
    else if (reply) runFailure.value = reply.failure;
    running.value = undefined;
    holds.value--;
  });
}

/** Asks the job to end with the best that it has. Asked twice, it does not wait for the answer. */
export function stop(): void {
  const now = running.peek();
  if (now?.phase === 'stopping') abandon();
  if (now?.phase !== 'working') return;
  running.value = { ...now, phase: 'stopping' };
  void thread?.services.stop();
}

/** Ends any job at once, as when its files are put away. */
export function abandon(): void {
  runFailure.value = cursor.value = undefined;
  tab.value = 'responses';
  if (!running.peek()) return;
  thread?.end();
  thread = undefined;
  release?.();
}

export function goToStep(index: number): void {
  batch(() => {
    cursor.value = index < steps.peek().length - 1 ? index : undefined;
    setValues(steps.peek()[index].values);
  });
}

function crash(message: string): void {
  abandon();
  runFailure.value = { severity: 'error', message };
}

function addStep({ analyses, objective, values: moved }: Step, spent: number): void {
  const last = steps.peek().at(-1);
  const step = {
    analyses: spent + analyses,
    objective,
    values: { ...(last?.values ?? values.peek()), ...moved },
  };
  // A nested run and the run around it both tell of the same point.
  const repeated = last && sameValues(step.values, last.values);
  const kept = repeated && steps.peek().length > 1 ? steps.peek().slice(0, -1) : steps.peek();
  batch(() => {
    changeStudy({ steps: [...kept, step] });
    if (cursor.peek() === undefined) setValues(step.values);
  });
}
