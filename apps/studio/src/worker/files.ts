import { InputError, type Files } from '@equiripple/core';
import { memoryFiles } from '@equiripple/preset';
import { baseName, type FileSet } from '../sources.js';

/**
 * A browser drops the folders from the names of dropped files, so `models/fet.s2p` may be here as
 * `fet.s2p`. Such a file answers to one path only: two files of one name must never be confused.
 */
export function droppedFiles(contents: FileSet): Files {
  const files = memoryFiles(contents);
  const claims = new Map<string, string>();
  return {
    ...files,
    resolve(written, from) {
      const path = files.resolve(written, from);
      const name = baseName(path).toLowerCase();
      const found = Object.hasOwn(contents, path)
        ? [path]
        : Object.keys(contents).filter((held) => held.toLowerCase() === name);
      if (found.length !== 1) return path;
      const claim = claims.get(found[0]) ?? path;
      claims.set(found[0], claim);
      if (claim.toLowerCase() === path.toLowerCase()) return found[0];
      if (found[0] !== path) return path;
      throw new InputError(
        `"${claim}" and "${path}" cannot both be the one file here. Rename one.`,
      );
    },
  };
}
