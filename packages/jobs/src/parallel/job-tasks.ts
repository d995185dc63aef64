// Tasks of a job's own, which workers find by the job's name.
import { InputError, periodicYield } from '@equiripple/core';
import { jobsOf, type JobOptions, type Project } from '@equiripple/project';
import { shareOut, timed, type Piece, type Timed } from './share-out.js';
import { TASK, taskOf } from './tasks.js';

/**
 * The answers of a job's `task` to some items, in their order. The executor's workers share them if
 * that is worth it. Items and answers must be JSON. An abort ends the answers early.
 */
export async function* mapTasks<Answer>(
  job: string,
  project: Project,
  items: readonly unknown[],
  { executor, signal }: Pick<JobOptions, 'executor' | 'signal'> = {},
): AsyncGenerator<Answer, void, void> {
  let taken = 0;
  const take = (count: number): Piece<unknown[]> => {
    const text = JSON.stringify({ job, items: items.slice(taken, (taken += count)) });
    return {
      here: () => answer(project, text, signal),
      task: () => taskOf([TASK.job], [new TextEncoder().encode(text)]),
    };
  };
  try {
    // The workers of a design with an external simulator do simulations and nothing else.
    if (executor && !project.scheduler) {
      const work = { total: items.length, least: 1, most: Infinity, seconds: 0.1, take };
      for await (const answers of shareOut(work, executor, signal)) yield* answers as Answer[];
    } else while (taken < items.length) yield* (await take(1).here()) as Answer[];
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}

/** The worker's side. */
export function serveJobTask(project: Project, bytes: Float64Array): Promise<Timed<unknown[]>> {
  return timed(() => answer(project, new TextDecoder().decode(Uint8Array.from(bytes))));
}

const yieldIfDue = periodicYield();

async function answer(project: Project, text: string, signal?: AbortSignal): Promise<unknown[]> {
  const { job: name, items } = JSON.parse(text) as { job: string; items: unknown[] };
  const job = jobsOf(project.framework).get(name);
  if (!job.task) throw new InputError(`The job "${name}" has no "task".`);
  const answers: unknown[] = [];
  for (const item of items) {
    await yieldIfDue();
    signal?.throwIfAborted();
    answers.push(await job.task(project, item, signal));
  }
  // An answer must be the same whoever gives it, and Redis carries only JSON.
  return JSON.parse(JSON.stringify(answers)) as unknown[];
}
