import type { Location } from '@equiripple/core';
import { isTouchstoneFile } from '@equiripple/formats';
import { isDesignFile } from '@equiripple/preset';

/** By path. They are bytes, so that each keeps the encoding and the line ends that it came with. */
export type FileSet = Readonly<Record<string, Uint8Array>>;

/** Some files, and the one among them to look at. */
export interface Sources {
  readonly files: FileSet;
  readonly main: string;
}

/** Values of variables, by name. */
export type Values = Readonly<Record<string, number>>;

/** An error or a warning, for an editor to mark. */
export interface Remark {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly location?: Location;
  /** The user can clear this error by agreeing in the server's terminal. */
  readonly needsConsent?: boolean;
}

export type FileKind = 'design' | 'touchstone' | 'netlist';

export function kindOf(path: string): FileKind {
  if (isDesignFile(path)) return 'design';
  return isTouchstoneFile(path) ? 'touchstone' : 'netlist';
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A design before a netlist, and a netlist before data. */
export function mainAmong(paths: readonly string[]): string | undefined {
  return ['design', 'netlist', 'touchstone'].flatMap((kind) =>
    paths.filter((path) => kindOf(path) === kind),
  )[0];
}

export function fileSetOf(contents: Readonly<Record<string, string | Uint8Array>>): FileSet {
  return Object.fromEntries(
    Object.entries(contents).map(([path, content]) => [
      path,
      typeof content === 'string' ? new TextEncoder().encode(content) : content,
    ]),
  );
}

export function contentOf(files: FileSet, path: string): Uint8Array | undefined {
  return Object.hasOwn(files, path) ? files[path] : undefined;
}

/** Pairs that have been compared. Each run holds its own copy of every file, and is compared often. */
const compared = new WeakMap<Uint8Array, WeakMap<Uint8Array, boolean>>();

export function sameContent(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (a === b || !a || !b || a.length !== b.length) return a === b;
  const known = compared.get(a) ?? new WeakMap<Uint8Array, boolean>();
  const same = known.get(b) ?? a.every((byte, i) => byte === b[i]);
  compared.set(a, known.set(b, same));
  return same;
}

export function sameSources(a: Sources, b: Sources): boolean {
  return (
    a.main === b.main &&
    Object.keys({ ...a.files, ...b.files }).every((path) =>
      sameContent(contentOf(a.files, path), contentOf(b.files, path)),
    )
  );
}

export function sameValues(a: Values, b: Values): boolean {
  return Object.keys(a).every((name) => a[name] === b[name]);
}
