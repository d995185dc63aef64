// Changes to the open project's files. None but typing loses what a file held.
import { fileStem } from '@equiripple/preset';
import { batch } from '@preact/signals';
import { baseName, contentOf, kindOf, mainAmong, sameContent, type FileSet } from '../sources.js';
import { notice } from './notice.js';
import { abandon } from './running.js';
import { draftDesign, failure } from './view.js';
import { changeWork, files, main, wanted, work, type Version } from './work.js';

/** New contents by path. A path with none is removed. */
type Changes = Readonly<Record<string, Uint8Array | undefined>>;

export function writeFile(path: string, content: Uint8Array): void {
  changeWork({ files: { ...files.peek(), [path]: content } });
}

export function lookAt(path: string): void {
  if (path !== main.peek()) abandon();
  batch(() => {
    changeWork({ main: path });
    wanted.value = path;
  });
}

/** Keeps what the files held as versions, and offers to undo. `done` is such as "Replaced". */
export function replaceFiles(changes: Changes, done: string): void {
  const old = work.peek();
  const displaced = Object.entries(changes).flatMap(([path, fresh]): Version[] => {
    const content = contentOf(old.files, path);
    return content && !sameContent(content, fresh) ? [{ path, content, at: Date.now() }] : [];
  });
  const merged = Object.entries({ ...old.files, ...changes }).filter(([, content]) => content);
  const kept = Object.fromEntries(merged) as FileSet;
  const isKnown = ({ path, content }: Version): boolean =>
    displaced.some((one) => one.path === path && sameContent(one.content, content));
  batch(() => {
    changeWork({
      files: kept,
      versions: [...displaced, ...old.versions.filter((one) => !isKnown(one))],
    });
    if (!contentOf(kept, old.main)) lookAt(mainAmong(Object.keys(kept)) ?? '');
    if (displaced.length === 0) return;
    const undo = (): void => {
      restoreVersions(displaced);
      lookAt(contentOf(files.peek(), old.main) ? old.main : main.peek());
    };
    const names = displaced.map(({ path }) => path).join(', ');
    notice.value = {
      text: `${done} ${names}. The history keeps what was there.`,
      actions: { Undo: undo },
    };
  });
}

export function restoreVersions(versions: readonly Version[]): void {
  const changes = Object.fromEntries(versions.map(({ path, content }) => [path, content]));
  replaceFiles(changes, 'Restored');
}

export function forgetVersion(version: Version): void {
  changeWork({ versions: work.peek().versions.filter((one) => one !== version) });
}

/** Dropped files join the open ones, and the view turns to them unless the open design wanted them. */
export function joinFiles(dropped: FileSet): void {
  const places = Object.keys(dropped).map((name) => ({ name, paths: pathsNamed(name) }));
  const placed = places
    .filter(({ paths }) => paths.length <= 1)
    .map(({ name, paths: [path = name] }) => [path, dropped[name]] as const);
  const lacking = failure.peek()?.message.toLowerCase() ?? '';
  const needed = places.some(
    ({ name, paths }) => paths.length > 0 || lacking.includes(name.toLowerCase()),
  );
  const chief = mainAmong(placed.map(([path]) => path));
  batch(() => {
    replaceFiles(Object.fromEntries(placed), 'Replaced');
    if (chief !== undefined) wanted.value = chief;
    if (chief !== undefined && (kindOf(chief) === 'design' || !needed)) lookAt(chief);
  });

  const unclear = places.filter(({ paths }) => paths.length > 1);
  if (unclear.length === 0) return;
  const actions = unclear.flatMap(({ name, paths }) =>
    paths.map((path) => [
      `Replace ${path}`,
      () => replaceFiles({ [path]: dropped[name] }, 'Replaced'),
    ]),
  );
  const names = unclear.map(({ name }) => name).join(', ');
  notice.value = {
    text: `Several files here are called ${names}.`,
    actions: Object.fromEntries(actions),
  };
}

/** A browser gives a dropped file no folder, so it stands for any file of its name. */
function pathsNamed(name: string): string[] {
  return Object.keys(files.peek()).filter(
    (path) => baseName(path).toLowerCase() === name.toLowerCase(),
  );
}

export function createFile(name: string): void {
  if (!isFree(name)) return;
  batch(() => {
    writeFile(name, new Uint8Array());
    wanted.value = name;
    if (main.peek() === '') lookAt(name);
  });
}

export function renameFile(path: string, name: string): void {
  if (name === path || !isFree(name, path)) return;
  const renamed = <T>(record: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(record).map(([key, value]) => [key === path ? name : key, value]),
    );
  const old = work.peek();
  batch(() => {
    changeWork({ files: renamed(old.files), controls: renamed(old.controls) });
    if (old.main === path) lookAt(name);
    wanted.value = name;
  });
}

function isFree(name: string, except?: string): boolean {
  const taken = Object.keys(files.peek()).find(
    (path) => path !== except && path.toLowerCase() === name.toLowerCase(),
  );
  const plain = /^(\.\.\/)*([^\\/]*[^\\/.]\/)*[^\\/]*[^\\/.]$/.test(name);
  if (taken) notice.value = { text: `There is a file ${taken} already.` };
  else if (!plain)
    notice.value = { text: `"${name}" is no name for a file. Write one such as parts/load.cir.` };
  return !taken && plain;
}

/** A design file to fill in, for the netlist that is in view. */
export async function startDesign(): Promise<void> {
  const stem = fileStem(main.peek());
  const text = await draftDesign();
  if (text === undefined) return;
  let path = `${stem}.yaml`;
  for (let copy = 2; Object.hasOwn(files.peek(), path); copy++) path = `${stem}-${copy}.yaml`;
  batch(() => {
    writeFile(path, new TextEncoder().encode(text));
    lookAt(path);
  });
}
