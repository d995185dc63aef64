// Projects and their runs in the browser's IndexedDB. Runs are stored apart, since they are large.
import { createStore, delMany, get, getMany, keys, setMany, update } from 'idb-keyval';
import { fileSetOf } from '../sources.js';
import type { Run } from './history.js';
import { workOn, type Controls, type Work } from './work.js';

export interface Stored {
  readonly id: string;
  /** New at each save, so that a tab can tell that another has saved since. */
  readonly revision: string;
  readonly savedAt: number;
  readonly work: Work;
}

const store = createStore('equiripple-studio-1', 'work');
const projectKey = (id = ''): string => `project ${id}`;
const runKey = (project: string, id = ''): string => `run ${project} ${id}`;

export function newId(): string {
  return `${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;
}

async function keysFrom(prefix: string): Promise<string[]> {
  return (await keys<string>(store)).filter((key) => key.startsWith(prefix));
}

/** The last saved first. */
export async function readProjects(): Promise<Stored[]> {
  const all = await getMany<Stored>(await keysFrom(projectKey()), store);
  return all.filter((one) => one !== undefined).sort((a, b) => b.savedAt - a.savedAt);
}

export function readProject(id: string): Promise<Stored | undefined> {
  return get<Stored>(projectKey(id), store);
}

/** The newest first. */
export async function readRuns(project: string): Promise<Run[]> {
  const all = await getMany<Run>(await keysFrom(runKey(project)), store);
  return all.filter((one) => one !== undefined).sort((a, b) => b.startedAt - a.startedAt);
}

/** Gives the new revision. If the stored one is not `base`, it gives nothing and writes nothing. */
export async function writeProject(
  id: string,
  work: Work,
  base?: string,
): Promise<string | undefined> {
  let revision: string | undefined;
  const unlessChanged = (old?: Stored): Stored => {
    if (old && old.revision !== base) return old;
    revision = newId();
    return { id, revision, savedAt: Date.now(), work };
  };
  await update(projectKey(id), unlessChanged, store);
  return revision;
}

export async function writeRuns(
  project: string,
  changed: readonly Run[],
  removed: readonly Run[],
): Promise<void> {
  await setMany(
    changed.map((run) => [runKey(project, run.id), run]),
    store,
  );
  await delMany(
    removed.map((run) => runKey(project, run.id)),
    store,
  );
}

export async function eraseProject(id: string): Promise<void> {
  await delMany([projectKey(id), ...(await keysFrom(runKey(id)))], store);
}

/** What the first release stored, in one slot for each served design and one for all other work. */
interface Slot {
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly main: string;
  readonly studies: Readonly<Record<string, Controls>>;
}

/** Makes a project of each such slot. */
export async function convertSlots(): Promise<void> {
  for (const key of (await keysFrom('')).filter((one) => !/^(project|run) /.test(one))) {
    const slot = await get<Slot>(key, store);
    if (slot?.main) {
      const work = workOn(slot.main, { main: slot.main, files: fileSetOf(slot.files) });
      await writeProject(newId(), { ...work, controls: slot.studies });
    }
    await delMany([key], store);
  }
}
