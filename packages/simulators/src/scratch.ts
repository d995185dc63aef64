import { mkdtempSync, rmSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from './exit.js';

/** In bytes. A simulation that failed may have freed some room since, and so may those beside it. */
const ROOM = { afterOutput: 1, afterFailure: 2 ** 20 };

/**
 * Lends a simulation an empty folder, which is removed afterwards even if this process is ended
 * meanwhile. Throws if its disk is full: a failure or a short output then says nothing of the
 * circuit, and must be neither used nor kept.
 */
export async function withScratch<Outcome extends object>(
  simulate: (scratch: string) => Promise<Outcome>,
): Promise<Outcome> {
  try {
    return await inNewFolder(async (scratch) => {
      const simulation = await simulate(scratch);
      const room = 'failure' in simulation ? ROOM.afterFailure : ROOM.afterOutput;
      await writeFile(join(scratch, 'equiripple.room'), Buffer.alloc(room));
      return simulation;
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!['ENOSPC', 'EDQUOT'].includes(code ?? '')) throw error;
    throw new Error(
      `The folder for temporary files, "${tmpdir()}", has no room for a simulation: ${message}. Make room, or set TMPDIR to another.`,
    );
  }
}

async function inNewFolder<T>(action: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'equiripple-'));
  const removal = { recursive: true, force: true, maxRetries: 3 };
  const forget = onExit(() => rmSync(folder, removal));
  try {
    return await action(folder);
  } finally {
    await rm(folder, removal);
    forget();
  }
}
