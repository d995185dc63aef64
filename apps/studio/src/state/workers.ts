import { wrap, type Remote } from 'comlink';
import type { Services } from '../worker/main.js';

export interface Thread {
  readonly services: Remote<Services>;
  end(): void;
}

/** The page has two, so that the plots move while a job runs. */
export function startThread(onCrash: (message: string) => void): Thread {
  const worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', ({ message }) =>
    onCrash(`The studio cannot compute: ${message || 'its worker did not load'}. Reload the page.`),
  );
  return { services: wrap<Services>(worker), end: () => worker.terminate() };
}
