import { InputError, suggestion, type Quantity, type Term } from '@equiripple/core';
import { divide, isConstant, multiply, negate } from '@equiripple/expressions';
import {
  addAcross,
  addEntry,
  GROUND,
  noEntries,
  type Entries,
  type Pair,
} from '../circuit/entries.js';
import {
  voltageBetween,
  type Equations,
  type Layout,
  type Termination,
} from '../circuit/layout.js';
import { describeQuantity, portNumbered } from '../circuit/quantities.js';
import { stampElement } from '../circuit/stamps.js';

/** The entries of a drive or an observation (see transfer.ts), and a key that equal ones share. */
export interface BorderFormulas {
  readonly key: string;
  entries(equations: Equations): Entries;
}

export interface TransferFormulas {
  readonly termination: Termination;
  readonly drive: BorderFormulas;
  readonly observation: BorderFormulas;
  readonly offset: number;
}

export type TransferQuantity = Extract<Quantity, { kind: 'S' | 'Y' | 'Z' | 'V' | 'I' }>;

export const isTransfer = (quantity: Quantity): quantity is TransferQuantity =>
  ['S', 'Y', 'Z', 'V', 'I'].includes(quantity.kind);

const SOURCES: BorderFormulas = { key: 'sources', entries: ({ sources }) => sources };

/** Throws an `InputError` if the circuit lacks the node, element or port. */
export function transferFormulas(layout: Layout, quantity: TransferQuantity): TransferFormulas {
  if (quantity.kind === 'V' || quantity.kind === 'I') {
    const observation =
      quantity.kind === 'V'
        ? observing(`V ${quantity.nodes.join(' ')}`, voltageBetween(layout, quantity.nodes), 1)
        : currentInto(layout, quantity.element);
    checkDriven(layout, quantity);
    return { termination: 'matched', drive: SOURCES, observation, offset: 0 };
  }

  const { kind, row, column } = quantity;
  const [{ wavePerVolt, shorted }] = [row, column].map((number) =>
    portNumbered(layout.model, number),
  );
  const [from, to] = [`port ${column}`, `port ${row}`];
  const [driven, observed] = [layout.ports[column - 1], layout.ports[row - 1]];
  switch (kind) {
    case 'S': {
      const isComplexReflection = row === column && shorted !== undefined;
      return {
        termination: 'matched',
        drive: unitWave(layout, column),
        observation: isComplexReflection
          ? observing(`${to} reflected`, observed, wavePerVolt, shorted)
          : observing(to, observed, wavePerVolt),
        offset: row === column && !shorted ? -1 : 0,
      };
    }
    case 'Z':
      return {
        termination: 'open',
        drive: driving(from, driven, 1),
        observation: observing(to, observed, 1),
        offset: 0,
      };
    case 'Y':
      return {
        termination: 'shorted',
        drive: driving(from, [layout.size + column - 1, GROUND], 1),
        observation: observing(to, [layout.size + row - 1, GROUND], -1),
        offset: 0,
      };
  }
}

/** With no source every voltage and current is zero, and would meet any upper limit. */
function checkDriven({ model: { elements, ports } }: Layout, quantity: Quantity): void {
  const drives = (source: Term): boolean => !isConstant(source, 0);
  if (ports.some(({ source }) => drives(source))) return;
  if (elements.some(({ model }) => 'source' in model && model.source?.some(drives))) return;
  throw new InputError(
    `Nothing drives the circuit, so ${describeQuantity(quantity)} is 0 at every frequency. Give a source an AC value, as in "V1 in 0 ac 1".`,
  );
}

/** The drive of a unit wave into a port, by its number. */
export function unitWave({ model, ports }: Layout, port: number): BorderFormulas {
  return driving(`port ${port}`, ports[port - 1], multiply(2, model.ports[port - 1].wavePerVolt));
}

export function driving(key: string, rows: Pair, strength: Term): BorderFormulas {
  return {
    key,
    entries({ size }) {
      const entries = noEntries();
      addAcross(entries, rows, [size, GROUND], negate(strength));
      return entries;
    },
  };
}

/** Observes `gain` times a voltage, plus `direct`. */
export function observing(
  key: string,
  columns: Pair,
  gain: Term,
  direct: Term = 0,
): BorderFormulas {
  return {
    key,
    entries({ size }) {
      const entries = noEntries();
      addAcross(entries, [size, GROUND], columns, negate(gain));
      addEntry(entries, size, size, negate(direct));
      return entries;
    },
  };
}

function currentInto(layout: Layout, name: string): BorderFormulas {
  const { elements, ports } = layout.model;
  const isNamed = (other: { name: string }): boolean =>
    other.name.toLowerCase() === name.toLowerCase();
  const key = `I ${name}`;
  const port = ports.findIndex(isNamed);
  if (port >= 0) {
    const { impedance, source } = ports[port];
    return observing(
      key,
      layout.ports[port],
      divide(1, impedance),
      negate(divide(source, impedance)),
    );
  }

  const index = elements.findIndex(({ instance }) => isNamed(instance));
  if (index < 0) {
    const names = [...ports, ...elements.map(({ instance }) => instance)].map((one) => one.name);
    throw new InputError(`The circuit has no element "${name}".${suggestion(name, names)}`);
  }
  const placement = layout.placements[index];
  if (placement.terminals.length === 0)
    throw new InputError(`${elements[index].instance.name} has no terminals, and so no current.`);
  return {
    key,
    entries({ size }) {
      // The element's own share of the row of its first terminal, which is set apart by a new number.
      const apart = size + 1;
      const share = noEntries();
      const terminals = placement.terminals.with(0, apart);
      const into = { matrix: share, sources: share, one: size };
      stampElement(elements[index], { ...placement, terminals }, into);
      const entries = noEntries();
      share.columns.forEach((column, k) => {
        const unknown = column === apart ? placement.terminals[0] : column;
        if (share.rows[k] === apart) addEntry(entries, size, unknown, negate(share.values[k]));
      });
      return entries;
    },
  };
}
