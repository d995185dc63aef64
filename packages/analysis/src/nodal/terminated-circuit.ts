import { InputError } from '@equiripple/core';
import { noEntries, type Entries } from '../circuit/entries.js';
import { equationsOf, type Equations, type Layout, type Termination } from '../circuit/layout.js';
import { impedanceNoise, stampNoise } from '../circuit/noise.js';
import { portNumbered } from '../circuit/quantities.js';
import { memoized, once } from '../memoize.js';
import { observing, type BorderFormulas, type TransferFormulas } from './borders.js';
import { doubled } from './dc-limit.js';
import { noiseFactorReader } from './noise-factor.js';
import type { MatrixEvaluator } from './evaluator.js';
import { createSystem, type System } from './system.js';
import {
  createBorder,
  extendedVector,
  transferReader,
  type BlockReader,
  type Border,
} from './transfer.js';

/** The circuit with its ports terminated in one way, and all that has been compiled to read it. */
export interface TerminatedCircuit {
  readonly equations: Equations;
  readonly system: System;
  transfer(formulas: TransferFormulas, method: 'forward' | 'adjoint' | 'slope'): BlockReader;
  noiseFactor(output: number, input: number): BlockReader;
  /** Reads the limit at 0 Hz, from a system of twice the size. */
  limit(formulas: TransferFormulas, slope: boolean): { system: System; read: BlockReader };
}

export function terminate(
  layout: Layout,
  evaluator: MatrixEvaluator,
  termination: Termination,
): TerminatedCircuit {
  const { model } = layout;
  const equations = equationsOf(layout, termination);
  const { size } = equations;
  const plain = bordered(createSystem(model, evaluator, size, equations.matrix));
  const twice = once(() =>
    bordered(createSystem(model, evaluator, 2 * size, doubled(equations.matrix, size))),
  );
  const borderOf = (side: Side, formulas: BorderFormulas): Border =>
    plain.border(side, formulas.key, () => formulas.entries(equations));

  const elementNoise = once(() => {
    const entries = noEntries();
    model.elements.forEach((element, k) => stampNoise(element, layout.placements[k], entries));
    return evaluator.differentiable(entries);
  });
  const portNoise = once(() =>
    model.ports.map(({ impedance }, k) =>
      evaluator.differentiable(impedanceNoise(layout.ports[k], impedance)),
    ),
  );
  const noiseReaders = new Map<string, BlockReader>();

  return {
    equations,
    system: plain.system,
    transfer({ drive, observation, offset }, method) {
      const borders = {
        drive: borderOf('drive', drive),
        observation: borderOf('observation', observation),
      };
      return transferReader(plain.system, plain.origin, { ...borders, offset }, method);
    },
    noiseFactor(output, input) {
      for (const port of [output, input]) portNumbered(model, port);
      if (output === input)
        throw new InputError(`A noise figure needs two ports, but both are port ${input}.`);
      return memoized(noiseReaders, `${output} ${input}`, () => {
        const voltage = observing(`across ${output}`, layout.ports[output - 1], 1);
        const others = portNoise().filter((_, k) => k + 1 !== output && k + 1 !== input);
        return noiseFactorReader(plain.system, borderOf('observation', voltage), {
          input: portNoise()[input - 1],
          added: [elementNoise(), ...others],
        });
      });
    },
    limit({ drive, observation, offset }, slope) {
      const { system, origin, border } = twice();
      const observed = slope ? 'slope' : 'value';
      const transfer = {
        drive: border('drive', drive.key, () => doubled(drive.entries(equations), size)),
        observation: border('observation', `${observed} ${observation.key}`, () =>
          doubled(observation.entries(equations), size, observed),
        ),
        offset: slope ? 0 : offset,
      };
      return { system, read: transferReader(system, origin, transfer, 'forward') };
    },
  };
}

type Side = 'drive' | 'observation';

interface Bordered {
  readonly system: System;
  readonly origin: number;
  /** Readings that have a border in common share its solution. */
  readonly border: (side: Side, key: string, entries: () => Entries) => Border;
}

function bordered(system: System): Bordered {
  const origin = extendedVector(system);
  const borders = new Map<string, Border>();
  return {
    system,
    origin,
    border: (side, key, entries) =>
      memoized(borders, `${side} ${key}`, () => createBorder(system, origin, side, entries())),
  };
}
