import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { InputError, RunError } from '@equiripple/core';
import type { OutputFile } from '@equiripple/preset';
import type { Disk } from './disk.js';

export const RESULT = 'result.json';
export const CHECKPOINT = 'checkpoint.json';
export const JOURNAL = 'simulations.jsonl';

export function isInput({ inputs }: Disk, path: string): boolean {
  if (!existsSync(path)) return false;
  // An input may have been moved away during a long run.
  return [...inputs].some(
    (input) => existsSync(input) && realpathSync(input) === realpathSync(path),
  );
}

/**
 * Refuses, before any work is spent, a folder that cannot be written or that holds an input. The
 * returned function takes away what was made here, if it has stayed empty.
 */
export function prepareFolder(disk: Disk, folder: string): () => void {
  let made: string | undefined;
  try {
    made = mkdirSync(resolve(folder), { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`The folder "${folder}" cannot be written: ${(error as Error).message}.`);
  }
  const held = [...disk.inputs].find(
    (input) => realpathSync(dirname(input)) === realpathSync(folder),
  );
  if (held)
    throw new InputError(
      `"${folder}" holds the input "${held}", which a result could overwrite. Choose another folder with --out.`,
    );
  return () => {
    for (let path = resolve(folder); made && path.length >= made.length; path = dirname(path)) {
      if (!existsSync(path) || readdirSync(path).length > 0) return;
      rmdirSync(path);
    }
  };
}

/** Removes the halves of files that a process left when it was killed. */
export function removePartialFiles(folder: string): void {
  for (const name of readdirSync(folder))
    if (/\.\d+\.partial$/.test(name)) rmSync(join(folder, name), { force: true });
}

/**
 * What may be left of another job's results, less the files that a job writes as it runs. They are
 * never removed: an optimized netlist may be the only copy.
 */
export function earlierFiles(folder: string, events?: string): Set<string> {
  if (!existsSync(join(folder, RESULT))) return new Set();
  const running = [CHECKPOINT, JOURNAL, events && relative(folder, events)];
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return new Set(files.map(({ name }) => name).filter((name) => !running.includes(name)));
}

export function writeResultFile(disk: Disk, folder: string, { name, content }: OutputFile): void {
  const path = join(folder, name);
  if (isInput(disk, path))
    throw new InputError(
      `"${path}" is an input, and is never overwritten. Choose another folder with --out.`,
    );
  writeAtomically(path, content);
}

/** The file is either as it was or whole, whenever the process or the disk gives out. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(partial, 'w');
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, path);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    throw new RunError(`"${path}" cannot be written: ${(error as Error).message}.`);
  }
}
