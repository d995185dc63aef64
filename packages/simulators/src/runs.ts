import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { InputError } from '@equiripple/core';

/** What one simulation left: its results as text, or why it has none. */
export type Simulation =
  | {
      readonly output: string;
      /** Its complaints, to quote if a result is missing. */
      readonly said: readonly string[];
    }
  | { readonly failure: string };

/** One finished simulation, as plain data that survives JSON. */
export interface JournalEntry {
  /** A digest of what was simulated. Entries of another netlist or command are ignored. */
  readonly subject: string;
  readonly values: readonly number[];
  readonly simulation: Simulation;
}

/** Keeps simulations from one process for the next. */
export interface Journal {
  readonly entries: Iterable<JournalEntry>;
  record(entry: JournalEntry): void;
}

export interface RunSettings {
  /** For one simulation, in seconds. An hour by default. */
  readonly timeout?: number;
  /** The most simulations at one time. By default, one for each processor. */
  readonly concurrency?: number;
  readonly journal?: Journal;
  /** Is given the way to simulate on this machine, and returns the way to use in its place. */
  readonly route?: (here: Runner) => Runner;
}

export type Runner = (values: Float64Array, signal?: AbortSignal) => Promise<Simulation>;

export type Simulate = (
  values: Float64Array,
  timeout: number,
  signal: AbortSignal | undefined,
) => Promise<Simulation>;

export type Runs = (
  values: Float64Array,
  signal: AbortSignal | undefined,
) => Promise<{ simulation: Simulation; cached: boolean }>;

/** A timer holds no more than 2³¹ milliseconds. */
const LONGEST_TIMEOUT = 2e6;

/** Simulates each point once at most, and a limited number of them at a time. */
export function scheduled(simulate: Simulate, identity: unknown, settings: RunSettings): Runs {
  const { timeout = 3600, concurrency = availableParallelism(), journal, route } = settings;
  if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
    throw new InputError(
      `The timeout must be above 0 and at most ${LONGEST_TIMEOUT} seconds, not ${timeout}.`,
    );
  }
  if (!(Number.isInteger(concurrency) && concurrency >= 1)) {
    throw new InputError(`The concurrency must be a whole number from 1 up, not ${concurrency}.`);
  }
  const subject = createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 16);
  const known = new Map<string, Promise<Simulation>>();
  const recorded = new Map<string, Simulation>();
  const entries = [...(journal?.entries ?? [])].filter((entry) => entry.subject === subject);
  // If none succeeded, the fault lay with the set-up and not with the points, and may be mended.
  if (entries.some(({ simulation }) => 'output' in simulation)) {
    for (const entry of entries) recorded.set(entry.values.join(), entry.simulation);
  }
  const inTurn = limiter(concurrency);
  const here: Runner = (values, signal) =>
    inTurn(async () => {
      signal?.throwIfAborted();
      return simulate(values, timeout, signal);
    });
  const routed = route?.(here) ?? here;

  async function obtain(values: Float64Array, signal?: AbortSignal): Promise<Simulation> {
    const simulation = await routed(values, signal);
    journal?.record({ subject, values: [...values], simulation });
    return simulation;
  }

  return async function run(given, signal): ReturnType<Runs> {
    const values = given.slice();
    const key = values.join();
    const earlier = known.get(key);
    if (earlier) {
      // An abort of whoever asked first is no answer to this caller.
      return earlier.then(
        (simulation) => ({ simulation, cached: true }),
        () => run(values, signal),
      );
    }
    // One from the journal was paid for by this same run, so it counts when it is first used.
    const started = Promise.resolve(recorded.get(key) ?? obtain(values, signal)).catch(
      (error: unknown) => {
        known.delete(key);
        throw error;
      },
    );
    known.set(key, started);
    return { simulation: await started, cached: false };
  };
}

function limiter(places: number): <T>(task: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let free = places;
  return async (task) => {
    await new Promise<void>((admit) => (free-- > 0 ? admit() : waiting.push(admit)));
    try {
      return await task();
    } finally {
      free++;
      waiting.shift()?.();
    }
  };
}
