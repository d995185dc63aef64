import type { JournalEntry, SimulationCache } from '@equiripple/core';

/** Keeps simulations from one process for the next. */
export interface Journal {
  readonly entries: Iterable<JournalEntry>;
  record(entry: JournalEntry): void;
}

/** A journal as the service `Tokens.simulationCache`. */
export function journalCache(journal: Journal): SimulationCache {
  const entries = [...journal.entries];
  // If none succeeded, the fault lay with the set-up and not with the points, and may be mended.
  const sound = new Set(entries.flatMap((one) => ('output' in one.simulation ? one.subject : [])));
  const recorded = new Map(
    entries
      .filter(({ subject }) => sound.has(subject))
      .map(({ subject, values, simulation }) => [`${subject} ${values.join()}`, simulation]),
  );
  return {
    get: (subject, values) => recorded.get(`${subject} ${values.join()}`),
    set: (entry) => journal.record(entry),
  };
}
