import {
  InputError,
  isInputError,
  type Analysis,
  type EvaluationRequest,
  type Network,
  type Probe,
  type Quantity,
} from '@equiripple/core';
import { quoting } from './process.js';
import type { Runs, Simulation } from './runs.js';
import { readTrace, type Trace } from './trace.js';

/** The results of one simulation. It throws an `InputError` for a quantity that they lack. */
export type Results = (quantity: Quantity) => Trace;

export interface Simulator {
  readonly engine: string;
  /** Its name in messages. */
  readonly name: string;
  /** Until its output tells better. */
  readonly precision?: number;
  readonly runs: Runs;
  /** Every run gives the same results, so a quantity that the first lacks is the design's fault. */
  readonly uniform?: boolean;
  /** Throws an `InputError` for a quantity that no simulation could give. */
  admit(quantity: Quantity): void;
  /** Throws an `InputError` for output that cannot be read. */
  parse(output: string): Results;
}

export function networkOf(simulator: Simulator): Network {
  let { precision } = simulator;
  let answered = false;
  return {
    engine: simulator.engine,
    differentiable: false,
    costly: true,
    get precision() {
      return precision;
    },
    sweep(probes) {
      for (const { quantity } of probes) simulator.admit(quantity);
      async function analyze(values: Float64Array, request?: EvaluationRequest): Promise<Analysis> {
        const { simulation, cached } = await simulator.runs(values, request?.signal);
        const analysis = interpret(simulator, simulation, probes, !answered && simulator.uniform);
        answered ||= !analysis.failure;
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

function interpret(
  simulator: Simulator,
  simulation: Simulation,
  probes: readonly Probe[],
  insist = false,
): Analysis {
  const failed = (failure: string): Analysis => ({
    readings: probes.map(({ frequencies }) => ({
      re: frequencies.map(() => NaN),
      im: frequencies.map(() => NaN),
    })),
    failure,
  });
  if ('failure' in simulation) return failed(simulation.failure);
  const unusable = (why: string): Analysis =>
    failed(quoting(`The output of ${simulator.name} is of no use. ${why}`, simulation.said));
  let parsed = false;
  try {
    const results = simulator.parse(simulation.output);
    parsed = true;
    const traces = probes.map(({ quantity }) => results(quantity));
    const readings = traces.map((trace, k) => readTrace(trace, probes[k]));
    const finite = readings.every(
      ({ re, im }) => re.every(Number.isFinite) && im.every(Number.isFinite),
    );
    if (!finite) return unusable('A result is not a finite number.');
    return {
      readings,
      precision: traces.reduce((worst, trace) => Math.max(worst, trace.precision), 0),
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    // What a simulator wrote at one point says nothing of the next, so the run may go on.
    if (!(parsed && insist)) return unusable(error.message);
    const fault = `The output of ${simulator.name} lacks what the design asks for. ${error.message}`;
    throw new InputError(quoting(fault, simulation.said));
  }
}
