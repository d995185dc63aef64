import type { RunEvent } from '@equiripple/core';
import {
  analyze,
  analyzeTouchstone,
  createPreview,
  estimateYield,
  fit,
  optimize,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/preset';
import type { Report } from '@equiripple/report';
import { kindOf, type Sources, type Values } from '../sources.js';
import { attempt, frameworkFor, pointOf, projectOf, type Attempt } from './open.js';

/** A point on an optimizer's way. That of a subproblem names only the variables that it moves. */
export interface Step {
  readonly analyses: number;
  readonly objective: number;
  readonly values: Values;
}

export type Progress =
  | { readonly step: Step }
  | { readonly done: number; readonly total: number }
  | { readonly reporting: true };

export interface Finished {
  readonly interrupted: boolean;
  /** Of a job that optimizes, once it has analysed a point. */
  readonly best?: Step;
  readonly report: Report;
}

export interface Order {
  readonly job: Job;
  readonly sources: Sources;
  readonly values: Values;
}

export interface Runner {
  run(order: Order, tell: (progress: Progress) => unknown): Promise<Attempt<Finished>>;
  stop(): void;
}

const JOBS = {
  optimize: (project, options) => optimize(project, { ...options, worstCase: false }),
  worstCase: (project, options) => optimize(project, { ...options, worstCase: true }),
  fit,
  yield: estimateYield,
  analyze: (project, { signal }) => analyze(project, { signal }),
} satisfies Record<string, (project: Project, options: JobOptions) => Promise<JobOutput<object>>>;

export type Job = keyof typeof JOBS;

export function createRunner(): Runner {
  let controller: AbortController | undefined;
  return {
    stop: () => controller?.abort(),
    run: (order, tell) =>
      attempt(async () => {
        controller = new AbortController();
        const { signal } = controller;
        const output = await start(order, {
          signal,
          onEvent: stepsTo((step) => tell({ step })),
          onProgress: (done, total) => tell({ done, total }),
        });
        // Progress travels by a port of its own, and the answer must not overtake it.
        await tell({ reporting: true });
        const { report } = await output.present();
        return { interrupted: output.outcome === 'interrupted', best: bestOf(output), report };
      }),
  };
}

async function start(
  { job, sources, values }: Order,
  options: JobOptions,
): Promise<JobOutput<object>> {
  if (kindOf(sources.main) === 'touchstone')
    return analyzeTouchstone(frameworkFor(sources), sources.main);
  const preview = await createPreview(projectOf(sources));
  return JOBS[job](preview.startingAt(pointOf(preview, values)), options);
}

/** Nested runs count, or a band would be still for a whole round. A job's later checks do not. */
function stepsTo(take: (step: Step) => void): (event: RunEvent) => void {
  let ended = false;
  return (event) => {
    ended ||= event.type === 'end' && event.parent === null;
    if (ended || event.type !== 'improvement') return;
    take({ analyses: event.analyses, objective: event.objective, values: event.variables });
  };
}

function bestOf({ result }: JobOutput<object>): Step | undefined {
  if (!('objective' in result && 'variables' in result && 'analyses' in result)) return undefined;
  const { analyses, objective, variables: values } = result;
  return Number.isFinite(objective) ? ({ analyses, objective, values } as Step) : undefined;
}
