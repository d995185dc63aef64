import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError, suggestion, type Files } from '@equiripple/core';

const MAX_BYTES = 512 * 2 ** 20;

export interface Disk extends Files {
  /** The absolute path of every file read so far. None of them may be overwritten. */
  readonly inputs: ReadonlySet<string>;
}

export function createDisk(): Disk {
  const inputs = new Set<string>();
  return {
    inputs,
    resolve(written, from) {
      const path = written.replaceAll('\\', '/').replace(/^~(?=\/)/, homedir);
      return inAnyCase(isAbsolute(path) ? path : join(dirname(from), path));
    },
    list: (folder) =>
      siblings(join(folder, 'any')).map((name) =>
        isFolder(join(folder, name)) ? `${name}/` : name,
      ),
    read(path) {
      try {
        const stats = statSync(path);
        if (stats.isDirectory()) throw new InputError(`"${path}" is a folder, not a file.`);
        if (!stats.isFile()) throw new InputError(`"${path}" is not an ordinary file.`);
        if (stats.size > MAX_BYTES)
          throw new InputError(`"${path}" is larger than the limit of ${MAX_BYTES / 2 ** 20} MB.`);
        inputs.add(resolve(path));
        return readFileSync(path);
      } catch (error) {
        if (error instanceof InputError) throw error;
        const { code, message } = error as NodeJS.ErrnoException;
        if (code !== 'ENOENT') throw new InputError(`"${path}" cannot be read: ${message}.`);
        throw new InputError(
          `There is no file "${path}".${suggestion(basename(path), siblings(path))}`,
        );
      }
    },
  };
}

/** A path written on Windows may differ in letter case from the one file that it can mean. */
function inAnyCase(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const inFolder = join(inAnyCase(dirname(path)), basename(path));
  const twins = siblings(inFolder).filter(
    (name) => name.toLowerCase() === basename(path).toLowerCase(),
  );
  return twins.length === 1 ? join(dirname(inFolder), twins[0]) : inFolder;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function siblings(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch {
    return [];
  }
}
