import { isAbsolute } from 'node:path';
import type { Plugin } from '@equiripple/core';
import {
  createEquiripple,
  memoryFiles,
  openProject,
  type ProjectOptions,
} from '@equiripple/preset';
import { createDisk } from '../../apps/cli/src/disk.js';
import { casePath } from './environment.js';

/** A design or a netlist from `tests/cases`, or from an absolute path. */
export function openCase(path: string, options?: ProjectOptions) {
  const framework = createEquiripple({ files: createDisk() });
  return openProject(framework, isAbsolute(path) ? path : casePath(path), options);
}

interface TextOptions extends ProjectOptions {
  plugins?: Plugin[];
}

/** The first of some files that are given as text. */
export function openText(contents: Record<string, string | Uint8Array>, options: TextOptions = {}) {
  const framework = createEquiripple({ files: memoryFiles(contents), plugins: options.plugins });
  return openProject(framework, Object.keys(contents)[0], options);
}
