import type { Executor, Workers } from '../contracts/executor.js';
import type { PreparedSimulator, Simulation, SimulationCache } from '../contracts/simulator.js';
import { InputError } from '../errors.js';
import { simulateOnce } from './simulate-once.js';

export interface SchedulerSettings {
  /** The most simulations at one time on this machine. */
  readonly concurrency?: number;
  readonly cache?: SimulationCache;
  /** Simulates elsewhere. Its workers answer with `Scheduler.serve`. */
  readonly remote?: Executor;
}

/** One test bench: a prepared simulator, and the names under which it takes the values. */
export interface Bench {
  readonly name: string;
  readonly simulator: PreparedSimulator;
  readonly variables: readonly string[];
  /** For a simulator that states none. */
  readonly identity?: unknown;
}

/** `cached` is true from the second time that the same values are asked for. */
export type RunBench = (
  values: Float64Array,
  signal?: AbortSignal,
) => Promise<{ simulation: Simulation; cached: boolean }>;

/** Runs the simulations of one project: each point once at most, and a limited number at a time. */
export interface Scheduler {
  /** The points that were simulated, or taken from the cache, over all benches. */
  readonly simulations: number;
  /** Why each of them failed that did. */
  readonly failures: readonly string[];
  /** Workers know a bench by the order in which it was added, unless it is `local`. */
  add(bench: Bench, local?: boolean): RunBench;
  /** A worker's side. A task is the values, and then the number of the bench if there are several. */
  serve(task: Float64Array, signal?: AbortSignal): Promise<Simulation>;
}

/** A timer holds no more than 2³¹ milliseconds. */
const LONGEST_TIMEOUT = 2e6;

/** `settings` is first called when a simulation is needed. The time-out is in seconds. */
export function createScheduler(settings: () => SchedulerSettings, timeout = 3600): Scheduler {
  if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
    throw new InputError(
      `The timeout must be above 0 and at most ${LONGEST_TIMEOUT} seconds, not ${timeout}.`,
    );
  }
  const benches: Bench[] = [];
  const failures: string[] = [];
  let simulations = 0;
  let inTurn: ReturnType<typeof limiter> | undefined;
  let send: Workers['run'] | undefined;

  function runHere(bench: Bench, values: Float64Array, signal?: AbortSignal): Promise<Simulation> {
    const named = Object.fromEntries(bench.variables.map((name, i) => [name, values[i]]));
    inTurn ??= limiter(settings().concurrency ?? globalThis.navigator?.hardwareConcurrency ?? 2);
    return inTurn(() => simulateOnce(bench.name, bench.simulator, named, timeout, signal));
  }

  function run(bench: Bench, values: Float64Array, signal?: AbortSignal): Promise<Simulation> {
    const { remote } = settings();
    const index = benches.indexOf(bench);
    if (!remote || index < 0) return runHere(bench, values, signal);
    send ??= hiredWhileBusy(remote);
    const task = benches.length > 1 ? Float64Array.of(...values, index) : values;
    return send(task, signal) as Promise<Simulation>;
  }

  return {
    failures,
    get simulations() {
      return simulations;
    },
    add(bench, local = false) {
      if (!local) benches.push(bench);
      let digest: Promise<string> | undefined;
      return memoized(async (values, signal) => {
        const cache = bench.simulator.keepsResults ? undefined : settings().cache;
        const subject = cache ? await (digest ??= digestOf(bench)) : '';
        const kept = await cache?.get(subject, [...values]);
        const simulation = kept ?? (await run(bench, values, signal));
        if (!kept) await cache?.set({ subject, values: [...values], simulation });
        simulations++;
        if ('failure' in simulation) failures.push(simulation.failure);
        return simulation;
      });
    },
    async serve(task, signal) {
      const several = benches.length > 1;
      const bench = benches[several ? task[task.length - 1] : 0] as Bench | undefined;
      const values = several ? task.subarray(0, -1) : task;
      if (values.length === bench?.variables.length && values.every(Number.isFinite))
        return runHere(bench, values, signal);
      throw new Error('The task is not one finite value for each variable.');
    },
  };
}

async function digestOf({ simulator, identity }: Bench): Promise<string> {
  const text = new TextEncoder().encode(JSON.stringify(simulator.identity ?? identity));
  const bytes = new Uint8Array(await crypto.subtle.digest('SHA-256', text), 0, 8);
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function memoized(
  obtain: (values: Float64Array, signal?: AbortSignal) => Promise<Simulation>,
): RunBench {
  const known = new Map<string, Promise<Simulation>>();
  return async function run(values, signal): ReturnType<RunBench> {
    const key = values.join();
    const earlier = known.get(key);
    if (earlier) {
      // An abort of whoever asked first is no answer to this caller.
      return earlier.then(
        (simulation) => ({ simulation, cached: true }),
        () => run(values, signal),
      );
    }
    const started = obtain(values.slice(), signal).catch((error: unknown) => {
      known.delete(key);
      throw error;
    });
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

/** A project is never closed, so its workers are dismissed whenever no task is open. */
function hiredWhileBusy(executor: Executor): Workers['run'] {
  let hired: Promise<Workers>;
  let open = 0;
  return async (task, signal) => {
    if (open++ === 0) hired = executor.hire(Infinity, signal);
    const workers = hired;
    try {
      return await (await workers).run(task, signal);
    } finally {
      if (--open === 0) await (await workers).dismiss();
    }
  };
}
