import { effect, signal } from '@preact/signals';
import { createStore, get, set } from 'idb-keyval';
import { work, workOn, type Work } from './work.js';

/** What `equiripple studio DESIGN` answers for `design.json`. A static host answers `null`. */
interface Served {
  readonly main: string;
  /** In base 64. */
  readonly files: Readonly<Record<string, string>>;
  readonly digest: string;
}

/** Its number goes up when `Work` changes shape. */
const DATABASE = 'equiripple-studio-1';
const PAUSE_MS = 250;
/** Marks a page that has turned from the served design, so that the plain address still opens that. */
const ASIDE = '?aside';

export const saving = signal<'saved' | 'pending' | 'refused'>('saved');

/**
 * Brings back the last work, and stores every change from then on. Work on a served design is kept
 * under its digest, so a change on the disk shows at the next reload.
 */
export async function restoreWork(): Promise<void> {
  const served = await fetchServed();
  const own = served ? `beside ${served.digest}` : 'own';
  const key = served && location.search !== ASIDE ? served.digest : own;
  const store = createStore(DATABASE, 'work');
  const stored = await (async () => get<Work>(key, store))().catch(() => undefined);
  if (stored) work.value = stored;
  else if (served) {
    const { main, files, digest } = served;
    work.value = { ...workOn({ main, files: decoded(files) }), origin: digest };
  }

  let saved = work.peek();
  let timer: number | undefined;
  const save = async (): Promise<void> => {
    timer = undefined;
    if (saved === work.peek()) return;
    saved = work.peek();
    if (served && !saved.origin) history.replaceState(null, '', ASIDE);
    try {
      await set(saved.origin ?? own, saved, store);
      if (saved === work.peek()) saving.value = 'saved';
    } catch {
      saving.value = 'refused';
    }
  };
  effect(() => {
    if (work.value === saved) return;
    if (saving.peek() === 'saved') saving.value = 'pending';
    timer ??= setTimeout(() => void save(), PAUSE_MS);
  });
  document.addEventListener('visibilitychange', () => void save());
}

async function fetchServed(): Promise<Served | null> {
  try {
    return (await (await fetch('design.json')).json()) as Served | null;
  } catch {
    return null;
  }
}

function decoded(files: Served['files']): Record<string, Uint8Array> {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path,
      Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)),
    ]),
  );
}
