import { statSync } from 'node:fs';
import { InputError, type Executor, type Workers } from '@equiripple/core';
import { designSourceOf, fileStem, runJob, type Job, type JobOutput } from '@equiripple/preset';
import type { Runner, RunSettings, Simulation } from '@equiripple/simulators';
import {
  checkInputs,
  readCheckpoint,
  resumedSettings,
  settingsOf,
  type Resumed,
} from './checkpoint-file.js';
import { queueFor, threadCount, threadsFor } from './executors.js';
import { fingerprintOf } from './fingerprint.js';
import { createKeeper, type Keeper } from './keeper.js';
import { warn } from './messages.js';
import type { CommonOptions, WorkOptions } from './options.js';
import { sweepFolder } from './result-folder.js';
import { superviseJob, type Work } from './supervise.js';
import { createWorkspace } from './workspace.js';

/** Does a job on a file, with its workers and its checkpoint. */
export async function designAction(
  job: Job,
  file: string | undefined,
  given: CommonOptions & WorkOptions,
): Promise<void> {
  const { resume, redis, out = resume } = given;
  const command = job.name;
  const resumed = resume === undefined ? undefined : checkpointIn(resume, given);
  const settings = resumed
    ? resumedSettings(resumed, command, settingsOf(given))
    : settingsOf(given);
  const options = { ...given, ...settings };
  const { plugin: _, ...own } = settings;

  const workspace = await createWorkspace(options);
  const input = { framework: workspace.framework, file };
  const source = designSourceOf(job, input, own);
  const name = fileStem(source?.file ?? file ?? command);
  const resultFolder = out ?? (options.json ? undefined : `${name}-result`);
  if (!source) {
    return superviseJob(workspace, resultFolder, options, ({ signal, follow }) =>
      follow(runJob(job, input, { ...own, signal })),
    );
  }

  let running: RunSettings = {};
  const project = await workspace.open(source, () => running);
  const inputs = fingerprintOf(workspace.disk, project.design, options.plugin);
  if (resumed) checkInputs(resumed, inputs);
  warn(project.warnings, options);
  const places = threadCount(project, options);

  // A report may need simulations of its own, so these outlive the job.
  let simulators: Workers | undefined;
  let keeper: Keeper | undefined;

  const work: Work = async ({ signal, follow, folder, say, halt }) => {
    let executor: Executor;
    if (redis === undefined)
      executor = threadsFor(project, inputs, options, { text: source.text, analysis: own });
    else {
      const { redisExecutor } = await import('@equiripple/executor-bullmq');
      executor = redisExecutor(queueFor(project, inputs, redis, options, say));
      // Hired at once, so that a wrong address costs no work.
      const hired = await executor.hire(Infinity, signal);
      if (project.design.simulator) simulators = hired;
      else await hired.dismiss();
    }
    if (folder !== undefined && job.resumable)
      keeper = createKeeper({
        folder,
        resumed,
        command,
        inputs,
        settings,
        places,
        warn: say,
        halt,
      });
    running = {
      concurrency: places,
      journal: keeper?.journal,
      route: routeTo(simulators, keeper),
    };

    let outcome: JobOutput<unknown>['outcome'] | undefined;
    try {
      const { threads } = options;
      const means = { signal, threads, executor, checkpoint: keeper?.checkpoint };
      const output = await follow(runJob(job, project, { ...own, ...means }));
      ({ outcome } = output);
      return output;
    } finally {
      keeper?.conclude(outcome === 'interrupted' ? outcome : outcome ? 'finished' : 'failed');
    }
  };
  try {
    await superviseJob(workspace, resultFolder, options, work);
  } finally {
    keeper?.close();
    await simulators?.dismiss();
  }
}

/** Sends each simulation to the workers, if there are any, once there is room to keep its result. */
function routeTo(workers?: Workers, keeper?: Keeper): (here: Runner) => Runner {
  return (here) => async (values, signal) => {
    keeper?.beforeSimulation();
    return workers ? (workers.run(values, signal) as Promise<Simulation>) : here(values, signal);
  };
}

/** A run that was killed in its first moments has a folder, and nothing in it. */
function checkpointIn(folder: string, options: CommonOptions): Resumed | undefined {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(
      `There is no folder "${folder}". Give --resume the result folder of the run.`,
    );
  const saved = readCheckpoint(folder);
  if (!saved) {
    const message = `"${folder}" holds no checkpoint, so the run starts from its beginning.`;
    warn([{ message }], options);
    return undefined;
  }
  sweepFolder(folder);
  return { ...saved, folder };
}
