import {
  eventsOf,
  frozenCopy,
  InputError,
  Tokens,
  type EmittedEvent,
  type Framework,
  type Registry,
  type Warning,
} from '@equiripple/core';
import type { Observable } from 'rxjs';
import { usableBy } from './goal.js';
import { checkJobOptions } from './job-options.js';
import type {
  DesignSource,
  Job,
  JobContext,
  JobEvent,
  JobInput,
  JobOptions,
  JobOutput,
} from './job.js';
import { loadDesign, openProject } from './open-project.js';
import type { Project } from './project.js';
import { responseReader } from './response-events.js';

/** The jobs that a framework's plugins contribute. */
export function jobsOf(framework: Framework): Registry<Job> {
  return framework.get(Tokens.jobs) as Registry<Job>;
}

/** The design that a job works on: its input, or one that it writes. None for a data file. */
export function designSourceOf(
  job: Job,
  input: JobInput,
  options: object,
): DesignSource | undefined {
  const { file } = input;
  if (file === undefined && job.input !== null)
    throw new InputError(`The job "${job.name}" needs a file.`);
  if (job.dataFile?.accepts(input)) return undefined;
  if (job.writeDesign) return job.writeDesign(input, options);
  if (file !== undefined) return { file };
  throw new InputError(`The job "${job.name}" takes no file, and so needs "writeDesign".`);
}

/** The events of a job, the last of which holds its output. Subscribing starts it; unsubscribing stops it. */
export function runJob<Options extends object = Record<string, unknown>, Result = unknown>(
  job: Job<Options, Result> | string,
  subject: Project | JobInput,
  given?: NoInfer<Options> & JobOptions,
): Observable<JobEvent<Result>> {
  const options: JobOptions = given ?? {};
  return eventsOf<JobEvent<Result>>(options.signal, async (send, signal) => {
    const declared = typeof job === 'string' ? jobsOf(subject.framework).get(job) : (job as Job);
    const origin = { run: 0, parent: null, analyses: 0 };
    const warnings = new Map<string, Warning>();
    const emit = (event: EmittedEvent): void => {
      if (event.type === 'warning') {
        const { message, location } = event;
        const key = JSON.stringify([message, location]);
        if (warnings.has(key)) return;
        warnings.set(key, { message, ...(location && { location }) });
      }
      send(frozenCopy({ ...event, ...origin }));
    };
    const warn = (warning: Warning): void => emit({ type: 'warning', ...warning });
    const context: JobContext = {
      ...options,
      executor: options.executor ?? subject.framework.get(Tokens.executor),
      signal,
      emit,
      onProgress: (done, total) => emit({ type: 'progress', done, total }),
      onEvent(event) {
        origin.analyses = event.analyses;
        send(event);
      },
    };

    for (const warning of checkJobOptions(declared, options)) {
      // A slip in a program must show even if that program reads no warnings.
      console.warn(`Equiripple: ${warning.message}`);
      warn(warning);
    }
    const output = (await start(declared, subject, context)) as JobOutput<Result>;
    output.warnings.forEach(warn);
    send({ type: 'result', ...origin, output: completed(output, [...warnings.values()]) });
  });
}

async function start(
  job: Job,
  subject: Project | JobInput,
  context: JobContext,
): Promise<JobOutput<unknown>> {
  const opened = 'design' in subject ? subject : openInput(job, subject, context);
  if (!opened) return job.dataFile!.run(subject, context);
  const project = usableBy(opened, job.name, job.cannotUse ?? [], (warning) =>
    context.emit({ type: 'warning', ...warning }),
  );
  if (!context.withResponses) return job.run(project, context);

  const read = responseReader(project);
  let reading = Promise.resolve();
  const output = await job.run(project, {
    ...context,
    // A job that it runs in turn must not send them a second time.
    withResponses: false,
    onEvent(event) {
      context.onEvent(event);
      if (event.type !== 'improvement' || event.parent !== null) return;
      reading = reading
        .then(() => read(event.variables))
        .then(context.emit, (error: Error) =>
          context.emit({ type: 'warning', message: `No responses were sent: ${error.message}` }),
        );
    },
  });
  await reading;
  return output;
}

function openInput(job: Job, input: JobInput, options: JobOptions): Project | undefined {
  const source = designSourceOf(job, input, options);
  if (!source) return undefined;
  const design = loadDesign(input.framework, source.file, source.text);
  return openProject(input.framework, design, { engine: options.engine });
}

/** With every warning of the stream, and a presentation that has the job's own files too. */
function completed<Result>(output: JobOutput<Result>, warnings: Warning[]): JobOutput<Result> {
  const made = new WeakMap<object, ReturnType<NonNullable<typeof output.files>>>();
  const files: typeof output.files = (options = {}) => {
    if (!made.has(options)) made.set(options, output.files?.(options) ?? Promise.resolve([]));
    return made.get(options)!;
  };
  return {
    ...output,
    warnings,
    files,
    async present(options) {
      const own = await files(options);
      const presentation = await output.present(options);
      return { ...presentation, files: [...own, ...presentation.files] };
    },
  };
}

/** Subscribes, passes events to the callbacks among the options, and resolves to the job's output. */
export function outputOf<Result>(
  events: Observable<JobEvent<Result>>,
  { onEvent, onProgress, emit }: JobOptions = {},
): Promise<JobOutput<Result>> {
  return new Promise((resolve, reject) => {
    events.subscribe({
      next(event) {
        switch (event.type) {
          case 'result':
            return resolve(event.output);
          case 'progress':
            return onProgress?.(event.done, event.total);
          case 'samples':
          case 'measurement':
          case 'warning':
          case 'responses':
            return emit?.(event);
          default:
            return onEvent?.(event);
        }
      },
      error: reject,
      complete: () => reject(new Error('The events ended before the result of the job.')),
    });
  });
}

/** A job as a plain call. */
export function asFunction<Options extends object, Result>(
  job: Job<Options, Result>,
): (subject: Project | JobInput, options?: Options & JobOptions) => Promise<JobOutput<Result>> {
  return (subject, options) => outputOf(runJob(job, subject, options), options);
}
