// Keeps a project in step with the design that `equiripple studio DESIGN` serves from the disk.
import { batch, computed } from '@preact/signals';
import { contentOf, sameContent, type FileSet } from '../sources.js';
import { replaceFiles } from './files.js';
import { served, type Served } from './server.js';
import { changeWork, files, work } from './work.js';

/** The paths that have changed on the disk since the open project last took them. */
const changed = computed(() => {
  const [now, { disk }] = [served.value, work.value];
  if (!now || disk?.id !== now.id) return [];
  return Object.keys(now.files).filter(
    (path) => !sameContent(now.files[path], contentOf(disk.files, path)),
  );
});

/** Those that have changed in the page too. The user must choose. */
export const conflicts = computed(() =>
  changed.value.filter((path) =>
    [work.value.disk?.files, served.value?.files].every(
      (other = {}) => !sameContent(contentOf(files.value, path), contentOf(other, path)),
    ),
  ),
);

/** A static host answers `null`, and a server that has ended answers nothing. */
export async function fetchServed(): Promise<void> {
  try {
    const answer = (await (await fetch('design.json')).json()) as
      (Omit<Served, 'files'> & { files: Record<string, string> }) | null;
    served.value = answer ? { ...answer, files: fromBase64(answer.files) } : undefined;
  } catch {
    served.value = undefined;
  }
}

/** Takes each file that has changed on the disk alone. */
export function followDisk(): void {
  const fresh = onDisk(changed.peek().filter((path) => !conflicts.peek().includes(path)));
  if (Object.keys(fresh).length === 0) return;
  batch(() => {
    changeWork({ files: { ...files.peek(), ...fresh } });
    markSeen(fresh);
  });
}

export function resolveConflict(path: string, keep: 'page' | 'disk'): void {
  batch(() => {
    if (keep === 'disk') replaceFiles(onDisk([path]), 'Took the disk’s');
    markSeen(onDisk([path]));
  });
}

function onDisk(paths: readonly string[]): FileSet {
  const all = Object.entries(served.peek()?.files ?? {});
  return Object.fromEntries(all.filter(([path]) => paths.includes(path)));
}

function markSeen(seen: FileSet): void {
  const { disk } = work.peek();
  changeWork({ disk: disk && { ...disk, files: { ...disk.files, ...seen } } });
}

function fromBase64(encoded: Readonly<Record<string, string>>): FileSet {
  return Object.fromEntries(
    Object.entries(encoded).map(([path, text]) => [
      path,
      Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)),
    ]),
  );
}
