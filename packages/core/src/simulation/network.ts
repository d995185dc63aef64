import type { Analysis, Network, Probe, Quantity } from '../contracts/engine.js';
import type { EvaluationRequest } from '../contracts/request.js';
import type { ResultReader, ResultRequest, Simulation, Trace } from '../contracts/simulator.js';
import { InputError, isInputError } from '../errors.js';
import { parseResults, resultName } from './named-results.js';
import { quoting } from './quoting.js';
import type { Bench, RunBench, Scheduler } from './scheduler.js';
import { readTrace } from './trace.js';

/** A bench, and what has been learned of it. */
interface Source {
  readonly bench: Bench;
  readonly run: RunBench;
  /** Until one run has given all that was asked, what a run lacks is the design's fault. */
  answered: boolean;
  /** A search of a band reads one output many times. */
  latest?: { readonly output: string; readonly read: ResultReader };
}

/** A simulator as a network. `requests` are those that it was prepared for. */
export function simulatedNetwork(
  scheduler: Scheduler,
  bench: Bench,
  requests: readonly ResultRequest[] = [],
): Network {
  const main: Source = { bench, run: scheduler.add(bench), answered: false };
  const others = new Map<string, Source>();
  let { precision } = bench.simulator;

  function sourceOf(quantities: readonly Quantity[]): Source {
    const simulator = bench.simulator.forQuantities?.(quantities);
    if (!simulator) return main;
    const key = JSON.stringify(simulator.identity ?? quantities);
    const other = { ...bench, simulator, identity: [bench.identity, quantities] };
    const source = others.get(key) ?? {
      bench: other,
      run: scheduler.add(other, true),
      answered: false,
    };
    others.set(key, source);
    return source;
  }

  return {
    engine: bench.name,
    differentiable: false,
    costly: true,
    deviceParameters: bench.simulator.deviceParameters,
    get precision() {
      return precision;
    },
    sweep(probes) {
      for (const { quantity } of probes) bench.simulator.check?.(quantity);
      const source = sourceOf(probes.map(({ quantity }) => quantity));
      async function analyze(values: Float64Array, request?: EvaluationRequest): Promise<Analysis> {
        const { simulation, cached } = await source.run(values, request?.signal);
        const analysis = analysisOf(simulation, source, probes, requests);
        source.answered ||= !analysis.failure;
        precision = analysis.precision ?? precision;
        return { ...analysis, cached };
      }
      return {
        analyze,
        async analyzeBatch(points, request) {
          const analyses = points.map((values) => analyze(values, request));
          // Even after an abort, every program has ended and been cleared up before this returns.
          await Promise.allSettled(analyses);
          return Promise.all(analyses);
        },
      };
    },
  };
}

function analysisOf(
  simulation: Simulation,
  source: Source,
  probes: readonly Probe[],
  requests: readonly ResultRequest[],
): Analysis {
  if ('failure' in simulation) return failedAnalysis(probes, simulation.failure);
  const { output, said } = simulation;
  const { simulator } = source.bench;
  const unusable = (why: string): Analysis =>
    failedAnalysis(probes, quoting(`The simulator's output is of no use. ${why}`, said));

  const traces = new Map<string, Trace>();
  const readings: Analysis['readings'][number][] = [];
  let asked: string | undefined;
  try {
    if (source.latest?.output !== output)
      source.latest = { output, read: simulator.parse?.(output) ?? parseResults(output) };
    for (const probe of probes) {
      asked = JSON.stringify(probe.quantity);
      const trace = source.latest.read(probe.quantity);
      if ('failure' in trace) return failedAnalysis(probes, quoting(trace.failure, said));
      traces.set(asked, trace);
      readings.push(readTrace(trace, probe));
    }
  } catch (error) {
    if (!isInputError(error)) throw error;
    // What a simulator wrote at one point says nothing of the next, so the run may go on.
    if (asked === undefined || source.answered) return unusable(error.message);
    const fault = `The simulator's output lacks what the design asks for. ${error.message}`;
    const askers = requests.filter(({ quantities }) => keysOf(quantities).includes(asked ?? ''));
    throw new InputError(
      quoting(fault, said),
      askers.length === 1 ? askers[0].location : undefined,
    );
  }
  if (!source.answered) requests.forEach((request) => checkSwept(request, traces));
  if (!readings.every(({ re, im }) => re.every(Number.isFinite) && im.every(Number.isFinite)))
    return unusable('A result is not a finite number.');
  const precision = readings.reduce(
    (worst, reading) => Math.max(worst, reading.precision ?? 0),
    simulator.precision ?? 0,
  );
  return { readings, precision: precision || undefined };
}

function keysOf(quantities: readonly Quantity[]): string[] {
  return quantities.map((quantity) => JSON.stringify(quantity));
}

/** A single number would seem to hold wherever a spec says, though it was not taken there. */
function checkSwept(
  { quantities, at, location }: ResultRequest,
  traces: ReadonlyMap<string, Trace>,
): void {
  const found = keysOf(quantities).map((key) => traces.get(key));
  if (!at || found.length === 0 || !found.every((trace) => trace && !trace.at)) return;
  throw new InputError(
    `The result "${resultName(quantities[0])}" is a single number, with no frequency or time, so "at", "from" and "to" would have no effect. Leave them out.`,
    location,
  );
}

export function failedAnalysis(probes: readonly Probe[], failure: string): Analysis {
  const readings = probes.map(({ frequencies }) => {
    const unknown = frequencies.map(() => NaN);
    return { re: unknown, im: unknown };
  });
  return { readings, failure };
}
