/** Long enough to cost nothing, and short enough for a stop to feel prompt. */
const INTERVAL_MS = 50;

/** A timer idles for a millisecond at least, and Node has a turn that does not. */
const { setImmediate: afterATurn = setTimeout } = globalThis as {
  setImmediate?: (callback: () => void) => unknown;
};

/**
 * Awaiting promises that are already settled never lets signals, timers or messages in. A long
 * computation awaits the returned function often, and it gives them a turn now and then.
 */
export function periodicYield(): () => Promise<void> {
  let last = performance.now();
  return async () => {
    if (performance.now() - last < INTERVAL_MS) return;
    await new Promise<void>((resolve) => afterATurn(resolve));
    last = performance.now();
  };
}
