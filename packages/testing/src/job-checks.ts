import { guardPlugin, isRunError, type Plugin } from '@equiripple/core';
import {
  createEquiripple,
  jobsOf,
  memoryFiles,
  outputOf,
  runJob,
  writeResults,
  type Job,
  type JobEvent,
  type JobOptions,
  type JobOutput,
} from '@equiripple/preset';
import { demand, type Check } from './check.js';

/** How to try a job. It should take no more than a few seconds. */
export interface JobSample {
  /** By path. The first is the job's input, if it takes one. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly options?: object;
  /** Any that the sample needs, such as the one that has the job's section of the design file. */
  readonly plugins?: readonly Plugin[];
}

/** The checks that every job must pass. */
export function jobChecks(job: Job, { files, options, plugins }: JobSample): Check[] {
  const plugin = guardPlugin({ name: 'under test', jobs: [job] });
  const [guarded] = plugin.jobs as Job[];
  const framework = createEquiripple({ files: memoryFiles(files), plugins });
  // Workers find a job by its name.
  if (!jobsOf(framework).find(job.name)) framework.use(plugin);
  const input = { framework, file: job.input === null ? undefined : Object.keys(files)[0] };

  async function run(more?: JobOptions): Promise<[JobOutput<unknown>, JobEvent[]]> {
    const events: JobEvent[] = [];
    const keep = (event: object): number => events.push(event as JobEvent);
    const stream = runJob(guarded, input, { ...options, ...more });
    return [await outputOf(stream, { onEvent: keep, emit: keep }), events];
  }

  const checks: Record<string, () => Promise<void>> = {
    async 'gives a result and events that JSON can hold'() {
      const [{ result, outcome }, events] = await run();
      demand(outcome !== 'interrupted', 'It says that it was interrupted, and it was not.');
      const fault = jsonFault({ result, events });
      demand(!fault, `JSON cannot hold ${fault}.`);
    },
    async 'gives the same result every time'() {
      const [first, second] = [(await run())[0], (await run())[0]].map(({ result }) =>
        JSON.stringify(result, (key, value: unknown) => (key === 'seconds' ? 0 : value)),
      );
      demand(first === second, 'Two runs differ. Draw random numbers from the option "seed".');
    },
    async 'stops when its signal is aborted'() {
      const ending = await run({ signal: AbortSignal.abort() }).then(
        ([{ outcome }]) => outcome,
        // It may have nothing to show.
        (error: Error) =>
          error.name === 'AbortError' || isRunError(error) ? 'interrupted' : Promise.reject(error),
      );
      demand(ending === 'interrupted', `It ended as "${ending}", and not as "interrupted".`);
    },
    async 'writes a report, and files that stay in their folder'() {
      const [output] = await run();
      const written = await writeResults(framework, output, { write: () => {} });
      if (written.failure) throw written.failure as Error;
      demand(!!written.presentation?.report.sections.length, 'Its report has no sections.');
      const names = written.files.map(({ name }) => name.toLowerCase());
      const unfit = names.find(
        (name, k) => names.indexOf(name) < k || /^([a-z]:)?[\\/]|(^|[\\/])\.\.[\\/]/.test(name),
      );
      demand(!unfit, `"${unfit}" is written twice, or outside the result folder.`);
    },
  };
  return Object.entries(checks).map(([name, check]) => ({
    name: `${job.name} ${name}`,
    run: check,
  }));
}

/** The path of a value that would not come back from JSON as it is. */
function jsonFault(value: unknown, path = ''): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : `${path}, ${value}`;
  if (value === null || ['string', 'boolean', 'undefined'].includes(typeof value)) return undefined;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype)
    return `${path}, which is not plain data`;
  return Object.entries(value as object)
    .map(([key, part]) => jsonFault(part, path ? `${path}.${key}` : key))
    .find(Boolean);
}
