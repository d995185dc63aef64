import { statSync } from 'node:fs';
import { InputError, Tokens, type Workers } from '@equiripple/core';
import { designSourceOf, fileStem, runJob, type Job, type JobOutput } from '@equiripple/preset';
import {
  checkInputs,
  readCheckpoint,
  resumedSettings,
  settingsOf,
  type Resumed,
} from './checkpoint-file.js';
import { createCheckpointWriter, type CheckpointWriter } from './checkpoint-writer.js';
import { chooseExecutor, keptOpen } from './executors.js';
import { fingerprintOf } from './fingerprint.js';
import { warn } from './messages.js';
import type { CommonOptions, WorkOptions } from './options.js';
import { removePartialFiles } from './result-folder.js';
import { superviseJob, type Work } from './supervise.js';
import { createWorkspace } from './workspace.js';

/** Does a job on a file, with its workers and its checkpoint. */
export async function designAction(
  job: Job,
  file: string | undefined,
  given: CommonOptions & WorkOptions,
): Promise<void> {
  const { resume, out = resume } = given;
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

  const project = await workspace.open(source);
  const inputs = fingerprintOf(workspace.disk, project.design, options.plugin);
  if (resumed) checkInputs(resumed, inputs);
  warn(project.warnings, options);

  // A report may need simulations of its own, so these outlive the job.
  let workers: Workers | undefined;
  let writer: CheckpointWriter | undefined;

  const work: Work = async ({ signal, follow, folder, say, halt }) => {
    const recipe = { ...source, inputs, analysis: own };
    const { definition, setup } = await chooseExecutor(project, recipe, options, say);
    let executor = definition.create(setup);
    if (executor.threads === undefined) {
      // Hired at once, so that a wrong address costs no work.
      workers = await executor.hire(Infinity, signal);
      executor = keptOpen(workers);
    }
    if (folder !== undefined && job.resumable) {
      const saved = { command, inputs, settings, places: setup.threads };
      writer = createCheckpointWriter({ ...saved, folder, resumed, warn: say, stopJob: halt });
    }
    project.framework
      .provide(Tokens.executor, () => executor)
      .provide(Tokens.simulationCache, () => writer?.simulations);

    let outcome: JobOutput<unknown>['outcome'] | undefined;
    try {
      const { threads } = options;
      const means = { signal, threads, checkpoint: writer?.checkpoint };
      const output = await follow(runJob(job, project, { ...own, ...means }));
      ({ outcome } = output);
      return output;
    } finally {
      writer?.conclude(outcome === 'interrupted' ? outcome : outcome ? 'finished' : 'failed');
    }
  };
  try {
    await superviseJob(workspace, resultFolder, options, work);
  } finally {
    writer?.close();
    await workers?.dismiss();
  }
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
  removePartialFiles(folder);
  return { ...saved, folder };
}
