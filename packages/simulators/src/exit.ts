const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const duties = new Set<() => void>();

/**
 * Does a duty if this process ends before the returned function is called. A simulator in its own
 * process group does not hear Ctrl-C, and would otherwise be left running.
 */
export function onExit(duty: () => void): () => void {
  if (duties.size === 0) listen('prependListener');
  duties.add(duty);
  return () => {
    duties.delete(duty);
    if (duties.size === 0) listen('removeListener');
  };
}

/** Ours go first, so that an application's `once` listener is still there to be counted. */
function listen(change: 'prependListener' | 'removeListener'): void {
  const emitter: NodeJS.EventEmitter = process;
  emitter[change]('exit', discharge);
  for (const signal of SIGNALS) emitter[change](signal, signalled);
}

/** The latest first: a program is ended before its folder is removed. */
function discharge(): void {
  for (const duty of [...duties].reverse()) duty();
}

function signalled(signal: NodeJS.Signals): void {
  // An application that listens decides for itself what the signal means.
  if (process.listenerCount(signal) > 1) return;
  discharge();
  listen('removeListener');
  process.kill(process.pid, signal);
}
