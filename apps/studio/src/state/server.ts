// What the page has from `equiripple studio`: the design, and the key to its simulators.
import { computed, signal } from '@preact/signals';
import type { Sources } from '../sources.js';
import { work } from './work.js';

export interface Served extends Sources {
  /** Stands for the design's place on the disk. */
  readonly id: string;
}

export const served = signal<Served | undefined>(undefined);

const STORED = 'equiripple.server-key';

let given: string | undefined;

/** Moves the key out of the address, which is often copied, and keeps it for reloads and other tabs. */
export function takeServerKey(): void {
  given = new URLSearchParams(location.search).get('key') ?? undefined;
  if (given) history.replaceState(null, '', location.pathname + location.hash);
  try {
    if (given) localStorage.setItem(STORED, given);
    else given = localStorage.getItem(STORED) ?? undefined;
  } catch {
    // Without storage it lasts until a reload.
  }
}

/** Programs run in the served folder, so no other project may start them. */
export const serverKey = computed(() =>
  served.value && work.value.disk?.id === served.value.id ? given : undefined,
);
