const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const cleanups = new Set<() => void>();

/**
 * Runs a cleanup if this process ends before the returned function is called. A simulator in its own
 * process group does not hear Ctrl-C, and would otherwise be left running.
 */
export function onExit(cleanup: () => void): () => void {
  if (cleanups.size === 0) listen('prependListener');
  cleanups.add(cleanup);
  return () => {
    cleanups.delete(cleanup);
    if (cleanups.size === 0) listen('removeListener');
  };
}

/** Ours go first, so that an application's `once` listener is still there to be counted. */
function listen(change: 'prependListener' | 'removeListener'): void {
  const emitter: NodeJS.EventEmitter = process;
  emitter[change]('exit', cleanUp);
  for (const signal of SIGNALS) emitter[change](signal, onSignal);
}

/** The latest first: a program is ended before its folder is removed. */
function cleanUp(): void {
  for (const cleanup of [...cleanups].reverse()) cleanup();
}

function onSignal(signal: NodeJS.Signals): void {
  // An application that listens decides for itself what the signal means.
  if (process.listenerCount(signal) > 1) return;
  cleanUp();
  listen('removeListener');
  process.kill(process.pid, signal);
}
