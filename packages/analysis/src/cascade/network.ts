import {
  InputError,
  type Analysis,
  type Network,
  type Probe,
  type Quantity,
  type Reading,
  type Sweep,
} from '@equiripple/core';
import { layOut } from '../circuit/layout.js';
import { checkFrequencies, hertz, type CircuitModel } from '../circuit/models.js';
import { referenceReader } from '../circuit/quantities.js';
import { readingBuffer, scatter } from '../circuit/readings.js';
import { transferFormulas } from '../nodal/borders.js';
import { createNetwork } from '../nodal/engine.js';
import { createEvaluator } from '../nodal/evaluator.js';
import type { BlockReader } from '../nodal/transfer.js';
import { memoized, once } from '../memoize.js';
import {
  fixed,
  NOTHING,
  plain,
  signalOf,
  frequencyDerivative,
  sumOf,
  type Signal,
  type Value,
} from './algebra.js';
import { armOf, equivalentOf, type EquivalentProbe } from './equivalents.js';
import { createPass } from './pass.js';
import { createPlanes } from './planes.js';
import { mayBeSingular, type Cascade } from './structure.js';
import { tapeFactory, type Tape } from './tape.js';

export interface CascadeNetwork extends Network {
  /** As `sweep`, for Thevenin and Norton equivalents. One that does not exist is NaN. */
  equivalents(probes: readonly EquivalentProbe[], by?: readonly number[]): Sweep;
}

interface Passed {
  readonly readings: Reading[];
  readonly gaps: number[][] | undefined;
}

/** The cascade gives S and V. The nodal engine reads whatever else needs an analysis. */
type Served = Extract<Quantity, { kind: 'S' | 'Y' | 'Z' | 'V' }>;
const isServed = ({ quantity: { kind } }: Probe): boolean => kind === 'S' || kind === 'V';

export function createCascadeNetwork(model: CircuitModel, cascade: Cascade): CascadeNetwork {
  const layout = layOut(model);
  const nodal = once(() => createNetwork(model));
  const planes = createPlanes(model, cascade);
  // The nodal engine names a floating node or a loop of sources as it starts.
  if (mayBeSingular(model) || planes.isSingular()) nodal();
  const evaluator = createEvaluator(model);
  const createTape = tapeFactory(evaluator, planes.formulas);
  const slopeOf = frequencyDerivative();
  const everyVariable = model.variables.map((_, v) => v);
  const signals = new Map<string, Signal>();
  // The order of a tape changes the last bit of a gradient, but not of a value. So each set of probes has
  // a tape of its own for gradients, and no result depends on what was analysed before.
  const valueTape = createTape();
  const gradientTapes = new Map<string, Tape>();

  function passOf<P extends Probe | EquivalentProbe>(
    probes: readonly P[],
    valueOf: (quantity: P['quantity']) => Value,
    by: readonly number[],
  ): (values: Float64Array, derivatives: boolean, reusable?: readonly Reading[]) => Passed {
    const lists = probes.map(({ frequencies }) => frequencies);
    for (const list of new Set(lists)) checkFrequencies(model, list);
    const keys = probes.map(({ quantity }) => JSON.stringify(quantity));
    const plains = probes.map(({ quantity }, k) =>
      memoized(signals, keys[k], () => signalOf(valueOf(quantity))),
    );
    const outputs = plains.map((signal, k) =>
      probes[k].slope
        ? memoized(signals, (keys[k] += '′'), () => signalOf(slopeOf(plain(signal))))
        : signal,
    );
    const readersOn = (tape: Tape): BlockReader[] => {
      // Values go on first, so that reading them does not run their slopes.
      for (const signal of plains) tape(signal);
      return outputs.map(tape);
    };
    const forValues = once(() => readersOn(valueTape));
    const forGradients = once(() => readersOn(memoized(gradientTapes, keys.join(), createTape)));
    const pass = createPass(evaluator, lists, by);
    return (values, derivatives, reusable) => {
      const columns = derivatives ? by.length : undefined;
      const readings: Reading[] = [];
      for (let k = 0; k < lists.length; k++)
        readings.push(readingBuffer(lists[k].length, columns, reusable?.[k]));
      const readers = derivatives ? forGradients() : forValues();
      return { readings, gaps: pass(readers, values, derivatives, readings) };
    };
  }

  function responseOf(quantity: Served): Value {
    // This throws for a port or a node that is not there.
    transferFormulas(layout, quantity);
    if (quantity.kind !== 'V') return planes.scattering(quantity.row - 1, quantity.column - 1);
    return sumOf(
      quantity.nodes.map((node, k) => {
        const arm = cascade.armsAt.get(node.toLowerCase())?.[0];
        return [arm ? planes.voltageAt(arm, 'sources') : NOTHING, fixed(k === 0 ? 1 : -1)];
      }),
    );
  }

  function sweep(probes: readonly Probe[], by: readonly number[] = everyVariable): Sweep {
    const served = probes.filter(isServed);
    const pass = passOf(served, (quantity) => responseOf(quantity as Served), by);
    if (planes.isTooFull()) return nodal().sweep(probes, by);
    const nodalSweep = (some: readonly Probe[]): Sweep =>
      some.length > 0 ? nodal().sweep(some, by) : { analyze: () => ({ readings: [] }) };
    const rest = nodalSweep(
      probes.filter((probe) => !isServed(probe) && probe.quantity.kind !== 'reference'),
    );
    const references = probes.map((probe) =>
      probe.quantity.kind === 'reference'
        ? referenceReader(model, probe.quantity.port, probe, by)
        : undefined,
    );
    // At 0 Hz a node often floats, and rounding can hide that from the determinant.
    const atZero = served.map(({ frequencies }) => zerosOf(frequencies));
    const isWhole = served.length === probes.length && atZero.every(({ length }) => length === 0);

    /** Has the nodal engine read the other probes, and find the limit in each gap or say why there is none. */
    function complete(
      { readings, gaps }: Passed,
      values: Float64Array,
      derivatives: boolean,
    ): Analysis {
      const lacking = atZero.map((zeros, k) => [
        ...zeros,
        ...(gaps?.[k] ?? []).filter((at) => served[k].frequencies[at] !== 0),
      ]);
      const missed = lacking.flatMap((positions, k) => (positions.length > 0 ? k : []));
      const again = missed.map((k) => ({
        ...served[k],
        frequencies: Float64Array.from(lacking[k], (position) => served[k].frequencies[position]),
      }));
      const [patches, others] = [nodalSweep(again), rest].map(
        (part) => part.analyze(values, { derivatives }) as Analysis,
      );
      missed.forEach((k, patch) => scatter(patches.readings[patch], readings[k], lacking[k]));

      let [own, other] = [0, 0];
      const all = probes.map((probe, k) =>
        isServed(probe)
          ? readings[own++]
          : (references[k]?.(values, derivatives) ?? others.readings[other++]),
      );
      const failure = patches.failure ?? others.failure;
      return failure === undefined ? { readings: all } : { readings: all, failure };
    }

    return {
      analyze(values, request) {
        const derivatives = request?.derivatives === true;
        const passed = pass(values, derivatives, isWhole ? request?.reuse?.readings : undefined);
        return isWhole && !passed.gaps
          ? { readings: passed.readings }
          : complete(passed, values, derivatives);
      },
    };
  }

  function equivalents(
    probes: readonly EquivalentProbe[],
    by: readonly number[] = everyVariable,
  ): Sweep {
    const pass = passOf(
      probes,
      (quantity) => equivalentOf(planes, armOf(model, cascade, quantity), quantity.kind),
      by,
    );
    if (planes.isTooFull())
      throw new InputError(
        'An element of this circuit has too many couplings within it for equivalents to be found.',
      );
    return {
      analyze(values, request) {
        const { readings, gaps } = pass(values, request?.derivatives === true);
        if (!gaps) return { readings };
        const first = gaps.findIndex(({ length }) => length > 0);
        const { quantity, frequencies } = probes[first];
        const [plane, at] = [
          `${quantity.element} and "${quantity.node}"`,
          hertz(frequencies[gaps[first][0]]),
        ];
        return {
          readings,
          failure: `The ${quantity.kind} between ${plane} has no value at ${at}.`,
        };
      },
    };
  }

  return {
    engine: 'cascade',
    differentiable: true,
    sweep,
    equivalents,
    resonances: (...search) => nodal().resonances(...search),
  };
}

function zerosOf(list: Float64Array): number[] {
  const positions: number[] = [];
  for (let at = list.indexOf(0); at >= 0; at = list.indexOf(0, at + 1)) positions.push(at);
  return positions;
}
