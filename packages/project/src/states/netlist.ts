import { InputError, locating, type Design, type Files } from '@equiripple/core';
import { checkSettingUnits, matchParameters } from '@equiripple/design';
import { checkChangeable } from '@equiripple/expressions';
import { readNetlist, type Netlist } from '@equiripple/formats';
import { circuitAt } from '../sweeps.js';

type Arguments = Parameters<typeof readNetlist>;

/** A netlist, with the changes of the state that a design stands for. */
export function readChangedNetlist(
  source: Arguments[0],
  options: Arguments[1],
  { changes, typedSettings, file: designFile }: Design,
): Netlist {
  if (!changes) return readNetlist(source, options);
  const { set = {}, temp, location } = changes;
  const disk = options.files;
  const files: Files = {
    ...disk,
    read: (path) => disk.read(path),
    resolve: (path, from) =>
      disk.resolve(path, Object.values(set).includes(path) ? designFile : from),
  };
  const netlist = readNetlist(source, { ...options, files, changes });
  checkSettingUnits(typedSettings, netlist.circuit);

  // What has no `name=value` at the top level is changed as a variable is.
  const values = new Map<string, number>();
  locating(location, () => {
    const temper = netlist.circuit.parameters.get('temper');
    if (temp !== undefined && temper?.formula.kind === 'constant' && temper.formula.re !== temp)
      throw new InputError('This sets the temperature over that of the state.', temper.location);
    for (const pattern of netlist.unchanged ?? []) {
      const value = set[pattern];
      if (typeof value === 'string') {
        throw new InputError(
          `${pattern} cannot be set to "${value}". Text goes only where an element outside any subcircuit has a "name=", as in XA.file.`,
        );
      }
      for (const key of matchParameters(netlist.circuit, { pattern })) {
        checkChangeable(netlist.circuit, key);
        const { min = -Infinity, max = Infinity } =
          netlist.circuit.parameters.get(key)?.definition ?? {};
        if (value < min || value > max)
          throw new InputError(
            `${pattern} cannot be ${value}: its model holds from ${min} to ${max}.`,
          );
        values.set(key, value);
      }
    }
  });
  return {
    ...netlist,
    circuit: circuitAt(netlist.circuit, values),
    rewrite: (given, how) => netlist.rewrite(new Map([...values, ...given]), how),
  };
}
