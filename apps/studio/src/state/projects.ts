// Opening, making and deleting projects. The address names the open one, so Back and reload keep to it.
import { fileStem } from '@equiripple/preset';
import { batch, computed, signal } from '@preact/signals';
import { mainAmong, sameSources, type FileSet, type Sources } from '../sources.js';
import {
  convertSlots,
  eraseProject,
  newId,
  readProject,
  readProjects,
  readRuns,
  writeProject,
  type Stored,
} from './database.js';
import { joinFiles, lookAt, replaceFiles } from './files.js';
import type { Run } from './history.js';
import { notice } from './notice.js';
import { abandon, running } from './running.js';
import { fetchServed, followDisk } from './served.js';
import { served } from './server.js';
import { adopt, isNewer, projectId, save } from './storage.js';
import { clearView } from './view.js';
import { changeControls, changeWork, files, NO_WORK, wanted, workOn, type Work } from './work.js';

/** The most that the readers of text take. */
const MOST_MEGABYTES = 64;

export const projects = signal<readonly Stored[]>([]);
export const galleryOpen = signal(false);
/** The gallery is in view: by choice, or since no project is open. */
export const choosing = computed(() => galleryOpen.value || projectId.value === '');

/** Opens the project that the address names, or else that of the served design, or else the last. */
export async function openFirstProject(): Promise<void> {
  // A browser may forbid storage, and the studio works without it.
  await Promise.all([fetchServed(), convertSlots().catch(() => {})]);
  await listProjects();
  const design = served.peek();
  const found =
    projects.peek().find(({ id }) => `#${id}` === location.hash) ??
    projects.peek().find(({ work }) => !design || work.disk?.id === design.id);
  if (found) await openProject(found.id, 'replaceState');
  else if (design) {
    const { id, main, files: onDisk } = design;
    const work = workOn(fileStem(main), { main, files: onDisk });
    show({ id: newId(), work: { ...work, disk: { id, files: onDisk } } }, [], 'replaceState');
  }
  addEventListener('popstate', () => void openProject(location.hash.slice(1), 'replaceState'));
  addEventListener('focus', () => void catchUp());
}

export async function listProjects(): Promise<void> {
  await save();
  projects.value = await readProjects().catch(() => []);
}

type Navigation = 'pushState' | 'replaceState';

export async function openProject(id: string, navigation: Navigation = 'pushState'): Promise<void> {
  await save();
  const stored = await readProject(id).catch(() => undefined);
  if (stored) show(stored, await readRuns(id), navigation);
  else galleryOpen.value = true;
}

function show(
  project: Pick<Stored, 'id' | 'work'>,
  past: readonly Run[],
  navigation: Navigation,
): void {
  batch(() => {
    abandon();
    clearView();
    adopt(project, past);
    followDisk();
    wanted.value = '';
    notice.value = undefined;
    galleryOpen.value = false;
  });
  history[navigation](null, '', `#${project.id}`);
}

/** Takes what another tab, or an editor on the disk, has changed meanwhile. */
async function catchUp(): Promise<void> {
  const id = projectId.peek();
  const [stored] = await Promise.all([readProject(id).catch(() => undefined), fetchServed()]);
  if (stored && isNewer(stored)) {
    const past = await readRuns(id);
    if (isNewer(stored) && !running.peek()) adopt(stored, past);
  }
  followDisk();
}

export function createProject(name: string, sources: Sources, more?: Partial<Work>): void {
  const taken = projects.peek().map(({ work }) => work.name);
  let free = name;
  for (let copy = 2; taken.includes(free); copy++) free = `${name} ${copy}`;
  show({ id: newId(), work: { ...workOn(free, sources), ...more } }, [], 'pushState');
  void listProjects();
}

/** A copy of the example that is still untouched is opened again, so that the list does not fill up. */
export async function openExample(title: string, sources: Sources): Promise<void> {
  await listProjects();
  const untouched = projects
    .peek()
    .find(
      ({ work }) =>
        Object.keys(work.controls).length === 0 && !work.disk && sameSources(work, sources),
    );
  if (untouched) await openProject(untouched.id);
  else createProject(title, sources);
}

export async function renameProject(id: string, name: string): Promise<void> {
  const stored = id === projectId.peek() ? undefined : await readProject(id);
  if (stored) await writeProject(id, { ...stored.work, name }, stored.revision);
  else if (id === projectId.peek()) changeWork({ name });
  await listProjects();
}

export async function deleteProject(id: string): Promise<void> {
  if (id === projectId.peek()) show({ id: '', work: NO_WORK }, [], 'replaceState');
  await save();
  await eraseProject(id);
  await listProjects();
}

/** On the gallery, dropped files start a project. Otherwise they join the open one. */
export async function addFiles(given: readonly File[]): Promise<void> {
  const added = new Map<string, Uint8Array>();
  const refused: string[] = [];
  for (const file of given) {
    const large = file.size > MOST_MEGABYTES * 2 ** 20;
    const content = large ? undefined : await file.arrayBuffer().catch(() => undefined);
    if (content) added.set(file.name, new Uint8Array(content));
    else if (large) refused.push(`${file.name} is larger than the limit of ${MOST_MEGABYTES} MB.`);
    else refused.push(`${file.name} cannot be read. If it is a folder, drop the files in it.`);
  }
  const dropped: FileSet = Object.fromEntries(added);
  const main = mainAmong([...added.keys()]);
  if (main !== undefined && choosing.peek())
    createProject(fileStem(main), { files: dropped, main });
  else if (main !== undefined) joinFiles(dropped);
  if (refused.length > 0) notice.value = { text: refused.join(' ') };
}

/** Brings back the files and the values with which a run ended. */
export function restoreRun({ sources, written, values, choice }: Run): void {
  const removed = Object.fromEntries(Object.keys(files.peek()).map((path) => [path, undefined]));
  const moves = Object.keys(written).map((name) => [
    name,
    { from: written[name], to: values[name] },
  ]);
  batch(() => {
    replaceFiles({ ...removed, ...sources.files }, 'Restored');
    lookAt(sources.main);
    changeControls({ moves: Object.fromEntries(moves), job: choice });
  });
}
