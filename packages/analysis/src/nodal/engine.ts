import { InputError, type Engine, type Network, type Probe, type Sweep } from '@equiripple/core';
import { layOut, type Layout, type Termination } from '../circuit/layout.js';
import {
  checkFrequencies,
  checkNoiseFrequencies,
  modelCircuit,
  type CircuitModel,
} from '../circuit/models.js';
import { describeQuantity, referenceReader } from '../circuit/quantities.js';
import { roomFor } from '../circuit/readings.js';
import { kept, once } from '../once.js';
import { transferFormulas, type TransferFormulas } from './borders.js';
import { costOf } from './cost.js';
import { checkStructure, explainFailure } from './faults.js';
import { createPass, type Failure, type Task } from './pass.js';
import { resonanceSearch, type ResonanceSearch } from './resonances.js';
import { createSetup, type Setup } from './setup.js';
import { createStage } from './stage.js';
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
  readonly setupOf: (termination: Termination) => Setup;
}

export function createNetwork(model: CircuitModel): NodalNetwork {
  const layout = layOut(model);
  const stage = createStage(model);
  const setups = new Map<Termination, Setup>();
  const setupOf = (termination: Termination): Setup =>
    kept(setups, termination, () => createSetup(layout, stage, termination));
  checkStructure(layout, setupOf('matched').system);
  const everyVariable = model.variables.map((_, v) => v);

  function sweep(probes: readonly Probe[], by: readonly number[] = everyVariable): Sweep {
    const references = probes.map((probe) =>
      probe.quantity.kind === 'reference'
        ? referenceReader(model, probe.quantity.port, probe, by)
        : undefined,
    );
    const passes = [...tasksOf(layout, probes, setupOf)].map(([{ system }, tasks]) =>
      createPass(system, tasks, by),
    );
    return {
      analyze(values, request) {
        const derivatives = request?.derivatives === true;
        const columns = derivatives ? by.length : undefined;
        const readings = probes.map(
          ({ frequencies }, index) =>
            references[index]?.(values, derivatives) ??
            roomFor(frequencies.length, columns, request?.reuse?.readings[index]),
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
    const search = kept(searches, termination, () => resonanceSearch(setupOf(termination)));
    const point = values.join();
    if (latest.point !== point) latest = { point, found: new Map() };
    return kept(latest.found, `${termination} ${from} ${to}`, () => search(values, from, to));
  };
  return { engine: nodalEngine.name, differentiable: true, resonances, sweep, layout, setupOf };
}

/** Sorts the probes that need an analysis by the setup that reads them. */
function tasksOf(
  layout: Layout,
  probes: readonly Probe[],
  setupOf: (termination: Termination) => Setup,
): Map<Setup, Task[]> {
  const tasks = new Map<Setup, Task[]>();
  const assign = (setup: Setup, task: Task): number => kept(tasks, setup, () => []).push(task);
  const transfers = new Map<Setup, { index: number; formulas: TransferFormulas }[]>();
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
      const setup = setupOf('matched');
      assign(setup, { index, probe, read: setup.noiseFactor(quantity.output, quantity.input) });
    } else if (quantity.kind === 'transducerGain') {
      const setup = setupOf('matched');
      assign(setup, { index, probe, ...gainReaders(setup, terminalsOf(layout, quantity), probe) });
    } else {
      const formulas = transferFormulas(layout, quantity);
      kept(transfers, setupOf(formulas.termination), () => []).push({ index, formulas });
    }
  });

  for (const [setup, list] of transfers) {
    // One solve serves every output of a drive, or else every drive of an output.
    const distinct = (side: 'drive' | 'observation'): number =>
      new Set(list.map(({ formulas }) => formulas[side].key)).size;
    const method = distinct('drive') <= distinct('observation') ? 'forward' : 'adjoint';
    for (const { index, formulas } of list) {
      const probe = probes[index];
      const read = setup.transfer(formulas, probe.slope ? 'slope' : method);
      assign(setup, { index, probe, read, limit: () => setup.limit(formulas, !!probe.slope) });
    }
  }
  return tasks;
}

function gainReaders(
  setup: Setup,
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
      setup.system.stage,
      terminals.flatMap(([voltage, current]) =>
        slopes.map(([a, b]) => [read(voltage, a), read(current, b)] as const),
      ),
    );
  const limit = once(() => ({
    system: setup.limit(terminals[0][0], false).system,
    read: sum((formulas, isSlope) => setup.limit(formulas, isSlope).read),
  }));
  return {
    read: sum((formulas, isSlope) => setup.transfer(formulas, isSlope ? 'slope' : 'forward')),
    limit: terminals.length > 0 ? limit : undefined,
  };
}
