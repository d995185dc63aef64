import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Design } from '@equiripple/core';
import type { Disk } from './disk.js';

/** The files that make a design, in the order that they are read. Names are from its folder. */
export type Fingerprint = readonly { readonly name: string; readonly digest: string }[];

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Of a design that has just been opened, with the plugins of the command line. */
export function fingerprintOf(
  disk: Disk,
  design: Design,
  plugins: readonly string[] = [],
): Fingerprint {
  const folder = dirname(design.file);
  const others = [
    ...design.measurements.flatMap((one) => (one.kind === 'file' ? resolve(one.file) : [])),
    ...[...design.plugins, ...simulatorFiles(design)].map((path) => resolve(folder, path)),
    ...plugins.map((path) => resolve(path)),
  ].filter(isFile);
  return [...new Set([...disk.inputs, ...others])].map((path) => {
    const content = disk.read(path);
    let digest: string | undefined;
    return {
      name: relative(folder, path).replaceAll(sep, '/'),
      // Most short jobs never ask, and so need not load the hash.
      get digest(): string {
        return (digest ??= digestOf(content));
      },
    };
  });
}

/** A command's program and script come before its placeholders. What follows them may be its logs. */
function simulatorFiles(design: Design): readonly string[] {
  const blocks = (design.sections?.blocks ?? []) as readonly Pick<Design, 'simulator'>[];
  return [design, ...blocks].flatMap(({ simulator }) => {
    const words = simulator?.kind === 'command' ? simulator.command : [];
    const first = words.findIndex((word) => /\{(variables|output)\}/.test(word));
    return words.slice(0, first).filter((word) => !isAbsolute(word));
  });
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Says how a design differs from what it was, if it does. It may have been moved or renamed. */
export function changeSince(then: Fingerprint, now: Fingerprint): string | undefined {
  for (let k = 0; k < Math.max(then.length, now.length); k++) {
    const [old, current] = [then.at(k), now.at(k)];
    if (old?.digest === current?.digest) continue;
    if (old?.name === current?.name) return `"${old?.name}" has changed`;
    if (old && current) return `the run read "${old.name}", and "${current.name}" differs from it`;
    return old ? `"${old.name}" is missing` : `"${current?.name}" is new`;
  }
  return undefined;
}
