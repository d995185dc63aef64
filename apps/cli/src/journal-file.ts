import {
  closeSync,
  existsSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  ftruncateSync,
  writeSync,
} from 'node:fs';
import type { JournalEntry } from '@equiripple/simulators';

/** Finished simulations, one to a line. Each is on the disk before its result is used. */
export interface JournalFile {
  /** Throws if the disk is full, but only after keeping the entry in room that was set aside. */
  append(entry: JournalEntry): void;
  close(): void;
}

const LEAST_ROOM = 4096;

/** A line that a crash cut short is passed over. */
export function readJournal(path: string): JournalEntry[] {
  if (!existsSync(path)) return [];
  const bytes = readFileSync(path);
  const entries: JournalEntry[] = [];
  // Line by line, since the whole may be longer than a string can be.
  for (let start = 0, end = 0; start < bytes.length; start = end + 1) {
    end = bytes.indexOf('\n', start);
    if (end < 0) end = bytes.length;
    try {
      const entry = JSON.parse(bytes.toString('utf8', start, end)) as JournalEntry;
      if (Array.isArray(entry.values) && typeof entry.simulation === 'object') entries.push(entry);
    } catch {
      continue;
    }
  }
  return entries;
}

/** Opens a journal to add to it, with room for the first entries. */
export function openJournal(path: string, places: number): JournalFile {
  const descriptor = openSync(path, existsSync(path) ? 'r+' : 'w');
  let size = fstatSync(descriptor).size;
  let end = size;
  let longest = LEAST_ROOM;

  function write(bytes: Uint8Array, at: number): void {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(descriptor, bytes, done, bytes.length - done, at + done);
      size = Math.max(size, at + done);
    }
  }

  /** Blanks hold a place for each simulation that may be under way, and one more. */
  function reserve(from: number): void {
    const lacking = from + (places + 1) * longest - size;
    if (lacking > 0) write(Buffer.alloc(lacking, ' '), size);
  }

  reserve(end);
  return {
    append(entry) {
      const line = Buffer.from(`\n${JSON.stringify(entry)}\n`).subarray(end === 0 ? 1 : 0);
      longest = Math.max(longest, line.length);
      let roomy = false;
      try {
        reserve(end + line.length);
        roomy = true;
      } finally {
        // A simulation that failed on a full disk may have failed because of it.
        if (roomy || 'output' in entry.simulation) {
          write(line, end);
          fsyncSync(descriptor);
          // The next entry begins with this one's line end.
          end += line.length - 1;
        }
      }
    },
    close() {
      ftruncateSync(descriptor, end && end + 1);
      closeSync(descriptor);
    },
  };
}
