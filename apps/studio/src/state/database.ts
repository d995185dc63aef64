// Projects and their runs in the browser's IndexedDB. Runs are stored apart, since they are large.
import { createStore, delMany, get, getMany, keys, promisifyRequest, setMany } from 'idb-keyval';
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

/**
 * Gives the new revision. If the stored one is not `base`, it gives nothing and writes nothing.
 * `runs` go in the same transaction, so that a reload cannot part a run from its sliders.
 */
export async function writeProject(
  id: string,
  work: Work,
  base?: string,
  runs: readonly Run[] = [],
): Promise<string | undefined> {
  let revision: string | undefined;
  await store('readwrite', (entries) => {
    const reading = entries.get(projectKey(id)) as IDBRequest<Stored | undefined>;
    reading.onsuccess = (): void => {
      if (reading.result && reading.result.revision !== base) return;
      revision = newId();
      entries.put({ id, revision, savedAt: Date.now(), work } satisfies Stored, projectKey(id));
      for (const run of runs) entries.put(run, runKey(id, run.id));
    };
    return promisifyRequest(entries.transaction);
  });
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
