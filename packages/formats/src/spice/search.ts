import { InputError, isInputError, locating, type Files, type Location } from '@equiripple/core';
import { decodeText } from '../text/text.js';
import { cardsOf, type Card, type Warn } from './cards.js';
import { unquoted } from './words.js';

export interface FoundFile {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** The commands that ngspice runs before it reads a netlist. */
export interface StartupFile {
  readonly file: string;
  readonly commands: readonly Card[];
}

/** In the order that ngspice tries them. It reads the first alone. */
const STARTUP_FILES = ['.spiceinit', 'spice.rc', '~/.spiceinit', '~/spice.rc'];

/** A path as a netlist writes it, resolved against the file `from`. */
export function resolvePath(path: string, from: string, files: Files): string {
  return files.resolve(unquoted(path).replaceAll('\\', '/'), from);
}

/** Reads a file, and blames the card that named it if it cannot be read. */
export function readNamed(file: string, files: Files, location?: Location): Uint8Array {
  try {
    return files.read(file);
  } catch (error) {
    throw isInputError(error) ? new InputError(error.message, location) : error;
  }
}

/** Finds files as ngspice does when it is started in the netlist's folder. */
export class FileSearch {
  private found?: { readonly startup?: StartupFile };

  constructor(
    private readonly netlist: string,
    private readonly files: Files,
    private readonly warn: Warn,
  ) {}

  get startup(): StartupFile | undefined {
    return (this.found ??= { startup: this.readStartup() }).startup;
  }

  /** Looks in the netlist's folder, then along `sourcepath`, then beside the file of the card. */
  include(path: string, { source, location }: Card): FoundFile & { readonly isBeside: boolean } {
    const beside = locating(location, () => resolvePath(path, source.file, this.files));
    const found =
      this.first([path]) ??
      this.first(this.sourcePath().map((folder) => `${folder}/${unquoted(path)}`));
    if (!found)
      return { file: beside, bytes: readNamed(beside, this.files, location), isBeside: true };
    if (found.file !== beside && this.first([path], source.file))
      this.warn(
        `As in ngspice, this is "${found.file}". Other simulators may take "${beside}".`,
        location,
      );
    return { ...found, isBeside: found.file === beside };
  }

  private first(paths: readonly string[], from = this.netlist): FoundFile | undefined {
    for (const path of paths) {
      try {
        const file = resolvePath(path, from, this.files);
        return { file, bytes: this.files.read(file) };
      } catch {
        // A program's own `Files` may say in any way that there is no such file.
      }
    }
    return undefined;
  }

  private readStartup(): StartupFile | undefined {
    const found = this.first(STARTUP_FILES);
    if (!found) return undefined;
    const { file, bytes } = found;
    return { file, commands: cardsOf({ file, content: decodeText(bytes, file), firstLine: 1 }, 0) };
  }

  /** The folders of `set sourcepath = ( a "b c" $sourcepath )`. */
  private sourcePath(): string[] {
    let folders: string[] = [];
    for (const { text, source, offset } of this.startup?.commands ?? []) {
      if (!/^set(cs)?\s/i.test(text)) continue;
      // To a netlist, the $ of a variable starts a comment, so the line is read afresh.
      const [line] = source.content.text.slice(offset).split('\n', 1);
      const [, list, single] = /\ssourcepath\s*=\s*(?:\((.*)\)|("[^"]*"|\S+))/i.exec(line) ?? [];
      const earlier = folders;
      const words = (list ?? single)?.match(/"[^"]*"|'[^']*'|\S+/g);
      if (words)
        folders = words.flatMap((word) =>
          /^\$sourcepath$/i.test(word) ? earlier : unquoted(word).replace(/^\$HOME\b/, '~'),
        );
    }
    return folders;
  }
}
