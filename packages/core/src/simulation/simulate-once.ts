import type { PreparedSimulator, Simulation } from '../contracts/simulator.js';
import { isInputError } from '../errors.js';
import { writeResults } from './named-results.js';

/** In milliseconds: how long a stopped simulator is given to clear up, and to say where it was. */
const GRACE = 2000;

/** One run within a time limit in seconds. It returns even if the simulator ignores its signal. */
export async function simulateOnce(
  name: string,
  simulator: PreparedSimulator,
  values: Readonly<Record<string, number>>,
  timeout: number,
  signal?: AbortSignal,
): Promise<Simulation> {
  signal?.throwIfAborted();
  const late = `did not finish within its timeout of ${timeout} s`;
  const deadline = new AbortController();
  const stop = AbortSignal.any([deadline.signal, ...(signal ? [signal] : [])]);
  const timer = setTimeout(
    () => deadline.abort(new DOMException(late, 'TimeoutError')),
    1000 * timeout,
  );
  const { promise: abandoned, cancel } = afterAbort(stop);
  try {
    const answer = await Promise.race([simulator.simulate(values, stop), abandoned]);
    signal?.throwIfAborted();
    if (answer && 'failure' in answer) return { failure: answer.failure };
    stop.throwIfAborted();
    if (answer && 'results' in answer) return { output: writeResults(answer.results), said: [] };
    if (typeof answer?.output === 'string') return { ...answer, said: answer.said ?? [] };
    throw new Error('"simulate" must return { results } or { failure }.');
  } catch (error) {
    signal?.throwIfAborted();
    if (stop.aborted) return { failure: `${name} ${late}.` };
    if (isInputError(error)) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    throw new Error(`The simulator "${name}" failed: ${reason}`, { cause: error });
  } finally {
    clearTimeout(timer);
    cancel();
  }
}

function afterAbort(signal: AbortSignal): { promise: Promise<undefined>; cancel: () => void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let start: () => void;
  const promise = new Promise<undefined>((resolve) => {
    start = (): void => void (timer = setTimeout(() => resolve(undefined), GRACE));
    signal.addEventListener('abort', start);
  });
  const cancel = (): void => {
    signal.removeEventListener('abort', start);
    clearTimeout(timer);
  };
  return { promise, cancel };
}
