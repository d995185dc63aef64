// What a design would have a simulator run, found without running it.
import {
  InputError,
  type Files,
  type Framework,
  type Quantity,
  type SimulatorSetup,
} from '@equiripple/core';
import { createEquiripple } from '@equiripple/preset';
import { simulatorsPlugin } from '@equiripple/simulators';
import {
  runnableOf,
  SERVED_SIMULATORS,
  type Runnable,
} from '../../../studio/src/simulation-protocol.js';

/** One use of a simulator: by a design, a state or a block. Its paths are those of the page. */
export interface Bench {
  readonly runnable: Runnable;
  readonly setup: SimulatorSetup;
}

export const SIMULATORS = (simulatorsPlugin.simulators ?? []).filter(({ name }) =>
  Object.hasOwn(SERVED_SIMULATORS, name),
);

/** A framework whose simulators run nothing. Opening a project in it fills `benches`. */
export function listingFramework(files: Files, benches: Bench[]): Framework {
  const simulators = SIMULATORS.map((simulator) => ({
    ...simulator,
    prepare(setup: SimulatorSetup) {
      benches.push({ runnable: runnableOf(simulator.name, setup), setup });
      return { simulate: () => ({ failure: 'This simulator was only listed.' }) };
    },
  }));
  return createEquiripple({ files, plugins: [{ name: simulatorsPlugin.name, simulators }] });
}

/** The same setup, with the paths by which a program finds the files. */
export function withDiskPaths(
  setup: SimulatorSetup,
  onDisk: (path: string) => string,
): SimulatorSetup {
  const { file, netlist } = setup;
  return {
    ...setup,
    file: onDisk(file),
    netlist: netlist && {
      circuit: { ...netlist.circuit, file: onDisk(netlist.circuit.file ?? file) },
      files: netlist.files.map(onDisk),
      startupFile: netlist.startupFile && onDisk(netlist.startupFile),
      rewrite: (values, { relocate } = {}) =>
        netlist.rewrite(values, { relocate: relocate && ((path) => relocate(onDisk(path))) }),
    },
  };
}

/** No space, line end, quote, `$` or other sign that ngspice's command language acts on. */
const PLAIN_NAME = /^[\p{L}\p{N}_.:#@[\]()+/-]*$/u;

/** The names in responses are written into ngspice's input. Those on the disk are trusted. */
export function checkNames(quantities: readonly Quantity[], onDisk: readonly Bench[]): void {
  const trusted = wordsIn(onDisk.map(({ setup }) => setup.requests.map((one) => one.quantities)));
  const odd = wordsIn(quantities).find((word) => !PLAIN_NAME.test(word) && !trusted.includes(word));
  if (odd === undefined) return;
  throw new InputError(
    `ngspice could take the name ${JSON.stringify(odd)} for a command. To use it, save the design to the disk.`,
  );
}

function wordsIn(data: unknown): string[] {
  return data && typeof data === 'object' ? Object.values(data).flatMap(wordsIn) : [String(data)];
}
