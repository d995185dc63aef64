// The keys for costly solvers: blocks, and coarse models.
import { InputError, locating, type Location, type SimulatorEntry } from '@equiripple/core';
import { shapedSection } from './sections.js';
import { keys, list, named, type Read } from './shapes.js';
import * as value from './values.js';

/** A cheap netlist that stands in for a solver. */
export interface CoarseEntry {
  readonly file: string;
  readonly location: Location;
}

export interface BlockEntry {
  readonly name: string;
  readonly ports: number;
  readonly simulator: SimulatorEntry;
  readonly coarse?: CoarseEntry;
  readonly location: Location;
}

const block = keys(
  {
    command: [
      list(value.words()),
      'A program and its arguments, with "{variables}" and "{output}".',
    ],
    offline: [
      value.path(),
      'In place of a command: a folder for the values to simulate, and your results.',
    ],
    output: [
      value.path(),
      'The name of the Touchstone file, whose ending gives the ports: dipole.s1p.',
    ],
    timeout: [
      value.quantity('a number above 0', (x) => x > 0, 's'),
      'Seconds that one run may take.',
    ],
    coarse: [value.path(), 'A cheap netlist with the same parameters and ports.'],
  },
  'output',
);

export const coarseSection = shapedSection(
  { name: 'coarse', description: 'A cheap netlist with the variables and ports of the simulator.' },
  value.path(),
  (file, context): CoarseEntry => ({ file: context.resolve(file), location: context.locate([]) }),
);

export const blocksSection = shapedSection(
  { name: 'blocks', description: 'Elements whose S-parameters come from a program, by name.' },
  named(block),
  (written, context) =>
    Object.entries(written).map(([name, one]) => {
      const location = context.locate([name]);
      return locating(location, () =>
        readBlock(name, one, location, (path) => context.resolve(path)),
      );
    }),
);

function readBlock(
  name: string,
  { command, offline, output, timeout, coarse }: Read<typeof block>,
  location: Location,
  resolve: (path: string) => string,
): BlockEntry {
  const ports = Number(/\.s(\d+)p$/i.exec(output)?.[1]);
  if (!(ports > 0))
    throw new InputError(
      `The output of "${name}" must end in .s1p, .s2p or the like, which gives its ports.`,
    );
  if (!command === !offline)
    throw new InputError(`The block "${name}" needs either "command" or "offline".`);
  const simulator: SimulatorEntry = command
    ? { kind: 'command', command, output }
    : { kind: 'plugin', name: 'offline', options: { folder: offline, output } };
  return {
    name,
    ports,
    location,
    simulator: { ...simulator, timeout, location },
    coarse: coarse === undefined ? undefined : { file: resolve(coarse), location },
  };
}
