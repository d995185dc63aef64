import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { isInputError, suggestion, type Files, type InputError } from '@equiripple/core';
import { decodeText, isTouchstoneFile } from '@equiripple/formats';
import { loadDesign, memoryFiles, openProject } from '@equiripple/preset';
import { createDisk } from '../disk.js';
import { listingFramework, type Bench } from './benches.js';

export interface DesignFiles {
  /** What the studio fetches as `design.json`. */
  readonly served: {
    readonly main: string;
    /** In base 64, by their paths from the design's folder. */
    readonly files: Readonly<Record<string, string>>;
    /** Stands for the design's place on the disk, whatever it holds. */
    readonly id: string;
  };
  /** What kept the design from being read to its end. */
  readonly fault?: InputError;
  readonly benches: readonly Bench[];
  /** It has a simulator or blocks, or seems to where a fault hides them. */
  readonly simulates: boolean;
  /** The absolute path of a file that the page names. */
  readonly onDisk: (path: string) => string;
}

/** A design and the files that it reads, found by reading it. No plugin or simulator is run. */
export function gatherDesign(file: string): DesignFiles {
  const disk = createDisk();
  const main = basename(file);
  const read = new Map([[main, disk.read(file)]]);
  const onDisk = new Map([[main, file]]);
  // The studio's own way to name a path, so that it finds each file where it looks for it.
  const memory = memoryFiles({});
  const files: Files = {
    resolve(written, from) {
      const path = memory.resolve(written, from);
      onDisk.set(path, disk.resolve(written, onDisk.get(from) ?? file));
      return path;
    },
    list: (folder) => disk.list?.(onDisk.get(folder) ?? folder) ?? [],
    read(path) {
      const bytes = read.get(path) ?? disk.read(onDisk.get(path) ?? path);
      read.set(path, bytes);
      return bytes;
    },
  };

  const benches: Bench[] = [];
  const [fault] = isTouchstoneFile(main) ? [] : readThrough(files, main, benches);
  if (fault) readMentioned(files, read, (path) => onDisk.get(path) ?? path);
  const encoded = Object.fromEntries(
    [...read].map(([path, bytes]) => [path, Buffer.from(bytes).toString('base64')]),
  );
  const id = createHash('sha256').update(resolve(file)).digest('hex');
  const mentionsOne = (): boolean =>
    /^[^#\n]*\b(simulator|blocks)["']?\s*:/m.test(new TextDecoder().decode(read.get(main)));
  return {
    served: { main, files: encoded, id },
    fault,
    benches,
    simulates: benches.length > 0 || (!!fault && mentionsOne()),
    onDisk: (path) => resolve(onDisk.get(path) ?? disk.resolve(path, file)),
  };
}

const CIRCUIT_FILE = /\.(cir|ckt|net|sp|spi|spice|lib|inc|sub|mod|csv|frd|ts|[syzhg]\d+p)$/i;

/**
 * A fault stops the readers short of files that the mended design will need. So this reads the
 * netlists and data that the texts mention, or seem to with a slip of spelling.
 */
function readMentioned(
  files: Files,
  read: ReadonlyMap<string, Uint8Array>,
  onDisk: (path: string) => string,
): void {
  // The loop also reaches the files that it adds.
  for (const [from, bytes] of read) {
    const text = isTouchstoneFile(from)
      ? ''
      : (orNothing(() => decodeText(bytes, from).text) ?? '');
    const words = [
      ...text.replace(/^\s*[#*].*/gm, '').matchAll(/"([^"\n]+)"|'([^'\n]+)'|[^\s"'=,{}[\]]+/g),
    ];
    const paths = words.map(([bare, double, single]) => double ?? single ?? bare);
    for (const written of new Set(paths.filter((path) => /[^\d.]\w*\.[a-z]\w*$/i.test(path)))) {
      const [folder, name] = [dirname(written), basename(written)];
      const siblings =
        orNothing(() => readdirSync(dirname(onDisk(files.resolve(written, from))))) ?? [];
      const meant = siblings.includes(name)
        ? [name]
        : siblings.filter((one) => suggestion(name, [one]));
      for (const one of meant.filter((sibling) => CIRCUIT_FILE.test(sibling)))
        orNothing(() => files.read(files.resolve(`${folder}/${one}`, from)));
    }
  }
}

function orNothing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Goes on past a fault where it can, since the studio is a good place to mend one. */
function readThrough(files: Files, main: string, benches: Bench[]): InputError[] {
  const faults: InputError[] = [];
  const tolerating = <T>(action: () => T): T | undefined => {
    try {
      return action();
    } catch (error) {
      if (!isInputError(error)) throw error;
      faults.push(error);
      return undefined;
    }
  };
  const framework = listingFramework(files, benches);
  const design = tolerating(() => loadDesign(framework, main));
  if (!design) return faults;
  tolerating(() => openProject(framework, design));
  for (const measurement of design.measurements)
    if (measurement.kind === 'file') tolerating(() => files.read(measurement.file));
  return faults;
}
