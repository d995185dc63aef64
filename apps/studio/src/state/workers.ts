import { wrap, type Remote } from 'comlink';
import type { Services } from '../worker/main.js';
import { serverKey } from './server.js';

export interface Thread {
  readonly services: Remote<Services>;
  end(): void;
}

/** Simulations at a time. A browser opens six connections to a server, and one must stay free. */
const PLACES = { view: 1, job: 4 };

/** To be called before a worker opens any sources. */
export function connectToServer(services: Thread['services'], role: keyof typeof PLACES): void {
  const key = serverKey.peek();
  void services.simulateOn(key ? { key, places: PLACES[role] } : undefined);
}

/** The page has two, so that the plots move while a job runs. */
export function startThread(onCrash: (message: string) => void): Thread {
  const worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', ({ message }) =>
    onCrash(`The studio cannot compute: ${message || 'its worker did not load'}. Reload the page.`),
  );
  return { services: wrap<Services>(worker), end: () => worker.terminate() };
}
