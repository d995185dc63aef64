import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Checkpoint, RunRecord, SimulationCache } from '@equiripple/core';
import { journalCache } from '@equiripple/simulators';
import { readCheckpoint, writeCheckpoint, type Resumed, type Saved } from './checkpoint-file.js';
import { openJournal, readJournal, type JournalFile } from './journal-file.js';
import { CHECKPOINT, JOURNAL } from './result-folder.js';

/** Keeps a job's work in its result folder, as it is done. */
export interface CheckpointWriter {
  readonly checkpoint: Checkpoint;
  /** Its `get` throws, before a simulation is run, if the result could not be kept. */
  readonly simulations: SimulationCache;
  /** A job that failed before it had done anything leaves nothing behind. */
  conclude(ending: 'finished' | 'interrupted' | 'failed'): void;
  /** Later, since a report may need simulations of its own. */
  close(): void;
}

export interface CheckpointWriterOptions extends Pick<Saved, 'command' | 'inputs' | 'settings'> {
  readonly folder: string;
  readonly resumed?: Resumed;
  /** How many simulations may be under way at once. */
  readonly places: number;
  readonly warn: (message: string) => void;
  /** Stops the job, since what it does next would be lost. */
  readonly stopJob: (error: Error) => void;
}

const INTERVAL_MS = 1000;
/** Saving takes no more than one part in so many of the time. */
const WORK_PER_SAVE = 50;

export function createCheckpointWriter(options: CheckpointWriterOptions): CheckpointWriter {
  const { folder, resumed, places, command, inputs, settings, warn, stopJob } = options;
  const entries = resumed ? readJournal(join(resumed.folder, JOURNAL)) : [];
  let ownsFolder = resumed !== undefined && resolve(resumed.folder) === resolve(folder);
  let record = (): RunRecord | undefined => resumed?.run;
  let file: JournalFile | undefined;
  let [simulated, hasAnalyses, warned] = [false, false, false];

  if (resumed && !resumed.run && entries.length === 0)
    warn(`The checkpoint in "${resumed.folder}" holds no finished work, so the job starts again.`);

  const exists = (): boolean => ownsFolder && existsSync(join(folder, CHECKPOINT));

  function save(finished: boolean, run = record()): void {
    if (!ownsFolder) {
      setAside(folder, warn);
      if (resumed && entries.length > 0)
        copyFileSync(join(resumed.folder, JOURNAL), join(folder, JOURNAL));
      ownsFolder = true;
    }
    writeCheckpoint(folder, { command, inputs, settings, finished, run });
  }

  /** Analyses on a built-in engine can be made again, so the job goes on without a checkpoint. */
  function trySaving(finished: boolean, run: RunRecord | undefined): void {
    try {
      save(finished, run);
    } catch (error) {
      const state = exists() ? 'The checkpoint has fallen behind.' : 'No checkpoint is being kept.';
      if (!warned) warn(`${state} ${(error as Error).message}`);
      warned = true;
    }
  }

  function savePeriodically(): void {
    const began = performance.now();
    const run = record();
    hasAnalyses = Boolean(run?.analyses);
    if (hasAnalyses) trySaving(false, run);
    timer = setTimeout(
      savePeriodically,
      Math.max(INTERVAL_MS, WORK_PER_SAVE * (performance.now() - began)),
    ).unref();
  }
  let timer = setTimeout(savePeriodically, INTERVAL_MS).unref();

  const cannotKeep = (error: unknown): Error => {
    const cause = (error as Error).message.replace(/\.$/, '');
    const advice = simulated || entries.length > 0 ? 'go on with --resume' : 'run it again';
    // No `RunError`, which a strategy would take for the fault of one start, and try the next.
    return new Error(
      `The simulations cannot be kept in "${folder}": ${cause}. Make room, and ${advice}.`,
    );
  };

  const journal = journalCache({
    entries,
    record(entry) {
      simulated = true;
      try {
        file?.append(entry);
      } catch (error) {
        stopJob(cannotKeep(error));
      }
    },
  });

  function reserveRoom(): undefined {
    try {
      if (!file) save(false);
      file ??= openJournal(join(folder, JOURNAL), places);
    } catch (error) {
      throw cannotKeep(error);
    }
  }

  return {
    checkpoint: { earlier: resumed?.run, follow: (latest) => (record = latest) },
    simulations: { ...journal, get: (...key) => journal.get(...key) ?? reserveRoom() },
    close: () => file?.close(),
    conclude(ending) {
      clearTimeout(timer);
      const run = record();
      // The analyses of a start that cannot be evaluated are no work to go on from.
      const analysed = ending === 'failed' ? hasAnalyses || run?.history.length : run?.analyses;
      const worked = simulated || entries.length > 0 || analysed;
      if (ending === 'failed' && !worked && !resumed) {
        for (const name of ownsFolder ? [CHECKPOINT, JOURNAL] : [])
          rmSync(join(folder, name), { force: true });
        return;
      }
      // The checkpoint beside an open journal has nothing to add until the job is finished.
      if (ending === 'finished' || !file) trySaving(ending === 'finished', run);
      if (worked && ending !== 'finished' && exists())
        warn(`To go on later, add --resume ${folder}`);
    },
  };
}

/** To forget `--resume` must not cost the work of an unfinished run. */
function setAside(folder: string, warn: CheckpointWriterOptions['warn']): void {
  if (isUnfinished(folder)) {
    let count = 1;
    while (existsSync(join(folder, `unfinished-${count}`))) count++;
    const aside = join(folder, `unfinished-${count}`);
    mkdirSync(aside);
    for (const name of [CHECKPOINT, JOURNAL].filter((one) => existsSync(join(folder, one))))
      renameSync(join(folder, name), join(aside, name));
    warn(
      `This run starts afresh. To go on with the unfinished one before it, use --resume ${aside}`,
    );
  }
  rmSync(join(folder, JOURNAL), { force: true });
}

function isUnfinished(folder: string): boolean {
  try {
    const saved = readCheckpoint(folder);
    return saved?.finished === false && (!!saved.run || existsSync(join(folder, JOURNAL)));
  } catch {
    // It may be of a newer release.
    return true;
  }
}
