// A result counts the analyses that one thread would have made. What other threads did beyond that
// depends on their number and their timing, so it is told apart, in a note.
import type { Checkpoint, RunRecord, SeededStart } from '@equiripple/core';
import type { JobOptions } from '@equiripple/project';
import { counted } from '../report/wording.js';

/** The topic of that note. */
const UNUSED = 'discarded starts';
/** The topic of a note on each start that was run elsewhere. A run that counts the start repeats it. */
const ELSEWHERE = 'run elsewhere';

type UnusedWork = {
  /** Starts that ran to their end and were not counted, and all their analyses. */
  readonly starts: number;
  readonly analyses: number;
  /** Starts that were cut off or could not be evaluated. Their workers gave no count. */
  readonly abandoned: number;
};

export interface UnusedStarts {
  /** For the job's main run, in place of the job's own. */
  readonly checkpoint: Checkpoint;
  /** A start has been sent to a worker. The run must be given the record that this returns. */
  track(start: SeededStart, work: Promise<RunRecord | null>): Promise<RunRecord | null>;
  /** Sends the note, if any work was in vain. */
  close(): void;
}

export function trackUnusedStarts({ checkpoint, onEvent, emit }: JobOptions): UnusedStarts {
  const answered: { seed: number; analyses: number }[] = [];
  let sent = 0;
  let record: () => RunRecord;
  return {
    checkpoint: {
      earlier: checkpoint?.earlier,
      follow(given) {
        record = given;
        checkpoint?.follow(given);
      },
    },
    async track({ seed }, work) {
      sent++;
      const done = await work;
      if (!done) return null;
      const data = { seed, analyses: done.analyses };
      answered.push(data);
      return { ...done, notes: [...done.notes, { topic: ELSEWHERE, data }] };
    },
    close() {
      if (sent === 0) return;
      const { notes, analyses } = record();
      const adopted = new Set(notes.map(({ topic, data }) => topic === ELSEWHERE && data.seed));
      const unused = answered.filter(({ seed }) => !adopted.has(seed));
      const data: UnusedWork = {
        starts: unused.length,
        analyses: unused.reduce((sum, start) => sum + start.analyses, 0),
        abandoned: sent - answered.length,
      };
      if (data.starts + data.abandoned === 0) return;
      onEvent?.({ type: 'note', run: 0, parent: null, analyses, topic: UNUSED, data });
      emit?.({ type: 'warning', message: inWords(data) });
    },
  };
}

function inWords({ starts, analyses, abandoned }: UnusedWork): string {
  const omitted = [
    starts > 0 && `${analyses} made by ${counted(starts, 'finished start')}`,
    abandoned > 0 && `those of ${counted(abandoned, 'unfinished start')}`,
  ].filter(Boolean);
  return `Some starts were run ahead of their turn in vain. The count of analyses leaves out ${omitted.join(', and ')}.`;
}
