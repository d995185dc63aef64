// Saves the open project as it changes, and never over what another tab has saved.
import { batch, effect, signal } from '@preact/signals';
import { newId, writeProject, writeRuns, type Stored } from './database.js';
import { runs, type Run } from './history.js';
import { notice } from './notice.js';
import { changeWork, NO_WORK, work, type Work } from './work.js';

const PAUSE_MS = 250;

/** What the database holds of one project, as far as this tab knows. */
interface Saved {
  id: string;
  revision?: string;
  work?: Work;
  runs: readonly Run[];
}

export const saving = signal<'saved' | 'pending' | 'refused'>('saved');
export const projectId = signal('');

let saved: Saved = { id: '', work: NO_WORK, runs: [] };
let queue = Promise.resolve();
let timer: number | undefined;

/** Makes a project the open one. The last is saved first. */
export function adopt(
  project: Pick<Stored, 'id' | 'work'> & Partial<Stored>,
  history: readonly Run[] = [],
): void {
  void save();
  const { id, revision } = project;
  saved = { id, revision, work: revision || !id ? project.work : undefined, runs: history };
  batch(() => {
    projectId.value = id;
    work.value = project.work;
    runs.value = history;
  });
}

/** Whether another tab has saved this, and nothing here would be lost by taking it. */
export function isNewer({ id, revision }: Stored): boolean {
  return id === saved.id && revision !== saved.revision && isSaved();
}

function isSaved(): boolean {
  const [now, history] = [work.value, runs.value];
  return now === saved.work && history === saved.runs;
}

export function keepSaving(): void {
  effect(() => {
    if (isSaved()) return;
    if (saving.peek() === 'saved') saving.value = 'pending';
    timer ??= setTimeout(() => void save(), PAUSE_MS);
  });
  document.addEventListener('visibilitychange', () => void save());
  addEventListener('beforeunload', (event) => {
    if (isSaved()) return;
    void save();
    event.preventDefault();
  });
}

/** Resolves when all that has been done so far is stored, or refused. */
export function save(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const [target, now, history] = [saved, work.peek(), runs.peek()];
  queue = queue
    .then(() => write(target, now, history))
    .then(
      () => void (saving.value = isSaved() ? 'saved' : 'pending'),
      () => void (saving.value = 'refused'),
    );
  return queue;
}

async function write(target: Saved, now: Work, history: readonly Run[]): Promise<void> {
  if (target.id === '') return;
  let changed = history.filter((run) => !target.runs.includes(run));
  if (now !== target.work) {
    const revision = await writeProject(target.id, now, target.revision, changed);
    target.revision = revision ?? (await fork(target, now));
    target.work = now;
    changed = revision ? [] : [...history];
  }
  const removed = target.runs.filter(({ id }) => !history.some((run) => run.id === id));
  await writeRuns(target.id, changed, removed);
  target.runs = history;
}

/** Another tab has saved this project, so this tab's version becomes a project of its own. */
function fork(target: Saved, now: Work): Promise<string | undefined> {
  const name = `${now.name} (other tab)`;
  Object.assign(target, { id: newId(), runs: [] });
  batch(() => {
    notice.value = {
      text: `Another tab has changed "${now.name}". Both are kept: this version is now "${name}".`,
    };
    if (target !== saved) return;
    projectId.value = target.id;
    history.replaceState(null, '', `#${target.id}`);
    changeWork({ name });
  });
  return writeProject(target.id, { ...now, name });
}
