import type { Checkpoint, RunRecord } from '@equiripple/core';
import {
  createPreview,
  jobsOf,
  outputOf,
  runJob,
  type DesignResult,
  type JobEvent,
  type JobOutput,
  type Presentation,
  type Preview,
} from '@equiripple/preset';
import type { Figure } from '@equiripple/report';
import { tap } from 'rxjs';
import type { Sources, Values } from '../sources.js';
import { optionsOf, type Settings } from './choices.js';
import {
  attempt,
  hasProject,
  hasUnknowns,
  inputOf,
  pointOf,
  projectOf,
  type Attempt,
} from './open.js';
import { proposalsOf, type Proposal } from './proposals.js';

/** A point on an optimizer's way. That of a subproblem names only the variables that it moves. */
export interface Step {
  readonly analyses: number;
  readonly objective: number;
  readonly values: Values;
}

/** What has happened since the last of these. */
export interface Progress {
  readonly steps: readonly Step[];
  /** Of a job that tells how far it has come. */
  readonly share?: number;
  readonly reporting?: boolean;
}

export interface Outcome extends Presentation {
  readonly interrupted: boolean;
  /** Of a job that optimizes, once it has analysed a point. */
  readonly best?: Step;
  /** The responses at its end, to compare with later ones. */
  readonly figures: readonly Figure[];
  readonly proposals: readonly Proposal[];
  /** What an interrupted job can go on from. */
  readonly record?: RunRecord;
}

export interface Order {
  readonly job: string;
  readonly settings: Settings;
  readonly sources: Sources;
  readonly start: Values;
  readonly earlier?: RunRecord;
}

export interface Runner {
  run(order: Order, tell: (progress: Progress) => unknown): Promise<Attempt<Outcome>>;
  stop(): void;
}

export function createRunner(): Runner {
  let controller: AbortController | undefined;
  return {
    stop: () => controller?.abort(),
    run(order, tell) {
      const { signal } = (controller = new AbortController());
      return attempt(() => carryOut(order, signal, tell));
    },
  };
}

async function carryOut(
  { job: name, settings, sources, start, earlier }: Order,
  signal: AbortSignal,
  tell: (progress: Progress) => unknown,
): Promise<Outcome> {
  const input = inputOf(sources);
  const job = jobsOf(input.framework).get(name);
  const project = hasProject(sources) ? projectOf(sources) : undefined;
  const preview = project && !hasUnknowns(project) ? await createPreview(project) : undefined;
  let record: (() => RunRecord) | undefined;
  const checkpoint: Checkpoint = { earlier, follow: (latest) => (record = latest) };
  const options = { ...optionsOf(job, settings), signal, ...(job.resumable && { checkpoint }) };

  const events = runJob(job, preview?.startingAt(pointOf(preview, start)) ?? input, options);
  const progress = follower(tell, project?.goals?.[0]?.limits[0].sign ?? 1);
  const output = await outputOf(events.pipe(tap(progress.take)));
  // Progress travels by a port of its own, and the answer must not overtake it.
  await progress.end();
  const interrupted = output.outcome === 'interrupted';
  const best = preview && bestOf(output, preview);
  return {
    ...(await output.present().catch((error: Error) => withoutReport(output, error))),
    interrupted,
    best,
    figures: (await preview?.plot(pointOf(preview, best?.values ?? start))) ?? [],
    proposals: await proposalsOf(output, sources),
    record: interrupted ? record?.() : undefined,
  };
}

/** A small circuit makes steps faster than the page could take them one by one. */
const BATCH_MS = 30;

/** Nested runs count, or a band would be still for a whole round. A job's later runs do not. A `sign` of -1 shows a goal that is maximized. */
function follower(
  tell: (progress: Progress) => unknown,
  sign: number,
): {
  take(this: void, event: JobEvent): void;
  end(): unknown;
} {
  const steps: Step[] = [];
  let [share, ended, toldAt]: [number | undefined, boolean, number] = [undefined, false, -Infinity];
  return {
    take(event) {
      ended ||= event.type === 'end' && event.parent === null;
      if (event.type === 'progress') share = event.done / event.total;
      if (event.type === 'improvement' && !ended)
        steps.push({
          analyses: event.analyses,
          objective: sign * event.objective,
          values: event.variables,
        });
      if (
        performance.now() - toldAt < BATCH_MS ||
        (steps.length === 0 && event.type !== 'progress')
      )
        return;
      toldAt = performance.now();
      tell({ steps: steps.splice(0), share });
    },
    end: () => tell({ steps, share, reporting: true }),
  };
}

function bestOf({ result }: JobOutput<unknown>, preview: Preview): Step | undefined {
  const {
    analyses = NaN,
    objective = NaN,
    goal,
    variables,
    choices = {},
  } = Object(result) as Partial<DesignResult>;
  if (!Number.isFinite(objective + analyses) || !variables) return undefined;
  const chosen = preview.variables.flatMap(({ name, parts = [], values = [] }) =>
    parts.includes(choices[name]) ? [[name, values[parts.indexOf(choices[name])]] as const] : [],
  );
  return {
    analyses,
    objective: goal?.value ?? objective,
    values: { ...variables, ...Object.fromEntries(chosen) },
  };
}

async function withoutReport(output: JobOutput<unknown>, error: Error): Promise<Presentation> {
  const headline = 'The job has ended, but its report could not be made';
  const verdict = { tone: 'neutral', headline, detail: error.message } as const;
  const files = (await output.files?.().catch(() => [])) ?? [];
  return { report: { title: 'No report', verdict, sections: [] }, summary: [], files };
}
