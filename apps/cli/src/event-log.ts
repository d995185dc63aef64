import { closeSync, openSync, writeFileSync } from 'node:fs';
import { InputError, RunError, type WorkEvent } from '@equiripple/core';
import type { Disk } from './disk.js';
import { isInput } from './result-folder.js';

/** The file of `--events`. If a write fails, that is added to `faults`, and the rest are dropped. */
export function openEventLog(
  disk: Disk,
  path: string,
  faults: unknown[],
): { write(event: WorkEvent): void; close(): void } {
  if (isInput(disk, path))
    throw new InputError(
      `"${path}" is an input, and is never overwritten. Give --events another file.`,
    );
  const unwritable = (error: unknown): string =>
    `"${path}" cannot be written: ${(error as Error).message}.`;
  let descriptor: number;
  let broken = false;
  try {
    descriptor = openSync(path, 'w');
  } catch (error) {
    throw new InputError(unwritable(error));
  }
  return {
    write(event) {
      try {
        if (!broken) writeFileSync(descriptor, `${JSON.stringify(event)}\n`);
      } catch (error) {
        broken = true;
        if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
        faults.push(new RunError(`${unwritable(error)} The job went on without it.`));
      }
    },
    close: () => closeSync(descriptor),
  };
}
