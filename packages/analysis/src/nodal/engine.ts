import { InputError, type Engine, type Network, type Probe, type Sweep } from '@equiripple/core';
import { layOut, type Layout, type Termination } from '../circuit/layout.js';
import {
  checkFrequencies,
  checkNoiseFrequencies,
  modelCircuit,
  type CircuitModel,
} from '../circuit/models.js';
import { describeQuantity, referenceReader } from '../circuit/quantities.js';
import { readingBuffer } from '../circuit/readings.js';
import { memoized, once } from '../memoize.js';
import { transferFormulas, type TransferFormulas } from './borders.js';
import { costOf } from './cost.js';
import { checkStructure, explainFailure } from './singularities.js';
import { createPass, type Failure, type Task } from './pass.js';
import { resonanceSearch, type ResonanceSearch } from './resonances.js';
import { terminate, type TerminatedCircuit } from './terminated-circuit.js';
import { createEvaluator } from './evaluator.js';
import { powerReader, terminalsOf, type Terminal } from './transducer-gain.js';
import type { BlockReader } from './transfer.js';

/** Modified nodal analysis of any linear circuit, with exact derivatives by the adjoint method. */
export const nodalEngine: Engine = {
  name: 'nodal',
  description: 'Sparse nodal analysis of any linear circuit, with exact adjoint derivatives',
  complexReferences: true,
  assess: (circuit, variables) => ({ cost: costOf(modelCircuit(circuit, variables)) }),
  prepare: (circuit, variables) => createNetwork(modelCircuit(circuit, variables)),
};

/** With what another engine needs to build on its factorizations. */
export interface NodalNetwork extends Network {
  readonly resonances: NonNullable<Network['resonances']>;
  readonly layout: Layout;
  readonly terminatedIn: (termination: Termination) => TerminatedCircuit;
}

export function createNetwork(model: CircuitModel): NodalNetwork {
  const layout = layOut(model);
  const evaluator = createEvaluator(model);
  const terminations = new Map<Termination, TerminatedCircuit>();
  const terminatedIn = (termination: Termination): TerminatedCircuit =>
    memoized(terminations, termination, () => terminate(layout, evaluator, termination));
  checkStructure(layout, terminatedIn('matched').system);
  const everyVariable = model.variables.map((_, v) => v);

  function sweep(probes: readonly Probe[], by: readonly number[] = everyVariable): Sweep {
    const references = probes.map((probe) =>
      probe.quantity.kind === 'reference'
        ? referenceReader(model, probe.quantity.port, probe, by)
        : undefined,
    );
    const passes = [...tasksOf(layout, probes, terminatedIn)].map(([{ system }, tasks]) =>
      createPass(system, tasks, by),
    );
    return {
      analyze(values, request) {
        const derivatives = request?.derivatives === true;
        const columns = derivatives ? by.length : undefined;
        const readings = probes.map(
          ({ frequencies }, index) =>
            references[index]?.(values, derivatives) ??
            readingBuffer(frequencies.length, columns, request?.reuse?.readings[index]),
        );
        let failure: Failure | undefined;
        for (const pass of passes) failure = pass(values, derivatives, readings) ?? failure;
        if (!failure) return { readings };
        const quantity = describeQuantity(failure.probe.quantity);
        return { readings, failure: explainFailure(layout, quantity, { ...failure, values }) };
      },
    };
  }

  const searches = new Map<Termination, ResonanceSearch>();
  // The responses of one band share their poles.
  let latest = { point: '', found: new Map<string, Float64Array>() };
  const resonances: NodalNetwork['resonances'] = (values, quantity, [from, to]) => {
    const termination =
      quantity.kind === 'Z' ? 'open' : quantity.kind === 'Y' ? 'shorted' : 'matched';
    const search = memoized(searches, termination, () =>
      resonanceSearch(terminatedIn(termination)),
    );
    const point = values.join();
    if (latest.point !== point) latest = { point, found: new Map() };
    return memoized(latest.found, `${termination} ${from} ${to}`, () => search(values, from, to));
  };
  return {
    engine: nodalEngine.name,
    differentiable: true,
    resonances,
    sweep,
    layout,
    terminatedIn,
  };
}

/** Sorts the probes that need an analysis by the termination of the ports that they need. */
function tasksOf(
  layout: Layout,
  probes: readonly Probe[],
  terminatedIn: (termination: Termination) => TerminatedCircuit,
): Map<TerminatedCircuit, Task[]> {
  const tasks = new Map<TerminatedCircuit, Task[]>();
  const assign = (terminated: TerminatedCircuit, task: Task): number =>
    memoized(tasks, terminated, () => []).push(task);
  const transfers = new Map<TerminatedCircuit, { index: number; formulas: TransferFormulas }[]>();
  const checked = new Set<Float64Array>();

  probes.forEach((probe, index) => {
    const { quantity, frequencies } = probe;
    if (quantity.kind === 'reference') return;
    if (quantity.kind === 'parameter')
      throw new InputError(
        `An engine reads no parameter, such as ${quantity.key}. Use a project's network.`,
      );
    if (quantity.kind === 'measured')
      throw new InputError(
        `${describeQuantity(quantity)} is a result of an external simulator. Name one, as in "simulator: ngspice".`,
      );
    if (!checked.has(frequencies)) checkFrequencies(layout.model, frequencies);
    checked.add(frequencies);
    if (quantity.kind === 'noiseFactor') {
      if (probe.slope) throw new InputError('The slope of a noise figure is not available.');
      checkNoiseFrequencies(layout.model, frequencies);
      const terminated = terminatedIn('matched');
      assign(terminated, {
        index,
        probe,
        read: terminated.noiseFactor(quantity.output, quantity.input),
      });
    } else if (quantity.kind === 'transducerGain') {
      const terminated = terminatedIn('matched');
      assign(terminated, {
        index,
        probe,
        ...gainReaders(terminated, terminalsOf(layout, quantity), probe),
      });
    } else {
      const formulas = transferFormulas(layout, quantity);
      memoized(transfers, terminatedIn(formulas.termination), () => []).push({ index, formulas });
    }
  });

  for (const [terminated, list] of transfers) {
    // One solve serves every output of a drive, or else every drive of an output.
    const distinct = (side: 'drive' | 'observation'): number =>
      new Set(list.map(({ formulas }) => formulas[side].key)).size;
    const method = distinct('drive') <= distinct('observation') ? 'forward' : 'adjoint';
    for (const { index, formulas } of list) {
      const probe = probes[index];
      const read = terminated.transfer(formulas, probe.slope ? 'slope' : method);
      assign(terminated, {
        index,
        probe,
        read,
        limit: () => terminated.limit(formulas, !!probe.slope),
      });
    }
  }
  return tasks;
}

function gainReaders(
  terminated: TerminatedCircuit,
  terminals: readonly Terminal[],
  { slope }: Probe,
): Pick<Task, 'read' | 'limit'> {
  // The slope of V I* is V′ I* + V I′*.
  const slopes = slope
    ? [
        [true, false],
        [false, true],
      ]
    : [[false, false]];
  const sum = (read: (formulas: TransferFormulas, slope: boolean) => BlockReader): BlockReader =>
    powerReader(
      terminated.system.evaluator,
      terminals.flatMap(([voltage, current]) =>
        slopes.map(([a, b]) => [read(voltage, a), read(current, b)] as const),
      ),
    );
  const limit = once(() => ({
    system: terminated.limit(terminals[0][0], false).system,
    read: sum((formulas, isSlope) => terminated.limit(formulas, isSlope).read),
  }));
  return {
    read: sum((formulas, isSlope) => terminated.transfer(formulas, isSlope ? 'slope' : 'forward')),
    limit: terminals.length > 0 ? limit : undefined,
  };
}
